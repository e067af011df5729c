package dev.stallion.internal.stall.online;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Step;
import dev.stallion.core.Trace;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.DeviceSearch;
import dev.stallion.testkit.RandomDevices;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DeviceRulesTest {
  private static final Pairing LRU = Pairing.seeing(ReplacementRule.LRU::create, 0);

  private static Pairing noisy(ReplacementRule rule, int steps, double accuracy, long seed) {
    return Pairing.guessing(
        rule::create, (addresses, slots) -> new NoisyOracle(addresses, steps, accuracy, seed));
  }

  /** Every rule that runs on devices, by name, with a replacement rule that the seed picks. */
  private static Map<String, BiFunction<Instance, Integer, Schedule>> rules(int seed) {
    Map<String, BiFunction<Instance, Integer, Schedule>> all = new LinkedHashMap<>();
    Stream.of(
            Heuristics.AGGRESSIVE,
            Heuristics.CONSERVATIVE,
            Heuristics.DEMAND_MIN,
            Heuristics.FIXED_HORIZON)
        .forEach(rule -> all.put(rule.name(), rule::schedule));
    ReplacementRule rule =
        List.of(ReplacementRule.values()).get(seed % ReplacementRule.values().length);
    List<Pairing> pairs = new ArrayList<>(RulesTest.pairings(rule::create, 1 + seed % 7));
    pairs.add(noisy(rule, 1 + seed % 5, 0.7, seed));
    for (int i = 0; i < pairs.size(); i++) {
      all.put(rule + " " + i, pairs.get(i)::schedule);
      all.put("pinned " + rule + " " + i, pairs.get(i).within(Partition.pinning(70))::schedule);
      all.put("split " + rule + " " + i, pairs.get(i).within(Partition::equal)::schedule);
    }
    return all;
  }

  /** Returns the least stall of all rules, each of which must make a valid schedule. */
  private static long bestStall(Instance instance, int seed, int extraSlots) {
    long best = Long.MAX_VALUE;
    for (var rule : rules(seed).entrySet()) {
      try {
        Schedule schedule = rule.getValue().apply(instance, extraSlots);
        best = Math.min(best, Verifier.replay(instance, schedule, extraSlots).stall());
      } catch (RuntimeException e) {
        throw new AssertionError(rule.getKey() + ", seed " + seed, e);
      }
    }
    return best;
  }

  @Test
  void noRuleBeatsTheOptimum() {
    int reached = 0;
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = RandomDevices.draw(new Random(seed * 7919L), 1 + seed % 2, 4, 6);
      long optimum = DeviceSearch.optimum(instance);
      long best = bestStall(instance, seed, 0);
      assertTrue(best >= optimum, "seed " + seed);
      reached += best == optimum ? 1 : 0;
    }
    assertTrue(reached > 30, reached + " optima");
  }

  @Test
  void everyScheduleIsValidOnLongerInstances() {
    for (int seed = 0; seed < 400; seed++) {
      Random random = new Random(seed * 7919L);
      Instance instance = RandomDevices.draw(random, 1 + seed % 3, 4 + seed % 17, 60);
      bestStall(instance, seed, seed % 11 == 0 ? 1 : 0);
    }
  }

  @Test
  void guessesAtNumberedBlocksAreValidWithWriteBack() {
    for (int seed = 1; seed < 40; seed++) {
      Random random = new Random(seed * 7919L);
      Instance plain = RulesTest.stepped(seed % 10 == 0 ? seed + 1 : seed);
      Trace changing = plain.trace().withUses(at -> List.of(Use.values()).get(random.nextInt(3)));
      WriteBack writes =
          WriteBack.defaults()
              .withDurable(seed % 4 > 0)
              .withLink(List.of(WriteBack.Link.values()).get(seed % 2));
      bestStall(plain, seed, 0);
      bestStall(
          plain.toBuilder().requests(changing).queueDepth(1 + seed % 5).writeBack(writes).build(),
          seed,
          0);
    }
  }

  @Test
  void rulesWithSizesMatchTheirTwins() {
    for (int seed = 0; seed < 80; seed++) {
      Instance instance = RandomDevices.draw(new Random(seed * 7919L), 1 + seed % 2, 15, 120);
      for (ReplacementRule rule : ReplacementRule.values()) {
        assertEquals(
            events(instance, Pairing.seeing(share -> Twin.of(rule, share), 0)),
            events(instance, Pairing.seeing(rule::create, 0)),
            rule + ", seed " + seed);
      }
    }
  }

  private static List<String> events(Instance instance, Pairing pairing) {
    List<String> all = new ArrayList<>();
    for (Events events = pairing.schedule(instance, 0).events(instance); events.next(); ) {
      all.add(events.time() + " " + events.kind() + " " + events.blocks().name(events.block()));
    }
    return all;
  }

  @Test
  void demandPagingWritesLiveVictimsAndEvictsUntilABlockFits() {
    Instance instance =
        Instance.builder()
            .steps(
                List.of(
                    Step.of("a").creating("a"),
                    Step.of("b").creating("b"),
                    Step.of("big"),
                    Step.of("a")))
            .sizes(Map.of("a", 1L, "b", 1L, "big", 3L))
            .cacheSize(3)
            .fetchTime(2)
            .transferTime(1)
            .writeBack(WriteBack.defaults())
            .build();
    assertEquals(
        List.of(
            "0 CREATE a",
            "1 CREATE b",
            "2 WRITE a",
            "2 EVICT b",
            "5 EVICT a",
            "5 FETCH big",
            "11 EVICT big",
            "11 FETCH a"),
        events(instance, LRU));
  }

  @Test
  void aStepsWritesOverlapOnASharedLinkAndThenItsFetchesDo() {
    Instance instance =
        Instance.builder()
            .steps(List.of(Step.of("a", "b").creating("a", "b"), Step.of("c", "d")))
            .cacheSize(2)
            .fetchTime(10)
            .queueDepth(2)
            .writeBack(WriteBack.defaults().withDurable(true).withLink(WriteBack.Link.SHARED))
            .build();
    assertEquals(20, score(instance, LRU).stall());
  }

  @Test
  void aggressiveFillsTheQueue() {
    Instance instance =
        numbers(IntStream.range(0, 1000).map(t -> 32 * t), 64)
            .compute(5)
            .fetchTime(80)
            .queueDepth(32)
            .build();
    assertEquals(
        80, Verifier.replay(instance, Heuristics.AGGRESSIVE.schedule(instance), 0).stall());
  }

  @Test
  void anEqualShareMissesAsSeparateCachesWould() {
    for (int seed = 0; seed < 45; seed++) {
      Random random = new Random(seed * 7919L);
      ReplacementRule rule =
          List.of(ReplacementRule.values()).get(seed % ReplacementRule.values().length);
      Pairing pairing = Pairing.seeing(rule::create, 0);
      // Layers take turns, so no request repeats the one before it, alone or together.
      List<String> requests = new ArrayList<>();
      int[] last = new int[3];
      for (int t = 0; t < 300; t++) {
        last[t % 3] = (last[t % 3] + 1 + random.nextInt(9)) % 12;
        requests.add("layer" + t % 3 + ":" + last[t % 3]);
      }
      int slots = 3 + random.nextInt(25);
      long apart = 0;
      for (int layer = 0; layer < 3; layer++) {
        String prefix = "layer" + layer;
        List<String> own = requests.stream().filter(name -> name.startsWith(prefix)).toList();
        apart += score(named(own, (slots + 2 - layer) / 3).build(), pairing).fetches();
      }
      Instance instance = named(requests, slots).queueDepth(1 + seed % 2).build();
      assertEquals(apart, score(instance, pairing.within(Partition::equal)).fetches());
    }
  }

  @Test
  void aStepThatOverfillsItsShareBorrowsAndGivesBack() {
    Instance instance =
        Instance.builder()
            .steps(Step.of("y:1", "y:2"), Step.of("x:1", "x:2", "x:3"), Step.of("y:3"))
            .cacheSize(4)
            .fetchTime(1)
            .build();
    assertEquals(
        List.of("5 EVICT y:1", "7 EVICT x:1"),
        events(instance, LRU.within(Partition::equal)).stream()
            .filter(event -> event.contains("EVICT"))
            .toList());
  }

  @Test
  void pinnedBlocksAreFetchedOnceAndTheRestShareWhatIsLeft() {
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed * 7919L);
      int slots = 2 + random.nextInt(12);
      int percent = List.of(0, 50, 100).get(seed % 3);
      List<String> requests =
          Stream.generate(() -> "b" + random.nextInt(1 + random.nextInt(40))).limit(300).toList();
      Map<String, Integer> counts = new HashMap<>();
      requests.forEach(name -> counts.merge(name, 1, Integer::sum));
      List<String> pinned =
          requests.stream()
              .distinct()
              .sorted((one, other) -> counts.get(other) - counts.get(one))
              .limit(Math.min(slots - 1, slots * percent / 100))
              .toList();
      List<String> rest = requests.stream().filter(name -> !pinned.contains(name)).toList();
      assertEquals(
          pinned.size() + score(named(rest, slots - pinned.size()).build(), LRU).fetches(),
          score(named(requests, slots).build(), LRU.within(Partition.pinning(percent))).fetches());
    }
  }

  @Test
  void theNoisyOracleIsRightAsOftenAsItShouldBeAndRepeatsWithItsSeed() {
    Instance instance = numbers(new Random(1).ints(4000, 0, 500), 20).queueDepth(4).build();
    for (double accuracy : List.of(0.0, 0.3, 0.9, 1.0)) {
      Predictor predictor = new NoisyOracle(new Addresses(instance), 1, accuracy, 5);
      int right = 0;
      for (int step = 0; step + 1 < instance.length(); step++) {
        predictor.begins(step);
        right += predictor.guess() == instance.request(step + 1) ? 1 : 0;
      }
      assertEquals(accuracy, right / 3999.0, accuracy % 1 == 0 ? 0 : 0.03);
    }
    ReplacementRule lru = ReplacementRule.LRU;
    assertEquals(events(instance, noisy(lru, 3, 0.5, 1)), events(instance, noisy(lru, 3, 0.5, 1)));
    assertTrue(
        !events(instance, noisy(lru, 3, 0.5, 1)).equals(events(instance, noisy(lru, 3, 0.5, 2))));
    assertEquals(3, score(instance, noisy(lru, 3, 1, 1)).stall());
    assertEquals(events(instance, LRU), events(instance, noisy(lru, 0, 1, 1)));
  }

  private static Instance.Builder numbers(IntStream numbers, int slots) {
    return named(numbers.mapToObj(String::valueOf).toList(), slots);
  }

  private static Instance.Builder named(List<String> requests, int slots) {
    return Instance.builder().requests(Trace.of(requests)).cacheSize(slots).fetchTime(3);
  }

  private static Score score(Instance instance, Pairing pairing) {
    return Verifier.replay(instance, pairing.schedule(instance, 0), 0);
  }
}
