package dev.stallion.internal.stall.online;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import dev.stallion.internal.stall.simulator.Simulator;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;

/**
 * A replacement rule with a way to prefetch: a heuristic for any instance of the stall model.
 *
 * @param replacement starts the rule for each share of the partition
 * @param lookahead the steps beyond the current one whose blocks it fetches; 0 with a prefetcher
 */
public record Pairing(
    Function<Share, Evictor> replacement,
    Partition.Maker partition,
    Optional<Prefetching> prefetcher,
    int lookahead) {
  /** Starts a prefetcher for a run. */
  public interface Prefetching {
    Predictor create(Addresses addresses, int slots);
  }

  /** Returns the pairing that fetches what a step needs once it is at most so many away. */
  public static Pairing seeing(Function<Share, Evictor> replacement, int lookahead) {
    return new Pairing(replacement, Partition::whole, Optional.empty(), lookahead);
  }

  /** Returns the pairing that fetches a prefetcher's guesses too. */
  public static Pairing guessing(Function<Share, Evictor> replacement, Prefetching prefetcher) {
    return new Pairing(replacement, Partition::whole, Optional.of(prefetcher), 0);
  }

  /** Returns this pairing in a cache that is divided so. */
  public Pairing within(Partition.Maker division) {
    return new Pairing(replacement, division, prefetcher, lookahead);
  }

  /** Returns the schedule with so many slots beyond k, not yet verified. */
  public Schedule schedule(Instance instance, int extraSlots) {
    int slots = Simulator.slots(instance, extraSlots);
    Addresses addresses = Addresses.forGuesses(instance);
    Partition shares = partition.of(addresses, Simulator.capacity(instance, extraSlots));
    Evictor evictor =
        shares.shares() == 1
            ? replacement.apply(new Share(addresses, shares.capacity(0)))
            : new PartitionedEvictor(shares, addresses, replacement);
    Optional<Predictor> predictor = prefetcher.map(maker -> maker.create(addresses, slots));
    if (lookahead == 0
        && shares.shares() == 1
        && OneDiskClock.fits(instance, predictor.isPresent())) {
      if (predictor.isEmpty()) {
        OneDiskPager pager = onOneDisk(addresses, extraSlots, evictor);
        return evictor instanceof OldestFirst cache
            ? pager.onDemand(cache)
            : pager.onDemand(evictor, instance.initialCache());
      } else if (evictor instanceof OldestFirst cache
          && predictor.get() instanceof SequentialPredictor run) {
        return onOneDisk(addresses, extraSlots, evictor).readAhead(cache, run.depth, slots);
      }
    }
    Pager pager = new Pager(Simulator.of(instance, extraSlots, addresses), shares, evictor);
    return predictor.isEmpty() ? pager.onDemand(lookahead) : pager.guessing(predictor.get());
  }

  private static OneDiskPager onOneDisk(Addresses addresses, int extraSlots, Evictor evictor) {
    Instance instance = addresses.instance();
    Arrays.stream(instance.initialCache()).forEach(evictor::admit);
    return new OneDiskPager(instance.trace(), new OneDiskClock(instance, extraSlots), addresses);
  }
}
