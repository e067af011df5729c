package dev.stallion.internal.lp;

import dev.stallion.internal.lp.Intervals.Interval;
import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Variables;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.function.IntPredicate;

/**
 * The variables f(I, a) or e(I, a) of {@link PaperRows}: one for each interval and each chosen wait
 * that contains it, to be summed either way.
 */
final class IntervalBlockVariables {
  private final IntArrayList waitOf = new IntArrayList();
  private final IntArrayList firstOfInterval = IntArrayList.of(0);
  private final Int2ObjectMap<IntList> ofWait = new Int2ObjectOpenHashMap<>();
  private final Variables variables;

  IntervalBlockVariables(
      ProgramBuilder lp,
      String name,
      ReuseIntervals waits,
      Intervals intervals,
      IntPredicate chosen) {
    for (Interval interval : intervals.all()) {
      for (int block : waits.blocks()) {
        int wait = waits.of(block, interval.from());
        if (wait >= interval.to() && chosen.test(wait)) {
          ofWait.computeIfAbsent(wait, absent -> new IntArrayList()).add(waitOf.size());
          waitOf.add(wait);
        }
      }
      firstOfInterval.add(waitOf.size());
    }
    variables = lp.variables(name, waitOf.size(), 1);
  }

  boolean hasWait(int wait) {
    return ofWait.containsKey(wait);
  }

  /** Returns the sum over the intervals within a wait. */
  Expression inWait(int wait) {
    IntList moves = ofWait.getOrDefault(wait, IntList.of());
    return Expression.sum(0, moves.size(), i -> variables.at(moves.getInt(i)));
  }

  /** Returns the sum over some of the waits around an interval. */
  Expression inInterval(int interval, IntPredicate waits) {
    return Expression.sum(
        firstOfInterval.getInt(interval),
        firstOfInterval.getInt(interval + 1),
        move -> waits.test(waitOf.getInt(move)) ? variables.at(move) : Expression.ZERO);
  }
}
