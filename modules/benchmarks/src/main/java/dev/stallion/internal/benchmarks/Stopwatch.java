package dev.stallion.internal.benchmarks;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Wall-clock timing, in seconds. */
final class Stopwatch {
  /** Takes every result, so that the compiler cannot drop the work. */
  @SuppressWarnings("UnusedVariable")
  private static volatile @Nullable Object sink;

  /** A result and the time it took. */
  record Timed<T>(T value, double seconds) {}

  private Stopwatch() {}

  static <T> Timed<T> once(Supplier<T> work) {
    long start = System.nanoTime();
    T value = work.get();
    return new Timed<>(value, (System.nanoTime() - start) / 1e9);
  }

  /** Runs the work so many times to warm up, as many again, and returns the median of those. */
  static double median(int runs, Supplier<?> work) {
    return medians(runs, work)[0];
  }

  /** Does the same for several kinds of work in turn, so that drift affects them alike. */
  static double[] medians(int runs, Supplier<?>... works) {
    double[][] seconds = new double[works.length][runs];
    for (int run = 0; run < 2 * runs; run++) {
      for (int i = 0; i < works.length; i++) {
        Timed<?> timed = once(works[i]);
        sink = timed.value();
        sink = null;
        seconds[i][run % runs] = timed.seconds();
      }
    }
    return medians(seconds);
  }

  /** Returns the median of each list of times. */
  static double[] medians(double[][] seconds) {
    return Arrays.stream(seconds)
        .mapToDouble(times -> Arrays.stream(times).sorted().toArray()[times.length / 2])
        .toArray();
  }
}
