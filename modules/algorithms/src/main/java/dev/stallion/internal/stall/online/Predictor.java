package dev.stallion.internal.stall.online;

import dev.stallion.core.Blocks;

/** A prefetcher, on block ids. It hears of requests, and offers guesses one at a time. */
public interface Predictor {
  /** Hears that a step's turn has come, and tells whether the guesses passed so far still stand. */
  default boolean begins(int step) {
    return true;
  }

  /** Tells whether a guess also pins a block that is cached already. */
  default boolean keepsCached() {
    return false;
  }

  /** Hears of a request, and tells whether the guesses passed so far still stand. */
  boolean requested(int block);

  /** Returns the most urgent guess that has not been passed, or {@link Blocks#NONE}. */
  int guess();

  /** Passes the guess, whose block now has a slot. */
  void advance();
}
