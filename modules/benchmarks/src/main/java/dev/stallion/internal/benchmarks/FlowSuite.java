package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.flow.FlowSolver;

/** The single-disk optimum of P3: against a Belady pass, its first tenth and a whole process. */
final class FlowSuite {

  private FlowSuite() {}

  static void run(Traces traces) {
    Trace p3 = traces.read("P3");
    Instance whole = Traces.instance(p3, Traces.P3_SLOTS, 4, 1);
    Instance tenth = Traces.instance(p3.prefix(p3.length() / 10), 6_554, 4, 1);
    double[] seconds =
        Stopwatch.medians(
            9,
            () -> PlainBelady.misses(p3, Traces.P3_SLOTS),
            () -> FlowSolver.solve(whole, Control.unlimited()),
            () -> Stallion.solve(whole),
            () -> Stallion.solve(tenth));
    double belady = seconds[0];
    Markdown.start("P3, " + whole + "; " + Stallion.solve(whole), "Work", "Time", "Times Belady");
    row("Belady's miss count", belady, belady);
    row("optimal schedule and certificate", seconds[1], belady);
    row("the same, verified", seconds[2], belady);
    row("first tenth, k = 6,554, verified", seconds[3], belady);
    OneDiskRun process = new OneDiskRun(traces.file("P3"), Traces.P3_SLOTS, 4, "");
    row("a whole process, with reading", Stopwatch.median(3, process::solve), belady);
    System.out.println(
        "\nThe whole takes " + Markdown.ratio(seconds[2] / seconds[3]) + " times its first tenth.");
  }

  private static void row(String work, double seconds, double belady) {
    Markdown.row(work, Markdown.time(seconds), Markdown.ratio(seconds / belady));
  }
}
