package dev.stallion.internal.stall.online;

import java.util.function.IntPredicate;

/**
 * CLOCK (Corbató, 1968): FIFO in which a block that was hit gets a second chance. It has one
 * reference bit, which is clear on admission. O(1) amortised time.
 */
final class Clock implements Evictor {
  private static final int CACHE = 1;

  private final BlockQueues queue;

  Clock(int blocks) {
    queue = new BlockQueues(blocks);
  }

  @Override
  public void hit(int block) {
    queue.setMark(block, 1);
  }

  @Override
  public void admit(int block) {
    queue.add(CACHE, block);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    while (true) {
      int block = queue.oldest(CACHE, pinned);
      if (queue.mark(block) == 0) {
        return queue.remove(block);
      }
      queue.move(CACHE, block);
    }
  }
}
