package dev.stallion.internal.stall.device;

/**
 * The space in use during each step, under additions to ranges of steps. It is a segment tree over
 * the differences of neighbours, so each call takes O(log n) time.
 */
final class Occupancy {
  private final int leaves;
  private final long[] sum;
  private final long[] peak;

  /** Starts from the change of the space in use at each step, and at the end. */
  Occupancy(long[] changes) {
    leaves = Integer.highestOneBit(2 * changes.length - 1);
    sum = new long[2 * leaves];
    peak = new long[2 * leaves];
    System.arraycopy(changes, 0, sum, leaves, changes.length);
    System.arraycopy(changes, 0, peak, leaves, changes.length);
    for (int node = leaves - 1; node > 0; node--) {
      join(node);
    }
  }

  /** Adds to the steps from one up to, but not including, another. */
  void add(int from, int to, long size) {
    if (from >= to) {
      return;
    }
    int left = leaves + from;
    int right = leaves + to;
    peak[left] = sum[left] += size;
    peak[right] = sum[right] -= size;
    while ((left >>= 1) > 0) {
      right >>= 1;
      join(left);
      if (right != left) {
        join(right);
      }
    }
  }

  /** Returns the first step from which this one is reached with at most a limit in use. */
  int roomFrom(int to, long limit) {
    long after = 0;
    for (int node = leaves + to; node > 1; node >>= 1) {
      after += sum[node - 1] * (node & 1);
    }
    for (int node = leaves + to; node > 1; node >>= 1) {
      if ((node & 1) == 1) {
        after -= sum[node - 1];
        if (after + peak[node - 1] > limit) {
          return lastAbove(node - 1, limit - after) + 1;
        }
      }
    }
    return 0;
  }

  private int lastAbove(int root, long limit) {
    int node = root;
    long rest = limit;
    while (node < leaves) {
      node *= 2;
      if (sum[node] + peak[node + 1] > rest) {
        rest -= sum[node++];
      }
    }
    return node - leaves;
  }

  private void join(int node) {
    int left = 2 * node;
    sum[node] = sum[left] + sum[left + 1];
    peak[node] = Math.max(peak[left], sum[left] + peak[left + 1]);
  }
}
