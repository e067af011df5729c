package dev.stallion.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;

/** Long traces in small heaps, and their result files, in whole processes. */
final class SizeSuite {
  private static final int SLOTS = 1000;

  private SizeSuite() {}

  static void run(Traces traces) {
    try (Scratch scratch = new Scratch()) {
      Path tenth = scratch.generate("zipf:n=10000000,blocks=1000000");
      files(new OneDiskRun(tenth, SLOTS, 4, "320m"), scratch);
      Path whole = scratch.generate("zipf:n=100000000,blocks=1000000");
      Markdown.start(
          "Zipf on a million blocks, k = 1,000",
          "F",
          "10 million in 320 MiB",
          "100 million in 3 GiB",
          "Ratio");
      for (int fetchTime : new int[] {4, 1000}) {
        double small = new OneDiskRun(tenth, SLOTS, fetchTime, "320m").solve();
        double large = new OneDiskRun(whole, SLOTS, fetchTime, "3g").solve();
        Markdown.row(
            fetchTime, Markdown.time(small), Markdown.time(large), Markdown.ratio(large / small));
      }
    }
  }

  private static void files(OneDiskRun run, Scratch scratch) {
    Markdown.start(
        "The result of 10 million requests at F = 4, in 320 MiB",
        "File",
        "MB",
        "`solve -o`",
        "`verify`");
    for (String ending : List.of(".json", ".json.zst", ".json.gz")) {
      Path result = scratch.file("result" + ending);
      double solving = run.solve("-o", result.toString());
      Markdown.row(
          "`" + ending + "`",
          Math.round((double) result.toFile().length() / 1e6),
          Markdown.time(solving),
          Markdown.time(run.verify(result)));
    }
  }
}
