package dev.stallion.internal.benchmarks;

import dev.stallion.compare.Entrant;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.stall.online.Pairing;
import dev.stallion.internal.stall.online.ReplacementRule;
import java.util.List;

/** Each replacement rule on P3 against {@code demand-lru}, and then some with prefetchers. */
final class RivalsSuite {
  private static final String BASE = "demand-lru";
  private static final int RUNS = 3;

  private RivalsSuite() {}

  static void run(Traces traces) {
    Instance instance = Traces.instance(traces.read("P3"), Traces.P3_SLOTS, 4, 1);
    Markdown.start(
        "P3, " + instance, "Method", "Time", "Times `demand-lru`", "The same, unverified");
    for (ReplacementRule rule : ReplacementRule.values()) {
      if (rule != ReplacementRule.LRU && rule != ReplacementRule.FIFO) {
        Pairing pairing = Pairing.seeing(rule::create, 0);
        double[] bare =
            Stopwatch.medians(
                RUNS,
                () -> Heuristics.DEMAND_LRU.schedule(instance),
                () -> pairing.schedule(instance, 0));
        row("demand-" + rule, instance, Markdown.ratio(bare[1] / bare[0]));
      }
    }
    for (String pair : List.of("arc+read-ahead", "arc+stride", "arc+successor", "arc+oracle:64")) {
      row(pair, instance, "");
    }
  }

  private static void row(String method, Instance instance, String unverified) {
    double[] seconds =
        Stopwatch.medians(
            RUNS,
            () -> Entrant.method(BASE).run(instance, Options.defaults()),
            () -> Entrant.method(method).run(instance, Options.defaults()));
    Markdown.row(
        "`" + method + "`",
        Markdown.time(seconds[1]),
        Markdown.ratio(seconds[1] / seconds[0]),
        unverified);
  }
}
