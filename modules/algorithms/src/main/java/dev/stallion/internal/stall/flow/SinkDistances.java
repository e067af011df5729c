package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.References;
import java.util.Arrays;

/**
 * Works out each node's distance to the sink under reduced costs: how much a unit there must lose
 * on its best way to the sink, and so how far its label can rise while the sink's stays.
 *
 * <p>This is Bellman-Ford in an order that suits the network. A backward pass settles all of its
 * own arcs, with a {@link WindowScan} of the reversed gaps, and a forward pass settles the reverses
 * of those that carry flow. Each pair of passes takes O(n), and a few are enough in practice.
 */
final class SinkDistances {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  private final Flow flow;
  private final Labels labels;
  private final WindowGains gains;
  private final int fetchTime;
  private final int gaps;
  private final WindowScan reversed;
  private final int[] ends;
  private final int[] starts;
  private int root;

  SinkDistances(Flow flow, Labels labels, WindowGains gains, int fetchTime) {
    this.flow = flow;
    this.labels = labels;
    this.gains = gains;
    this.fetchTime = fetchTime;
    gaps = gains.gaps;
    reversed = new WindowScan(gains.reversed());
    ends = new int[gaps];
    starts = new int[gaps];
  }

  /** Works it out for the present flow and labels, and returns the pairs of passes. */
  int measure() {
    int passes = 0;
    Arrays.fill(ends, UNLIMITED);
    Arrays.fill(starts, UNLIMITED);
    starts[gaps - 1] = 0;
    ends[gaps - 1] = labels.inFlight.at(gaps - 1);
    do {
      reversed.beginAfter(0, (int) -ended(gaps - 1));
      for (int end = gaps - 1; end > 0; end -= Long.SIZE) {
        passBackwards(Math.max(0, end - Long.SIZE), end);
      }
      limitRoot();
      passes++;
    } while (passForwards());
    return passes;
  }

  int ofStart(int t) {
    return starts[t];
  }

  /** Raises all labels as far as they go, less the root's rise. */
  void raiseLabels() {
    for (int t = 0; t < gaps; t++) {
      long start = started(t);
      labels.set(t, (int) (start - root), start > ended(t));
    }
  }

  private long started(int t) {
    return (long) labels.started(t) + starts[t];
  }

  private long ended(int u) {
    return (long) labels.ended(u) + ends[u];
  }

  private void passBackwards(int from, int to) {
    long start = started(to);
    long end = ended(to);
    for (int t = to - 1; t >= from; t--) {
      reversed.extend(gaps - 1 - t);
      start = Math.min(Math.min(start, started(t)), -reversed.maximum());
      if (fetchTime < gaps - t) {
        start = Math.min(start, ended(t + fetchTime));
      }
      long label = Math.min(Math.min(end, ended(t)), start - flow.nextCrossingGain(t));
      reversed.start(gaps - 1 - t, (int) (end - label));
      end = label;
      starts[t] = (int) (start - labels.started(t));
      ends[t] = (int) (end - labels.ended(t));
    }
  }

  private void limitRoot() {
    long least = UNLIMITED;
    int cold = 0;
    for (int u = 0; u < gaps; u++) {
      for (int link = gains.firstLink(u); link < gains.firstLink(u + 1); link++) {
        cold += gains.opens[link] == References.COLD ? 1 : 0;
      }
      least = Math.min(least, ended(u) - cold);
    }
    root = (int) least;
  }

  /** Keeps the arcs with flow tight, and tells whether that lowered anything. */
  private boolean passForwards() {
    boolean lowered = false;
    for (int u = 0; u < gaps; u++) {
      if (flow.used.has(u) && flow.crossings.at(u) > 0) {
        lowered |= pullDown(u);
      }
    }
    return lowered;
  }

  private boolean pullDown(int u) {
    int end = ends[u];
    if (u >= fetchTime && flow.strides.at(u - fetchTime) > 0) {
      end = Math.min(end, starts[u - fetchTime]);
    }
    for (int hop = flow.firstInto(u); hop != Flow.NO_HOP; hop = flow.nextInto(hop)) {
      end = Math.min(end, flow.from(hop) == Flow.ROOT ? root : starts[flow.from(hop)]);
    }
    int widest = flow.returnable(u, 0) > 0 ? 0 : 1;
    int start = Math.min(starts[u], end + widest - labels.inFlight.at(u));
    boolean lowered = end < ends[u] || start < starts[u];
    ends[u] = end;
    starts[u] = start;
    return lowered;
  }
}
