package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.Backend;
import dev.stallion.core.Formulation;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.internal.benchmarks.Stopwatch.Timed;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.lp.Program;
import dev.stallion.lp.Solution;
import java.time.Duration;

/** The LP methods on whole traces, against solving their full programs on GLOP. */
final class WholeLpSuite {
  /** The full program is stopped after this many times the method's time, or a minute. */
  private static final int PATIENCE = 20;

  private WholeLpSuite() {}

  static void run(Traces traces) {
    Markdown.start(
        "Whole traces", "Trace", "k", "F", "D", "Method", "Value", "Time", "Full program", "Ratio");
    measure(new Case("cpp", 100, 8, 4), "synchronized", traces);
    measure(new Case("cpp", 100, 8, 4), "interval", traces);
    measure(new Case("cpp", 100, 16, 4), "synchronized", traces);
    measure(new Case("cpp", 50, 8, 4), "interval", traces);
    measure(new Case("cpp", 100, 8, 1), "interval", traces);
    measure(new Case("ps", 500, 8, 2), "synchronized", traces);
  }

  private static void measure(Case setting, String name, Traces traces) {
    Instance instance = setting.instance(traces);
    Timed<Result> method =
        Stopwatch.once(() -> Stallion.solve(instance, Options.defaults().withMethod(name)));
    Program program =
        StandardProgram.ofMethod(name, Formulation.COMPACT).orElseThrow().build(instance).program();
    Duration limit = Duration.ofMillis((long) (1000 * Math.min(60, PATIENCE * method.seconds())));
    Timed<Solution> full =
        Stopwatch.once(
            () -> program.solve(Options.defaults().withBackend(Backend.GLOP).withTimeLimit(limit)));
    String more = full.value().status() == SolveStatus.OPTIMAL ? "" : "> ";
    setting.print(
        "`" + name + "`",
        method.value().exactLpValue().map(Object::toString).orElse("not certified"),
        Markdown.time(method.seconds()),
        more + Markdown.time(full.seconds()),
        more + Markdown.ratio(full.seconds() / method.seconds()));
  }
}
