package dev.stallion.internal.benchmarks;

import dev.stallion.core.Instance;
import dev.stallion.core.Trace;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;

/** Each heuristic's schedule for P3 against a Belady pass. */
final class HeuristicsSuite {

  private HeuristicsSuite() {}

  static void run(Traces traces) {
    Trace p3 = traces.read("P3");
    Instance instance = Traces.instance(p3, Traces.P3_SLOTS, 4, 1);
    Markdown.start("P3, " + instance, "Heuristic", "Time", "Times Belady");
    for (Heuristic heuristic : Heuristics.defaults(instance)) {
      double[] seconds =
          Stopwatch.medians(
              7, () -> PlainBelady.misses(p3, Traces.P3_SLOTS), () -> heuristic.schedule(instance));
      Markdown.row(
          "`" + heuristic + "`",
          Markdown.time(seconds[1]),
          Markdown.ratio(seconds[1] / seconds[0]));
    }
  }
}
