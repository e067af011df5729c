package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Formulation;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.core.Trace;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import java.time.Duration;
import java.util.List;

/** The compact LP against the paper's, and the combinatorial methods against the LP backends. */
final class LpSuite {
  private static final Duration LIMIT = Duration.ofSeconds(20);
  private static final List<Backend> BACKENDS =
      List.of(Backend.GLOP, Backend.CLP, Backend.HIGHS, Backend.PDLP);

  private LpSuite() {}

  static void run(Traces traces) {
    Trace multi1 = traces.read("multi1");
    formulations(Traces.instance(multi1.prefix(200), 50, 8, 1));
    againstBackends(Traces.instance(multi1.prefix(2000), 200, 8, 1), "interval");
    againstBackends(Traces.instance(multi1.prefix(2000), 200, 8, 4), "synchronized");
  }

  private static void formulations(Instance instance) {
    Options compact = Options.defaults().withMethod("interval").withBackend(Backend.GLOP);
    double fast = Stopwatch.median(5, () -> Stallion.solve(instance, compact));
    Timed<Result> paper =
        Stopwatch.once(() -> Stallion.solve(instance, compact.withFormulation(Formulation.PAPER)));
    Markdown.start("multi1, " + instance, "Interval LP on GLOP", "Stall", "Time", "Times compact");
    Markdown.row(
        "compact",
        Stallion.solve(instance, compact).stall(),
        Markdown.time(fast),
        Markdown.ratio(1));
    Markdown.row(
        "paper",
        paper.value().stall(),
        Markdown.time(paper.seconds()),
        Markdown.ratio(paper.seconds() / fast));
  }

  private static void againstBackends(Instance instance, String method) {
    double auto = Stopwatch.median(200, () -> Stallion.solve(instance));
    Markdown.start("multi1, " + instance, "Method", "Lower bound", "Time", "Times `auto`");
    Markdown.row(
        "`auto`", Stallion.solve(instance).lowerBound(), Markdown.time(auto), Markdown.ratio(1));
    for (Backend backend : BACKENDS) {
      Options options =
          Options.defaults().withMethod(method).withBackend(backend).withTimeLimit(LIMIT);
      Timed<Result> timed = Stopwatch.once(() -> Stallion.solve(instance, options));
      boolean finished = timed.value().termination() == Termination.FINISHED;
      String more = finished ? "" : "> ";
      Markdown.row(
          "`" + method + "` on " + backend,
          finished ? timed.value().lowerBound() : "stopped",
          more + Markdown.time(timed.seconds()),
          more + Markdown.ratio(timed.seconds() / auto));
    }
  }
}
