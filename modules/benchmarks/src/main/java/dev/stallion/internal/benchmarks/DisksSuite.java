package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Trace;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import dev.stallion.internal.verification.Certificates;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** How close the methods for several disks come to the optimum, and in what time. */
final class DisksSuite {
  private static final Duration LIMIT = Duration.ofSeconds(14);
  private static final Duration EXACT_LIMIT = Duration.ofSeconds(3);
  private static final int[] LENGTHS = {12, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400, 12_800};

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

  /** How far {@code auto} closes the gap on whole traces, within a time limit. */
  static void auto(List<Case> cases, Traces traces) throws Exception {
    String caption = "`auto` with a limit of " + LIMIT.toSeconds() + " s; the gap is stall - bound";
    Case.start(caption, "Bound", "Stall", "Gap / stall", "Gap / elapsed", "Time");
    Options options = Options.defaults().withTimeLimit(LIMIT);
    for (Case row : cases) {
      Timed<Result> timed = Stopwatch.solve(row.instance(traces), options);
      Result result = timed.value();
      row.print(
          result.lowerBound(),
          result.stall(),
          gap(result, result.stall()),
          gap(result, result.elapsed()),
          timed.time());
    }
  }

  /** What a gap of 1% saves on all those settings. */
  static void withGap(Traces traces) throws Exception {
    Case.start(
        "`auto` with a limit of " + LIMIT.toSeconds() + " s",
        "No gap",
        "`--gap 1%`",
        "Gap / stall");
    Options options = Options.defaults().withTimeLimit(LIMIT);
    double without = 0;
    double with = 0;
    for (Case row : Stream.concat(TUNED.stream(), OTHERS.stream()).toList()) {
      Instance instance = row.instance(traces);
      Timed<Result> loose = Stopwatch.solve(instance, options.withGap(0.01));
      Time tight = Stopwatch.solve(instance, options).time();
      row.print(tight, loose.time(), gap(loose.value(), loose.value().stall()));
      without += tight.seconds();
      with += loose.time().seconds();
    }
    Markdown.row("all", "", "", "", new Time(without, true), new Time(with, true), "");
  }

  /** How far each route of {@code exact} reaches. */
  static void exact(Traces traces) throws Exception {
    Trace multi1 = traces.read("multi1");
    Trace pools = traces.read("2_pools");
    Markdown.start(
        "The longest prefix, doubling from 12, before the first that is not proved in "
            + EXACT_LIMIT.toSeconds()
            + " s; F = 8",
        "Route",
        "2_pools, k = 10, D = 2",
        "multi1, k = 20, D = 4");
    Options search = Options.defaults().withMethod("exact").withTimeLimit(EXACT_LIMIT);
    Markdown.row("diagram", reach(pools, 10, 2, search), reach(multi1, 20, 4, search));
    for (Backend backend : List.of(Backend.CP_SAT, Backend.SCIP, Backend.HIGHS, Backend.OJALGO)) {
      Options mip = search.withBackend(backend);
      Markdown.row("clock MIP on " + backend, reach(pools, 10, 2, mip), reach(multi1, 20, 4, mip));
    }
  }

  private static String reach(Trace trace, int cacheSize, int disks, Options options)
      throws Exception {
    String reached = "none";
    for (int length : LENGTHS) {
      Instance instance = Traces.instance(trace.prefix(length), cacheSize, 8, disks);
      Timed<Result> timed = Stopwatch.solve(instance, options);
      if (timed.value().status() != Status.OPTIMAL) {
        break;
      }
      reached = String.format(Locale.ROOT, "%,d in %s", length, timed.time());
    }
    return reached;
  }

  /** What the grid schedule costs, and how the diagram's time grows with width and length. */
  static void diagram(Traces traces) throws Exception {
    Trace p3 = traces.read("P3");
    grid(p3);
    Markdown.start(
        "`diagram --width N`; the time includes the check",
        "Trace",
        "Requests",
        "Width",
        "Bound",
        "Stall",
        "Gap / stall",
        "Time",
        "Check alone",
        "Certificate");
    Trace cpp = traces.read("cpp");
    Stallion.solve(Traces.instance(cpp, 30, 10, 2), ofWidth(64));
    for (int width = 16; width <= 1024; width *= 4) {
      row("cpp, k = 30, F = 10, D = 2", Traces.instance(cpp, 30, 10, 2), width);
    }
    for (int length : new int[] {100_000, 1_000_000}) {
      row("P3, k = 100, F = 16, D = 8", Traces.instance(p3.prefix(length), 100, 16, 8), 16);
    }
  }

  private static void grid(Trace trace) throws Exception {
    Markdown.start(
        "P3 on four disks, verified",
        "F",
        "`aggressive`",
        "Stall",
        "`grid`",
        "Stall",
        "Extra slots",
        "Ratio");
    for (int fetchTime : new int[] {4, 16}) {
      Instance instance = Traces.instance(trace, Traces.P3_SLOTS, fetchTime, 4);
      Options aggressive = Options.defaults().withMethod("aggressive");
      Options grid = Options.defaults().withMethod("grid");
      Time[] times =
          Stopwatch.medians(
              3, () -> Stallion.solve(instance, aggressive), () -> Stallion.solve(instance, grid));
      Result result = Stallion.solve(instance, grid);
      long stall = Stallion.solve(instance, aggressive).stall();
      String ratio = times[1].over(times[0]);
      Markdown.row(
          fetchTime, times[0], stall, times[1], result.stall(), result.extraSlots(), ratio);
    }
  }

  private static Options ofWidth(int width) {
    return Options.defaults().withMethod("diagram").withWidth(width);
  }

  private static void row(String name, Instance instance, int width) throws Exception {
    Timed<Result> timed = Stopwatch.solve(instance, ofWidth(width));
    Result result = timed.value();
    Certificate certificate = result.certificate().orElseThrow();
    long bytes =
        Arrays.stream(certificate.column("choices"))
            .map(word -> Long.toString(word).length() + 1)
            .sum();
    Markdown.row(
        name,
        instance.length(),
        width,
        result.lowerBound(),
        result.stall(),
        gap(result, result.stall()),
        timed.time(),
        Stopwatch.once(() -> Certificates.provedBound(instance, certificate)).time(),
        String.format(Locale.ROOT, "%,d KiB", bytes >> 10));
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
