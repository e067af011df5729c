package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/**
 * Expert-routing and KV-cache traces: {@code auto} against LRU, and against ten times the steps.
 */
final class StepsSuite {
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
    Tenfold.start();
    for (Row row : ROWS) {
      String name =
          "%s, k = %s, D = %s".formatted(row.source().name(), row.cacheSize(), row.disks());
      Tenfold.row(name, row.instance(row.read(traces)), Options.defaults());
    }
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
