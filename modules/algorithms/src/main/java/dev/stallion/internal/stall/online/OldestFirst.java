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
final class OldestFirst implements Evictor {
  private static final int ABSENT = 0;
  private static final int HOLE = -1;
  private static final int ENTRIES_PER_BLOCK = 8;

  private final boolean requestsRenew;
  // Entries count from 1; those from head to just before tail are in use.
  private int[] log;
  private int head = 1;
  private int tail = 1;
  private int[] entryOf;

  OldestFirst(int blocks, int slots, boolean requestsRenew) {
    this.requestsRenew = requestsRenew;
    entryOf = new int[blocks];
    log = new int[logLength(Math.min(slots, blocks) + 1)];
  }

  boolean contains(int block) {
    return block < entryOf.length && entryOf[block] != ABSENT;
  }

  @Override
  public void hit(int block) {
    if (requestsRenew) {
      log[entryOf[block]] = HOLE;
      append(block);
    }
  }

  @Override
  public void claimed(int block) {
    hit(block);
  }

  @Override
  public int evict(int incoming, IntPredicate pinned) {
    int oldest = oldest();
    return removeAtHead(pinned.test(oldest) ? takeFromBehind(pinned) : oldest);
  }

  /** Evicts the oldest block, where none is pinned. */
  int evictOldest() {
    return removeAtHead(oldest());
  }

  private int oldest() {
    while (log[head] == HOLE) {
      head++;
    }
    return log[head];
  }

  private int removeAtHead(int victim) {
    entryOf[victim] = ABSENT;
    head++;
    return victim;
  }

  /** Finds the oldest block not pinned. The pinned ones close up over it, and over any holes. */
  private int takeFromBehind(IntPredicate pinned) {
    int entry = head;
    while (log[entry] == HOLE || pinned.test(log[entry])) {
      entry++;
    }
    int victim = log[entry];
    for (int from = entry - 1; from >= head; from--) {
      if (log[from] != HOLE) {
        entryOf[log[from]] = entry;
        log[entry--] = log[from];
      }
    }
    head = entry;
    return victim;
  }

  @Override
  public void admit(int block) {
    if (block >= entryOf.length) {
      entryOf = Arrays.copyOf(entryOf, block + block / 4 + 16);
    }
    append(block);
  }

  /** Puts a block that has an id of the instance's, or was admitted before, at the new end. */
  void append(int block) {
    if (tail == log.length) {
      compact();
    }
    log[tail] = block;
    entryOf[block] = tail++;
  }

  private void compact() {
    int size = 1;
    for (int entry = head; entry < tail; entry++) {
      if (log[entry] != HOLE) {
        entryOf[log[entry]] = size;
        log[size++] = log[entry];
      }
    }
    head = 1;
    tail = size;
    if (size > log.length / 2) {
      log = Arrays.copyOf(log, logLength(size));
    }
  }

  private static int logLength(int blocks) {
    return (int) Math.min((long) ENTRIES_PER_BLOCK * blocks, 1 << 30);
  }
}
