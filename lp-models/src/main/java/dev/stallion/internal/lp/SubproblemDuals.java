package dev.stallion.internal.lp;

import dev.stallion.core.Fraction;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Extends the prices of {@link Subproblem}s to multipliers of all {@link CompactRows}, which prove
 * at least the sum of the subproblems' values. A fetch that ends in gap s is worth the prices of
 * its disk's windows (t, u) with t &lt; s ≤ u, and {@link CurveDuals} gives the rest. Inexact
 * prices prove a little less.
 */
final class SubproblemDuals {
  private final DiskGroups groups;
  private final int n;
  private final int fetchTime;
  private final Fraction[] slotPrices;
  private final Fraction[][] fetchPrices;
  private final List<Fraction> duals = new ArrayList<>();

  private SubproblemDuals(DiskGroups groups, Collection<Subproblem.Outcome> outcomes) {
    this.groups = groups;
    n = groups.instance().length();
    fetchTime = groups.instance().fetchTime();
    slotPrices = each(t -> Fraction.ZERO);
    fetchPrices = new Fraction[groups.usedDisks()][];
    Arrays.setAll(fetchPrices, disk -> each(t -> Fraction.ZERO));
    for (Subproblem.Outcome outcome : outcomes) {
      outcome.slotPrices().forEach((t, price) -> slotPrices[t] = price);
      outcome.windowPrices().forEach(this::mark);
    }
    Arrays.setAll(fetchPrices, disk -> sumsFromTheEnd(t -> fetchPrices[disk][t]));
  }

  /** Returns a multiplier for each row, in order. */
  static List<Fraction> of(DiskGroups groups, Collection<Subproblem.Outcome> outcomes) {
    SubproblemDuals whole = new SubproblemDuals(groups, outcomes);
    IntStream.range(0, groups.count()).forEach(whole::addGroup);
    whole.addCache();
    return whole.duals;
  }

  private void mark(WindowRow window, Fraction price) {
    Fraction[] differences = fetchPrices[window.disk()];
    differences[window.to()] = differences[window.to()].plus(price);
    if (!window.isCold()) {
      differences[window.from()] = differences[window.from()].minus(price);
    }
  }

  /**
   * The last F requests have no {@code doneInTime} row; adding up {@code continues} gives the same.
   */
  private void addGroup(int group) {
    CurveDuals own =
        CurveDuals.of(
            each(t -> Fraction.ONE.minus(slotPrices[t].times(groups.disksPerGroup()))),
            each(t -> fetchCost(group, t)),
            fetchTime);
    int strides = Math.max(0, n - fetchTime);
    Fraction carried = Fraction.ZERO;
    for (int t = 0; t < n - 1; t++) {
      carried = t < strides ? carried : carried.plus(own.doneInTime()[t]);
      duals.add(own.continues()[t].plus(carried).negated());
    }
    IntFunction<Fraction> stride =
        t -> t >= 0 && t < strides ? own.doneInTime()[t].negated() : Fraction.ZERO;
    if (CurveVariables.hasTotal(fetchTime)) {
      Collections.addAll(
          duals, sumsFromTheEnd(t -> stride.apply(t - fetchTime).minus(stride.apply(t))));
    }
    IntStream.range(0, strides).mapToObj(stride).forEach(duals::add);
  }

  /** Returns F less what a fetch is worth. Only inexact prices can make that negative. */
  private Fraction fetchCost(int group, int gap) {
    Fraction cost = Fraction.of(fetchTime);
    for (int disk = 0; disk < fetchPrices.length; disk++) {
      cost = groups.groupOf(disk) == group ? cost.minus(fetchPrices[disk][gap]) : cost;
    }
    return cost.signum() < 0 ? Fraction.ZERO : cost;
  }

  /** Keeping a block from gap t costs the price of a slot at all later requests. */
  private void addCache() {
    Collections.addAll(duals, sumsFromTheEnd(t -> slotPrices[t]));
    Stream.concat(Arrays.stream(fetchPrices), Stream.<Fraction[]>of(slotPrices))
        .flatMap(Arrays::stream)
        .forEach(price -> duals.add(price.negated()));
  }

  private Fraction[] sumsFromTheEnd(IntFunction<Fraction> term) {
    Fraction[] sums = each(term);
    for (int t = n - 2; t >= 0; t--) {
      sums[t] = sums[t].plus(sums[t + 1]);
    }
    return sums;
  }

  private Fraction[] each(IntFunction<Fraction> value) {
    return IntStream.range(0, n).mapToObj(value).toArray(Fraction[]::new);
  }
}
