package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.core.Fraction;
import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * One group's curves, with the positions left out that no row comes near. Where nothing is asked of
 * a group for 2F positions or more, another F of them only add one fetch that costs nothing. So
 * multiples of F can be cut out there, and the program keeps its value.
 */
final class CompressedCurves {
  /** Nothing is cut out if more than this share of the positions would remain. */
  private static final double DENSE = 0.5;

  private final int group;
  private final int n;
  private final int fetchTime;

  /** The positions that remain, in order. A step is an index into them. */
  private final int[] positions;

  private final CurveVariables curves;

  /** E at the steps that rows have asked for, if the curves have no running total. */
  private final NavigableMap<Integer, Variable> totals = new TreeMap<>();

  /** Adds curves that begin and end idle, and keep at least these ranges, which lie apart. */
  CompressedCurves(ProgramBuilder lp, DiskGroups groups, int group, List<PositionRange> kept) {
    this.group = group;
    n = groups.instance().length();
    fetchTime = groups.instance().fetchTime();
    PositionRange whole = new PositionRange(kept.get(0).first(), kept.get(kept.size() - 1).last());
    // A later row where something is cut out means a new program, without the old one's basis.
    boolean dense = kept.stream().mapToLong(PositionRange::length).sum() > DENSE * whole.length();
    IntStream.Builder all = IntStream.builder();
    int next = whole.first();
    for (PositionRange range : dense ? List.of(whole) : kept) {
      next += (range.first() - next) / fetchTime * fetchTime;
      IntStream.rangeClosed(next, range.last()).forEach(all);
      next = range.last() + 1;
    }
    positions = all.build().toArray();
    curves = CurveVariables.add(lp, groups, group, positions.length, mostFetches());
  }

  Expression cost() {
    return curves.cost(fetchTime);
  }

  /** Tells whether a row may speak of a position: nothing is cut out within F of it. */
  boolean shows(int t) {
    PositionRange near = new PositionRange(t, t).widened(fetchTime, n);
    int first = step(near.first());
    return first >= 0 && step(near.last()) - first == near.length() - 1;
  }

  /** Returns b at a position that is shown. */
  Expression busy(int t) {
    return curves.inFlight().at(step(t));
  }

  /** Returns E at a position that is shown, with the fetches that were cut out before it. */
  Expression ended(ProgramBuilder lp, int t) {
    int step = step(t);
    return curves
        .total()
        .map(total -> total.at(step))
        .orElseGet(() -> total(lp, step))
        .plus((t - positions[0] - step) / fetchTime);
  }

  /**
   * Returns the fetches at a point, without those cut out. The first to start is the first to end.
   */
  List<FractionalFetch> fetches(Function<Expression, Fraction> point) {
    Fraction[] ended = new Fraction[positions.length];
    for (int step = 0; step < ended.length; step++) {
      ended[step] =
          point.apply(curves.ending().at(step)).plus(step == 0 ? Fraction.ZERO : ended[step - 1]);
    }
    List<FractionalFetch> fetches = new ArrayList<>();
    Fraction matched = Fraction.ZERO;
    for (int from = 0, to = 0; to < ended.length; ) {
      Fraction started = ended[from].plus(point.apply(curves.inFlight().at(from)));
      boolean moreStarted = started.compareTo(ended[to]) >= 0;
      Fraction reached = moreStarted ? ended[to] : started;
      if (reached.compareTo(matched) > 0) {
        fetches.add(
            new FractionalFetch(
                group, positions[from], positions[from] + to - from, reached.minus(matched)));
        matched = reached;
      }
      if (moreStarted) {
        to++;
      } else {
        from++;
      }
    }
    return fetches;
  }

  private Variable total(ProgramBuilder lp, int step) {
    Variable known = totals.get(step);
    if (known != null) {
      return known;
    }
    Map.Entry<Integer, Variable> before = totals.lowerEntry(step);
    Variable total = lp.variables("ended" + group + "at" + step, 1, mostFetches()).at(0);
    Expression since = sum(before == null ? 0 : before.getKey() + 1, step + 1, curves.ending()::at);
    lp.add(total.equalTo(before == null ? since : since.plus(before.getValue())));
    totals.put(step, total);
    return total;
  }

  /** No optimum reaches this limit, so it has no dual. */
  private long mostFetches() {
    return 2L * n + 1;
  }

  private int step(int t) {
    return Arrays.binarySearch(positions, t);
  }
}
