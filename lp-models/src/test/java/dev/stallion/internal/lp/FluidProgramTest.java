package dev.stallion.internal.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Backends;
import dev.stallion.core.Instance;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.device.DeviceProblem;
import dev.stallion.internal.stall.device.FluidPoint;
import dev.stallion.internal.stall.device.IntervalClasses;
import dev.stallion.internal.stall.device.Loads;
import dev.stallion.internal.stall.device.Marks;
import dev.stallion.internal.stall.device.PlanSearch;
import dev.stallion.internal.stall.device.PriceBound;
import dev.stallion.internal.stall.device.WindowChain;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.RandomDevices;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class FluidProgramTest {
  @Test
  void itsPricesProveItsValueAndNeverMoreThanTheOptimum() {
    int aboveWindows = 0;
    for (int seed = 0; seed < Integer.getInteger("stallion.seeds", 300); seed++) {
      Instance instance = RandomDevices.draw(new Random(seed), 1 + seed % 2);
      DeviceProblem problem = new DeviceProblem(instance);
      if (problem.requests == 0) {
        continue;
      }
      Control control = Control.unlimited();
      WindowChain chain = WindowChain.best(problem, control);
      Marks marks = Marks.spread(problem, seed % 5 == 0 ? 2 : 100, chain);
      IntervalClasses classes = new IntervalClasses(Loads.of(problem), marks);
      FluidPoint point =
          FluidProgram.solve(classes, chain.elapsed(), Backends.named("glop"), control)
              .orElseThrow();
      Bound bound = PriceBound.of(point);
      long optimum = DeviceSearch.optimum(instance);
      String where = "seed " + seed;
      assertEquals(bound.value(), Certificates.provedBound(instance, bound.certificate()), where);
      assertTrue(bound.value() <= optimum, where);
      if (instance.hasCommonSize()) {
        assertTrue(bound.value() >= Arrays.stream(point.stalls()).sum() - 1e-3, where);
      }
      aboveWindows += bound.value() > chain.bound().value() ? 1 : 0;

      PlanSearch search = new PlanSearch(problem, chain, seed);
      search.follow(point);
      PlanRunner.Run run = search.advance(100, Long.MAX_VALUE, control).orElseThrow();
      assertEquals(run.stall(), Verifier.replay(instance, run.schedule(), 0).stall(), where);
      assertTrue(run.stall() >= optimum, where);
    }
    assertTrue(aboveWindows > 0);
  }
}
