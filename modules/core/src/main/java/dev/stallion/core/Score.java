package dev.stallion.core;

import java.util.Optional;

/** What replaying a schedule measured. Only Stallion implements this interface. */
public interface Score {
  /** Returns the figure that the model minimises; see {@link Model#objective()}. */
  long objective();

  /** Returns the time units spent waiting: the steps in PDM, and 0 in the real-time model. */
  long stall();

  /**
   * Returns the time at which the last request had been served, counted from {@link #warmUpEnd()}.
   */
  long elapsed();

  /**
   * Returns when the instance's {@linkplain Instance#warmUp() warm-up} ended, or 0 if it has none.
   * The stall and the elapsed time count from then, and all other figures from time 0.
   */
  default long warmUpEnd() {
    return 0;
  }

  /** Returns the number of fetches. */
  int fetches();

  /** Returns the slots beyond k that the schedule really used. */
  int extraSlots();

  /** Returns the number of writes, which is 0 without write-back. */
  default int writes() {
    return 0;
  }

  /** Returns the sizes of all fetches together. Without sizes, each block counts 1. */
  default long bytesFetched() {
    return fetches();
  }

  /** Returns the sizes of all writes together. Without sizes, each block counts 1. */
  default long bytesWritten() {
    return writes();
  }

  /** Returns the speed of the schedule's disk, which only the real-time model lets exceed 1. */
  default Rational speed() {
    return Rational.ONE;
  }

  /** Returns why the schedule stalls, in the stall model. A {@link Part} has no diagnosis. */
  default Optional<Diagnosis> diagnosis() {
    return Optional.empty();
  }
}
