package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import java.util.function.IntPredicate;

/**
 * ARC (Megiddo and Modha, 2003). T1 holds the blocks requested once and T2 those requested again,
 * each in LRU order. B1 and B2 remember what they evicted, and a miss on such a block moves the
 * target size of T1, a real number, towards the list that would have kept it. O(1) time.
 *
 * <p>With sizes, the lists and the target are measured in space, and a miss moves the target in
 * proportion to its block's size.
 */
final class Arc implements Evictor {
  private static final int T1 = 1;
  private static final int T2 = 2;
  private static final int B1 = 3;
  private static final int B2 = 4;

  private final BlockQueues lists;
  private final Share share;
  private double target;
  // The incoming block for which the target has been moved.
  private int adaptedTo = Blocks.NONE;

  Arc(Share share) {
    lists = new BlockQueues(share);
    this.share = share;
  }

  @Override
  public void hit(int block) {
    lists.move(T2, block);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    int history = adaptTo(incoming);
    double t1 = (double) lists.space(T1);
    boolean fromT1 = t1 > target || (history == B2 && t1 == target);
    int victim = lists.oldest(fromT1 ? T1 : T2, pinned);
    if (victim == Blocks.NONE) {
      fromT1 = !fromT1;
      victim = lists.oldest(fromT1 ? T1 : T2, pinned);
    }
    lists.move(fromT1 ? B1 : B2, victim);
    return victim;
  }

  @Override
  public void admit(int block) {
    lists.move(adaptTo(block) == BlockQueues.OUT ? T1 : T2, block);
    adaptedTo = Blocks.NONE;
    long capacity = share.capacity();
    while (lists.size(B1) > 0 && lists.space(T1) + lists.space(B1) > capacity) {
      lists.remove(lists.oldest(B1));
    }
    while (lists.size(B2) > 0
        && lists.space(T1) + lists.space(B1) - capacity
            > capacity - lists.space(T2) - lists.space(B2)) {
      lists.remove(lists.oldest(B2));
    }
  }

  /** Moves the target, once for each miss, and returns the list that remembers the block. */
  private int adaptTo(int incoming) {
    int history = lists.queueOf(incoming);
    if (history != BlockQueues.OUT && incoming != adaptedTo) {
      double ratio = (double) lists.space(history == B1 ? B2 : B1) / (double) lists.space(history);
      double move = Math.max(1, ratio) * (double) share.sizeOf(incoming);
      target =
          history == B1
              ? Math.min((double) share.capacity(), target + move)
              : Math.max(0, target - move);
      adaptedTo = incoming;
    }
    return history;
  }
}
