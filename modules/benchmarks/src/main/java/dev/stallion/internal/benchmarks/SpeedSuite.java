package dev.stallion.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.Callable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * The settings that are hardest for their size, in whole processes. If the environment variable
 * STALLION_BASELINE names another version's launcher, that runs the baselines of the first table.
 */
final class SpeedSuite {
  private static final String BASELINE =
      Optional.ofNullable(System.getenv("STALLION_BASELINE")).orElse(Launcher.path());

  private SpeedSuite() {}

  static void run(Traces traces) throws Exception {
    // The first run may build the launcher.
    Launcher.run(Map.of(), List.of("--version"));
    Markdown.start(
        "Against a baseline", "Work", "Time", "Peak MiB", "Baseline", "Its time", "Ratio");
    for (int fetchTime : new int[] {4, 100}) {
      List<String> p3 = solve(traces, new Case("P3", Traces.P3_SLOTS, fetchTime, 1));
      List<String> lru = with(p3, "--method", "demand-lru");
      compare("P3, k = 65,536, F = " + fetchTime, p3, "`demand-lru`", lru, 3);
    }
    List<String> interval = with(solve(traces, new Case("cpp", 50, 8, 4)), "--method", "interval");
    List<String> roomy = with(solve(traces, new Case("cpp", 100, 8, 4)), "--method", "interval");
    boolean own = BASELINE.equals(Launcher.path());
    compare(
        "`interval` on cpp, k = 50, F = 8, D = 4",
        interval,
        own ? "k = 100" : "the same",
        own ? roomy : interval,
        1);

    Markdown.start("Long fetches", "Trace", "k", "F", "Time", "At F = 4", "Ratio");
    try (Scratch scratch = new Scratch()) {
      againstShortFetch("stray loop", strayLoop(scratch), 800, 500);
    }
    againstShortFetch("P3", traces.file("P3"), 10, 1_000_000);

    Case.start("`auto` with a limit of 14 s", "--gap", "Bound", "Stall", "Time");
    bracket(traces, new Case("multi1", 50, 32, 16), "0%");
    bracket(traces, new Case("loop", 900, 30, 3), "0%");
    bracket(traces, new Case("cpp", 60, 12, 3), "0%");
    bracket(traces, new Case("cpp", 60, 12, 3), "1%");
  }

  private static void compare(
      String name, List<String> work, String baseline, List<String> base, int runs)
      throws Exception {
    List<Launcher.Exit> exits = new ArrayList<>();
    Time[] times =
        Stopwatch.coldMedians(
            runs,
            () -> exits.add(Launcher.watch(Launcher.path(), work)),
            () -> Launcher.watch(BASELINE, base));
    for (Launcher.Exit exit : exits) {
      if (!exit.out().contains("\nOptimal") && !exit.out().contains("certified)")) {
        throw new IllegalStateException(name + " proved no optimum: " + exit.out());
      }
    }
    long peak = exits.stream().mapToLong(Launcher.Exit::peakMiB).max().orElseThrow();
    Markdown.row(
        name, times[0], peak == 0 ? "" : peak, baseline, times[1], times[0].over(times[1]));
  }

  private static void againstShortFetch(String name, Path trace, int cacheSize, int fetchTime)
      throws Exception {
    Callable<?> slow = () -> new OneDiskRun(trace, cacheSize, fetchTime, "").time("solve");
    Callable<?> quick = () -> new OneDiskRun(trace, cacheSize, 4, "").time("solve");
    Time[] times = Stopwatch.coldMedians(1, slow, quick);
    Markdown.row(name, cacheSize, fetchTime, times[0], times[1], times[0].over(times[1]));
  }

  /** Writes 300,000 requests that loop over 1,000 blocks, but for 2% that go to any of them. */
  private static Path strayLoop(Scratch scratch) throws IOException {
    Random random = new Random(1);
    return Files.write(
        scratch.file("stray-loop.txt"),
        IntStream.range(0, 300_000)
            .mapToObj(
                t -> String.valueOf(random.nextInt(50) == 0 ? random.nextInt(1000) : t % 1000))
            .toList());
  }

  private static void bracket(Traces traces, Case row, String gap) throws Exception {
    List<String> arguments = with(solve(traces, row), "--time-limit", "14", "--gap", gap, "--json");
    Stopwatch.Timed<String> run = Stopwatch.once(() -> Launcher.run(Map.of(), arguments));
    row.print(gap, figure(run.value(), "lowerBound"), figure(run.value(), "stall"), run.time());
  }

  private static long figure(String json, String name) {
    Matcher field = Pattern.compile("\"" + name + "\":(\\d+)").matcher(json);
    if (!field.find()) {
      throw new IllegalStateException("there is no " + name + " in " + json);
    }
    return Long.parseLong(field.group(1));
  }

  private static List<String> solve(Traces traces, Case row) {
    String options = "-k %s -F %s -D %s".formatted(row.cacheSize(), row.fetchTime(), row.disks());
    return with(List.of("solve", traces.file(row.trace()).toString()), options.split(" "));
  }

  private static List<String> with(List<String> arguments, String... more) {
    List<String> all = new ArrayList<>(arguments);
    all.addAll(List.of(more));
    return all;
  }
}
