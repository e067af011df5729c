package dev.stallion.internal.stall.reverse;

import dev.stallion.core.VerificationException;
import dev.stallion.internal.stall.schedule.PlanRunner;

/**
 * The backward sweep: one {@link ReverseRun}, then a forward run of its fetches. It works for any
 * k, D and initial cache in O(n log D). With no restarts it is Reverse Aggressive (Kimbrel and
 * Karlin, 1996), and under some rule it is optimal.
 */
public final class Sweep {
  private Sweep() {}

  /** Returns the schedule of the sweep that never restarts a write. */
  public static PlanRunner.Run schedule(ReverseOrder order, int extraSlots) {
    return schedule(order, extraSlots, (request, key, progress) -> WriteRule.Choice.CONTINUE);
  }

  /** Returns the schedule of a rule that never suspends a write. */
  public static PlanRunner.Run schedule(ReverseOrder order, int extraSlots, WriteRule rule) {
    PlanRecorder writes = new PlanRecorder(order);
    new ReverseRun(order, order.capacity(extraSlots), rule, writes).complete();
    return writes
        .schedule(extraSlots)
        .orElseThrow(() -> new VerificationException("the sweep's plan does not fit its slots"));
  }
}
