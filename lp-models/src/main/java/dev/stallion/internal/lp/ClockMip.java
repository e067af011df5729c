package dev.stallion.internal.lp;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Backends;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Schedule;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * The least stall with exactly k slots on any number of disks, by solving the {@link ClockRows} in
 * integers. It takes exponential time at worst, and its bound is the solver's word.
 */
public final class ClockMip {
  /** A solver takes 10⁻⁶ of a fetch for none, which must stay far below one unit of stall. */
  private static final int MAX_FETCH_TIME = 10_000;

  private ClockMip() {}

  /**
   * Fails early where {@link #solve} would.
   *
   * @throws InputException if the options' backend does not solve integer programs
   * @throws LimitException if the program is too large
   */
  public static void requireSolvable(Instance instance, Options options) {
    StandardProgram.CLOCK_MIP.requireRoom(instance);
    Backends.chosenBy(options, ProgramKind.INTEGER).open().close();
    if (instance.fetchTime() > MAX_FETCH_TIME) {
      throw new LimitException(
          spell(
              "F is %s, and the clock-mip program is reliable only up to %s; use {method=auto}",
              instance.fetchTime(), MAX_FETCH_TIME));
    }
  }

  /**
   * Returns a k-slot schedule that is no worse than the given one, and optimal unless stopped.
   *
   * @param start a valid schedule that uses k slots
   */
  public static Answer solve(Instance instance, Options options, Control control, Schedule start) {
    requireSolvable(instance, options);
    long startStall = stall(instance, start);
    control.report(new Progress("solving the clock MIP", OptionalLong.of(startStall), 0));
    BuiltProgram built = StandardProgram.CLOCK_MIP.build(instance, control).orElse(null);
    if (built == null) {
      return Answer.of(start, 0, Bound.TRIVIAL).endedBy(control.reason());
    }
    Solution solution;
    try (Session session = Session.open(built.program(), control.limiting(options)).once()) {
      solution =
          LpSolving.requireFeasible(
              session.startFrom(built.embedding().orElseThrow().pointOf(start)).solve());
    }
    Bound bound = LpEvidence.of(built, solution).bound();
    Schedule best =
        Optional.of(solution)
            .filter(Solution::hasPoint)
            .flatMap(
                found -> new PointRounding(built, found.point()).best(0, bound.value(), control))
            .filter(schedule -> stall(instance, schedule) < startStall)
            .orElse(start);
    long stall = stall(instance, best);
    if (stall < bound.value()
        || (solution.status() == SolveStatus.OPTIMAL && stall > bound.value())) {
      String cause =
          "it claims %s, but the best schedule stalls %s".formatted(bound.value(), stall);
      throw new LimitException(Supervisor.failure(solution.backend(), cause));
    }
    return Answer.of(best, 0, bound)
        .solvedOn(solution.backend(), () -> LpSolving.named(solution))
        .endedBy(stall == bound.value() ? Termination.FINISHED : control.reason());
  }

  private static long stall(Instance instance, Schedule schedule) {
    return Verifier.replay(instance, schedule, 0).stall();
  }
}
