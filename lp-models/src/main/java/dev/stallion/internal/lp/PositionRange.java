package dev.stallion.internal.lp;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/** The positions from one to another, both included. */
record PositionRange(int first, int last) {
  int length() {
    return last - first + 1;
  }

  boolean contains(int t) {
    return t >= first && t <= last;
  }

  IntStream positions() {
    return IntStream.rangeClosed(first, last);
  }

  /** Returns the range with a margin on both sides, within a trace of n requests. */
  PositionRange widened(long margin, int n) {
    return new PositionRange(
        (int) Math.max(0, first - margin), (int) Math.min(n - 1, last + margin));
  }

  /** Returns the ranges in order, with those joined that overlap. */
  static List<PositionRange> joined(Collection<PositionRange> ranges) {
    List<PositionRange> joined = new ArrayList<>();
    for (PositionRange next :
        ranges.stream().sorted(Comparator.comparingInt(PositionRange::first)).toList()) {
      int top = joined.size() - 1;
      if (top >= 0 && next.first <= joined.get(top).last) {
        joined.set(
            top,
            new PositionRange(joined.get(top).first, Math.max(joined.get(top).last, next.last)));
      } else {
        joined.add(next);
      }
    }
    return joined;
  }
}
