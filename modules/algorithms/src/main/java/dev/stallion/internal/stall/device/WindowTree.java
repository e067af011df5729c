package dev.stallion.internal.stall.device;

import java.util.Arrays;

/**
 * The open windows of one kind, each with the time at which it opened and the volume that it counts
 * so far. It finds the window that can end last.
 *
 * <p>It is a segment tree over the differences of neighbouring volumes, brought up to date only
 * when it is searched. The search is a branch and bound under a linear estimate of the transfer
 * time. Floating point only steers it, and a search that is cut short only finds an earlier end.
 */
final class WindowTree {
  private static final int NODES_PER_SEARCH = 256;
  private static final long CLOSED = Long.MIN_VALUE / 4;

  private final TransferBound transfer;
  private final double slope;
  private final double intercept;
  private final int leaves;
  private final long[] sum;
  private final long[] mostVolume;
  private final long[] latestStart;
  private final double[] highestLine;
  private final boolean[] stale;
  private int opened;
  private long common;
  private long newest;
  private double ceiling = Double.NEGATIVE_INFINITY;
  private long best;
  private int bestWindow;
  private long bestVolume;
  private int nodesLeft;

  WindowTree(int windows, TransferBound transfer) {
    this.transfer = transfer;
    slope = transfer.slope();
    intercept = transfer.intercept();
    leaves = Integer.highestOneBit(Math.max(1, 2 * windows - 1));
    sum = new long[2 * leaves];
    mostVolume = new long[2 * leaves];
    latestStart = new long[2 * leaves];
    highestLine = new double[2 * leaves];
    stale = new boolean[2 * leaves];
    Arrays.fill(mostVolume, CLOSED);
    Arrays.fill(latestStart, CLOSED);
    Arrays.fill(highestLine, Double.NEGATIVE_INFINITY);
  }

  /** Opens the next window. */
  void open(long time, long volume) {
    latestStart[leaves + opened] = time;
    shift(opened++, volume - common - newest);
    ceiling = Math.max(ceiling, time + slope * volume);
  }

  /** Adds to the volume of the open windows from this one on. */
  void addFrom(int window, long volume) {
    if (window == 0) {
      common += volume;
    } else if (window < opened) {
      shift(window, volume);
    }
    ceiling += window < opened ? slope * volume : 0;
  }

  /** Adds to the volume of the open windows before this one, or takes from it. */
  void addBefore(int window, long volume) {
    if (window > 0) {
      common += volume;
      if (window < opened) {
        shift(window, -volume);
      }
      ceiling += slope * Math.max(0, volume);
    }
  }

  /**
   * Returns the latest end of a window whose volume, less a free amount, must be moved, or the
   * given time if none ends later.
   */
  long latestEnd(long free, long time) {
    best = time;
    if (ceiling - slope * free + intercept > time) {
      refresh(1);
      ceiling = highestLine[1] + slope * common;
      nodesLeft = NODES_PER_SEARCH;
      search(1, common - free);
    }
    return best;
  }

  /** Returns the window that the last successful search found. */
  int found() {
    return bestWindow;
  }

  /** Returns the volume that this window must move. */
  long foundVolume() {
    return bestVolume;
  }

  private void shift(int window, long volume) {
    newest += volume;
    sum[leaves + window] += volume;
    for (int node = leaves + window; node > 0 && !stale[node]; node >>= 1) {
      stale[node] = true;
    }
  }

  private void refresh(int node) {
    if (!stale[node]) {
      return;
    }
    stale[node] = false;
    if (node >= leaves) {
      mostVolume[node] = sum[node];
      highestLine[node] = latestStart[node] + slope * sum[node];
      return;
    }
    int left = 2 * node;
    int right = left + 1;
    refresh(left);
    refresh(right);
    sum[node] = sum[left] + sum[right];
    mostVolume[node] = Math.max(mostVolume[left], sum[left] + mostVolume[right]);
    latestStart[node] = Math.max(latestStart[left], latestStart[right]);
    double later = slope * sum[left] + highestLine[right];
    highestLine[node] = later > highestLine[left] ? later : highestLine[left];
  }

  private void search(int node, long before) {
    long volume = before + mostVolume[node];
    if (volume <= 0 || highestLine[node] + slope * before + intercept <= best || nodesLeft-- <= 0) {
      return;
    }
    // Near the root the exact time is too loose to pay for its divisions.
    if (node >= leaves >> 3) {
      long end = latestStart[node] + transfer.of(volume);
      if (end <= best) {
        return;
      }
      if (node >= leaves) {
        best = end;
        bestWindow = node - leaves;
        bestVolume = volume;
        return;
      }
    }
    int left = 2 * node;
    if (slope * sum[left] + highestLine[left + 1] >= highestLine[left]) {
      search(left + 1, before + sum[left]);
      search(left, before);
    } else {
      search(left, before);
      search(left + 1, before + sum[left]);
    }
  }
}
