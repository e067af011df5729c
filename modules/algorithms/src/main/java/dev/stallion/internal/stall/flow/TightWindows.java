package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.Slices;

/**
 * Describes all tight windows and prefixes in O(n) space, and keeps up with the labels.
 *
 * <p>Since their gains are a Monge matrix, they form a band. A window (t, u) is tight just when t
 * is in {@link #starts}, u is in {@link #ends}, and earliest(u) ≤ t ≤ latest(u). Neither limit ever
 * falls as u rises. The root counts as a start.
 */
final class TightWindows {
  final PositionSet starts;
  final BitVector ends;

  private final Labels labels;
  private final WindowScan scan;
  private final int[] latest;

  // The gaps u where earliest(u) rises: to u − 1 if it is also in overtaken, else to limits[u].
  private final PositionSet rises;
  private final int[] limits;
  private final BitVector overtaken;

  // During an update: the first start that leads, and whether the last one scanned leads alone.
  private int earliest;
  private boolean alone;

  /** Gives each node its longest path from the root with no flow sent, and lists what is tight. */
  TightWindows(Labels labels, Flow flow, WindowGains gains, int fetchTime) {
    this.labels = labels;
    int gaps = gains.gaps;
    scan = new WindowScan(gains);
    // A gap with one link can have no other limit than where that opens.
    limits = gains.hasOneLinkEach() ? gains.opens : new int[gaps];
    starts = new PositionSet(gaps);
    ends = new BitVector(gaps);
    latest = new int[gaps];
    rises = new PositionSet(gaps);
    overtaken = new BitVector(gaps);
    for (int from = 0; from < gaps; from += Slices.length(from, gaps)) {
      label(from, from + Slices.length(from, gaps), flow, fetchTime);
    }
    starts.copy(scan.contenders, 0, gaps);
  }

  private void label(int from, int to, Flow flow, int fetchTime) {
    int start = from == 0 ? 0 : labels.started(from - 1);
    for (int u = from; u < to; u++) {
      int before = scan.earliest();
      int limit = scan.extend(u);
      if (scan.earliest() != before) {
        limits[u] = limit;
        rises.add(u);
      }
      int end = Math.max(scan.maximum(), u >= fetchTime ? labels.started(u - fetchTime) : 0);
      ends.set(u, end == scan.maximum());
      latest[u] = scan.latest(u);
      int label = Math.max(start, end + flow.nextCrossingGain(u));
      labels.set(u, label, label > end);
      if (scan.start(u, label - start)) {
        overtaken.add(u + 1);
        rises.add(u + 1);
      }
      start = label;
    }
  }

  int earliest(int u) {
    int rise = rises.floor(u);
    return rise == PositionSet.NONE ? Flow.ROOT : limitAt(rise);
  }

  int latest(int u) {
    return latest[u];
  }

  private int limitAt(int rise) {
    return overtaken.has(rise) ? rise - 1 : limits[rise];
  }

  /** Returns the first gap from u on whose band reaches up to t, or n. */
  int firstReaching(int t, int u) {
    int below = u - 1;
    int step = 1;
    while (step < latest.length - below && latest[below + step] < t) {
      below += step;
      step = (int) Math.min(2L * step, Integer.MAX_VALUE);
    }
    int above = below + Math.min(step, latest.length - below);
    while (above - below > 1) {
      int middle = (below + above) >>> 1;
      if (latest[middle] < t) {
        below = middle;
      } else {
        above = middle;
      }
    }
    return above;
  }

  /** Returns the first gap from u on whose band lies wholly after t, or n. */
  int firstBeyond(int t, int u) {
    if (u == latest.length || earliest(u) > t) {
      return u;
    }
    int rise = rises.ceiling(u + 1);
    while (rise != PositionSet.NONE && rise < latest.length && limitAt(rise) <= t) {
      rise = rises.ceiling(rise + 1);
    }
    return rise == PositionSet.NONE ? latest.length : rise;
  }

  /**
   * Catches up after {@link Labels#lowerExcept}. Only windows that span a change are affected, so
   * it takes time in proportion to the stretch and the best window at each of its sides.
   *
   * @param from the first gap that may have been lowered
   * @param last the last gap with a label that stayed
   * @return the last gap whose windows may have changed
   */
  int update(int from, int last) {
    int leader = from == 0 ? Flow.ROOT : latest[from - 1];
    if (leader == Flow.ROOT) {
      scan.beginAtRoot();
    } else {
      scan.beginAfter(leader, labels.started(leader));
    }
    // The scan knows nothing of the starts before the leader, which may tie with it.
    earliest = from == 0 ? Flow.ROOT : firstStart(earliest(from - 1));
    alone = false;
    int u = leader + 1;
    do {
      u = rescan(u, u + Slices.length(u, latest.length), from, last, leader);
    } while (u < latest.length && (u <= from || earliest <= last));
    starts.copy(scan.contenders, leader + 1, latest[u - 1] + 1);
    return u - 1;
  }

  /** Scans a slice, or less if that completes an update, and returns the gap after it. */
  private int rescan(int u, int end, int from, int last, int leader) {
    int start = u == 0 ? 0 : labels.started(u - 1);
    for (; u < end && (u <= from || earliest <= last); u++) {
      int limit = scan.extend(u);
      int label = labels.started(u);
      if (u >= from) {
        record(u, limit, label, leader);
      }
      alone = scan.start(u, label - start);
      start = label;
    }
    return u;
  }

  private void record(int u, int limit, int label, int leader) {
    boolean rose = limit > earliest;
    if (rose) {
      limits[u] = limit;
    }
    if (rose || alone) {
      rises.add(u);
      earliest = rose && limit <= leader ? firstStart(limit) : scan.earliest();
      earliest = alone ? u - 1 : earliest;
    } else if (rises.contains(u)) {
      rises.remove(u);
    }
    overtaken.set(u, alone);
    ends.set(u, label - labels.inFlight.at(u) == scan.maximum());
    latest[u] = scan.latest(u);
  }

  /** Returns the first start, or the root, from a limit on. */
  int firstStart(int limit) {
    return limit == Flow.ROOT ? limit : starts.ceiling(limit);
  }
}
