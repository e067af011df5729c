package dev.stallion.internal.stall.online;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.stall.simulator.Addresses;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import dev.stallion.internal.stall.simulator.Simulator;
import java.util.Arrays;
import java.util.Optional;

/**
 * A replacement rule with a way to prefetch: a heuristic for any instance of the stall model.
 *
 * @param lookahead the steps beyond the current one whose blocks it fetches; 0 with a prefetcher
 */
public record Pairing(
    Maker<Evictor> replacement, Optional<Maker<Predictor>> prefetcher, int lookahead) {
  /** Starts one of the two parts for a run. */
  public interface Maker<T> {
    T create(Addresses addresses, int slots);
  }

  /** Returns the pairing that fetches what a step needs once it is at most so many away. */
  public static Pairing seeing(Maker<Evictor> replacement, int lookahead) {
    return new Pairing(replacement, Optional.empty(), lookahead);
  }

  /** Returns the pairing that fetches a prefetcher's guesses too. */
  public static Pairing guessing(Maker<Evictor> replacement, Maker<Predictor> prefetcher) {
    return new Pairing(replacement, Optional.of(prefetcher), 0);
  }

  /** Returns the schedule with so many slots beyond k, not yet verified. */
  public Schedule schedule(Instance instance, int extraSlots) {
    int slots = Simulator.slots(instance, extraSlots);
    Addresses addresses = new Addresses(instance);
    Evictor evictor = replacement.create(addresses, slots);
    Optional<Predictor> predictor = prefetcher.map(maker -> maker.create(addresses, slots));
    Arrays.stream(instance.initialCache()).forEach(evictor::admit);
    if (lookahead == 0 && OneDiskClock.fits(instance, predictor.isPresent())) {
      var pager =
          new OneDiskPager(instance.trace(), new OneDiskClock(instance, extraSlots), addresses);
      if (predictor.isEmpty()) {
        return evictor instanceof OldestFirst cache
            ? pager.onDemand(cache)
            : pager.onDemand(evictor, instance.initialCache());
      } else if (evictor instanceof OldestFirst cache
          && predictor.get() instanceof SequentialPredictor run) {
        return pager.readAhead(cache, run.depth, slots);
      }
    }
    Pager pager = new Pager(instance, Simulator.of(instance, extraSlots, addresses), evictor);
    return predictor.isEmpty() ? pager.onDemand(lookahead) : pager.guessing(predictor.get());
  }
}
