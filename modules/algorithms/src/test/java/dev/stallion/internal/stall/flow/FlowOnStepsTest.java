package dev.stallion.internal.stall.flow;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Step;
import dev.stallion.core.Termination;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.verification.Certificates;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.RandomInstances;
import dev.stallion.testkit.StallSearch;
import java.util.HashMap;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class FlowOnStepsTest {
  private static Result proved(Instance instance) {
    Answer optimum = FlowSolver.solve(instance, Control.unlimited());
    Result result = Verifier.verify(instance, "flow", optimum);
    assertEquals(Status.OPTIMAL, result.status(), instance.toString());
    assertEquals(optimum.bound().value(), result.lowerBound());
    return result;
  }

  @Test
  void agreesWithExhaustiveSearch() {
    for (int seed = 0; seed < 1000; seed++) {
      Instance instance = RandomInstances.tinySteps(seed, 1);
      if (instance.steps().count() > 0) {
        assertEquals(StallSearch.optimum(instance), proved(instance).stall(), "seed " + seed);
      }
    }
  }

  @Test
  void provesLongerInstancesAndMatchesTheFlowOnRequests() {
    for (int seed = 0; seed < 300; seed++) {
      Instance steps = RandomInstances.steps(seed, 400, 30, 20, 1);
      Instance classic = RandomInstances.of(seed, 400, 30, 20, 1);
      if (classic.length() > 0) {
        proved(steps);
        Instance fine =
            classic.toBuilder()
                .compute(1L << 33)
                .fetchTimes((long) classic.fetchTime() << 33)
                .build();
        assertEquals(
            FlowSolver.solve(classic, Control.unlimited()).bound().value() << 33,
            proved(fine).stall());
      }
    }
  }

  @Test
  void noForgeryProvesMoreThanTheOptimum() {
    Random random = new Random(1);
    int accepted = 0;
    int rejected = 0;
    for (int seed = 0; seed < 400; seed++) {
      Instance instance = RandomInstances.tinySteps(seed, 1);
      if (instance.length() == 0 || instance.isClassic()) {
        continue;
      }
      Result result = proved(instance);
      for (int attempt = 0; attempt < 30; attempt++) {
        try {
          long bound =
              Certificates.provedBound(
                  instance, forged(result.certificate().orElseThrow(), random));
          assertTrue(bound <= result.stall(), "seed " + seed);
          accepted++;
        } catch (VerificationException e) {
          rejected++;
        }
      }
    }
    assertTrue(accepted > 1000 && rejected > 1000, accepted + " and " + rejected);
  }

  /** Many laps over groups of blocks, with some steps that create a block or fill the cache. */
  private static Instance laps(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int lap = 20 + random.nextInt(40);
    int width = 1 + random.nextInt(3);
    int ticks = 1 + random.nextInt(3);
    double noise = random.nextInt(3) * 0.002;
    Step[] steps = new Step[lap * (30 + random.nextInt(40))];
    for (int i = 0; i < steps.length; i++) {
      int group = i % lap;
      Stream<String> blocks = IntStream.range(0, width).mapToObj(each -> group + "." + each);
      Step step =
          random.nextDouble() < noise
              ? Step.of("new" + i).creating("new" + i)
              : Step.of(blocks.toArray(String[]::new));
      steps[i] = step.computing(ticks);
    }
    return Instance.builder()
        .steps(steps)
        .cacheSize(width + random.nextInt(lap * width))
        .fetchTime(1 + random.nextInt(2 * lap * ticks))
        .build();
  }

  @Test
  void provesOptimalityOnLoops() {
    for (int seed = 0; seed < 40; seed++) {
      proved(laps(seed));
    }
  }

  @Test
  void bracketsTheOptimumWhereverItIsStopped() {
    int cutShort = 0;
    for (int seed = 0; seed < 300; seed++) {
      Instance instance = seed < 30 ? laps(seed) : RandomInstances.steps(seed, 100, 12, 9, 1);
      int[] looks = {seed < 30 ? seed : 0};
      Control control = Control.unlimited().orWhen(() -> looks[0]-- <= 0);
      Result stopped = Verifier.verify(instance, "flow", FlowSolver.solve(instance, control));
      long optimum = proved(instance).stall();
      assertTrue(stopped.lowerBound() <= optimum && optimum <= stopped.stall(), "seed " + seed);
      cutShort += stopped.termination() == Termination.INTERRUPTED ? 1 : 0;
    }
    assertTrue(cutShort > 50);
  }

  @Test
  void refusesTooFineAUnit() {
    Instance fine =
        Instance.builder().requests("a", "b").cacheSize(1).fetchTime(7).compute(1L << 40).build();
    assertThrows(LimitException.class, () -> FlowSolver.solve(fine, Control.unlimited()));
  }

  private static Certificate forged(Certificate honest, Random random) {
    Map<String, Long> numbers = new HashMap<>(honest.numbers());
    numbers.merge("unit", random.nextInt(10) == 0 ? 1L : 0L, Long::sum);
    Map<String, long[]> columns = new HashMap<>();
    for (String name : honest.columnNames()) {
      long[] column = honest.column(name);
      if (column.length > 0 && random.nextInt(3) == 0) {
        column[random.nextInt(column.length)] += random.nextInt(5) - 2;
      }
      columns.put(name, column);
    }
    return new Certificate(honest.kind(), honest.instanceDigest(), numbers, columns);
  }
}
