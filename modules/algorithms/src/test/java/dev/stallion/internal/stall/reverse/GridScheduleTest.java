package dev.stallion.internal.stall.reverse;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Instance;
import dev.stallion.core.Score;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.diagram.Diagram;
import dev.stallion.internal.stall.diagram.IterativeWidening;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;

class GridScheduleTest {
  private static final int SEEDS = Integer.getInteger("stallion.seeds", 900);

  /** Checks the theorem on an instance, and returns the drain bound. */
  private static long checked(Instance instance, String where) {
    GridSchedule grid = GridSchedule.of(new ReverseOrder(instance));
    PlanRunner.Run run = grid.within(instance.disks()).orElseThrow();
    Score score = Verifier.replay(instance, run.schedule(), instance.disks());
    assertEquals(run.stall(), score.stall(), where);
    assertTrue(score.stall() <= grid.bound(), where);
    assertEquals(
        grid.bound(),
        Certificates.provedBound(instance, Diagram.unsplit(instance, grid.bound()).certificate()),
        where);
    return grid.bound();
  }

  @Test
  void stallsNoMoreThanExhaustiveSearchWithKSlots() {
    for (int seed = 0; seed < SEEDS; seed++) {
      int disks = 1 + seed % 3;
      Instance instance =
          seed % 2 == 0
              ? RandomInstances.tiny(seed, disks)
              : RandomInstances.tinySteps(seed, disks);
      assertTrue(checked(instance, "seed " + seed) <= StallSearch.optimum(instance));
    }
  }

  @Test
  void keepsItsPromiseOnLongerInstancesAndMoreDisks() {
    for (int seed = 0; seed < SEEDS; seed++) {
      checked(RandomInstances.of(seed, 400, 50, 30, 1 + seed % 9), "seed " + seed);
    }
  }

  /**
   * The instances of docs/research/grid.md, on which D − 1 extra slots do not reach the drain
   * bound.
   */
  @Test
  void oneSlotFewerIsNotEnough() {
    assertTight(1, 2, 5, 13, 2, 0, 1, 2);
    assertTight(2, 4, 4, 7, 2, 3, 0, 0, 1, 5, 4, 2, 3);
    assertTight(3, 6, 16, 41, 2, 7, 8, 0, 1, 2, 3, 4, 5, 6, 7, 8, 0);
  }

  private static void assertTight(
      int disks, int slots, int fetchTime, long drain, long... requests) {
    Instance instance =
        Instance.builder()
            .requests(Trace.of(requests))
            .cacheSize(slots)
            .fetchTime(fetchTime)
            .disks(disks)
            .build();
    assertEquals(drain, checked(instance, "D = " + disks));
    Instance roomy = instance.toBuilder().cacheSize(slots + disks - 1).build();
    IterativeWidening<Bound> search =
        new Diagram(new ReverseOrder(roomy), Diagram.Limits.of(OptionalInt.empty(), 1 << 20))
            .bounds();
    long least = 0;
    while (!search.isFinished()) {
      for (Bound bound : search.advance(1 << 20, Control.unlimited()).stream().toList()) {
        least = Certificates.provedBound(roomy, bound.certificate());
      }
    }
    assertEquals(drain + 1, least);
  }

  @Test
  void theDrainBoundHasItsReferenceValues() {
    for (Golden golden : Golden.steps()) {
      assertEquals(golden.lp("drain"), (double) checked(golden.instance(), golden.name()));
    }
  }
}
