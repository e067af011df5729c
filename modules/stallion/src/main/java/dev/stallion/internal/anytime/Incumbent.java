package dev.stallion.internal.anytime;

import dev.stallion.core.Schedule;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.schedule.PlanRunner;

/** The best schedule so far, with its stall, and the best bound. */
record Incumbent(Schedule schedule, long stall, Bound bound) {
  static Incumbent of(PlanRunner.Run run) {
    return new Incumbent(run.schedule(), run.stall(), Bound.TRIVIAL);
  }

  boolean isProved() {
    return stall <= bound.value();
  }

  /** Tells whether the gap is closed, or as small as the caller asked. */
  boolean satisfies(Control control) {
    return control.isCloseEnough(stall, bound.value());
  }

  Incumbent with(Bound other) {
    return new Incumbent(schedule, stall, bound.max(other));
  }

  Incumbent with(PlanRunner.Run run) {
    return with(of(run));
  }

  /** Returns the better schedule and the better bound, preferring this one's in a tie. */
  Incumbent with(Incumbent other) {
    Bound higher = bound.max(other.bound);
    return other.stall < stall
        ? new Incumbent(other.schedule, other.stall, higher)
        : new Incumbent(schedule, stall, higher);
  }

  /** Returns the answer of a search that ended for this reason, unless it reached its goal. */
  Answer answer(int extraSlots, Control control, Termination otherwise) {
    Termination reached = isProved() ? Termination.FINISHED : Termination.GAP;
    return Answer.of(schedule, extraSlots, bound).endedBy(satisfies(control) ? reached : otherwise);
  }
}
