package dev.stallion.internal.stall.heuristics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Schedule;
import dev.stallion.core.Trace;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class HeuristicsTest {
  private static final int SEEDS = 400;

  @Test
  void aggressiveAndFixedHorizonMatchTheirDefinitions() {
    matches(Heuristics.AGGRESSIVE, in -> new Naive(in).aggressive(in.length()));
    matches(Heuristics.delay(0), in -> new Naive(in).aggressive(in.length()));
    matches(Heuristics.FIXED_HORIZON, in -> new Naive(in).aggressive(in.fetchTime()));
    matches(Heuristics.fixedHorizon(2), in -> new Naive(in).aggressive(2));
  }

  @Test
  void delayAndConservativeMatchTheirDefinitions() {
    matches(Heuristics.delay(1), in -> naiveDelay(in, 1));
    matches(Heuristics.delay(4), in -> naiveDelay(in, 4));
    matches(Heuristics.CONSERVATIVE, in -> naiveDelay(in, in.length()));
  }

  @Test
  void reverseAggressiveMatchesItsDefinition() {
    matches(Heuristics.REVERSE_AGGRESSIVE, in -> new Naive(in).reverseAggressive());
  }

  @Test
  void pagingAndReadAheadMatchTheirDefinitions() {
    matches(Heuristics.DEMAND_MIN, in -> new Naive(in).aggressive(0));
    matches(Heuristics.DEMAND_LRU, in -> new Naive(in).paging(true, 0));
    matches(Heuristics.DEMAND_FIFO, in -> new Naive(in).paging(false, 0));
    matches(Heuristics.readAhead(2), in -> new Naive(in).paging(true, 2));
    matches(Heuristics.READ_AHEAD, in -> new Naive(in).paging(true, 8));
  }

  @Test
  void readAheadKeepsThePrefetchedBlockThatIsNeededNext() {
    Instance.Builder run =
        Instance.builder().requests(Trace.of(1, 2, 3, 4, 5)).cacheSize(5).disks(2);
    for (int tick : new int[] {1, 2}) {
      Instance instance = run.fetchTime(tick).compute(tick).build();
      Schedule schedule = Heuristics.READ_AHEAD.schedule(instance);
      assertEquals(2L * tick, Verifier.replay(instance, schedule, 0).stall());
    }
  }

  @Test
  void combinationDelaysOnlyWhenTheCacheIsSmall() {
    Instance any = RandomInstances.of(3, 300, 40, 1, 1).toBuilder().initialCache().build();
    Instance small = any.toBuilder().cacheSize(4).fetchTime(20).build();
    Instance large = any.toBuilder().cacheSize(30).fetchTime(20).build();
    assertEquals(fetches(Heuristics.delay(7), small), fetches(Heuristics.COMBINATION, small));
    assertNotEquals(fetches(Heuristics.AGGRESSIVE, small), fetches(Heuristics.COMBINATION, small));
    assertEquals(fetches(Heuristics.AGGRESSIVE, large), fetches(Heuristics.COMBINATION, large));
    assertEquals(47.0 / 27, Heuristics.COMBINATION.guarantee(small).orElseThrow(), 1e-12);
    assertEquals(1 + 20.0 / 30, Heuristics.COMBINATION.guarantee(large).orElseThrow(), 1e-12);
  }

  @Test
  void everyScheduleIsValidAndWithinItsGuarantee() {
    for (Golden golden : Golden.all()) {
      Instance instance = golden.instance();
      long optimum = instance.length() + golden.stall();
      for (Heuristic heuristic : Heuristics.defaults(instance)) {
        long elapsed = Verifier.replay(instance, heuristic.schedule(instance), 0).elapsed();
        double ratio = heuristic.guarantee(instance).orElse(Double.MAX_VALUE);
        assertTrue(
            optimum <= elapsed && elapsed <= ratio * optimum + 1e-9, golden + " " + heuristic);
      }
    }
  }

  @Test
  void extraSlotsActAsALargerCache() {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = RandomInstances.of(seed, 60, 14, 9, 1 + seed % 3);
      Instance larger = instance.toBuilder().cacheSize(instance.cacheSize() + 2).build();
      for (Heuristic heuristic : Heuristics.defaults(instance)) {
        assertEquals(fetches(heuristic, larger), heuristic.schedule(instance, 2).fetches());
      }
    }
  }

  @Test
  void extremeSizesCostNoTimeAndDoNotOverflow() {
    int most = Integer.MAX_VALUE;
    for (int disks : new int[] {1, Instance.MAX_DISKS}) {
      Instance.Builder builder =
          Instance.builder().requests(Trace.of(1, 2, -1, 0, 1)).fetchTime(most).disks(disks);
      Instance tight = builder.cacheSize(1).build();
      Instance roomy = builder.cacheSize(most).build();
      for (Heuristic heuristic : Heuristics.defaults(tight)) {
        assertEquals(5L * most, Verifier.replay(tight, heuristic.schedule(tight), 0).stall());
        assertEquals(0, Verifier.replay(roomy, heuristic.schedule(roomy, most), most).extraSlots());
      }
    }
  }

  @Test
  void readAheadFetchesUnrequestedNumbersOnTheSameDeviceOnly() {
    Instance.Builder builder = Instance.builder().cacheSize(8).fetchTime(1);
    Heuristic rule = Heuristics.readAhead(1);
    assertEquals(
        List.of("a:7", "a:8", "a:9", "b:9", "x", "y"),
        fetches(rule, builder.requests("a:7", "a:8", "b:9", "x", "y").build()).stream()
            .map(Fetch::block)
            .toList());
    Layout listed = Layout.of(Map.of("7", 0, "8", 1));
    assertEquals(
        2, fetches(rule, builder.requests("7", "8").disks(2).layout(listed).build()).size());
  }

  private static List<Fetch> naiveDelay(Instance instance, int delay) {
    List<Fetch> serial = new Naive(instance.toBuilder().disks(1).build()).delay(delay);
    return instance.disks() == 1 ? serial : new Naive(instance).overlap(serial);
  }

  private static List<Fetch> fetches(Heuristic heuristic, Instance instance) {
    return heuristic.schedule(instance).fetches();
  }

  private static void matches(Heuristic heuristic, Function<Instance, List<Fetch>> naive) {
    for (int seed = 0; seed < SEEDS; seed++) {
      Instance instance =
          RandomInstances.of(seed, 50, 12, 7, Math.max(1, seed % 5)).toBuilder()
              .layout(seed % 2 == 0 ? Layout.stripe() : Layout.hash())
              .build();
      Schedule schedule = heuristic.schedule(instance);
      Verifier.replay(instance, schedule, 0);
      assertEquals(naive.apply(instance), schedule.fetches(), heuristic + ", seed " + seed);
    }
  }
}
