package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;

/** An instance's {@link Steps} and requests, numbered from the first or from the last. */
public record StepOrder(Trace trace, Steps steps, boolean isReversed) {
  public static StepOrder of(Instance instance) {
    return new StepOrder(instance.trace(), instance.steps(), false);
  }

  public static StepOrder reversed(Instance instance) {
    return new StepOrder(instance.trace(), instance.steps(), true);
  }

  public int count() {
    return steps.count();
  }

  public int request(int position) {
    return trace.block(isReversed ? trace.length() - 1 - position : position);
  }

  /** Returns the position of a step's first request; for step {@link #count}, that is n. */
  public int start(int step) {
    return isReversed ? trace.length() - steps.start(count() - step) : steps.start(step);
  }

  public int stepOf(int position) {
    return isReversed
        ? count() - 1 - steps.stepOf(trace.length() - 1 - position)
        : steps.stepOf(position);
  }

  long compute(int step) {
    return steps.compute(isReversed ? count() - 1 - step : step);
  }
}
