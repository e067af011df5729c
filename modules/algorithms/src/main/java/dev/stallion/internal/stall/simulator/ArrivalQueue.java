package dev.stallion.internal.stall.simulator;

import java.util.Arrays;

/** A binary heap of tickets, in order of their times and then of the tickets themselves. */
final class ArrivalQueue {
  // The root is at 1, and the children of node i at 2i and 2i + 1.
  private long[] times = new long[8];
  private long[] tickets = new long[8];
  private int size;

  int size() {
    return size;
  }

  long firstTime() {
    return times[1];
  }

  void add(long time, long ticket) {
    if (++size == times.length) {
      times = Arrays.copyOf(times, 2 * size);
      tickets = Arrays.copyOf(tickets, 2 * size);
    }
    insertAbove(size, time, ticket);
  }

  long removeFirst() {
    long first = tickets[1];
    // The empty node sinks to a leaf, from which the last entry rises to its place.
    int node = 1;
    for (int child = 2; child < size; node = child, child *= 2) {
      child += child + 1 < size && follows(child, times[child + 1], tickets[child + 1]) ? 1 : 0;
      times[node] = times[child];
      tickets[node] = tickets[child];
    }
    insertAbove(node, times[size], tickets[size--]);
    return first;
  }

  private void insertAbove(int leaf, long time, long ticket) {
    int node = leaf;
    for (; node > 1 && follows(node / 2, time, ticket); node /= 2) {
      times[node] = times[node / 2];
      tickets[node] = tickets[node / 2];
    }
    times[node] = time;
    tickets[node] = ticket;
  }

  private boolean follows(int node, long time, long ticket) {
    return times[node] > time || (times[node] == time && tickets[node] > ticket);
  }
}
