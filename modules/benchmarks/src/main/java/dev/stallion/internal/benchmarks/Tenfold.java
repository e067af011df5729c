package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.stream.IntStream;

/** How time and memory grow when an instance's steps are repeated ten times. */
final class Tenfold {
  /** A thread's allocation buffer counts as used once it is taken, so the buffers must be small. */
  static final List<String> JAVA_OPTIONS = List.of("-XX:TLABSize=32k", "-XX:-ResizeTLAB");

  private static final int TIMES = 10;

  private Tenfold() {}

  static void start() {
    Markdown.start(
        "Each trace ten times over, in a warm JVM",
        "Setting",
        "Once",
        "Ten times",
        "Time ratio",
        "Allocation ratio");
  }

  static void row(String name, Instance once, Options options) throws Exception {
    Instance longer = once.toBuilder().requests(repeated(once.trace())).build();
    Time[] times =
        Stopwatch.medians(
            3, () -> Stallion.solve(once, options), () -> Stallion.solve(longer, options));
    Markdown.row(
        name,
        times[0],
        times[1],
        times[1].over(times[0]),
        Markdown.ratio(allocated(longer, options) / allocated(once, options)));
  }

  /** Returns the bytes that all threads allocate in a solve, or NaN if a collection intervenes. */
  private static double allocated(Instance instance, Options options) {
    System.gc();
    long collections = collections();
    long free = Runtime.getRuntime().freeMemory();
    Stallion.solve(instance, options);
    long used = free - Runtime.getRuntime().freeMemory();
    return collections() == collections ? (double) used : Double.NaN;
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  private static Trace repeated(Trace trace) {
    int length = trace.length();
    Steps steps = trace.steps();
    int count = steps.count();
    int[] ids = IntStream.range(0, TIMES * length).map(i -> trace.block(i % length)).toArray();
    int[] ends =
        IntStream.range(0, TIMES * count)
            .map(i -> i / count * length + steps.end(i % count))
            .toArray();
    long[] computes =
        IntStream.range(0, TIMES * count).mapToLong(i -> steps.compute(i % count)).toArray();
    Trace longer = Trace.of(trace.blocks(), ids, ids.length).withSteps(Steps.of(ends, computes));
    return trace.hasSizes()
        ? longer.withSizes(trace::sizeOf).withUses(position -> trace.use(position % length))
        : longer.withCreated(trace::isCreated);
  }
}
