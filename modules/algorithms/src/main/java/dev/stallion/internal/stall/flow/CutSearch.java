package dev.stallion.internal.stall.flow;

import dev.stallion.internal.core.PositionSet;

/**
 * Finds what the nodes before some gap reach by tight residual arcs. If that leaves out the sink,
 * it is a cut, and all labels beyond it can fall by 1.
 *
 * <p>It works from left to right, and most paths soon die out. So it usually costs a few windows'
 * length, however long the trace is.
 */
final class CutSearch {
  final BitVector ends;
  final BitVector starts;

  private final Flow flow;
  private final Labels labels;
  private final TightWindows windows;
  private final int fetchTime;
  private final int gaps;
  private final PositionSet pending;
  private int from;
  private long steps;
  private int last;
  private int lowest; // no member of pending is lower

  // The windows from this start, and from the later ones, have been followed into the gaps below.
  private int followed;
  private int followedTo;

  CutSearch(Flow flow, Labels labels, TightWindows windows, int fetchTime) {
    this.flow = flow;
    this.labels = labels;
    this.windows = windows;
    this.fetchTime = fetchTime;
    gaps = labels.gaps();
    ends = new BitVector(gaps);
    starts = new BitVector(gaps);
    pending = new PositionSet(gaps);
  }

  /** Returns the last gap with a node that the last search reached. */
  int last() {
    return last;
  }

  /** Returns the number of starts that the last search left. */
  long steps() {
    return steps;
  }

  /**
   * Searches from the root and all nodes before a gap, and tells whether that ended in a cut. It
   * gives up after so many steps, at the sink, and at any of the goals, which must lead there.
   */
  boolean isCut(int gap, BitVector goals, long allowance) {
    steps = 0;
    ends.clearAround(from, Math.max(from, last));
    starts.clearAround(from, Math.max(from, last));
    pending.removeFrom(0);
    from = gap;
    lowest = gap;
    last = gap - 1;
    followed = gap == 0 ? Flow.ROOT : windows.starts.floor(gap - 1);
    followedTo = windows.firstBeyond(followed, gap);
    reachEnds(gap, followedTo);
    int sink = labels.sink();
    if (gap > 0) {
      int label = labels.started(gap - 1);
      if (label == sink) {
        return false;
      }
      for (int u = Math.max(gap, fetchTime); u < gaps && labels.ended(u) <= label; u++) {
        if (labels.started(Math.min(u - fetchTime, gap - 1)) == labels.ended(u)) {
          reachEnd(u);
        }
      }
    }
    for (int t = pending.ceiling(lowest); t != PositionSet.NONE; t = pending.ceiling(lowest)) {
      pending.remove(t);
      lowest = t;
      int label = labels.started(t);
      if (goals.has(t) || label == sink || ++steps > allowance) {
        return false;
      }
      leave(t, label);
    }
    return true;
  }

  private void leave(int t, int label) {
    if (flow.used.has(t) && flow.returnable(t, labels.inFlight.at(t)) > 0) {
      reachEnd(t);
    }
    if (windows.starts.contains(t)) {
      int u = windows.firstReaching(t, t > followed ? followedTo : t + 1);
      followed = t;
      followedTo = windows.firstBeyond(t, u);
      reachEnds(u, followedTo);
    }
    if (fetchTime < gaps - t) {
      // Whatever reached an end also reaches the later ones with the same label.
      for (int u = t + fetchTime; u < gaps && labels.ended(u) == label && !ends.has(u); u++) {
        reachEnd(u);
      }
    }
  }

  /** Reaches the ends of tight windows in a range of gaps. */
  private void reachEnds(int begin, int end) {
    for (int word = begin >> 6; begin < end && word <= (end - 1) >> 6; word++) {
      long fresh =
          windows.ends.words[word] & ~ends.words[word] & BitVector.mask(word, begin, end - 1);
      for (; fresh != 0; fresh &= fresh - 1) {
        reachEnd(word << 6 | Long.numberOfTrailingZeros(fresh));
      }
    }
  }

  private void reachEnd(int u) {
    if (ends.has(u)) {
      return;
    }
    ends.add(u);
    last = Math.max(last, u);
    if (labels.inFlight.at(u) == flow.nextCrossingGain(u)) {
      reachStart(u);
    }
    if (flow.used.has(u)) {
      if (u >= fetchTime && flow.strides.at(u - fetchTime) > 0) {
        reachStart(u - fetchTime);
      }
      for (int hop = flow.firstInto(u); hop != Flow.NO_HOP; hop = flow.nextInto(hop)) {
        reachStart(flow.from(hop));
      }
    }
  }

  private void reachStart(int t) {
    if (t >= from && !starts.has(t)) {
      starts.add(t);
      pending.add(t);
      lowest = Math.min(lowest, t);
    }
  }
}
