package dev.stallion.internal.lp;

import dev.stallion.core.Fraction;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * The multipliers of one group's rows, given what a fetch in flight gains at each request and what
 * a fetch costs in each gap. They prove the cost of the group's cheapest sequence of fetches.
 *
 * <p>That cost is a shortest path. What it gains at each step goes to the limit b_t ≤ 1. For the
 * remaining gains g_t, the multipliers α of {@code continues} and β of {@code doneInTime} must have
 *
 * <pre>
 * α_t + β_t ≥ α_{t−1} + g_t,   α_t + β_{t−F+1} + … + β_t ≤ cost_{t+1}
 * </pre>
 *
 * <p>With B the running sum of β and X = α + B, these bound differences, so Bellman and Ford's
 * method solves them. Each of its sweeps takes O(n) operations, and a few suffice.
 *
 * @param continues α
 * @param doneInTime β
 */
@SuppressWarnings("ArrayRecordComponent") // A pair of results that is read once.
record CurveDuals(Fraction[] continues, Fraction[] doneInTime) {
  /** Solves for n gains and costs. No cost may be negative, and the last gain is not read. */
  static CurveDuals of(Fraction[] gains, Fraction[] costs, int fetchTime) {
    Fraction[] left = unclaimed(gains, costs, fetchTime);
    int n = gains.length;
    // Index t + 1 holds X_t and B_t.
    Fraction[] x = new Fraction[n];
    Arrays.fill(x, Fraction.ZERO);
    Fraction[] b = x.clone();
    for (boolean raised = true; raised; ) {
      raised = raise(x, 0, b[0]);
      for (int t = 1; t < n; t++) {
        int start = Math.max(0, t - fetchTime);
        raised |= raise(b, t, b[t - 1]);
        raised |= raise(x, t, x[t - 1].plus(left[t - 1]));
        raised |= raise(x, t, b[t]);
        raised |= raise(b, start, x[t].minus(costs[t]));
        raised |= raise(b, t, b[start]); // Implied, but it saves sweeps.
      }
    }
    Fraction[] alpha = new Fraction[n - 1];
    Fraction[] beta = new Fraction[n - 1];
    Arrays.setAll(alpha, t -> x[t + 1].minus(b[t + 1]));
    Arrays.setAll(beta, t -> b[t + 1].minus(b[t]));
    return new CurveDuals(alpha, beta);
  }

  /**
   * Returns the gains less what the cheapest path takes, so that no fetch gains more than it costs.
   */
  private static Fraction[] unclaimed(Fraction[] gains, Fraction[] costs, int fetchTime) {
    Fraction[] left = gains.clone();
    Fraction[] before = new Fraction[gains.length]; // The sums of what is left.
    before[0] = Fraction.ZERO;
    Deque<Integer> starts = new ArrayDeque<>(); // In order of rising sums.
    for (int t = 0; t + 1 < gains.length; t++) {
      while (!starts.isEmpty() && before[starts.getLast()].compareTo(before[t]) >= 0) {
        starts.removeLast();
      }
      starts.addLast(t);
      if (starts.getFirst() <= t - fetchTime) {
        starts.removeFirst();
      }
      Fraction most = before[starts.getFirst()].plus(costs[t + 1]);
      Fraction all = before[t].plus(gains[t]);
      before[t + 1] = all.compareTo(most) > 0 ? most : all;
      left[t] = before[t + 1].minus(before[t]);
    }
    return left;
  }

  private static boolean raise(Fraction[] values, int index, Fraction least) {
    boolean low = values[index].compareTo(least) < 0;
    values[index] = low ? least : values[index];
    return low;
  }
}
