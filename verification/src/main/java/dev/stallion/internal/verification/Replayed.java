package dev.stallion.internal.verification;

import dev.stallion.core.Score;

/** A result or a part of one, whose figures are those that its replay measured. */
public interface Replayed extends Score {
  Score score();

  @Override
  default long objective() {
    return score().objective();
  }

  @Override
  default long stall() {
    return score().stall();
  }

  @Override
  default long elapsed() {
    return score().elapsed();
  }

  @Override
  default long warmUpEnd() {
    return score().warmUpEnd();
  }

  @Override
  default int fetches() {
    return score().fetches();
  }

  @Override
  default int writes() {
    return score().writes();
  }

  @Override
  default long bytesFetched() {
    return score().bytesFetched();
  }

  @Override
  default long bytesWritten() {
    return score().bytesWritten();
  }

  @Override
  default int extraSlots() {
    return score().extraSlots();
  }
}
