package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Result;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Expert-routing and KV-cache traces: {@code auto} against LRU, and against ten times the steps.
 */
final class StepsSuite {
  /** A thread's allocation buffer counts as used once it is taken, so the buffers must be small. */
  static final List<String> JAVA_OPTIONS = List.of("-XX:TLABSize=32k", "-XX:-ResizeTLAB");

  private record Source(String name, String file, String arguments, TraceOptions options) {}

  private record Row(Source source, int cacheSize, int fetchTime, int compute, int disks) {
    Instance instance(Trace trace) {
      return Traces.instance(trace, cacheSize, fetchTime, disks).toBuilder()
          .compute(compute)
          .build();
    }

    List<String> command(Traces traces, String method) {
      String options =
          "%s -k %s -F %s --compute %s -D %s --method %s"
              .formatted(source.arguments(), cacheSize, fetchTime, compute, disks, method);
      List<String> command =
          new ArrayList<>(List.of("solve", traces.folder().resolve(source.file()).toString()));
      Collections.addAll(command, options.split(" ", -1));
      return command;
    }

    Trace read(Traces traces) {
      return Stallion.readTrace(traces.folder().resolve(source.file()), source.options());
    }
  }

  private static final Source QWEN = routing("qwen");
  private static final Source GPTOSS = routing("gptoss");
  private static final Source MOONCAKE =
      new Source(
          "mooncake",
          "mooncake-synthetic.jsonl.gz",
          "--id-column hash_ids --step record --create first-use",
          TraceOptions.defaults()
              .withColumn(TraceOptions.Column.ID, "hash_ids")
              .withRecordSteps(true)
              .withCreationAtFirstUse(true));

  private static final List<Row> ROWS =
      List.of(
          new Row(QWEN, 300, 1500, 2400, 1),
          new Row(QWEN, 300, 3600, 2400, 4),
          new Row(QWEN, 1470, 900, 2400, 1),
          new Row(GPTOSS, 238, 9000, 5000, 1),
          new Row(GPTOSS, 238, 20_000, 5000, 4),
          new Row(MOONCAKE, 1000, 10, 50, 1));

  private StepsSuite() {}

  static void compareProcesses(Traces traces) throws Exception {
    Markdown.start(
        "Whole processes",
        "Trace",
        "k",
        "F",
        "Compute",
        "D",
        "Stall",
        "Status",
        "`auto`",
        "`demand-lru`",
        "Ratio");
    for (Row row : ROWS) {
      Result result = Stallion.solve(row.instance(row.read(traces)));
      Time[] times =
          Stopwatch.medians(
              3,
              () -> Launcher.run(Map.of(), row.command(traces, "auto")),
              () -> Launcher.run(Map.of(), row.command(traces, "demand-lru")));
      Markdown.row(
          row.source().name(),
          row.cacheSize(),
          row.fetchTime(),
          row.compute(),
          row.disks(),
          result.stall(),
          result.status(),
          times[0],
          times[1],
          times[0].over(times[1]));
    }
  }

  static void scaleAll(Traces traces) throws Exception {
    Markdown.start(
        "Each trace ten times over, in a warm JVM",
        "Trace",
        "k",
        "D",
        "Status",
        "Once",
        "Ten times",
        "Time ratio",
        "Allocation ratio");
    for (Row row : ROWS) {
      Trace trace = row.read(traces);
      Instance once = row.instance(trace);
      Instance longer = row.instance(repeated(trace, 10));
      Time[] times = Stopwatch.medians(5, () -> Stallion.solve(once), () -> Stallion.solve(longer));
      Markdown.row(
          row.source().name(),
          row.cacheSize(),
          row.disks(),
          Stallion.solve(longer).status(),
          times[0],
          times[1],
          times[1].over(times[0]),
          Markdown.ratio(allocated(longer) / allocated(once)));
    }
  }

  /** Returns the bytes that all threads allocate in a solve, or NaN if a collection intervenes. */
  private static double allocated(Instance instance) {
    System.gc();
    long collections = collections();
    long free = Runtime.getRuntime().freeMemory();
    Stallion.solve(instance);
    long used = free - Runtime.getRuntime().freeMemory();
    return collections() == collections ? (double) used : Double.NaN;
  }

  private static long collections() {
    return ManagementFactory.getGarbageCollectorMXBeans().stream()
        .mapToLong(GarbageCollectorMXBean::getCollectionCount)
        .sum();
  }

  private static Trace repeated(Trace trace, int times) {
    int length = trace.length();
    int count = trace.steps().count();
    int[] ids = IntStream.range(0, times * length).map(i -> trace.block(i % length)).toArray();
    int[] ends =
        IntStream.range(0, times * count)
            .map(i -> i / count * length + trace.steps().end(i % count))
            .toArray();
    return Trace.of(trace.blocks(), ids, ids.length)
        .withSteps(Steps.of(ends))
        .withCreated(trace::isCreated);
  }

  private static Source routing(String name) {
    return new Source(
        name,
        name + ".route.csv.gz",
        "--device-column layer --id-column expert --step-column turn,phase,step,layer",
        TraceOptions.defaults()
            .withColumn(TraceOptions.Column.DEVICE, "layer")
            .withColumn(TraceOptions.Column.ID, "expert")
            .withStepColumns(List.of("turn", "phase", "step", "layer")));
  }
}
