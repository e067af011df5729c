package dev.stallion.policy;

import java.util.Optional;

/**
 * A rule that decides what to fetch and what to evict in the stall model. The simulator keeps time
 * and score. A policy may keep state, so use a new one for each run.
 *
 * <p>To be loaded from a jar, the class must be public and have a public constructor without
 * parameters.
 */
@FunctionalInterface
public interface Policy {
  /**
   * Returns a move to make now, or nothing to wait.
   *
   * <p>The simulator asks at time 0, after each request or step and after each fetch ends. It asks
   * again, at the same time, for as long as the policy makes moves and some disk is idle; it does
   * not ask while every disk is busy, unless there is write-back. It also asks after each write.
   * The current step starts only after that. At least one request is always visible.
   */
  Optional<Move> decide(CacheView now);

  /**
   * Stands in for {@link #decide} while no request is visible, because the visible steps need no
   * blocks. The default waits.
   */
  default Optional<Move> idle(CacheView now) {
    return Optional.empty();
  }

  /** Hears of each request once it has been served, in order. The default does nothing. */
  default void served(String block) {}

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
