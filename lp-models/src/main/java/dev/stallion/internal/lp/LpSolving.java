package dev.stallion.internal.lp;

import dev.stallion.backend.Backends;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Backend;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.solver.Exact;
import dev.stallion.internal.solver.ExactOptimum;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.solver.Violation;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Point;
import dev.stallion.lp.Solution;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Solves one of Stallion's linear programs, and rounds it. */
public final class LpSolving {
  /** A stopped solver's point that breaks a row by more is not worth rounding. */
  private static final double NEARLY_FEASIBLE = 1e-2;

  private LpSolving() {}

  /**
   * Returns the rounding of the optimum. If stopped, it returns the better of Aggressive's schedule
   * and what the last point rounds to.
   *
   * @throws InputException if the options' backend does not solve linear programs
   * @throws LimitException if the program is too large, or the backend fails
   */
  public static Answer solve(
      StandardProgram program, Instance instance, Options options, Control control) {
    control.report(new Progress("building the " + program + " LP", OptionalLong.empty(), 0));
    BuiltProgram built = program.build(instance, control).orElse(null);
    if (built == null) {
      // A backend that could never have solved it is bad usage all the same.
      options
          .backendName()
          .ifPresent(name -> Backends.requireAble(Backends.named(name), ProgramKind.LINEAR));
      int slots = options.extraSlots().orElse(program.extraSlots(instance));
      return Answer.of(Heuristics.AGGRESSIVE.schedule(instance, slots), slots, Bound.TRIVIAL)
          .endedBy(control.reason());
    }
    control.report(new Progress("solving the " + program + " LP", OptionalLong.empty(), 0));
    boolean divisible =
        (program == StandardProgram.INTERVAL || program == StandardProgram.LOCKSTEP)
            && instance.length() >= RowGeneration.SHORTEST;
    return divisible
        ? byRowGeneration(built, options, control)
        : whole(built, () -> Bound.TRIVIAL, options, control);
  }

  private static Answer byRowGeneration(BuiltProgram built, Options given, Control control) {
    // CLP is about twice as fast on long programs, and comes in the same native library.
    boolean usual =
        given.backendName().isEmpty()
            && Backends.chosenBy(given, ProgramKind.LINEAR).name().equals(Backend.GLOP.toString());
    Options options = usual ? given.withBackend(Backend.CLP) : given;
    Solver solver = Backends.chosenBy(options, ProgramKind.LINEAR);
    RowGeneration.Reached reached = RowGeneration.solve(built, solver, 1, control);
    Supplier<Bound> known =
        () ->
            reached.duals().isEmpty()
                ? Bound.TRIVIAL
                : LpEvidence.bound(built, Exact.doubles(reached.duals()));
    return reached
        .optimum()
        .flatMap(optimum -> rounded(built, optimum, solver.name(), options, control))
        .orElseGet(() -> whole(built, known, options, control));
  }

  private static Optional<Answer> rounded(
      BuiltProgram built, ExactOptimum optimum, String backend, Options options, Control control) {
    double[] values = Exact.doubles(optimum.point());
    Point point = built.program().point(variable -> values[variable.column()]);
    Supplier<Optional<NamedValues>> solution =
        () ->
            Optional.of(
                named(point, optimum.value().doubleValue(), Exact.doubles(optimum.duals())));
    return LpEvidence.of(built, optimum)
        .map(evidence -> new PointRounding(built, point).answer(evidence, options, control))
        .map(answer -> answer.solvedOn(backend, solution));
  }

  /** If stopped, it reports the bound that was known before, where that is higher. */
  private static Answer whole(
      BuiltProgram built, Supplier<Bound> known, Options options, Control control) {
    Solution solution = requireFeasible(built.program().solve(control.limiting(options)));
    LpEvidence evidence = LpEvidence.of(built, solution);
    control.report(new Progress("rounding", OptionalLong.empty(), evidence.bound().value()));
    Answer answer =
        solution.status() == SolveStatus.OPTIMAL
            ? new PointRounding(built, solution.point()).answer(evidence, options, control)
            : unfinished(
                built,
                Optional.of(solution).filter(Solution::hasPoint).map(Solution::point),
                Stream.of(evidence.bound(), known.get())
                    .max(Comparator.comparingLong(Bound::value))
                    .orElseThrow(),
                options,
                control);
    return answer.solvedOn(solution.backend(), () -> named(solution));
  }

  /** Returns a solution's numbers under their exported names, if it has a point. */
  public static Optional<NamedValues> named(Solution solution) {
    return Optional.of(solution)
        .filter(Solution::hasPoint)
        .map(
            found ->
                named(
                    found.point(),
                    found.objective(),
                    found.hasDuals() ? found.duals() : new double[0]));
  }

  private static NamedValues named(Point point, double objective, double[] duals) {
    Matrix matrix = point.program().matrix();
    return new NamedValues(
        OptionalDouble.of(objective),
        byName(point.values(), matrix::columnName),
        byName(duals, matrix::rowName));
  }

  /** Each of Stallion's programs has a point, so a backend that finds none has failed. */
  public static Solution requireFeasible(Solution solution) {
    if (solution.status() == SolveStatus.INFEASIBLE) {
      throw new LimitException(
          Supervisor.failure(solution.backend(), "it calls a feasible program infeasible"));
    }
    return solution;
  }

  private static Answer unfinished(
      BuiltProgram built, Optional<Point> last, Bound bound, Options options, Control control) {
    Instance instance = built.instance();
    int slots = options.extraSlots().orElse(built.extraSlots());
    Optional<Schedule> rounded =
        last.filter(
                point ->
                    Violation.worst(built.program().matrix(), point.values(), NEARLY_FEASIBLE)
                        .isEmpty())
            .flatMap(point -> new PointRounding(built, point).best(slots, bound.value(), control));
    Schedule best =
        Stream.concat(rounded.stream(), Stream.of(Heuristics.AGGRESSIVE.schedule(instance, slots)))
            .min(
                Comparator.comparingLong(
                    schedule -> Verifier.replay(instance, schedule, slots).stall()))
            .orElseThrow();
    return Answer.of(best, slots, bound).endedBy(control.reason());
  }

  private static Map<String, Double> byName(double[] numbers, IntFunction<String> name) {
    Map<String, Double> named = new LinkedHashMap<>();
    for (int i = 0; i < numbers.length; i++) {
      named.put(name.apply(i), numbers[i] + 0.0);
    }
    return named;
  }
}
