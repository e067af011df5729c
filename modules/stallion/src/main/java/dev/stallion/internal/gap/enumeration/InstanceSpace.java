package dev.stallion.internal.gap.enumeration;

import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Symmetry;
import java.io.Serializable;
import java.math.BigInteger;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Every instance within limits, once for each class under renaming blocks and some symmetries.
 *
 * <p>The instances of one length are ordered by D, k, F, sequence, layout and initial cache. Those
 * that agree up to the sequence form a <em>unit</em>, and a range of units can be visited without
 * the rest, which is how work is divided.
 *
 * @param stallFreeOnly whether to leave out what must stall in any relaxation: a fetch time of n or
 *     more, and an initial cache that lacks one of the first F requests. Then k is always its
 *     limit, and the visitor answers for the smaller ones
 */
public record InstanceSpace(
    GapSearch.Limits limits, Set<Symmetry> symmetries, boolean stallFreeOnly)
    implements Serializable {
  /** The most requests, and the most slots. With both, a set of blocks still fits an int. */
  public static final int MOST_BLOCKS = 15;

  public InstanceSpace {
    symmetries = Set.copyOf(symmetries);
  }

  /** Returns the number of instances with so many requests, without visiting them. */
  public BigInteger count(int length) {
    return new Census(this).count(length);
  }

  /** Returns the number of units with so many requests. */
  public long units(int length) {
    return new Sequences(length).count() * limits.disks() * cacheSizes() * fetchTimes(length);
  }

  /**
   * Visits the instances of a range of units in order, for as long as the visitor returns true.
   *
   * @return the number visited
   */
  public long visit(int length, long from, long to, Predicate<SmallInstance> visitor) {
    return new Walk(this, length, visitor).over(from, to);
  }

  boolean has(Symmetry symmetry) {
    return symmetries.contains(symmetry);
  }

  /** Returns how many cache sizes there are. They end with the limit. */
  int cacheSizes() {
    return stallFreeOnly ? 1 : limits.cacheSize();
  }

  /** Returns how many fetch times there are. They start with 1. */
  int fetchTimes(int length) {
    return stallFreeOnly ? Math.min(length - 1, limits.fetchTime()) : limits.fetchTime();
  }
}
