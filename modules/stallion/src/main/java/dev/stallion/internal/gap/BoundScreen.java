package dev.stallion.internal.gap;

import static dev.stallion.internal.gap.enumeration.WindowBound.SCALE;

import dev.stallion.core.Instance;
import dev.stallion.gap.Objective;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.enumeration.SmallInstance;
import dev.stallion.internal.gap.enumeration.WindowBound;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.relaxation.Relaxations;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Spares the LP. A {@link WindowBound} stands in for the program's value, and ever better schedules
 * for the optimum, the cheapest first.
 *
 * <p>The interval LP's bound is often attained, so it needs a tighter stand-in: its value on a
 * prefix, which all instances with that prefix share, plus the windows after it. That is a lower
 * bound because each fetch has its own cost, and those for later requests can be left out.
 */
final class BoundScreen implements Screen {
  private static final List<Heuristic> SCHEDULERS =
      List.of(Heuristics.CONSERVATIVE, Heuristics.REVERSE_AGGRESSIVE);

  private final Objective.Kind kind;
  private final Optional<WindowBound> windows;
  private final boolean dividedByDisks;
  private final Estimator intervalLp;
  private final Map<Candidate, Long> prefixStalls = new HashMap<>();
  private final Map<Candidate, Long> prefixValues = new HashMap<>();

  /** With no program it screens for the drain bound, which is cheap itself. */
  BoundScreen(Scoring scoring, Optional<StandardProgram> program) {
    kind = scoring.objective().kind();
    intervalLp = Estimator.of(Relaxations.interval(), scoring.options());
    Optional<WindowBound.Target> target = program.map(BoundScreen::target);
    windows = target.map(WindowBound::new);
    dividedByDisks = target.equals(Optional.of(WindowBound.Target.SUM_OVER_DISKS));
  }

  @Override
  public Optional<Candidate> pass(SmallInstance at, Threshold best) {
    return isDismissed(at, best) ? Optional.empty() : Optional.of(Candidate.of(at));
  }

  private boolean isDismissed(SmallInstance at, Threshold best) {
    if (at.disks() == 1 && windows.isPresent()) {
      // On one disk every program's value is the optimum (Albers, Garg and Leonardi, 2000).
      return kind == Objective.Kind.SLOTS_TO_MATCH ? best.covers(0, 1) : covers(best, 1, SCALE, 1);
    }
    int disks = at.disks();
    long value = windows.isPresent() ? windows.get().scaled(at) : SCALE * drain(at.instance());
    if (kind == Objective.Kind.SLOTS_TO_MATCH) {
      int slots = (int) Math.floorDiv(best.numerator(), best.denominator());
      return slots >= 0
          && SCHEDULERS.stream()
              .anyMatch(rule -> stall(rule, at.instance(), slots) <= value / SCALE);
    }
    long upper = (long) at.length() * at.fetchTime();
    if (covers(best, upper, value, disks)) {
      return true;
    }
    Instance instance = at.instance();
    for (Heuristic rule : SCHEDULERS) {
      upper = Math.min(upper, stall(rule, instance, 0));
      if (covers(best, upper, value, disks)) {
        return true;
      }
    }
    long lower = drain(instance);
    // The optimum is worth finding only if it may dismiss the instance.
    long optimum =
        lower < upper && (dividedByDisks || covers(best, lower, value, disks))
            ? Optima.solve(instance, Control.unlimited()).stall()
            : upper;
    LongPredicate enough = bound -> covers(best, optimum, bound, disks);
    return enough.test(value)
        || (dividedByDisks && hasPrefixWith(enough, Candidate.of(at), windows.orElseThrow()));
  }

  /** Solves the LP on those prefixes, the shortest first, whose stall suggests enough. */
  private boolean hasPrefixWith(LongPredicate enough, Candidate whole, WindowBound later) {
    for (int length = 2; length < whole.requests().size(); length++) {
      Candidate prefix = whole.prefix(length);
      long rest = later.after(length - 1);
      if (enough.test(
              rest
                  + prefixStalls.computeIfAbsent(
                      prefix,
                      each -> SCALE * stall(Heuristics.REVERSE_AGGRESSIVE, each.instance(), 0)))
          && enough.test(rest + prefixValues.computeIfAbsent(prefix, this::scaledValue))) {
        return true;
      }
    }
    return false;
  }

  private long scaledValue(Candidate prefix) {
    return intervalLp
        .estimate(prefix.instance(), true, Control.unlimited())
        .flatMap(estimate -> estimate.value().exact())
        .map(value -> Quantities.floor(Quantities.of(value.times(SCALE))))
        .orElse(0L);
  }

  /** Judges the score from an upper bound on the optimum, and a scaled lower one on the value. */
  private boolean covers(Threshold best, long optimum, long value, long disks) {
    long scale = dividedByDisks && !Evaluator.isOfValue(kind) ? SCALE * disks : SCALE;
    return kind == Objective.Kind.ADDITIVE_GAP
        ? best.covers(optimum * scale - value, scale)
        : best.covers(optimum * scale, value);
  }

  private static long stall(Heuristic rule, Instance instance, int extraSlots) {
    return Verifier.replay(instance, rule.schedule(instance, extraSlots), extraSlots).stall();
  }

  private static long drain(Instance instance) {
    return Drain.stall(new ReverseOrder(instance));
  }

  static WindowBound.Target target(StandardProgram program) {
    return switch (program) {
      case INTERVAL, INTERVAL_PAPER -> WindowBound.Target.SUM_OVER_DISKS;
      case LOCKSTEP, SYNCHRONIZED -> WindowBound.Target.COMMON_ROUNDS;
      case CLOCK, SHARED_STALL, CLOCK_MIP -> WindowBound.Target.SHARED_STALL;
    };
  }
}
