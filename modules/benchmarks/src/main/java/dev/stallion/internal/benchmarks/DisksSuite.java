package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.List;

/** How far {@code auto} closes the gap on whole traces and several disks, within a time limit. */
final class DisksSuite {
  private static final Duration LIMIT = Duration.ofSeconds(14);

  private static final MathContext SHARE = new MathContext(2, RoundingMode.UP);

  /** The reference settings. */
  static final List<Case> TUNED =
      List.of(
          new Case("cpp", 100, 8, 4),
          new Case("cpp", 60, 12, 3),
          new Case("cpp", 30, 10, 2),
          new Case("cs", 500, 8, 4),
          new Case("gli", 100, 16, 4),
          new Case("multi1", 200, 16, 4),
          new Case("multi1", 50, 32, 16),
          new Case("2_pools", 50, 8, 2),
          new Case("2_pools", 100, 16, 8),
          new Case("2_pools", 1280, 16, 4));

  /** Other traces and settings. */
  static final List<Case> OTHERS =
      List.of(
          new Case("gli", 1000, 16, 4),
          new Case("ps", 500, 8, 2),
          new Case("multi1", 1280, 8, 4),
          new Case("cpp", 200, 20, 2),
          new Case("cs", 60, 6, 3),
          new Case("gli", 40, 12, 8),
          new Case("ps", 150, 24, 6),
          new Case("multi1", 400, 10, 3),
          new Case("2_pools", 400, 12, 2),
          new Case("loop", 900, 30, 3),
          new Case("P3", Traces.P3_SLOTS, 4, 4),
          new Case("P3", Traces.P3_SLOTS, 16, 4));

  private DisksSuite() {}

  static void run(List<Case> cases, Traces traces) {
    Markdown.start(
        "`auto` with a limit of " + LIMIT.toSeconds() + " s; the gap is stall - bound",
        "Trace",
        "k",
        "F",
        "D",
        "Bound",
        "Stall",
        "Gap / stall",
        "Gap / elapsed",
        "Time");
    Options options = Options.defaults().withTimeLimit(LIMIT);
    for (Case row : cases) {
      Instance instance = row.instance(traces);
      Timed<Result> timed = Stopwatch.once(() -> Stallion.solve(instance, options));
      Result result = timed.value();
      row.print(
          result.lowerBound(),
          result.stall(),
          gap(result, result.stall()),
          gap(result, result.elapsed()),
          Markdown.time(timed.seconds()));
    }
  }

  /** Returns the gap as a share of some time. */
  static String gap(Result result, long whole) {
    long gap = result.stall() - result.lowerBound();
    return gap == 0
        ? "optimal"
        : BigDecimal.valueOf(100 * gap).divide(BigDecimal.valueOf(whole), SHARE).toPlainString()
            + "%";
  }
}
