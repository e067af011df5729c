package dev.stallion.internal.core;

/**
 * One disk's whole fetches, as two running counts over the gaps 0 to n − 1. Gap t lies just before
 * the request at position t.
 *
 * <p>{@code started[t]} = S_t and {@code ended[t]} = E_t count the fetches started and ended in
 * gaps up to t. Valid curves are non-negative and non-decreasing, with 0 ≤ S_t − E_t ≤ 1, E_{t+F} ≥
 * S_t and S_{n−1} = E_{n−1}. The arrays are shared, not copied: nobody writes to them once they are
 * here.
 *
 * <p>On steps, E_t counts the fetches that have ended when step t starts, and S_t those that have
 * started before it ends, which may be several more.
 */
@SuppressWarnings("ArrayRecordComponent")
public record Curves(int[] started, int[] ended) {
  /** Returns the number of fetches. */
  public int fetches() {
    return started.length == 0 ? 0 : started[started.length - 1];
  }

  /** Returns the fetch time that no request hides: F·S_{n−1} − Σ (S_t − E_t). */
  public long cost(int fetchTime) {
    long cost = (long) fetchTime * fetches();
    for (int t = 0; t < started.length; t++) {
      cost -= started[t] - ended[t];
    }
    return cost;
  }
}
