package dev.stallion.internal.lp;

import java.util.Arrays;

/** The largest prefix sum of some terms, as they change: a segment tree, O(log n) for a change. */
final class MaxPrefixSumTree {
  private final int leaves;
  private final double[] sum;
  private final double[] peak;
  private final int[] peakAt;

  /** At first any prefix but the empty one counts. */
  MaxPrefixSumTree(double[] terms) {
    leaves = Integer.highestOneBit(Math.max(1, terms.length)) * 2;
    sum = new double[2 * leaves];
    peak = new double[2 * leaves];
    peakAt = new int[2 * leaves];
    Arrays.fill(peak, Double.NEGATIVE_INFINITY);
    System.arraycopy(terms, 0, sum, leaves, terms.length);
    System.arraycopy(terms, 0, peak, leaves, terms.length);
    Arrays.setAll(peakAt, node -> node - leaves);
    for (int node = leaves - 1; node > 0; node--) {
      join(node);
    }
  }

  /** Returns the largest sum, or negative infinity if no prefix counts. */
  double peak() {
    return peak[1];
  }

  /** Returns the last term of the shortest prefix with that sum. */
  int peakAt() {
    return peakAt[1];
  }

  void add(int term, double amount) {
    sum[leaves + term] += amount;
    peak[leaves + term] += amount;
    joinAbove(term);
  }

  /** Stops counting the prefix that ends with a term. */
  void exclude(int term) {
    peak[leaves + term] = Double.NEGATIVE_INFINITY;
    joinAbove(term);
  }

  private void joinAbove(int term) {
    for (int node = (leaves + term) / 2; node > 0; node /= 2) {
      join(node);
    }
  }

  private void join(int node) {
    int left = 2 * node;
    double later = sum[left] + peak[left + 1];
    boolean first = peak[left] >= later - 1e-9;
    sum[node] = sum[left] + sum[left + 1];
    peak[node] = first ? peak[left] : later;
    peakAt[node] = peakAt[first ? left : left + 1];
  }
}
