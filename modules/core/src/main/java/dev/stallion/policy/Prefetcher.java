package dev.stallion.policy;

import java.util.List;

/**
 * A prefetcher: the guess of what comes next. Stallion fetches the guesses while the disks have no
 * miss to serve, with any replacement rule. It may keep state, so use a new one for each run.
 *
 * <p>To be loaded, the class needs a constructor without parameters.
 */
@FunctionalInterface
public interface Prefetcher {
  /**
   * Returns the blocks to fetch next, the most urgent first. They replace the earlier guesses. A
   * block is passed over if it is cached, or if {@link CacheView#diskOf} would not know it.
   *
   * @param step the blocks of the step whose turn has come: at least one, and in a classic trace
   *     exactly one
   */
  List<String> predict(List<String> step);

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
