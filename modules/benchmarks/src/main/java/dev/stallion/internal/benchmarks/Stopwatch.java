package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import java.util.Arrays;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** Wall-clock timing. */
final class Stopwatch {
  /** Takes every result, so that the compiler cannot drop the work. */
  @SuppressWarnings("UnusedVariable")
  private static volatile @Nullable Object sink;

  /** A result and the time it took. */
  record Timed<T>(T value, Time time) {}

  private Stopwatch() {}

  static <T> Timed<T> once(Callable<T> work) throws Exception {
    long start = System.nanoTime();
    T value = work.call();
    return new Timed<>(value, new Time((System.nanoTime() - start) / 1e9, true));
  }

  /** Times one solve, with its verification. */
  static Timed<Result> solve(Instance instance, Options options) throws Exception {
    return once(() -> Stallion.solve(instance, options));
  }

  /** Runs each kind of work so many times to warm up, and then returns its median of as many. */
  static Time[] medians(int runs, Callable<?>... works) throws Exception {
    coldMedians(runs, works);
    return coldMedians(runs, works);
  }

  /** Times several kinds of work in turn, so that drift affects them alike, with no warm-up. */
  static Time[] coldMedians(int runs, Callable<?>... works) throws Exception {
    double[][] seconds = new double[works.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < works.length; i++) {
        Timed<?> timed = once(works[i]);
        sink = timed.value();
        sink = null;
        seconds[i][run] = timed.time().seconds();
      }
    }
    return Arrays.stream(seconds)
        .map(times -> new Time(Arrays.stream(times).sorted().toArray()[runs / 2], true))
        .toArray(Time[]::new);
  }
}
