package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.SolveStatus;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Schedule;
import dev.stallion.core.Step;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.lp.Program;
import dev.stallion.lp.Size;
import dev.stallion.lp.Solution;
import dev.stallion.relaxation.Relaxations;
import dev.stallion.relaxation.StallProgram;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClockRowsOnStepsTest {
  @Test
  void matchesTheReferenceOptima() {
    List<Golden> all = Golden.steps();
    for (int i = 0; i < all.size(); i += 3) {
      Golden golden = all.get(i);
      assertEquals(golden.stall(), optimum(build(golden.instance()).program()), golden.name());
    }
  }

  @Test
  void agreesWithSearchWithinItsStatedSize() {
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = RandomInstances.tinySteps(seed, 1 + seed % 3);
      Program program = build(instance).program();
      assertEquals(StallSearch.optimum(instance), optimum(program), "seed " + seed);
      Size stated = StandardProgram.CLOCK_MIP.size(instance);
      assertTrue(program.size().variables() <= stated.variables(), "seed " + seed);
      assertTrue(program.size().rows() <= stated.rows(), "seed " + seed);
      assertTrue(program.size().nonzeros() <= stated.nonzeros(), "seed " + seed);
    }
  }

  @Test
  void requestsOnAFinerTickHaveTheScaledOptimum() {
    for (int seed = 0; seed < 12; seed++) {
      Instance instance = RandomInstances.tiny(seed, 1 + seed % 3);
      Instance fine = instance.toBuilder().compute(2).fetchTime(2 * instance.fetchTime()).build();
      assertEquals(
          2 * StallSearch.optimum(instance), optimum(build(fine).program()), "seed " + seed);
    }
  }

  @Test
  void aFinerTickScalesTheValueAndKeepsTheSize() {
    Program coarse = build(example(1)).program();
    assertEquals(3, optimum(coarse));
    assertEquals(3_000, optimum(build(example(1_000)).program()));
    assertEquals(coarse.size(), build(example(1L << 40)).program().size());
  }

  @Test
  void itsVariablesGoByStepAndCanBeConstrained() {
    StallProgram lp = build(example(1));
    Solution solution = lp.program().solve();
    assertEquals(3, solution.value(lp.stall(0)), 1e-6);
    assertEquals(3, solution.value(lp.started(0, 0)), 1e-6);
    assertEquals(3, solution.value(lp.ended(0, 1)), 1e-6);
    assertEquals(1, solution.value(lp.fetched(2)), 1e-6);
    assertEquals(0, solution.value(lp.fetched(3)), 1e-6);
    assertEquals(6, optimum(lp.with(more -> more.add(lp.busy(0, 0).atMost(1))).program()));
    assertRefused("the step is 2; give a number from 0 to 1", () -> lp.busy(0, 2));
  }

  @Test
  void whatLeadsToOrFromAScheduleIsRefused() {
    StallProgram lp = build(example(1));
    Solution solution = lp.program().solve();
    Schedule schedule = Heuristics.DEMAND_LRU.schedule(lp.instance(), 0);
    assertFalse(lp.canRound());
    List.<Executable>of(
            () -> lp.round(solution, Options.defaults()),
            () -> lp.round(solution.point(), Options.defaults()),
            () -> lp.decompose(solution.point()),
            () -> lp.pointOf(schedule),
            () -> lp.counterexample(lp.stall(0).atLeast(0)),
            () -> lp.withCurves(lp::busy, lp::done))
        .forEach(call -> assertRefused("use Stallion.solve for a schedule", call));
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "CLOCK_MIP")
  void theOtherProgramsRefuseSteps(StandardProgram program) {
    assertRefused("the program clock-mip", () -> program.build(example(1)));
  }

  /** Only a is waited for, if both b and c are fetched while the first step computes. */
  private static Instance example(long scale) {
    return Instance.builder()
        .steps(Step.of("a"), Step.of("b", "c", "d").creating("d"))
        .cacheSize(3)
        .fetchTimes(3 * scale)
        .compute(6 * scale)
        .build();
  }

  private static StallProgram build(Instance instance) {
    return Relaxations.clockMip().build(instance);
  }

  private static long optimum(Program program) {
    Solution solution = program.solve();
    assertEquals(SolveStatus.OPTIMAL, solution.status());
    assertEquals(Math.rint(solution.objective()), solution.objective(), 1e-6);
    return Math.round(solution.objective());
  }

  private static void assertRefused(String text, Executable call) {
    String message = assertThrows(InputException.class, call).getMessage();
    assertTrue(message.contains(text), message);
  }
}
