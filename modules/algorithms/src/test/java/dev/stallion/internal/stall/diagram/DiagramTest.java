package dev.stallion.internal.stall.diagram;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.flow.FlowSolver;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class DiagramTest {
  /** Set -Dstallion.seeds=100000 for the long run. */
  private static final int SEEDS = Integer.getInteger("stallion.seeds", 900);

  private static final int UNLIMITED = Integer.MAX_VALUE;

  private static Instance tiny(int seed) {
    int disks = 1 + seed % 3;
    return seed % 2 == 0
        ? RandomInstances.tiny(seed, disks)
        : RandomInstances.tinySteps(seed, disks);
  }

  private static <P extends Pass<?>> P completed(P pass, int width) {
    while (pass.stepsLeft() > 0) {
      pass.takeStep();
      assertTrue(pass.layer.width() <= 2L * width);
    }
    return pass;
  }

  /** Returns the bound of one pass, which the verifier must find too. */
  private static Bound bound(Instance instance, int width) {
    ReverseOrder order = new ReverseOrder(instance);
    SensitivityFlows sensitivity = SensitivityFlows.of(order, instance.cacheSize());
    Bound bound = completed(new RelaxedPass(order, sensitivity, width, 8), width).finding();
    assertEquals(bound.value(), Certificates.provedBound(instance, bound.certificate()));
    return bound;
  }

  /** Returns the replayed stall of one pass's schedule. */
  private static long beam(Instance instance, int width) {
    ReverseOrder order = new ReverseOrder(instance);
    SensitivityFlows sensitivity = SensitivityFlows.of(order, instance.cacheSize());
    RestrictedPass pass = completed(new RestrictedPass(order, sensitivity, width, 8), width);
    PlanRunner.Run run = pass.finding();
    assertEquals(run.stall(), Verifier.replay(instance, run.schedule(), 0).stall());
    assertTrue(run.stall() <= pass.stall());
    return run.stall();
  }

  private static void assertBrackets(Instance instance, long optimum, String where) {
    assertEquals(optimum, bound(instance, UNLIMITED).value(), where);
    assertEquals(optimum, beam(instance, UNLIMITED), where);
    long drain = Drain.stall(new ReverseOrder(instance));
    for (int width = 1; width <= 4; width *= 2) {
      long bound = bound(instance, width).value();
      assertTrue(drain <= bound && bound <= optimum && optimum <= beam(instance, width), where);
    }
  }

  @Test
  void unlimitedWidthIsExhaustiveSearchAndSmallWidthsBracketIt() {
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance = tiny(seed);
      assertBrackets(instance, StallSearch.optimum(instance), "seed " + seed);
    }
  }

  @Test
  void matchesTheReferenceOptima() {
    for (List<Golden> set : List.of(Golden.all(), Golden.steps())) {
      set.forEach(golden -> assertBrackets(golden.instance(), golden.stall(), golden.name()));
    }
  }

  @Test
  void matchesTheFlowOnLongerInstances() {
    for (int seed = 0; seed < SEEDS / 6; seed++) {
      Instance instance = RandomInstances.of(seed, 120, 16, 9, 1);
      long optimum = FlowSolver.solve(instance, Control.unlimited()).bound().value();
      assertBrackets(instance, optimum, "seed " + seed);
    }
  }

  @Test
  void wideLayersOnManyDisksKeepTheirOrderAndTheirCertificates() {
    for (int seed = 0; seed < SEEDS / 30; seed++) {
      Instance instance = RandomInstances.of(seed, 600, 60, 20, 2 + seed % 7);
      assertTrue(bound(instance, 48).value() <= beam(instance, 48), "seed " + seed);
    }
  }

  @Test
  void aDivisorIsExactOnBothSidesOfItsShortcut() {
    Random random = new Random(1);
    for (int i = 0; i < 20_000; i++) {
      long by = 1 + (random.nextLong() >>> (4 + random.nextInt(60)));
      long near = i % 2 == 0 ? Integer.MAX_VALUE : random.nextLong() >>> (2 + random.nextInt(62));
      for (long value : new long[] {near, near + 1, near / by * by, Math.abs(near / by * by - 1)}) {
        long[] rest = {value};
        long[] quotient = {-1};
        new Divisor(by).divide(rest, quotient, 1);
        assertEquals(List.of(value / by, value % by), List.of(quotient[0], rest[0]));
      }
    }
  }

  @Test
  void longerTicksScaleTheOptimum() {
    for (int seed = 0; seed < SEEDS / 9; seed++) {
      long tick = (1L << (10 + seed % 40)) + seed;
      Instance instance = RandomInstances.of(seed, 30, 8, 7, 2);
      Instance scaled =
          instance.toBuilder()
              .fetchTimes(tick * instance.fetchTime(), tick * instance.fetchTime())
              .compute(tick)
              .build();
      assertBrackets(scaled, tick * beam(instance, UNLIMITED), "seed " + seed);
    }
  }

  @Test
  void damagedCertificatesNeverProveMoreThanTheOptimum() {
    Random random = new Random(1);
    int accepted = 0;
    int weakened = 0;
    for (int seed = 0; seed < SEEDS / 3; seed++) {
      Instance instance =
          seed % 2 == 0 ? tiny(seed + 1) : RandomInstances.of(seed, 40, 9, 7, 1 + seed % 3);
      Bound honest = bound(instance, UNLIMITED);
      long optimum = beam(instance, UNLIMITED);
      Certificate certificate = honest.certificate();
      for (int attempt = 0; attempt < 60 && certificate.column("choices").length > 0; attempt++) {
        long[] words = certificate.column("choices");
        Map<String, Long> numbers = new HashMap<>(certificate.numbers());
        words[random.nextInt(words.length)] ^= 1L << random.nextInt(48);
        numbers.merge("events", random.nextInt(8) == 0 ? random.nextInt(3) - 1L : 0, Long::sum);
        Certificate damaged =
            new Certificate(
                "diagram", certificate.instanceDigest(), numbers, Map.of("choices", words));
        long proved;
        try {
          proved = Certificates.provedBound(instance, damaged);
        } catch (VerificationException rejected) {
          continue;
        }
        assertTrue(proved <= optimum, "seed " + seed);
        certificate = damaged;
        accepted++;
        weakened += proved < optimum ? 1 : 0;
      }
    }
    assertTrue(accepted > SEEDS / 3 && weakened > 0, accepted + " accepted, " + weakened);
  }

  private static Instance hard() {
    long[] requests = new Random(5).longs(1500, 0, 60).toArray();
    return Instance.builder()
        .requests(Trace.of(requests))
        .cacheSize(16)
        .fetchTime(9)
        .disks(4)
        .build();
  }

  @Test
  void statesOfManyColumnsGetANarrowerLayerAndStillACertificate() {
    // Each lap of a long loop leaves a suspended write for nearly every slot.
    long[] requests = new long[12_000];
    Arrays.setAll(requests, t -> t % 3_011);
    Instance instance =
        Instance.builder()
            .requests(Trace.of(requests))
            .cacheSize(2_000)
            .fetchTime(7)
            .disks(3)
            .build();
    ReverseOrder order = new ReverseOrder(instance);
    RelaxedPass pass =
        new RelaxedPass(order, SensitivityFlows.of(order, instance.cacheSize()), 64, 8);
    int mostColumns = 0;
    while (pass.stepsLeft() > 0) {
      pass.takeStep();
      mostColumns = Math.max(mostColumns, pass.layer.columns());
      assertTrue(pass.layer.columns() < 4 * Pass.COLUMNS || pass.layer.width() <= 2);
    }
    assertTrue(mostColumns > 4 * Pass.COLUMNS, "columns " + mostColumns);
    Bound bound = pass.finding();
    assertEquals(bound.value(), Certificates.provedBound(instance, bound.certificate()));
  }

  private static List<Bound> allBounds(Instance instance, Diagram.Limits limits, long budget) {
    IterativeWidening<Bound> search = new Diagram(new ReverseOrder(instance), limits).bounds();
    List<Bound> bounds = new ArrayList<>();
    while (!search.isFinished()) {
      search.advance(budget, Control.unlimited()).ifPresent(bounds::add);
    }
    assertFalse(search.isOutOfTime());
    return bounds;
  }

  @Test
  void theCertificateLimitEndsTheGrowthAndIsKept() {
    for (long bytes : new long[] {0, 100, 5_000, 40_000}) {
      Diagram.Limits limits = Diagram.Limits.of(OptionalInt.empty(), bytes);
      List<Bound> bounds = allBounds(hard(), limits, 1 << 20);
      for (Bound bound : bounds) {
        assertTrue(
            Arrays.toString(bound.certificate().column("choices")).replace(" ", "").length()
                <= bytes + 2);
      }
      assertTrue(bytes < 5_000 || !bounds.isEmpty());
    }
  }

  @Test
  void pausesDoNotChangeAPass() {
    Diagram.Limits limits = Diagram.Limits.of(OptionalInt.of(20), 1 << 26);
    List<Bound> whole = allBounds(hard(), limits, 1L << 40);
    List<Bound> paused = allBounds(hard(), limits, 1);
    assertEquals(2, whole.size());
    assertTrue(whole.get(0).value() < whole.get(1).value());
    assertTrue(
        Arrays.equals(
            whole.get(1).certificate().column("choices"),
            paused.get(1).certificate().column("choices")));
  }

  @Test
  void memoryEndsTheGrowthOrRefusesAFixedWidth() {
    assertEquals(
        2,
        allBounds(hard(), new Diagram.Limits(OptionalInt.empty(), 1 << 26, 1 << 15), 1 << 20)
            .size());
    Diagram.Limits fixed = new Diagram.Limits(OptionalInt.of(64), 1 << 26, 1 << 15);
    assertFalse(fixed.fits(hard()));
    assertTrue(new Diagram.Limits(OptionalInt.of(64), 1 << 26, 1 << 20).fits(hard()));
  }
}
