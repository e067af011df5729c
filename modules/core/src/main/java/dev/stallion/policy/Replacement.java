package dev.stallion.policy;

import java.util.function.Predicate;
import java.util.function.ToLongFunction;

/**
 * An eviction rule: the choice of victims. Stallion keeps the cache and starts the fetches, on
 * demand or with any prefetcher. It may keep state, so use a new one for each run.
 *
 * <p>To be loaded, the class needs a constructor without parameters.
 */
public interface Replacement {
  /**
   * Hears how many slots the cache has, before it hears of any block. With sizes, that is how many
   * of the smallest block fit. The default does nothing.
   */
  default void start(int slots) {}

  /**
   * Hears the size of the cache, and how to look up the size of a block that it has been told of.
   * It follows {@link #start} at once. Where no sizes were given, each is 1.
   */
  default void useSizes(long capacity, ToLongFunction<String> sizeOf) {}

  /** Hears that a block has taken a slot: in the initial cache, on a miss, or by a prefetch. */
  void admitted(String block);

  /** Hears of a request for a block that has a slot. */
  void hit(String block);

  /**
   * Stands in for {@link #hit} at the first request for a prefetched block. The default does
   * nothing, so that the admission counts as that request.
   */
  default void claimed(String block) {}

  /**
   * Forgets and returns the block that leaves a full cache. It is called until the incoming block
   * fits, and then {@link #admitted} follows, unless a prefetch is put off for a victim's write.
   *
   * @param incoming the block that needs the slot
   * @param pinned tells the blocks that must stay, which are never all of them
   */
  String evict(String incoming, Predicate<String> pinned);

  /**
   * Hears the run's seed, before any other call but {@link #name}. Override it if you draw random
   * numbers, and an experiment will run you once with each of its seeds.
   */
  default void useSeed(long seed) {}

  /** Returns the name shown in results and errors. The default is the class's simple name. */
  default String name() {
    return Names.of(this);
  }
}
