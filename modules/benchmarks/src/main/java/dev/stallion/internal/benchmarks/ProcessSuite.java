package dev.stallion.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.IntFunction;

/** The single-disk optimum in whole processes, as F and the trace grow. */
final class ProcessSuite {
  private static final String TEN_MILLION = "zipf:n=10000000,blocks=1000000";
  private static final int SLOTS = 1000;

  private ProcessSuite() {}

  static void fetchTimes(Traces traces) throws Exception {
    // The first run may build the launcher.
    Launcher.run(Map.of(), List.of("--version"));
    Markdown.start(
        "Whole processes, as times the same at F = 4",
        "Trace",
        "k",
        "F = 4",
        "F = 100",
        "F = 1,000",
        "F = 1,000,000");
    row("loop", traces.file("loop"), 900, 3);
    row("loop", traces.file("loop"), 300, 3);
    for (int cacheSize : new int[] {65_536, 1000, 100}) {
      row("P3", traces.file("P3"), cacheSize, 3);
    }
    row("P3", traces.file("P3"), 10, 1);
    try (Scratch scratch = new Scratch()) {
      row("Zipf, 10 million", scratch.generate(TEN_MILLION), 1000, 1);
      Path small = scratch.generate("zipf:n=1000000,blocks=100000");
      row("Zipf, 1 million", small, 100, 1);
      row("Zipf, 1 million", small, 10, 1);
    }
  }

  private static void row(String name, Path trace, int cacheSize, int runs) throws Exception {
    IntFunction<Callable<?>> at =
        fetchTime -> () -> new OneDiskRun(trace, cacheSize, fetchTime, "").time("solve");
    Time[] times =
        Stopwatch.coldMedians(
            runs, at.apply(4), at.apply(100), at.apply(1000), at.apply(1_000_000));
    Time base = times[0];
    Markdown.row(
        name, cacheSize, base, times[1].over(base), times[2].over(base), times[3].over(base));
  }

  /** Long traces in small heaps, and their result files. */
  static void sizes() throws Exception {
    try (Scratch scratch = new Scratch()) {
      Path tenth = scratch.generate(TEN_MILLION);
      files(new OneDiskRun(tenth, SLOTS, 4, "320m"), scratch);
      Path whole = scratch.generate("zipf:n=100000000,blocks=1000000");
      Markdown.start(
          "Zipf on a million blocks, k = 1,000",
          "F",
          "10 million in 320 MiB",
          "100 million in 3 GiB",
          "Ratio");
      for (int fetchTime : new int[] {4, 1000}) {
        Time small = new OneDiskRun(tenth, SLOTS, fetchTime, "320m").time("solve");
        Time large = new OneDiskRun(whole, SLOTS, fetchTime, "3g").time("solve");
        Markdown.growth(fetchTime, small, large);
      }
    }
  }

  private static void files(OneDiskRun run, Scratch scratch) throws Exception {
    Markdown.start(
        "The result of 10 million requests at F = 4, in 320 MiB",
        "File",
        "MB",
        "`solve -o`",
        "`verify`");
    for (String ending : List.of(".json", ".json.zst", ".json.gz")) {
      Path result = scratch.file("result" + ending);
      Time solving = run.time("solve", "-o", result.toString());
      long megabytes = Math.round((double) result.toFile().length() / 1e6);
      Markdown.row("`" + ending + "`", megabytes, solving, run.time("verify", result.toString()));
    }
  }
}
