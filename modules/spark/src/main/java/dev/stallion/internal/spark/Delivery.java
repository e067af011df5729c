package dev.stallion.internal.spark;

import static java.util.Objects.requireNonNull;

import dev.stallion.core.StallionException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.gap.Workers;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/** What a part of a search found, or its failure, as it travels back to the driver. */
record Delivery<T extends Serializable>(@Nullable T value, @Nullable Failure failure)
    implements Serializable {
  /** Runs a job, on an executor. */
  static <T extends Serializable> Delivery<T> of(Workers.Job<T> job) {
    try {
      return new Delivery<>(job.run(Control.unlimited()), null);
    } catch (StallionException | OutOfMemoryError e) {
      return new Delivery<>(null, ExecutorAdvice.of(Failure.of(e)));
    }
  }

  /** Returns the value, or throws the failure. */
  T get() {
    if (failure != null) {
      throw failure.toException("on an executor: ");
    }
    return requireNonNull(value);
  }
}
