package dev.stallion.internal.stall.online;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Blocks;
import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Step;
import dev.stallion.core.Trace;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.Simulator;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.testkit.RandomInstances;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RulesTest {
  /** Runs of any stride, loops and hot blocks, which between them wake every rule. */
  static Instance mixed(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    int slots = 1 + random.nextInt(seed % 10 == 0 ? 260 : 30);
    int blocks = slots + 1 + random.nextInt(3 * slots + 10);
    List<String> requests = new ArrayList<>();
    while (requests.size() < 12 * slots + 40) {
      int first = random.nextInt(1 + random.nextInt(blocks));
      int stride = List.of(1, 1, 1, 2, -3, 0).get(random.nextInt(6));
      for (int i = 0, length = 1 + random.nextInt(9); i < length; i++) {
        requests.add(String.valueOf(Math.abs(first + i * stride)));
      }
    }
    return Instance.builder()
        .requests(Trace.of(requests))
        .cacheSize(slots)
        .fetchTime(1 + random.nextInt(6))
        .disks(1 + seed % 3)
        .build();
  }

  /** The same requests as steps of up to k blocks. */
  static Instance stepped(int seed) {
    Instance base = mixed(seed);
    Random random = new Random(seed);
    List<Step> steps = new ArrayList<>();
    for (int t = 0; t < base.length(); ) {
      Set<String> blocks = new LinkedHashSet<>();
      for (int width = random.nextInt(Math.min(8, base.cacheSize()) + 1);
          width > 0 && t < base.length();
          width--) {
        blocks.add(base.blocks().name(base.request(t++)));
      }
      steps.add(new Step(List.copyOf(blocks), 1 + random.nextInt(20), List.of()));
    }
    return base.toBuilder()
        .steps(steps)
        .fetchTimes(random.longs(base.disks(), 1, 7).toArray())
        .build();
  }

  private static Instance any(int seed) {
    return switch (seed % 4) {
      case 0 -> mixed(seed / 4);
      case 1 -> stepped(seed / 4);
      case 2 -> RandomInstances.steps(seed, 60, 14, 6, 1 + seed % 3);
      default -> RandomInstances.of(seed, 80, 14, 6, 1 + seed % 3);
    };
  }

  static List<Pairing> pairings(Function<Share, Evictor> replacement, int depth) {
    List<Pairing> all =
        new ArrayList<>(
            List.of(Pairing.seeing(replacement, 0), Pairing.seeing(replacement, depth)));
    for (PrefetchRule rule : PrefetchRule.values()) {
      all.add(
          Pairing.guessing(
              replacement, (addresses, slots) -> rule.create(addresses, slots, depth)));
    }
    return all;
  }

  @ParameterizedTest
  @EnumSource(ReplacementRule.class)
  void eachRuleMatchesItsTwinAndMakesValidSchedules(ReplacementRule rule) {
    for (int seed = 0; seed < 120; seed++) {
      Instance instance = any(seed);
      List<Pairing> real = pairings(rule::create, 1 + seed % 11);
      List<Pairing> twins = pairings(share -> Twin.of(rule, share), 1 + seed % 11);
      for (int i = 0; i < real.size(); i++) {
        int extra = seed % 7 == 0 ? 2 : 0;
        Schedule schedule = real.get(i).schedule(instance, extra);
        assertEquals(
            twins.get(i).schedule(instance, extra).fetches(), schedule.fetches(), "seed " + seed);
        Verifier.replay(instance, schedule, extra);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(PrefetchRule.class)
  void eachPrefetcherGuessesWhatItsTwinReadsOffTheHistory(PrefetchRule rule) {
    int guessed = 0;
    for (int seed = 1; seed < 60; seed++) {
      Instance instance = mixed(seed);
      int depth = 1 + seed % 5;
      Addresses addresses = Simulator.of(instance, 0).addresses();
      Predictor predictor = rule.create(addresses, 100, depth);
      List<Long> history = new ArrayList<>();
      List<Long> standing = new ArrayList<>();
      for (int t = 0; t < Math.min(300, instance.length()); t++) {
        long number = instance.blocks().number(instance.request(t));
        boolean repeat = t > 0 && history.get(history.size() - 1) == number;
        if (!predictor.requested(instance.request(t))) {
          standing.clear();
        } else if (!repeat && !standing.isEmpty()) {
          assertEquals(number, standing.remove(0));
        }
        for (; predictor.guess() != Blocks.NONE; predictor.advance()) {
          standing.add(Long.valueOf(addresses.name(predictor.guess())));
        }
        if (!repeat) {
          history.add(number);
        }
        assertEquals(naiveGuesses(rule, history, depth), standing, "seed " + seed);
        guessed += standing.size();
      }
    }
    assertTrue(guessed > 1000);
  }

  private static List<Long> naiveGuesses(PrefetchRule rule, List<Long> past, int depth) {
    int n = past.size();
    if (n < (rule == PrefetchRule.READ_AHEAD ? 2 : 3)) {
      return List.of();
    }
    long last = past.get(n - 1);
    long stride = last - past.get(n - 2);
    List<Long> guesses = new ArrayList<>();
    if (rule != PrefetchRule.SUCCESSOR) {
      boolean steady =
          stride == (rule == PrefetchRule.STRIDE ? past.get(n - 2) - past.get(n - 3) : 1);
      for (int i = 1; steady && i <= depth && last + i * stride >= 0; i++) {
        guesses.add(last + i * stride);
      }
      return guesses;
    }
    int before = past.subList(0, n - 2).lastIndexOf(past.get(n - 2));
    for (long block = last;
        before >= 0 && past.get(before + 1) == last && guesses.size() < depth; ) {
      block = past.get(past.subList(0, n - 1).lastIndexOf(block) + 1);
      guesses.add(block);
    }
    return guesses;
  }

  @ParameterizedTest
  @EnumSource(ReplacementRule.class)
  void aPrefetcherThatNeverGuessesIsDemandPaging(ReplacementRule rule) {
    Pairing never =
        Pairing.guessing(
            rule::create, (addresses, slots) -> PrefetchRule.STRIDE.create(addresses, slots, 0));
    for (int seed = 0; seed < 60; seed++) {
      Instance instance = any(seed);
      assertEquals(
          Pairing.seeing(rule::create, 0).schedule(instance, 0).fetches(),
          never.schedule(instance, 0).fetches(),
          "seed " + seed);
    }
  }

  @ParameterizedTest
  @EnumSource(ReplacementRule.class)
  void theInnerLoopsForOneDiskMakeTheGeneralSchedules(ReplacementRule rule) {
    for (int seed = 0; seed < 150; seed += 3) {
      Instance one = mixed(seed).toBuilder().initialCache("3").build();
      Instance secondUnused = one.toBuilder().disks(2).layout(Layout.stripe(1L << 40)).build();
      for (Pairing pairing : pairings(rule::create, 1 + seed % 11).subList(0, 3)) {
        assertEquals(
            pairing.schedule(secondUnused, 0).fetches(),
            pairing.schedule(one, 0).fetches(),
            "seed " + seed);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ReplacementRule.class)
  void aLongerLookaheadNeverAddsAFetchOrAStall(ReplacementRule rule) {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = any(seed);
      Score shorter =
          Verifier.replay(instance, Pairing.seeing(rule::create, 0).schedule(instance, 0), 0);
      for (int lookahead : List.of(1, 2, 7, Integer.MAX_VALUE)) {
        Score longer =
            Verifier.replay(
                instance, Pairing.seeing(rule::create, lookahead).schedule(instance, 0), 0);
        assertEquals(shorter.fetches(), longer.fetches());
        assertTrue(longer.stall() <= shorter.stall());
        shorter = longer;
      }
    }
  }

  @ParameterizedTest
  @EnumSource(ReplacementRule.class)
  void theOracleMatchesATwinThatGoesTickByTick(ReplacementRule rule) {
    for (int seed = 0; seed < 100; seed++) {
      Instance instance = RandomInstances.of(seed, 60, 12, 5, 1);
      int lookahead = seed % 9;
      Schedule demand = Pairing.seeing(rule::create, 0).schedule(instance, 0);
      List<Fetch> expected = new ArrayList<>();
      int served = 0;
      for (long time = 0, idleFrom = 0; served < instance.length(); time++) {
        int next = expected.size();
        if (next < demand.size() && idleFrom <= time) {
          int victim = demand.victim(next);
          int miss = missOf(instance, demand, next);
          if (miss - served <= lookahead
              && IntStream.range(served, miss).noneMatch(t -> instance.request(t) == victim)) {
            Fetch fetch = demand.fetches().get(next);
            expected.add(new Fetch(fetch.block(), time, fetch.evict()));
            idleFrom = time + instance.fetchTime();
          }
        }
        int complete = expected.size() - (idleFrom > time ? 1 : 0);
        served += complete < demand.size() && missOf(instance, demand, complete) == served ? 0 : 1;
      }
      assertEquals(
          expected, Pairing.seeing(rule::create, lookahead).schedule(instance, 0).fetches());
    }
  }

  /** Returns the position of the request for which demand paging makes a fetch. */
  private static int missOf(Instance instance, Schedule demand, int fetch) {
    return (int) demand.start(fetch) - fetch * instance.fetchTime();
  }

  @Test
  void aStrideStopsAtEitherEndOfTheNumbers() {
    Instance instance =
        Instance.builder()
            .requests(
                "4",
                "2",
                "0",
                "18446744073709551614",
                "18446744073709551611",
                "18446744073709551613",
                "18446744073709551615")
            .cacheSize(20)
            .fetchTime(1)
            .build();
    assertEquals(7, pairings(ReplacementRule.LRU::create, 8).get(3).schedule(instance, 0).size());
  }

  @Test
  void lirsKeepsTwoSlotsForItsQueueAndIgnoresARepeat() {
    assertEquals(
        1108, Pairing.seeing(ReplacementRule.LIRS::create, 0).schedule(laps(1, 100), 0).size());
    assertEquals(
        708, Pairing.seeing(ReplacementRule.LIRS::create, 0).schedule(laps(2, 200), 0).size());
  }

  @Test
  void lirsIgnoresARepeatThatFollowsAPrefetch() {
    Pairing ahead = pairings(ReplacementRule.LIRS::create, 1).get(2);
    assertEquals(ahead.schedule(laps(1, 200), 0).size(), ahead.schedule(laps(2, 200), 0).size());
  }

  /** Five laps of 300 blocks, with each request made so many times in a row. */
  private static Instance laps(int times, int slots) {
    List<String> requests =
        IntStream.range(0, 1500 * times).mapToObj(t -> String.valueOf(t / times % 300)).toList();
    return Instance.builder().requests(Trace.of(requests)).cacheSize(slots).fetchTime(1).build();
  }
}
