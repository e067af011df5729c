package dev.stallion.internal.stall.device;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.device.PlanPlayer.Run;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Looks for a good schedule on a device: {@link BackwardRounds} first, and then {@link LocalSearch}
 * for as long as that gains. It has no guarantee, and its findings do not depend on the clock.
 */
public final class PlanSearch {
  /** Local search gives up when its moves have gone through so many requests in vain. */
  private static final long PATIENCE = 1 << 24;

  private static final long MOST_FAILURES = 3000;

  private final DeviceProblem problem;
  private final long[] earliest;
  private final long seed;
  private BackwardRounds rounds;
  private @Nullable Run best;
  private @Nullable LocalSearch local;
  private long failures;

  /** Aims for the times that a chain of windows allows. */
  public PlanSearch(DeviceProblem problem, WindowChain chain, long seed) {
    this.problem = problem;
    this.seed = seed;
    earliest = chain.starts();
    rounds = new BackwardRounds(problem, earliest, Preference.NONE);
  }

  /** Returns a first schedule, in O(n log n) time. */
  public static PlanRunner.Run first(DeviceProblem problem) {
    return PlanPlayer.record(
        problem, BackwardRounds.plan(problem, false, new long[problem.steps], Preference.NONE));
  }

  /** Starts new rounds, which keep what a solution of the fluid relaxation keeps. */
  public void follow(FluidPoint point) {
    rounds = new BackwardRounds(problem, point.starts(), point.preference());
    if (problem.disks == 1) {
      consider(point.followed());
    }
  }

  public boolean hasRoundsLeft() {
    return !rounds.isFinished();
  }

  public boolean isFinished() {
    return !hasRoundsLeft()
        && (problem.requests == 0 || failures >= Math.min(MOST_FAILURES, PATIENCE / cost()));
  }

  /** Works through about so many requests, and returns its best schedule if that beats a stall. */
  public Optional<PlanRunner.Run> advance(long budget, long toBeat, Control control) {
    for (long work = 0; work < budget && !isFinished() && !control.stopped(); work += cost()) {
      if (best == null || hasRoundsLeft()) {
        consider(rounds.next(control));
      } else {
        local = local == null ? new LocalSearch(problem, earliest, seed) : local;
        consider(local.move(best));
      }
    }
    return Optional.ofNullable(best)
        .filter(run -> run.stall() < toBeat)
        .map(run -> PlanPlayer.record(problem, run.plan()));
  }

  /** Takes a run that is no worse, so that local search can cross a plateau. */
  private void consider(Run run) {
    failures = best == null || run.stall() < best.stall() ? 0 : failures + 1;
    best = best == null ? run : run.orBetter(best);
  }

  private long cost() {
    return 1L + problem.requests + problem.steps;
  }
}
