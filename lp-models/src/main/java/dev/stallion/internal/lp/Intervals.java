package dev.stallion.internal.lp;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.lp.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** All intervals (a, b) with a ≤ b ≤ a + F, numbered in order of a, then b. */
final class Intervals {
  /** A fetch that starts in gap {@code from} and ends in gap {@code to}. */
  record Interval(int index, int from, int to) {
    /** Returns |I|, the number of requests served meanwhile. */
    int length() {
      return to - from;
    }
  }

  private final Instance instance;
  private final List<Interval> all = new ArrayList<>();
  private final int[] firstFrom;

  /** Returns the most gaps that an interval touches. */
  static double span(Instance instance) {
    return Math.min(instance.fetchTime() + 1.0, instance.length());
  }

  static double count(Instance instance) {
    double span = span(instance);
    return instance.length() * span - span * (span - 1) / 2;
  }

  Intervals(Instance instance) {
    this.instance = instance;
    int n = instance.length();
    firstFrom = new int[n + 1];
    for (int from = 0; from < n; from++) {
      for (int to = from; to < n && to - from <= instance.fetchTime(); to++) {
        all.add(new Interval(all.size(), from, to));
      }
      firstFrom[from + 1] = all.size();
    }
  }

  List<Interval> all() {
    return all;
  }

  /** Returns the number of the interval from one gap to another, or refuses a pair that is none. */
  int indexOf(int from, int to) {
    if (from < 0 || from > to || to >= instance.length() || to - from > instance.fetchTime()) {
      throw new InputException(
          "there is no interval from gap %s to gap %s; give gaps from 0 to %s, in order and at most F = %s apart"
              .formatted(from, to, instance.length() - 1, instance.fetchTime()));
    }
    return firstFrom[from] + to - from;
  }

  /** Returns F − |I|. */
  int cost(Interval interval) {
    return instance.fetchTime() - interval.length();
  }

  /** Returns the most fetches that a group does in an interval: any number fit in one gap. */
  int mostFetches(int index) {
    return all.get(index).length() == 0 ? instance.length() : 1;
  }

  /** Returns Σ term(I) over the intervals that start by one gap and end no sooner than another. */
  Expression sumSpanning(int first, int last, Function<Interval, Expression> term) {
    return Expression.sum(
        Math.max(0, last - instance.fetchTime()),
        first + 1,
        from ->
            Expression.sum(
                firstFrom[from] + last - from, firstFrom[from + 1], i -> term.apply(all.get(i))));
  }
}
