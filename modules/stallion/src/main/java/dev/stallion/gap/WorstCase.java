package dev.stallion.gap;

import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import java.util.List;
import java.util.Optional;

/**
 * What an {@link ExhaustiveSearch} proved.
 *
 * @param maximum the highest score, on the shortest instance that has it; nothing if none counted
 * @param byLength a row for each number of requests that the search came to
 * @param instances the instances covered
 * @param complete whether those are all within the limits, so that none scores higher
 * @param termination finished if it is complete, reached its target or met a refutation
 * @param refutation the shortest instance on which a user's relaxation is above the optimum, with
 *     an optimal schedule; the search ends there
 */
public record WorstCase(
    Optional<Witness> maximum,
    List<Row> byLength,
    long instances,
    boolean complete,
    Termination termination,
    Optional<Result> refutation) {

  public WorstCase {
    byLength = List.copyOf(byLength);
  }

  /**
   * An instance with its score, which is exact or unbounded.
   *
   * @param instance its blocks are numbers, and block b lies on disk b mod D
   */
  public record Witness(Instance instance, Quantity score) {}

  /** The same figures for the instances with exactly so many requests. */
  public record Row(int requests, Optional<Witness> maximum, long instances, boolean complete) {}
}
