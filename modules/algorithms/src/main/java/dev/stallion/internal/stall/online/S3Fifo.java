package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import java.util.function.IntPredicate;

/**
 * S3-FIFO (Yang, Zhang, Qiu, Yue and Rashmi, 2023). A new block enters a small queue, with 10% of
 * the slots, and goes on to the main queue only if it is hit twice there. Otherwise a ghost queue
 * remembers it, and it enters the main queue if it returns in time. The main queue is a CLOCK that
 * counts up to three hits. O(1) amortised time. With sizes, the queues are measured in space.
 */
final class S3Fifo implements Evictor {
  private static final int SMALL = 1;
  private static final int MAIN = 2;
  private static final int GHOST = 3;
  private static final int HITS_TO_STAY = 2;
  private static final int MOST_HITS = 3;

  private final BlockQueues queues;

  private final long mainSpace;
  private final long ghostSpace;
  // The incoming block, if the ghost queue remembered it.
  private int returning = Blocks.NONE;

  S3Fifo(Share share) {
    queues = new BlockQueues(share);
    long capacity = share.capacity();
    mainSpace = capacity - Math.max(1, capacity / 10);
    ghostSpace = capacity - (capacity + 9) / 10;
  }

  @Override
  public void hit(int block) {
    queues.setMark(block, Math.min(MOST_HITS, queues.mark(block) + 1));
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {

    recall(incoming);
    int victim = queues.space(MAIN) > mainSpace ? fromMain(pinned) : Blocks.NONE;
    if (victim == Blocks.NONE) {
      victim = fromSmall(pinned);
    }
    return victim == Blocks.NONE ? fromMain(pinned) : victim;
  }

  @Override
  public void admit(int block) {
    recall(block);
    queues.add(returning == block ? MAIN : SMALL, block);
    returning = Blocks.NONE;
  }

  private void recall(int incoming) {
    if (queues.queueOf(incoming) == GHOST) {
      returning = queues.remove(incoming);
    }
  }

  private int fromSmall(IntPredicate pinned) {
    int block = queues.oldest(SMALL, pinned);
    while (block != Blocks.NONE && queues.mark(block) >= HITS_TO_STAY) {
      queues.move(MAIN, block);
      block = queues.oldest(SMALL, pinned);
    }
    if (block != Blocks.NONE) {
      queues.move(GHOST, block);
      while (queues.space(GHOST) > ghostSpace) {
        queues.remove(queues.oldest(GHOST));
      }
    }
    return block;
  }

  private int fromMain(IntPredicate pinned) {
    int block = queues.oldest(MAIN, pinned);
    while (block != Blocks.NONE && queues.mark(block) > 0) {
      int hits = queues.mark(block);
      queues.move(MAIN, block);
      queues.setMark(block, hits - 1);
      block = queues.oldest(MAIN, pinned);
    }
    return block == Blocks.NONE ? block : queues.remove(block);
  }
}
