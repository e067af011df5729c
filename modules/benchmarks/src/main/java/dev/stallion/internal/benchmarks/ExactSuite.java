package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Trace;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import java.time.Duration;
import java.util.List;
import java.util.Locale;

/** How far each route of {@code exact} reaches on several disks. */
final class ExactSuite {
  private static final Duration LIMIT = Duration.ofSeconds(3);
  private static final int[] LENGTHS = {12, 25, 50, 100, 200, 400, 800, 1600, 3200, 6400, 12_800};

  private ExactSuite() {}

  static void run(Traces traces) {
    Trace multi1 = traces.read("multi1");
    Trace pools = traces.read("2_pools");
    Markdown.start(
        "The longest prefix, doubling from 12, before the first that is not proved in "
            + LIMIT.toSeconds()
            + " s; F = 8",
        "Route",
        "2_pools, k = 10, D = 2",
        "multi1, k = 20, D = 4");
    Options search = Options.defaults().withMethod("exact").withTimeLimit(LIMIT);
    Markdown.row("diagram", reach(pools, 10, 2, search), reach(multi1, 20, 4, search));
    for (Backend backend : List.of(Backend.CP_SAT, Backend.SCIP, Backend.HIGHS, Backend.OJALGO)) {
      Options mip = search.withBackend(backend);
      Markdown.row("clock MIP on " + backend, reach(pools, 10, 2, mip), reach(multi1, 20, 4, mip));
    }
  }

  private static String reach(Trace trace, int cacheSize, int disks, Options options) {
    String reached = "none";
    for (int length : LENGTHS) {
      Instance instance = Traces.instance(trace.prefix(length), cacheSize, 8, disks);
      Timed<Result> timed = Stopwatch.once(() -> Stallion.solve(instance, options));
      if (timed.value().status() != Status.OPTIMAL) {
        break;
      }
      reached = String.format(Locale.ROOT, "%,d in %s", length, Markdown.time(timed.seconds()));
    }
    return reached;
  }
}
