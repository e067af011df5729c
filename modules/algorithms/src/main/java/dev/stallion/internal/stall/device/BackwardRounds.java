package dev.stallion.internal.stall.device;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.device.PlanPlayer.Run;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Repeats the {@link BackwardRun}, with and without restarts. Under write-back, each round leaves
 * more nearly the space free that the last one's blocks took while they awaited their write.
 */
final class BackwardRounds {
  private static final int MOST_ROUNDS = 40;
  private static final int MOST_FAILURES = 4;

  private final DeviceProblem problem;
  private final long[] starts;
  private final Preference preference;
  private final long[] reserve;
  private long leastStall = Long.MAX_VALUE;
  private int rounds;
  private int failures;

  /** Aims to start the steps at these times. */
  BackwardRounds(DeviceProblem problem, long[] starts, Preference preference) {
    this.problem = problem;
    this.starts = starts;
    this.preference = preference;
    reserve = new long[problem.steps];
  }

  /** Returns one plan, after taking back the fetches that the run made only because it was idle. */
  static Plan plan(DeviceProblem problem, boolean restarts, long[] reserve, Preference preference) {
    Plan plan = BackwardRun.plan(problem, restarts, reserve, preference.kept());
    int[] omissions = Planner.omissions(problem, plan);
    if (!preference.kept().isEmpty()) {
      omissions =
          IntStream.concat(
                  Arrays.stream(omissions).filter(preference::wants),
                  Arrays.stream(omissions).filter(omission -> !preference.wants(omission)))
              .toArray();
    }
    return Planner.keeping(problem, plan, omissions, reserve);
  }

  boolean isFinished() {
    return problem.writeBack ? rounds == MOST_ROUNDS || failures == MOST_FAILURES : rounds == 2;
  }

  Run next(Control control) {
    Plan plan = plan(problem, rounds++ % 2 == 1, reserve, preference);
    Run run = PlanPlayer.play(problem, plan);
    long[] backlog = new Writes(problem, plan).backlog(starts);
    if (problem.disks == 1 && !control.stopped()) {
      Plan late = Planner.onDemand(problem, plan::fetches, plan.retained());
      run = run.orBetter(PlanPlayer.play(problem, Planner.advanced(problem, late, backlog)));
    }
    for (int step = 0; step < reserve.length; step++) {
      reserve[step] =
          (reserve[step] + Math.min(backlog[step], problem.capacity - problem.width[step])) / 2;
    }
    failures = run.stall() < leastStall ? 0 : failures + 1;
    leastStall = Math.min(leastStall, run.stall());
    return run;
  }
}
