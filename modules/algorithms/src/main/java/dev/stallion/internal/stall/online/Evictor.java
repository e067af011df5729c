package dev.stallion.internal.stall.online;

import java.util.function.IntPredicate;

/**
 * A replacement rule, on block ids. The pager tells it what is cached, and asks it for victims
 * until a new block fits. It never learns of a request before its turn.
 */
public interface Evictor {
  /** Hears of a request for a cached block. */
  void hit(int block);

  /** Hears of a request for the block of the request just before it. */
  default void repeated(int block) {
    hit(block);
  }

  /**
   * Hears of the first request for a prefetched block. Its admission has already counted as that
   * request, so that a scan which is read ahead does not look like blocks that are used twice.
   */
  default void claimed(int block) {}

  /** Forgets and returns a cached block that is not pinned, of which there is one. */
  int evict(int incoming, IntPredicate pinned);

  /** Tells whether it would evict for a block, and has a victim, though the cache has room. */
  default boolean wantsToEvict(int incoming, IntPredicate pinned) {
    return false;
  }

  /** Takes in a block, for which there is room. */
  void admit(int block);
}
