package dev.stallion.internal.realtime;

import dev.stallion.core.Instance;
import dev.stallion.core.Windows;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Spans of time for which blocks stay cached, in order of deadline. A block's stays neither overlap
 * nor touch, and the time between two of them is a gap. Nothing changes once they are returned.
 */
final class Stays {
  int size;

  final int[] block;
  final long[] deadline;
  final long[] evictTime;

  /** The next stay of the same block, or {@link #size}. */
  final int[] next;

  // Each block's last stay so far, or -1.
  private final int[] last;

  private Stays(int capacity, int blocks) {
    block = new int[capacity];
    deadline = new long[capacity];
    evictTime = new long[capacity];
    next = new int[capacity];
    last = new int[blocks];
    Arrays.fill(last, -1);
  }

  /** Returns the shortest stays that cover an instance's windows. */
  static Stays of(Instance instance) {
    Windows windows = instance.windows().orElseThrow();
    Stays stays = new Stays(instance.length(), instance.blocks().size());
    for (int t = 0; t < instance.length(); t++) {
      stays.add(instance.request(t), windows.deadline(t), windows.evictTime(t), false);
    }
    return stays.closed();
  }

  /** Returns the stays that result from keeping blocks across the gaps before these stays. */
  Stays joined(BitSet keptBefore) {
    Stays stays = new Stays(size - keptBefore.cardinality(), last.length);
    for (int i = 0; i < size; i++) {
      stays.add(block[i], deadline[i], evictTime[i], keptBefore.get(i));
    }
    return stays.closed();
  }

  /** Appends a stay, or lengthens its block's last. */
  private void add(int id, long from, long to, boolean joined) {
    int before = last[id];
    if (before >= 0 && (joined || from <= evictTime[before])) {
      evictTime[before] = Math.max(evictTime[before], to);
      return;
    }
    if (before >= 0) {
      next[before] = size;
    }
    block[size] = id;
    deadline[size] = from;
    evictTime[size] = to;
    last[id] = size++;
  }

  private Stays closed() {
    Arrays.stream(last).filter(stay -> stay >= 0).forEach(stay -> next[stay] = size);
    return this;
  }
}
