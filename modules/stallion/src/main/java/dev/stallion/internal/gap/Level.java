package dev.stallion.internal.gap;

import org.jspecify.annotations.Nullable;

/**
 * How far an exhaustive search has come among the instances of one length.
 *
 * @param units the units that are done, which are the first ones
 * @param instances the instances in them
 * @param best the first of those with the highest score
 */
record Level(long units, long instances, @Nullable Scored best) {
  /** Adds the scan of the next units. */
  Level extendedTo(long end, Scan.Tally tally) {
    Scored found = tally.best();
    return new Level(
        end, instances + tally.instances(), found != null && found.beats(best) ? found : best);
  }
}
