package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Certificate;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Trace;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import dev.stallion.internal.verification.Certificates;
import java.util.Arrays;
import java.util.Locale;

/** What the grid schedule costs, and how the diagram's time grows with width and length. */
final class DiagramSuite {

  private DiagramSuite() {}

  static void run(Traces traces) {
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
    Stallion.solve(Traces.instance(cpp, 30, 10, 2), diagram(64));
    for (int width = 16; width <= 1024; width *= 4) {
      row("cpp, k = 30, F = 10, D = 2", Traces.instance(cpp, 30, 10, 2), width);
    }
    for (int length : new int[] {100_000, 1_000_000}) {
      row("P3, k = 100, F = 16, D = 8", Traces.instance(p3.prefix(length), 100, 16, 8), 16);
    }
  }

  private static void grid(Trace trace) {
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
      double[] seconds =
          Stopwatch.medians(
              3, () -> Stallion.solve(instance, aggressive), () -> Stallion.solve(instance, grid));
      Result result = Stallion.solve(instance, grid);
      Markdown.row(
          fetchTime,
          Markdown.time(seconds[0]),
          Stallion.solve(instance, aggressive).stall(),
          Markdown.time(seconds[1]),
          result.stall(),
          result.extraSlots(),
          String.format(Locale.ROOT, "%.1f", seconds[1] / seconds[0]));
    }
  }

  private static Options diagram(int width) {
    return Options.defaults().withMethod("diagram").withWidth(width);
  }

  private static void row(String name, Instance instance, int width) {
    Timed<Result> timed = Stopwatch.once(() -> Stallion.solve(instance, diagram(width)));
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
        DisksSuite.gap(result, result.stall()),
        Markdown.time(timed.seconds()),
        Markdown.time(
            Stopwatch.once(() -> Certificates.provedBound(instance, certificate)).seconds()),
        String.format(Locale.ROOT, "%,d KiB", bytes >> 10));
  }
}
