package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Trace;

/** Counts the different blocks in a window of requests whose two ends only move forwards. */
final class DistinctWindow {
  private final Trace requests;
  private final int[] occurrences;
  private final int capacity;
  private int low;
  private int high;
  private int distinct;

  DistinctWindow(Trace requests, int capacity) {
    this.requests = requests;
    this.capacity = capacity;
    occurrences = new int[requests.blocks().size()];
  }

  /**
   * Returns the first position, at least {@code from}, such that the requests from it to just
   * before {@code end} fit in the cache. {@code from} is at least the previous answer.
   */
  int firstThatFits(int from, int end) {
    if (end - from <= capacity) {
      return from;
    }
    while (low < Math.min(from, high)) {
      dropFirst();
    }
    low = from;
    for (high = Math.max(high, from); high < end; high++) {
      distinct += occurrences[requests.block(high)]++ == 0 ? 1 : 0;
    }
    while (distinct > capacity) {
      dropFirst();
    }
    return low;
  }

  private void dropFirst() {
    distinct -= --occurrences[requests.block(low++)] == 0 ? 1 : 0;
  }
}
