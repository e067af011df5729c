package dev.stallion.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Job;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Fraction;
import dev.stallion.core.LimitException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A backend is not trusted. */
class FaultyBackendTest {
  static Stream<Solver.Engine> faults() {
    return Stream.of(
        job -> Reply.of(SolveStatus.INFEASIBLE),
        job -> Reply.of(SolveStatus.OPTIMAL),
        job -> optimal(job, 0),
        job -> optimal(job, 1),
        job -> optimal(job, Double.NaN),
        job -> optimal(job, 1).withPoint(new double[0]),
        job -> null,
        job -> {
          throw new IllegalStateException("broken");
        });
  }

  @ParameterizedTest
  @MethodSource("faults")
  void aSmallProgramStillGetsItsOptimum(Solver.Engine fault) {
    try (Session session = Session.open(cycle(3), solver(fault))) {
      assertEquals(Fraction.of(3, 2), session.solve().exactObjective());
    }
  }

  @ParameterizedTest
  @MethodSource("faults")
  void theContractFindsTheFault(Solver.Engine fault) {
    assertTrue(
        SolverContract.failures(solver(fault))
            .get(0)
            .startsWith("finds the point and the duals: "));
  }

  @Test
  void aFailureOnALargeProgramIsReported() {
    try (Session session = Session.open(cycle(5001), solver(job -> null))) {
      assertEquals(
          "the faulty backend failed (it returned null); try another `backend`",
          assertThrows(LimitException.class, session::solve).getMessage());
    }
  }

  private static Program cycle(int length) {
    ProgramBuilder lp = Program.builder("cycle");
    Variables x = lp.variables("x", length, 1);
    lp.forAll("edge", length, i -> x.at(i).plus(x.at((i + 1) % length)).atLeast(1));
    return lp.minimise(Expression.sum(0, length, x::at)).build();
  }

  private static Reply optimal(Job job, double value) {
    double[] point = new double[job.matrix().columns()];
    Arrays.fill(point, value);
    return Reply.of(SolveStatus.OPTIMAL)
        .withPoint(point)
        .withDuals(new double[job.matrix().rows()]);
  }

  private static Solver solver(Solver.Engine engine) {
    return new Solver() {
      @Override
      public String name() {
        return "faulty";
      }

      @Override
      public Engine open() {
        return engine;
      }
    };
  }
}
