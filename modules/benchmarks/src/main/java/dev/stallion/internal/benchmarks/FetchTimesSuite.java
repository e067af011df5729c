package dev.stallion.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The single-disk optimum as F grows, in whole processes. */
final class FetchTimesSuite {
  private static final int[] FETCH_TIMES = {4, 100, 1000, 1_000_000};

  private FetchTimesSuite() {}

  static void run(Traces traces) {
    // The first run may build the launcher.
    Launcher.run(List.of("--version"));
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
      row("Zipf, 10 million", scratch.generate("zipf:n=10000000,blocks=1000000"), 1000, 1);
      Path small = scratch.generate("zipf:n=1000000,blocks=100000");
      row("Zipf, 1 million", small, 100, 1);
      row("Zipf, 1 million", small, 10, 1);
    }
  }

  private static void row(String name, Path trace, int cacheSize, int runs) {
    double[][] seconds = new double[FETCH_TIMES.length][runs];
    for (int run = 0; run < runs; run++) {
      for (int i = 0; i < FETCH_TIMES.length; i++) {
        seconds[i][run] = new OneDiskRun(trace, cacheSize, FETCH_TIMES[i], "").solve();
      }
    }
    double[] medians = Stopwatch.medians(seconds);
    List<Object> cells = new ArrayList<>(List.of(name, cacheSize, Markdown.time(medians[0])));
    for (int i = 1; i < medians.length; i++) {
      cells.add(Markdown.ratio(medians[i] / medians[0]));
    }
    Markdown.row(cells.toArray());
  }
}
