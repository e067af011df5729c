package dev.stallion.internal.stall.online;

import java.util.Arrays;
import java.util.function.IntPredicate;

/**
 * FIFO and LRU, which evict the block at the old end of a queue. They differ in whether a request
 * moves its block to the new end. O(1) amortised time.
 *
 * <p>The queue is a log, in which a block that moves leaves a hole behind. On traces that is twice
 * as fast as a linked list, since a run of blocks touches consecutive memory.
 */
final class AgeOrder implements Evictor {
  private static final int HOLE = -1;
  private static final int ENTRIES_PER_BLOCK = 8;

  private final boolean requestsRenew;
  // The entries from head to just before tail are in use.
  private int[] log = new int[ENTRIES_PER_BLOCK];
  private int head;
  private int tail;
  private int[] entryOf;

  AgeOrder(int blocks, boolean requestsRenew) {
    this.requestsRenew = requestsRenew;
    entryOf = new int[blocks];
  }

  @Override
  public void hit(int block) {
    if (requestsRenew) {
      log[entryOf[block]] = HOLE;
      admit(block);
    }
  }

  @Override
  public void claimed(int block) {
    hit(block);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    // Each entry in turn moves in front of the pinned blocks, which so stay together at the head.
    for (int entry = head; ; entry++) {
      int block = log[entry];
      if (block == HOLE || !pinned.test(block)) {
        for (int to = entry; to > head; to--) {
          log[to] = log[to - 1];
          entryOf[log[to]] = to;
        }
        head++;
        if (block != HOLE) {
          return block;
        }
      }
    }
  }

  @Override
  public void admit(int block) {
    if (tail == log.length) {
      compact();
    }
    if (block >= entryOf.length) {
      entryOf = Arrays.copyOf(entryOf, block + block / 4 + 16);
    }
    log[tail] = block;
    entryOf[block] = tail++;
  }

  private void compact() {
    int size = 0;
    for (int entry = head; entry < tail; entry++) {
      if (log[entry] != HOLE) {
        entryOf[log[entry]] = size;
        log[size++] = log[entry];
      }
    }
    head = 0;
    tail = size;
    if (size > log.length / ENTRIES_PER_BLOCK * 2) {
      log = Arrays.copyOf(log, (int) Math.min((long) ENTRIES_PER_BLOCK * size, 1 << 30));
    }
  }
}
