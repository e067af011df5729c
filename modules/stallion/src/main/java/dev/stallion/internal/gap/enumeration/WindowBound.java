package dev.stallion.internal.gap.enumeration;

import java.util.Arrays;

/**
 * A lower bound on the optimum, or on a program's value, from disjoint windows of the sequence.
 *
 * <p>A window is the gaps t + 1 to u. Suppose that no block but request t's were cached or in
 * flight as that is served. If request v is for the j-th block that disk d must then bring, j
 * fetches start and end in gaps t + 1 to v, and only the v − t − 1 requests between hide their
 * time. The disk's <em>deficit</em> is the largest jF − (v − t − 1) in the window. Each of the
 * other k − 1 slots takes at most F off one disk's deficit, and what is left is paid for in the
 * window. A window from the start counts just the blocks that are not cached, and has no such
 * slots.
 *
 * <p>The argument only adds up rows, so it holds for fractional points too, which may split a slot
 * among the disks. Windows with no common gap have separate costs, and the best chain of them is a
 * longest path. That takes O(n²D log D), and is shared by all initial caches.
 */
public final class WindowBound {
  /** The bound is given in units of one over this, and rounded down to them. */
  public static final long SCALE = 60;

  /** What is bounded, which decides what a window costs. */
  public enum Target {
    /** The least stall: the largest deficit, with each slot given to one disk. */
    OPTIMUM,
    /** A program whose disks share the stall in each gap: the largest deficit. */
    SHARED_STALL,
    /** A program that adds up each disk's unhidden fetch time: the sum of the deficits. */
    SUM_OVER_DISKS,
    /** A program whose disks fetch in common rounds: the largest deficit, with D − 1 more slots. */
    COMMON_ROUNDS
  }

  private final Target target;
  private final int[] fetches = new int[Integer.SIZE];
  private final long[] deficits = new long[Integer.SIZE];
  private final long[] sorted = new long[Integer.SIZE];

  /** The best chain of windows after each request. */
  private final long[] after = new long[InstanceSpace.MOST_BLOCKS];

  private long stamp = -1;

  /** Prepares to follow one enumeration. */
  public WindowBound(Target target) {
    this.target = target;
  }

  /** Returns the bound times {@link #SCALE}. */
  public long scaled(SmallInstance at) {
    if (stamp != at.layoutStamp()) {
      stamp = at.layoutStamp();
      int slots = at.cacheSize - 1 + (target == Target.COMMON_ROUNDS ? at.disks - 1 : 0);
      after[at.length() - 1] = 0;
      for (int t = at.length() - 2; t >= 0; t--) {
        after[t] = Math.max(after[t + 1], chainFrom(at, t + 1, 1 << at.requests[t], slots));
      }
    }
    return Math.max(after[0], chainFrom(at, 0, at.cachedSet, 0));
  }

  /** Returns, for the instance last bounded, the scaled bound on the gaps after a request. */
  public long after(int request) {
    return after[request];
  }

  /**
   * Returns the best chain whose first window starts in a gap, with these blocks and free slots.
   */
  private long chainFrom(SmallInstance at, int gap, int present, int slots) {
    Arrays.fill(fetches, 0, at.disks, 0);
    Arrays.fill(deficits, 0, at.disks, 0);
    long best = 0;
    int seen = present;
    for (int u = gap; u < at.length(); u++) {
      int block = at.requests[u];
      if ((seen >> block & 1) == 0) {
        seen |= 1 << block;
        int disk = at.diskOf[block];
        deficits[disk] =
            Math.max(deficits[disk], (long) ++fetches[disk] * at.fetchTime - (u - gap));
        best = Math.max(best, cost(at.disks, at.fetchTime, slots) + after[u]);
      }
    }
    return best;
  }

  /** Returns the least that the deficits cost once the slots are spent on them. */
  private long cost(int disks, long fetchTime, int slots) {
    System.arraycopy(deficits, 0, sorted, 0, disks);
    Arrays.sort(sorted, 0, disks);
    if (target == Target.OPTIMUM) {
      for (int slot = 0; slot < slots && sorted[disks - 1] > 0; slot++) {
        sorted[disks - 1] -= fetchTime;
        Arrays.sort(sorted, 0, disks);
      }
      return SCALE * Math.max(0, sorted[disks - 1]);
    }
    long left = -slots * fetchTime;
    long cost = 0;
    for (int largest = 1; largest <= disks; largest++) {
      left += sorted[disks - largest];
      cost = Math.max(cost, SCALE * left / (target == Target.SUM_OVER_DISKS ? 1 : largest));
    }
    return cost;
  }
}
