package dev.stallion.internal.stall.bound;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.References;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Solves the lockstep LP for a fixed profile b, in fixed point, by one backward pass in about
 * O(nD), and remembers which constraint set each value.
 *
 * <p>From S_{n−1} = E_{n−1} = 0, S_t is the largest value within S_{t+1}, E_{t+F} and the row Σ_d
 * max([r_t on d] + b_t, S_t + max_u (distinct_d(t, u) − E_u)) ≤ k + D − 1, and E_t = min(E_{t+1},
 * S_t − b_t). The number of rounds is the largest cold_d(u) − E_u.
 */
final class LockstepSweep {
  /** The fixed-point value of 1. */
  static final long ONE = 1L << 20;

  /** The constraint that sets S_t. */
  enum Cause {
    WAIT,
    STRIDE,
    ROW
  }

  final long[] ended;
  final Cause[] causes;

  /** Whether E_t is set by S_t, and not by E_{t+1}. */
  final boolean[] crossed;

  /** The tight windows of row t are those from {@code rowEnd[t + 1]} up to {@code rowEnd[t]}. */
  final int[] rowEnd;

  final IntArrayList windowEnds = new IntArrayList();
  final IntArrayList windowBlocks = new IntArrayList();
  final DiskWindows windows;

  /** The position that sets the number of rounds, and the cold requests of its disk up to it. */
  int critical;

  int criticalRank;

  private final Instance instance;
  private final int[] previous;
  private final long capacity;
  private final boolean[] tight;

  LockstepSweep(Instance instance) {
    this.instance = instance;
    int n = instance.length();
    previous = References.previous(instance);
    windows = new DiskWindows(instance, ONE);
    capacity = (instance.cacheSize() + instance.disks() - 1L) * ONE;
    ended = new long[n];
    causes = new Cause[n];
    crossed = new boolean[n];
    rowEnd = new int[n + 1];
    tight = new boolean[instance.disks()];
  }

  /** Sweeps with a profile of values from 0 to {@link #ONE}, and returns the number of rounds. */
  long run(int[] profile) {
    int n = ended.length;
    windows.start();
    windowEnds.clear();
    windowBlocks.clear();
    long start = 0;
    long end = 0;
    for (int t = n - 1; t >= 0; t--) {
      causes[t] = Cause.WAIT;
      if (instance.fetchTime() < n - t && ended[t + instance.fetchTime()] <= start) {
        start = ended[t + instance.fetchTime()];
        causes[t] = Cause.STRIDE;
      }
      windows.extend(t);
      start = fitRow(t, start, profile[t]);
      rowEnd[t] = windowEnds.size();
      crossed[t] = start - profile[t] <= end;
      end = Math.min(end, start - profile[t]);
      ended[t] = end;
      windows.open(t, -end);
    }
    return rounds();
  }

  /** Lowers S_t until row t holds, by Newton's method on its convex left side. */
  private long fitRow(int t, long limit, long inFlight) {
    for (long start = limit; ; ) {
      long excess = -capacity;
      int slope = 0;
      for (int disk = 0; disk < tight.length; disk++) {
        long pinned = inFlight + (disk == windows.diskAt[t] ? ONE : 0);
        long window = start + windows.maximum(disk);
        tight[disk] = window > pinned;
        excess += Math.max(window, pinned);
        slope += tight[disk] ? 1 : 0;
      }
      if (excess > 0) {
        start -= (excess + slope - 1) / slope;
        recordRow(t);
      } else {
        return start;
      }
    }
  }

  private void recordRow(int t) {
    causes[t] = Cause.ROW;
    windowEnds.size(rowEnd[t + 1]);
    windowBlocks.size(rowEnd[t + 1]);
    for (int disk = 0; disk < tight.length; disk++) {
      if (tight[disk]) {
        int u = windows.bestEnd(disk);
        windowEnds.add(u);
        windowBlocks.add((int) ((windows.maximum(disk) + ended[u]) / ONE));
      }
    }
  }

  private long rounds() {
    int[] cold = new int[tight.length];
    long rounds = -ended[0];
    critical = 0;
    criticalRank = previous[0] == References.COLD ? 1 : 0;
    for (int u = 0; u < ended.length; u++) {
      if (previous[u] == References.COLD) {
        int rank = ++cold[windows.diskAt[u]];
        if (rank * ONE - ended[u] > rounds) {
          rounds = rank * ONE - ended[u];
          critical = u;
          criticalRank = rank;
        }
      }
    }
    return rounds;
  }
}
