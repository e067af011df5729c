package dev.stallion.internal.stall.heuristics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Schedule;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class StepHeuristicsTest {
  private static final int ALL = Integer.MAX_VALUE;
  private static final Map<Heuristic, Function<NaiveSteps, List<Fetch>>> TWINS =
      Map.of(
          Heuristics.AGGRESSIVE,
          naive -> naive.within(ALL),
          Heuristics.DEMAND_MIN,
          naive -> naive.within(0),
          Heuristics.fixedHorizon(2),
          naive -> naive.within(2),
          Heuristics.FIXED_HORIZON,
          NaiveSteps::justInTime,
          Heuristics.CONSERVATIVE,
          naive -> naive.delay(ALL),
          Heuristics.delay(1),
          naive -> naive.delay(1),
          Heuristics.delay(3),
          naive -> naive.delay(3),
          Heuristics.REVERSE_AGGRESSIVE,
          NaiveSteps::reverseAggressive);

  @Test
  void eachRuleIsItsNaiveTwinAndIsValid() {
    for (int seed = 0; seed < 400; seed++) {
      Instance instance = RandomInstances.steps(seed, 18, 10, 6, 1 + seed % 3);
      for (var twin : TWINS.entrySet()) {
        Schedule schedule = twin.getKey().schedule(instance);
        String place = twin.getKey() + ", seed " + seed;
        assertEquals(twin.getValue().apply(new NaiveSteps(instance)), schedule.fetches(), place);
        assertEquals(0, Verifier.replay(instance, schedule, 0).extraSlots(), place);
      }
    }
  }

  @Test
  void aFinerTickChangesNothingButTheScale() {
    long scale = 1_000_000_007_000L;
    for (int seed = 0; seed < 500; seed++) {
      Instance classic = RandomInstances.of(seed, 60, 12, 9, 1 + seed % 3);
      Instance fine =
          classic.toBuilder().compute(scale).fetchTimes(scale * classic.fetchTime()).build();
      for (Heuristic rule : TWINS.keySet()) {
        assertScaled(rule, classic, fine, scale);
      }
      assertScaled(Heuristics.COMBINATION, classic, fine, scale);
      for (Heuristic rule : Heuristics.defaults(classic)) {
        assertEquals(rule.guarantee(classic), rule.guarantee(fine), rule + ", " + classic);
      }
    }
  }

  @Test
  void theInnerLoopsForOneDiskMakeTheGeneralSchedules() {
    for (int seed = 0; seed < 300; seed++) {
      Instance one = RandomInstances.of(seed, 60, 12, 9, 1);
      Instance secondUnused = one.toBuilder().disks(2).layout(Layout.stripe(1L << 40)).build();
      TWINS.keySet().forEach(rule -> assertScaled(rule, one, secondUnused, 1));
    }
  }

  @Test
  void guaranteesHoldAndMinFetchesLeast() {
    int guaranteed = 0;
    for (Golden golden : Golden.steps()) {
      Instance instance = golden.instance();
      long best = golden.stall() + instance.steps().totalCompute();
      int fewest = Verifier.replay(instance, Heuristics.DEMAND_MIN.schedule(instance), 0).fetches();
      for (Heuristic rule : TWINS.keySet()) {
        var score = Verifier.replay(instance, rule.schedule(instance), 0);
        String place = rule + ", " + golden;
        assertTrue(score.elapsed() >= best && score.fetches() >= fewest, place);
        if (rule.guarantee(instance).isPresent()) {
          guaranteed++;
          assertTrue(score.elapsed() <= rule.guarantee(instance).getAsDouble() * best, place);
          assertEquals(fewest, score.fetches(), place);
        }
      }
    }
    assertEquals(2 * Golden.steps().size(), guaranteed);
  }

  private static void assertScaled(Heuristic rule, Instance classic, Instance fine, long scale) {
    assertEquals(
        rule.schedule(classic).fetches().stream()
            .map(fetch -> new Fetch(fetch.block(), fetch.start() * scale, fetch.evict()))
            .toList(),
        rule.schedule(fine).fetches(),
        rule + ", " + classic);
  }
}
