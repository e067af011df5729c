package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;
import java.util.function.IntPredicate;

/**
 * SIEVE (Zhang, Yang, Yue, Vigfusson and Rashmi, 2024). A hand goes from old blocks to new ones,
 * clears the bit of each that was hit, and evicts the first that was not. Unlike CLOCK's, the
 * survivors keep their places, so new blocks meet the hand sooner. O(1) amortised time.
 */
final class Sieve implements Evictor {
  private static final int CACHE = 1;

  private final BlockQueues queue;
  private int hand = Blocks.NONE;

  Sieve(int blocks) {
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
      int block = hand == Blocks.NONE ? queue.oldest(CACHE) : hand;
      hand = queue.newerThan(block);
      if (!pinned.test(block)) {
        if (queue.mark(block) == 0) {
          return queue.remove(block);
        }
        queue.setMark(block, 0);
      }
    }
  }
}
