package dev.stallion.internal.verification.stall;

import static java.lang.Math.addExact;

import dev.stallion.core.LongColumn;
import dev.stallion.internal.verification.common.Entries;
import java.util.Objects;
import java.util.function.IntToLongFunction;

/** Flow conservation: the units that a certificate's arcs bring into each gap, and take out. */
final class FlowBalance {
  private final int gaps;
  private final int fetchTime;
  private final LongColumn strideFirst;
  private final LongColumn strideLast;
  private final LongColumn strideFlow;
  private final LongColumn.Builder arrivalGaps = LongColumn.builder();
  private final LongColumn.Builder arrivalUnits = LongColumn.builder();
  private final LongColumn.Builder departureGaps = LongColumn.builder();
  private final LongColumn.Builder departureUnits = LongColumn.builder();

  /** Rows of a gap and some units, taken in order of gap. */
  private record Movements(RowOrder order, LongColumn units) {
    Movements(LongColumn gaps, LongColumn units) {
      this(new RowOrder(gaps), units);
    }

    /** Returns the units of the rows up to a gap that were not taken before. */
    long take(int gap) {
      long sum = 0;
      while (order.nextGap() <= gap) {
        sum = addExact(sum, units.get(order.next()));
      }
      return sum;
    }
  }

  /** Follows the units on the stride that leaves each gap in turn. */
  private final class Strides {
    private final Movements begun = new Movements(strideFirst, strideFlow);
    private final Movements ended = new Movements(strideLast, strideFlow);
    private long units;

    long from(int gap) {
      units = addExact(units - ended.take(gap - 1), begun.take(gap));
      return units;
    }
  }

  /** Starts with the strides, each of which leaves a gap t and arrives in gap t + F. */
  FlowBalance(Entries entries, int gaps, int fetchTime) {
    this.gaps = gaps;
    this.fetchTime = fetchTime;
    long lastStride = gaps - 1L - fetchTime;
    strideFirst = entries.values("strideFirst", 0, lastStride);
    strideLast = entries.values("strideLast", 0, lastStride, strideFirst.size());
    strideFlow = entries.values("strideFlow", 1, Long.MAX_VALUE, strideFirst.size());
    entries.requireOrdered("stride", strideFirst, strideLast);
  }

  void arrive(long gap, long units) {
    arrivalGaps.add(Objects.checkIndex(gap, gaps));
    arrivalUnits.add(units);
  }

  void depart(long gap, long units) {
    departureGaps.add(Objects.checkIndex(gap, gaps));
    departureUnits.add(units);
  }

  /**
   * Checks that no unit leaves before it has arrived, and returns by how much the crossings fall
   * short of their dues. Between arriving and leaving each unit crosses one gap, and every gap but
   * the last has a due. Crossing at the first gap with any due left gives the least shortfall.
   */
  long shortfall(Entries entries, IntToLongFunction dues) {
    Movements arrivals = new Movements(arrivalGaps.build(), arrivalUnits.build());
    Movements departures = new Movements(departureGaps.build(), departureUnits.build());
    Strides arriving = new Strides();
    Strides leaving = new Strides();
    long waiting = 0;
    long crossed = 0;
    long shortfall = 0;
    for (int t = 0; t < gaps; t++) {
      long strides = t < fetchTime ? 0 : arriving.from(t - fetchTime);
      waiting = addExact(waiting, addExact(arrivals.take(t), strides));
      long departing = addExact(departures.take(t), leaving.from(t));
      long due = t < gaps - 1 ? dues.applyAsLong(t) : 0;
      long crossing = Math.max(Math.min(waiting, due), departing - crossed);
      if (crossing > waiting) {
        throw entries.invalid("sends more flow out of gap " + t + " than has reached it");
      }
      waiting -= crossing;
      crossed = addExact(crossed, crossing) - departing;
      shortfall = addExact(shortfall, Math.max(0, due - crossing));
    }
    return shortfall;
  }
}
