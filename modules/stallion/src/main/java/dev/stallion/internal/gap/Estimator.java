package dev.stallion.internal.gap;

import dev.stallion.backend.Backends;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Part;
import dev.stallion.core.Result;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.lp.LpSolving;
import dev.stallion.internal.methods.OwnRelaxations;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.lp.Point;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.util.EnumMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Works out one bound on one instance after another. Not thread-safe. */
public final class Estimator {
  /**
   * What a linear program, or the drain bound, says of one instance.
   *
   * @param trusted false if it rests on a user's rows
   * @param value unbounded if the program has no point, as only a user's can
   * @param bound the lower bound on the stall with k slots that the value gives
   * @param safeBound a whole lower bound that is proved, whatever the rounding error
   * @param assumedSlots the slots beyond k that the program has
   * @param rounder gives nothing if stopped, or if the solution does not round
   */
  record Estimate(
      String name,
      boolean trusted,
      Quantity value,
      Quantity bound,
      long safeBound,
      int assumedSlots,
      Function<Control, Optional<GapReport.Rounding>> rounder) {}

  private final String name;
  private final Optional<Relaxation> relaxation;
  private final Options options;
  private final Map<ProgramKind, Solver> solvers = new EnumMap<>(ProgramKind.class);

  /** With no relaxation it is the drain bound. The options choose the backend. */
  Estimator(Optional<Relaxation> relaxation, Options options) {
    name = relaxation.map(Relaxation::name).orElse(Objective.DRAIN);
    this.relaxation = relaxation;
    this.options = options;
  }

  public static Estimator of(Relaxation relaxation, Options options) {
    return new Estimator(Optional.of(relaxation), options);
  }

  /** Returns the estimator of the drain bound, or of the program with this name. */
  public static Estimator named(String name, Options options) {
    return new Estimator(Objective.parse("gap:" + name).relaxation(), options);
  }

  String name() {
    return name;
  }

  /**
   * Returns the bound, or nothing if stopped.
   *
   * @param exact whether to try for a proved fraction
   * @throws LimitException if the program is too large, or the backend fails
   */
  Optional<Estimate> estimate(Instance instance, boolean exact, Control control) {
    if (control.stopped()) {
      return Optional.empty();
    }
    if (relaxation.isEmpty()) {
      return Optional.of(drain(instance));
    }
    return OwnRelaxations.buildWithin(relaxation.get(), instance, control.limiting(options))
        .flatMap(lp -> estimate(lp, exact, control));
  }

  /** Does the same for a program that is built already. */
  Optional<Estimate> estimate(StallProgram lp, boolean exact, Control control) {
    Solver solver =
        solvers.computeIfAbsent(
            lp.program().matrix().kind(), kind -> Backends.chosenBy(options, kind));
    Solution solution;
    try (Session session =
        Session.open(lp.program(), solver).limitedBy(control.limiting(options)).once()) {
      solution = exact ? session.solve() : session.estimate();
    }
    if (solution.status() == SolveStatus.INFEASIBLE && !lp.isTrusted()) {
      Quantity none = Quantities.about(Double.POSITIVE_INFINITY);
      return Optional.of(
          new Estimate(name, false, none, none, 0, assumedSlots(lp), any -> Optional.empty()));
    }
    return Optional.of(LpSolving.requireFeasible(solution))
        .filter(found -> found.status() == SolveStatus.OPTIMAL)
        .map(found -> estimate(lp, found));
  }

  private Estimate estimate(StallProgram lp, Solution solution) {
    Quantity value =
        solution.isCertified()
            ? Quantities.of(solution.exactObjective())
            : Quantities.about(solution.objective());
    Quantity bound =
        value.value() < 0 ? Quantities.of(0) : Quantities.ratio(value, Quantities.of(lp.divisor()));
    boolean proved = lp.isTrusted() && solution.hasDuals();
    long safe =
        proved ? -Math.floorDiv(-(long) Math.ceil(Math.max(0, solution.bound())), lp.divisor()) : 0;
    return new Estimate(
        name,
        lp.isTrusted(),
        value,
        bound,
        safe,
        assumedSlots(lp),
        control -> rounding(lp, solution.point(), control));
  }

  private static int assumedSlots(StallProgram lp) {
    return (int) (lp.slots() - lp.instance().cacheSize());
  }

  private static Optional<GapReport.Rounding> rounding(
      StallProgram lp, Point point, Control control) {
    if (!lp.canRound()) {
      return Optional.empty();
    }
    Result result;
    try {
      result = lp.round(point, control.limiting(Options.defaults().withDecomposition(true)));
    } catch (LimitException doesNotRound) {
      return Optional.empty();
    }
    int most =
        result.decomposition().stream()
            .mapToInt(Part::extraSlots)
            .reduce(result.extraSlots(), Math::max);
    return Optional.of(
            new GapReport.Rounding(
                result.stall(),
                result.extraSlots(),
                result.decomposition().size(),
                most,
                lp.extraSlots()))
        .filter(rounding -> rounding.parts() > 0);
  }

  private Estimate drain(Instance instance) {
    long bound = Drain.stall(new ReverseOrder(instance));
    return new Estimate(
        name,
        true,
        Quantities.of(bound),
        Quantities.of(bound),
        bound,
        0,
        control -> Optional.empty());
  }
}
