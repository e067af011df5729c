package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.Backend;
import dev.stallion.core.Formulation;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.core.Trace;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.lp.Program;
import dev.stallion.lp.Solution;
import java.time.Duration;
import java.util.List;

/** The LP methods against the paper's formulation, the full programs and {@code auto}. */
final class LpSuite {
  private static final Duration LIMIT = Duration.ofSeconds(20);

  /** The full program is stopped after this many times the method's time, or a minute. */
  private static final int PATIENCE = 20;

  private static final Options GLOP = Options.defaults().withBackend(Backend.GLOP);

  private LpSuite() {}

  /** The compact LP against the paper's, and the combinatorial methods against the backends. */
  static void prefixes(Traces traces) throws Exception {
    Trace multi1 = traces.read("multi1");
    formulations(Traces.instance(multi1.prefix(200), 50, 8, 1));
    againstBackends(Traces.instance(multi1.prefix(2000), 200, 8, 1), "interval");
    againstBackends(Traces.instance(multi1.prefix(2000), 200, 8, 4), "synchronized");
  }

  private static void formulations(Instance instance) throws Exception {
    Options compact = GLOP.withMethod("interval");
    Time fast = Stopwatch.medians(5, () -> Stallion.solve(instance, compact))[0];
    Timed<Result> paper = Stopwatch.solve(instance, compact.withFormulation(Formulation.PAPER));
    Markdown.start("multi1, " + instance, "Interval LP on GLOP", "Stall", "Time", "Times compact");
    Markdown.row("compact", Stallion.solve(instance, compact).stall(), fast, fast.over(fast));
    Markdown.row("paper", paper.value().stall(), paper.time(), paper.time().over(fast));
  }

  private static void againstBackends(Instance instance, String method) throws Exception {
    Time auto = Stopwatch.medians(200, () -> Stallion.solve(instance))[0];
    Markdown.start("multi1, " + instance, "Method", "Lower bound", "Time", "Times `auto`");
    Markdown.row("`auto`", Stallion.solve(instance).lowerBound(), auto, auto.over(auto));
    Options options = Options.defaults().withMethod(method).withTimeLimit(LIMIT);
    for (Backend backend : List.of(Backend.GLOP, Backend.CLP, Backend.HIGHS, Backend.PDLP)) {
      Timed<Result> timed = Stopwatch.solve(instance, options.withBackend(backend));
      Time time = timed.time().finishedIf(timed.value().termination() == Termination.FINISHED);
      Object bound = time.finished() ? timed.value().lowerBound() : "stopped";
      Markdown.row("`" + method + "` on " + backend, bound, time, time.over(auto));
    }
  }

  /** The LP methods on whole traces, against solving their full programs on GLOP. */
  static void wholeTraces(Traces traces) throws Exception {
    Case.start("Whole traces", "Method", "Value", "Time", "Full program", "Ratio");
    measure(new Case("cpp", 100, 8, 4), "synchronized", traces);
    measure(new Case("cpp", 100, 8, 4), "interval", traces);
    measure(new Case("cpp", 100, 16, 4), "synchronized", traces);
    measure(new Case("cpp", 50, 8, 4), "interval", traces);
    measure(new Case("cpp", 100, 8, 1), "interval", traces);
    measure(new Case("ps", 500, 8, 2), "synchronized", traces);
  }

  private static void measure(Case setting, String name, Traces traces) throws Exception {
    Instance instance = setting.instance(traces);
    Timed<Result> method = Stopwatch.solve(instance, Options.defaults().withMethod(name));
    Program program =
        StandardProgram.ofMethod(name, Formulation.COMPACT).orElseThrow().build(instance).program();
    double seconds = Math.min(60, PATIENCE * method.time().seconds());
    Options limited = GLOP.withTimeLimit(Duration.ofMillis((long) (1000 * seconds)));
    Timed<Solution> solved = Stopwatch.once(() -> program.solve(limited));
    Time full = solved.time().finishedIf(solved.value().status() == SolveStatus.OPTIMAL);
    String value = method.value().exactLpValue().map(Object::toString).orElse("not certified");
    setting.print("`" + name + "`", value, method.time(), full, full.over(method.time()));
  }
}
