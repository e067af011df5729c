package dev.stallion.lp;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.StallionException;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.DualBound;
import dev.stallion.internal.solver.ExactOptimum;
import dev.stallion.internal.solver.ExactSimplex;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.solver.Violation;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * What every backend must do, as checks to call from any test framework. Stallion's own backends
 * pass the same checks. They judge the backend's replies as they are, with no exact correction.
 *
 * <pre>{@code
 * assertEquals(List.of(), SolverContract.failures(new MySolver()));
 * }</pre>
 */
public final class SolverContract {
  private static final double TOLERANCE = 1e-5;
  private static final int RANDOM_PROGRAMS = 25;

  private final Solver solver;
  private final List<String> failures = new ArrayList<>();

  private SolverContract(Solver solver) {
    this.solver = solver;
  }

  /**
   * Runs the checks for each kind of program that a backend solves, and describes those it fails.
   */
  public static List<String> failures(Solver solver) {
    SolverContract contract = new SolverContract(solver);
    if (solver.solves(ProgramKind.LINEAR)) {
      contract.check("finds the point and the duals", SolverContract::findsThePointAndTheDuals);
      contract.check(
          "reports infeasible rows", engine -> requireInfeasible(engine, twiceEquals(9)));
      contract.check("follows changes", SolverContract::followsChanges);
      contract.checkRandomPrograms();
    }
    if (solver.solves(ProgramKind.MIXED)) {
      contract.check("keeps other variables fractional", SolverContract::keepsOthersFractional);
    }
    if (solver.solves(ProgramKind.INTEGER)) {
      contract.check(
          "finds the integer optimum from any start", SolverContract::findsTheWholeOptimum);
      contract.check(
          "reports infeasible integers",
          engine -> requireInfeasible(engine, twiceEquals(1).allIntegers()));
      contract.check("claims no more than it knows when stopped", SolverContract::stopsHonestly);
    }
    return List.copyOf(contract.failures);
  }

  private void check(String duty, Consumer<Supervisor> check) {
    try (Supervisor engine = new Supervisor(solver, true)) {
      check.accept(engine);
    } catch (StallionException e) {
      failures.add(duty + ": " + e.getMessage());
    }
  }

  /** The optimum is −3 at (2.5, 1.5, 2.5, 3), and −2 in integers. One row of each kind binds. */
  private static Program small() {
    ProgramBuilder lp = Program.builder("small");
    Variables x = lp.variables("x", 4, i -> 0, i -> i < 3 ? 10 : 3);
    return lp.add(x.at(0).times(2).atMost(5))
        .add(x.at(0).plus(x.at(1)).atLeast(4))
        .add(x.at(2).equalTo(x.at(0)))
        .add(Expression.sum(0, 4, x::at).atMost(30))
        .add(Expression.ZERO.atMost(1))
        .minimise(x.at(1).times(2).minus(x.at(0)).minus(x.at(3).times(2)).plus(x.at(2)))
        .build();
  }

  private static ProgramBuilder twiceEquals(int value) {
    ProgramBuilder lp = Program.builder("twice");
    Variables x = lp.variables("x", 2, 2);
    return lp.add(Expression.sum(0, 2, x::at).times(2).equalTo(value)).minimise(x.at(0));
  }

  private static void findsThePointAndTheDuals(Supervisor engine) {
    Reply reply = optimum(engine, small(), Optional.empty());
    requireNear("the point", reply.point().orElseThrow(), 2.5, 1.5, 2.5, 3);
    requireNear("the duals", reply.duals().orElseThrow(), -1, 2, 1, 0, 0);
  }

  private static void followsChanges(Supervisor engine) {
    Program first = small();
    Variables x = first.variables("x");
    ProgramBuilder lp = first.toBuilder();
    requireExactValue(engine, first);
    requireExactValue(engine, lp.add(x.at(1).atLeast(2)).build());
    Variables y = lp.variables("y", 1, i -> -4, i -> 4);
    requireExactValue(
        engine,
        lp.add(y.at(0).plus(x.at(3)).atLeast(1))
            .minimise(first.objective().plus(y.at(0).times(3)))
            .build());
    requireExactValue(engine, lp.fix(x.at(3), 1).build());
    requireExactValue(engine, lp.limit(x.at(0), 20, 30).build());
    requireExactValue(engine, lp.limit(x.at(0), 1, 2).minimise(x.at(1).times(-1)).build());
  }

  private void checkRandomPrograms() {
    for (int seed = 0; seed < RANDOM_PROGRAMS; seed++) {
      Random random = new Random(seed);
      ProgramBuilder lp = Program.builder("random");
      Variables x = lp.variables("x", 6, i -> -random.nextInt(3), i -> random.nextInt(6));
      Supplier<Expression> sum =
          () -> Expression.sum(0, 6, j -> x.at(j).times(random.nextInt(9) - 4));
      lp.forAll("below", seed % 4, i -> sum.get().atMost(random.nextInt(9) - 2));
      lp.forAll("above", seed % 3, i -> sum.get().atLeast(random.nextInt(9) - 6));
      lp.forAll("level", seed % 2, i -> sum.get().equalTo(random.nextInt(5)));
      Program program = lp.minimise(sum.get()).build();
      check("solves random program " + seed, engine -> requireExactValue(engine, program));
    }
  }

  /** Holds the point and the duals to what exact arithmetic finds alone. */
  private static void requireExactValue(Supervisor engine, Program program) {
    Matrix matrix = program.matrix();
    Optional<ExactOptimum> exact =
        ExactSimplex.solve(matrix, Reply.of(SolveStatus.STOPPED), Control.unlimited())
            .orElseThrow()
            .optimum();
    if (exact.isEmpty()) {
      requireInfeasible(engine, program.toBuilder());
      return;
    }
    Reply reply = optimum(engine, program, Optional.empty());
    double value = exact.get().value().doubleValue();
    double[] found = {
      matrix.objectiveAt(reply.point().orElseThrow()),
      DualBound.of(matrix, reply.duals().orElseThrow())
    };
    requireNear("the value and the duals' bound", found, value, value);
  }

  private static void requireInfeasible(Supervisor engine, ProgramBuilder lp) {
    SolveStatus status =
        engine.solve(lp.build().matrix(), Optional.empty(), Control.unlimited()).status();
    require(status == SolveStatus.INFEASIBLE, "an infeasible program is called " + status);
  }

  private static void keepsOthersFractional(Supervisor engine) {
    Program program = small();
    Reply reply =
        optimum(
            engine,
            program.toBuilder().integer(program.variables("x").at(3)).build(),
            Optional.empty());
    requireNear("the point", reply.point().orElseThrow(), 2.5, 1.5, 2.5, 3);
  }

  private static void findsTheWholeOptimum(Supervisor engine) {
    Program program = small().toBuilder().allIntegers().build();
    for (double[] start :
        List.of(new double[] {0, 4, 0, 0}, new double[] {2, 2, 2, 3}, new double[] {9, 9, 0, 0})) {
      Reply reply = optimum(engine, program, Optional.of(start));
      requireNear("the point", reply.point().orElseThrow(), 2, 2, 2, 3);
      requireNear("the bound", new double[] {reply.bound().orElse(-2)}, -2);
    }
  }

  /** A market-split problem, far beyond branch and bound, that is made to have the optimum 0. */
  private static void stopsHonestly(Supervisor engine) {
    Random random = new Random(1);
    ProgramBuilder lp = Program.builder("split");
    Variables x = lp.variables("x", 70, 1);
    Variables slack = lp.variables("slack", 8, 10_000);
    double[] start = new double[78];
    for (int i = 0; i < 8; i++) {
      int[] weights = random.ints(70, 0, 100).toArray();
      int half = IntStream.range(0, 70).filter(j -> j % 2 == 0).map(j -> weights[j]).sum();
      lp.add(Expression.sum(0, 70, j -> x.at(j).times(weights[j])).plus(slack.at(i)).equalTo(half));
      start[70 + i] = half;
    }
    Matrix matrix = lp.minimise(Expression.sum(0, 8, slack::at)).allIntegers().build().matrix();
    Reply reply =
        engine.solve(
            matrix, Optional.of(start), Control.unlimited().within(Duration.ofMillis(300)));
    require(reply.status() != SolveStatus.INFEASIBLE, "a feasible program is called infeasible");
    require(reply.bound().orElse(0) <= TOLERANCE, "the bound is above the optimum 0");
    reply.point().ifPresent(point -> requireFeasible(matrix, point));
    if (reply.status() == SolveStatus.OPTIMAL) {
      requireNear("the value", new double[] {matrix.objectiveAt(reply.point().orElseThrow())}, 0);
    }
  }

  private static Reply optimum(Supervisor engine, Program program, Optional<double[]> start) {
    Reply reply = engine.solve(program.matrix(), start, Control.unlimited());
    require(
        reply.status() == SolveStatus.OPTIMAL, "a feasible program is called " + reply.status());
    requireFeasible(program.matrix(), reply.point().orElseThrow());
    return reply;
  }

  private static void requireFeasible(Matrix matrix, double[] point) {
    Violation.worst(matrix, point, TOLERANCE)
        .ifPresent(broken -> require(false, "the point breaks " + broken));
  }

  private static void requireNear(String what, double[] actual, double... expected) {
    require(
        IntStream.range(0, expected.length)
            .allMatch(i -> Math.abs(actual[i] - expected[i]) <= TOLERANCE),
        "%s should be %s, not %s"
            .formatted(what, Arrays.toString(expected), Arrays.toString(actual)));
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new VerificationException(otherwise);
    }
  }
}
