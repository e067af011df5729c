package dev.stallion.internal.verification.common;

import dev.stallion.core.Diagnosis;
import dev.stallion.core.Rational;
import dev.stallion.core.Score;
import java.util.Optional;

/**
 * The figures of a replayed schedule.
 *
 * @param earlyStall without a warm-up, the stall in the first tenth of the steps
 */
public record Measured(
    long objective,
    long stall,
    long elapsed,
    int fetches,
    int extraSlots,
    Rational speed,
    Optional<Diagnosis> diagnosis,
    int writes,
    long bytesFetched,
    long bytesWritten,
    long warmUpEnd,
    long earlyStall)
    implements Score {
  public Measured(
      long objective, long stall, long elapsed, int fetches, int extraSlots, Rational speed) {
    this(
        objective,
        stall,
        elapsed,
        fetches,
        extraSlots,
        speed,
        Optional.empty(),
        0,
        fetches,
        0,
        0,
        0);
  }

  public Measured(long objective, long stall, long elapsed, int fetches, int extraSlots) {
    this(objective, stall, elapsed, fetches, extraSlots, Rational.ONE);
  }
}
