package dev.stallion.internal.stall.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.RandomDevices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DeviceAlgorithmsTest {
  private static final int SEEDS = Integer.getInteger("stallion.seeds", 400);
  private static final Control FOREVER = Control.unlimited();

  @Test
  void boundsAndSchedulesBracketTheOptimum() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Random random = new Random(seed);
      Instance instance = RandomDevices.draw(random, 1 + seed % 2);
      DeviceProblem problem = new DeviceProblem(instance);
      long optimum = DeviceSearch.optimum(instance);
      String where = "seed " + seed;

      WindowChain chain = WindowChain.best(problem, FOREVER);
      assertTrue(checked(instance, chain.bound()) <= optimum, where);
      assertEquals(
          chain.bound().value(),
          chain.windows().stream().mapToLong(WindowChain.Window::stall).sum(),
          where);
      assertTrue(checked(instance, randomPrices(problem, chain, random)) <= optimum, where);
      long first = replayed(instance, PlanSearch.first(problem));
      assertTrue(first >= optimum, where);

      long best =
          ExactSearch.schedule(problem, first, FOREVER)
              .map(run -> replayed(instance, run))
              .orElse(first);
      assertEquals(optimum, best, where);
      assertEquals(
          optimum,
          checked(instance, ExactSearch.bound(problem, first, FOREVER).orElseThrow()),
          where);
    }
  }

  @Test
  void everyPlanPlaysAsTheVerifierReplaysIt() {
    for (int seed = 0; seed < SEEDS / 2; seed++) {
      Random random = new Random(seed);
      Instance instance =
          RandomDevices.draw(random, 1 + seed % 3, random.nextInt(3, 20), random.nextInt(1, 120));
      DeviceProblem problem = new DeviceProblem(instance);
      WindowChain chain = WindowChain.best(problem, FOREVER);
      long bound = checked(instance, chain.bound());
      BackwardRounds rounds = new BackwardRounds(problem, chain.starts(), Preference.NONE);
      LocalSearch search = new LocalSearch(problem, chain.starts(), seed);
      PlanPlayer.Run run = rounds.next(FOREVER);
      for (int move = 0; move < 12 && problem.requests > 0; move++) {
        assertEquals(run.stall(), replayed(instance, PlanPlayer.record(problem, run.plan())));
        assertTrue(bound <= run.stall(), "seed " + seed);
        run = move < 3 ? rounds.next(FOREVER) : search.move(run);
      }
    }
  }

  @Test
  void theQuickChainOfALongTraceHoldsAndIsNoLonger() {
    for (int seed = 0; seed < 6; seed++) {
      Instance instance = RandomDevices.draw(new Random(seed), 1 + seed % 2, 60, 17_000);
      DeviceProblem problem = new DeviceProblem(instance);
      long quick = checked(instance, WindowChain.quick(problem).bound());
      long stopped =
          checked(instance, WindowChain.best(problem, FOREVER.orWhen(() -> true)).bound());
      assertTrue(
          Math.max(quick, stopped)
              <= checked(instance, WindowChain.best(problem, FOREVER).bound()));
    }
  }

  private static Bound randomPrices(DeviceProblem problem, WindowChain chain, Random random) {
    if (problem.requests == 0) {
      return chain.bound();
    }
    Loads loads = Loads.of(problem);
    Marks marks = Marks.spread(problem, random.nextInt(1, 12), chain);
    double[][] shares = new double[loads.links()][];
    Arrays.setAll(shares, link -> random.doubles(marks.count() + 1).toArray());
    double[] rents = random.doubles(marks.count(), -1, 1).toArray();
    double[] unused = {};
    return PriceBound.of(
        new FluidPoint(new IntervalClasses(loads, marks), unused, unused, unused, rents, shares));
  }

  private static long checked(Instance instance, Bound bound) {
    assertEquals(bound.value(), Certificates.provedBound(instance, bound.certificate()));
    return bound.value();
  }

  private static long replayed(Instance instance, PlanRunner.Run run) {
    assertEquals(run.stall(), Verifier.replay(instance, run.schedule(), 0).stall());
    return run.stall();
  }
}
