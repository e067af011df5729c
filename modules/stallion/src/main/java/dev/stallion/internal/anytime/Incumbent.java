package dev.stallion.internal.anytime;

import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.stall.schedule.PlanRunner;

/** The best schedule so far, with its stall, and the best bound. */
record Incumbent(Schedule schedule, long stall, Bound bound) {
  static Incumbent of(PlanRunner.Run run) {
    return new Incumbent(run.schedule(), run.stall(), Bound.TRIVIAL);
  }

  boolean isProved() {
    return stall <= bound.value();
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

  Answer answer(int extraSlots) {
    return Answer.of(schedule, extraSlots, bound);
  }
}
