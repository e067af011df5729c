package dev.stallion.internal.lp;

import dev.stallion.lp.Expression;
import dev.stallion.lp.Variable;

/**
 * The rows of one of Stallion's programs, and what each event of a k-slot schedule adds to their
 * variables. An expression stands for the additions here: its term 3x adds 3 to x. A schedule's
 * point is the sum over its events.
 */
interface ProgramRows extends FetchVariables {
  /** Stands for the wait of a victim where a fetch takes a free slot. */
  int FREE_SLOT = -1;

  /** Returns the objective. */
  Expression cost();

  /** Returns the point before any event. */
  default Expression start() {
    return Expression.ZERO;
  }

  /**
   * A fetch for a request runs from one gap to another, and ends the {@link ReuseIntervals wait} of
   * a victim.
   */
  Expression fetch(int request, int from, int to, int victimWait);

  /** Request t is served while a group's fetch has run for so long. */
  default Expression inFlight(int group, int t, long progress) {
    return Expression.ZERO;
  }

  /** The processor stalls for one time unit in gap t. */
  default Expression stall(int t) {
    return Expression.ZERO;
  }

  /** It does so while a group's fetch from one gap to another runs. */
  default Expression stallDuring(int group, int from, int to, int t) {
    return Expression.ZERO;
  }

  /** Tells whether {@link #fetch} reads the first gap and the victim. */
  default boolean tellsIntervals() {
    return false;
  }

  /** Returns the most stall in one gap that the program has room for. */
  default long longestStall() {
    return Long.MAX_VALUE;
  }

  /** Tells whether all but {@link #stallDuring} are enough to give a variable its value. */
  default boolean settle(Variable variable) {
    return true;
  }
}
