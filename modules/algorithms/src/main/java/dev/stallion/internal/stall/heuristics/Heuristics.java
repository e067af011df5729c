package dev.stallion.internal.stall.heuristics;

import static dev.stallion.internal.stall.heuristics.Guarantees.stepsPerFetch;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.stall.online.Pairing;
import dev.stallion.internal.stall.online.PrefetchRule;
import dev.stallion.internal.stall.online.ReplacementRule;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;

/** The heuristics of the stall model. */
public final class Heuristics {
  private static final int UNLIMITED = Integer.MAX_VALUE;

  /** Fetches the next missing block as soon as that does no harm. */
  public static final Heuristic AGGRESSIVE =
      new Heuristic(
          "aggressive",
          Feature.DEVICES,
          (instance, extraSlots) -> Aggressive.within(instance, extraSlots, UNLIMITED),
          Guarantees::aggressiveOnAnyDisks);

  /** Makes MIN's replacements, each as early as possible. */
  public static final Heuristic CONSERVATIVE =
      new Heuristic(
          "conservative",
          Feature.DEVICES,
          (instance, extraSlots) -> Delay.run(instance, extraSlots, UNLIMITED),
          Guarantees::fewestFetches);

  /** Runs Aggressive or the best Delay(d), whichever has the better guarantee. */
  public static final Heuristic COMBINATION =
      new Heuristic(
          "combination",
          Feature.STEPS_ON_DISKS,
          Heuristics::runCombination,
          instance ->
              Guarantees.onOneDisk(
                  instance, Math.min(aggressiveRatio(instance), bestDelayRatio(instance))));

  /** Runs Aggressive from the last request to the first, which balances the load on the disks. */
  public static final Heuristic REVERSE_AGGRESSIVE =
      new Heuristic(
          "reverse-aggressive",
          Feature.STEPS_ON_DISKS,
          Aggressive::reverse,
          Guarantees::reverseAggressive);

  /** Belady's MIN, with no prefetching. */
  public static final Heuristic DEMAND_MIN =
      new Heuristic(
          "demand-min",
          Feature.DEVICES,
          (instance, extraSlots) -> Aggressive.within(instance, extraSlots, 0),
          Guarantees::fewestFetches);

  /** LRU, with no prefetching. */
  public static final Heuristic DEMAND_LRU =
      unproved("demand-lru", Pairing.seeing(ReplacementRule.LRU::create, 0)::schedule);

  /** FIFO, with no prefetching. */
  public static final Heuristic DEMAND_FIFO =
      unproved("demand-fifo", Pairing.seeing(ReplacementRule.FIFO::create, 0)::schedule);

  /** Sequential read-ahead of eight blocks. */
  public static final Heuristic READ_AHEAD = readAhead("read-ahead", PrefetchRule.DEFAULT_DEPTH);

  /** Aggressive within a horizon of F ticks of compute, which fetches just in time. */
  public static final Heuristic FIXED_HORIZON = unproved("fixed-horizon", Aggressive::justInTime);

  private static final List<Heuristic> PLAIN =
      List.of(
          AGGRESSIVE,
          CONSERVATIVE,
          COMBINATION,
          REVERSE_AGGRESSIVE,
          FIXED_HORIZON,
          READ_AHEAD,
          DEMAND_MIN,
          DEMAND_LRU,
          DEMAND_FIFO);

  private Heuristics() {}

  /** Returns one of every kind, with the delay that has the best guarantee, but at least 1. */
  public static List<Heuristic> defaults(Instance instance) {
    List<Heuristic> all = new ArrayList<>(PLAIN);
    all.add(all.indexOf(COMBINATION), usefulDelay(instance));
    return List.copyOf(all);
  }

  /** Returns those worth running to find a good schedule, the most promising first. */
  public static List<Heuristic> contenders(Instance instance) {
    return Stream.of(
            REVERSE_AGGRESSIVE, AGGRESSIVE, usefulDelay(instance), CONSERVATIVE, FIXED_HORIZON)
        .filter(rule -> Feature.unsupported(instance, rule.features()).isEmpty())
        .toList();
  }

  /** Returns Delay(d), which goes from Aggressive at 0 to Conservative at n. */
  public static Heuristic delay(int delay) {
    return new Heuristic(
        "delay:" + delay,
        Feature.STEPS_ON_DISKS,
        (instance, extraSlots) -> Delay.run(instance, extraSlots, delay),
        instance ->
            Guarantees.onOneDisk(instance, Guarantees.delay(delay, stepsPerFetch(instance))));
  }

  /** Returns sequential read-ahead of so many blocks. */
  public static Heuristic readAhead(int depth) {
    return readAhead("read-ahead:" + depth, depth);
  }

  private static Heuristic readAhead(String name, int depth) {
    Pairing.Prefetching prefetcher =
        (addresses, slots) -> PrefetchRule.READ_AHEAD.create(addresses, slots, depth);
    return unproved(name, Pairing.guessing(ReplacementRule.LRU::create, prefetcher)::schedule);
  }

  /** Returns Aggressive restricted to blocks at most so many steps away. */
  public static Heuristic fixedHorizon(int horizon) {
    return unproved(
        "fixed-horizon:" + horizon,
        (instance, extraSlots) -> Aggressive.within(instance, extraSlots, horizon));
  }

  private static Heuristic unproved(String name, Heuristic.Rule rule) {
    return new Heuristic(name, Feature.DEVICES, rule, instance -> OptionalDouble.empty());
  }

  /** Returns the delay that has the best guarantee, but at least 1. */
  public static Heuristic usefulDelay(Instance instance) {
    return delay(Math.max(1, Guarantees.bestDelay(stepsPerFetch(instance))));
  }

  private static double aggressiveRatio(Instance instance) {
    return Guarantees.aggressive(instance.cacheSize(), stepsPerFetch(instance));
  }

  private static double bestDelayRatio(Instance instance) {
    return Guarantees.delay(Guarantees.bestDelay(stepsPerFetch(instance)), stepsPerFetch(instance));
  }

  private static Schedule runCombination(Instance instance, int extraSlots) {
    int fetchTime = stepsPerFetch(instance);
    long slots = (long) instance.cacheSize() + extraSlots;
    boolean delayWins = bestDelayRatio(instance) < Guarantees.aggressive(slots, fetchTime);
    return Delay.run(instance, extraSlots, delayWins ? Guarantees.bestDelay(fetchTime) : 0);
  }
}
