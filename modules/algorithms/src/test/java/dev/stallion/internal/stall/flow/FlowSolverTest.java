package dev.stallion.internal.stall.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.Arrays;
import java.util.Random;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class FlowSolverTest {
  private static Result solve(Instance instance, Control control) {
    return Verifier.verify(instance, "flow", FlowSolver.solve(instance, control));
  }

  private static long optimum(Instance instance) {
    Result result = solve(instance, Control.unlimited());
    assertEquals(Status.OPTIMAL, result.status(), instance.toString());
    return result.stall();
  }

  @Test
  void matchesTheReferenceOptima() {
    for (Golden golden : Golden.all()) {
      if (golden.instance().disks() == 1) {
        assertEquals(golden.stall(), optimum(golden.instance()), golden.name());
      }
    }
  }

  @Test
  void matchesExhaustiveSearch() {
    for (int seed = 0; seed < 1000; seed++) {
      Instance instance = RandomInstances.tiny(seed, 1);
      assertEquals(StallSearch.optimum(instance), optimum(instance), "seed " + seed);
    }
  }

  @Test
  void provesOptimalityOnLongerSequences() {
    for (int seed = 0; seed < 3000; seed++) {
      Instance instance = RandomInstances.of(seed, 400, 30, seed % 3 == 0 ? 60 : 8, 1);
      Result result = solve(instance, Control.unlimited());
      assertEquals(result.lowerBound(), result.stall(), "seed " + seed);
    }
  }

  /** Many laps and a long fetch, as a batch needs, with some requests out of turn. */
  private static Instance laps(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int lap = 20 + random.nextInt(50);
    double noise = random.nextInt(3) * 0.001;
    String[] requests = new String[lap * (30 + random.nextInt(60)) + random.nextInt(lap)];
    Arrays.setAll(
        requests, t -> "b" + (random.nextDouble() < noise ? random.nextInt(lap) : t % lap));
    return Instance.builder()
        .requests(requests)
        .cacheSize(2 + random.nextInt(lap))
        .fetchTime(1 + random.nextInt(2 * lap))
        .build();
  }

  @Test
  void provesOptimalityOnLoops() {
    for (int seed = 0; seed < 120; seed++) {
      optimum(laps(seed));
    }
  }

  /** Long runs of hits among the misses of a small cache, whose paths have much in common. */
  @Test
  void provesOptimalityWithShortcuts() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      int slots = 2 + random.nextInt(4);
      String[] requests = new String[3000];
      for (int t = 0; t < requests.length; ) {
        boolean hits = random.nextInt(40) == 0;
        int end = Math.min(requests.length, t + random.nextInt(hits ? 300 : 40));
        for (; t < end; t++) {
          requests[t] = "b" + random.nextInt(hits ? slots : 3 * slots);
        }
      }
      int fetchTime = seed % 2 == 0 ? 1_000_000 : 20 + random.nextInt(200);
      optimum(Instance.builder().requests(requests).cacheSize(slots).fetchTime(fetchTime).build());
    }
  }

  @Test
  void thePooledBoundIsProvedAndBelowTheOptimum() {
    for (int seed = 0; seed < 600; seed++) {
      Instance instance = RandomInstances.tiny(seed, 2 + seed % 2);
      if (instance.cacheSize() > 1 && instance.length() > 0) {
        Bound bound = FlowSolver.pooledBound(instance, Control.unlimited());
        long proved = Certificates.provedBound(instance, bound.certificate());
        assertEquals(bound.value(), proved, "seed " + seed);
        assertTrue(proved <= StallSearch.optimum(instance), "seed " + seed);
      }
    }
  }

  @Test
  void thePooledBoundBeatsTheDrainBoundOnALoop() {
    String[] requests = new String[6000];
    Arrays.setAll(requests, t -> String.valueOf(t % 102));
    Instance loop =
        Instance.builder().requests(requests).cacheSize(80).fetchTime(20).disks(3).build();
    assertTrue(
        FlowSolver.pooledBound(loop, Control.unlimited()).value()
            > Drain.stall(new ReverseOrder(loop)));
  }

  @Test
  void bracketsTheOptimumWhereverALoopIsStopped() {
    for (int seed = 0; seed < 80; seed++) {
      Instance instance = laps(seed);
      int[] looks = {seed};
      Result stopped = solve(instance, Control.unlimited().orWhen(() -> looks[0]-- <= 0));
      long optimum = optimum(instance);
      assertTrue(stopped.lowerBound() <= optimum && optimum <= stopped.stall(), "seed " + seed);
    }
  }

  @Test
  void bracketsTheOptimumWhenStoppedAtOnce() {
    int cutShort = 0;
    for (int seed = 0; seed < 500; seed++) {
      Instance instance = RandomInstances.of(seed, 100, 12, 9, 1);
      Result stopped = solve(instance, Control.unlimited().orWhen(() -> true));
      long optimum = optimum(instance);
      assertTrue(stopped.lowerBound() <= optimum && optimum <= stopped.stall(), "seed " + seed);
      cutShort += stopped.termination() == Termination.INTERRUPTED ? 1 : 0;
    }
    assertTrue(cutShort > 100);
  }

  @Test
  void countsInSixtyFourBits() {
    Instance.Builder cycle = Instance.builder().requests("a", "b", "c", "a", "b", "c");
    long fetchTime = Integer.MAX_VALUE;
    // Four fetches with two slots, of which only the second can overlap a request.
    assertEquals(
        4 * fetchTime - 1, optimum(cycle.cacheSize(2).fetchTime(Integer.MAX_VALUE).build()));
    assertEquals(3 * fetchTime - 2, optimum(cycle.cacheSize(Integer.MAX_VALUE).build()));
  }

  @Test
  void ignoresDisksThatHoldNoRequestedBlock() {
    Instance instance = Golden.paper("agl-single-disk").instance().toBuilder().disks(3).build();
    assertEquals(3, optimum(instance));
  }

  @Test
  void refusesSeveralDisks() {
    Instance instance = Golden.paper("ab-two-disks").instance();
    assertThrows(InputException.class, () -> FlowSolver.solve(instance, Control.unlimited()));
  }
}
