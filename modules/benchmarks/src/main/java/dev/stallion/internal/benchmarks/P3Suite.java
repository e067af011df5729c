package dev.stallion.internal.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.stallion.Stallion;
import dev.stallion.compare.Entrant;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.flow.FlowSolver;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.stall.online.Pairing;
import dev.stallion.internal.stall.online.ReplacementRule;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;

/** Each part of the work on P3 and one disk, as a multiple of a yardstick on the same trace. */
final class P3Suite {
  private final Path file;
  private final Trace p3;
  private final Instance instance;

  P3Suite(Traces traces) {
    file = traces.file("P3");
    p3 = traces.read("P3");
    instance = Traces.instance(p3, Traces.P3_SLOTS, 4, 1);
  }

  /** The optimum: against a Belady pass, its first tenth and a whole process. */
  void flow() throws Exception {
    Instance tenth = Traces.instance(p3.prefix(p3.length() / 10), 6_554, 4, 1);
    Time[] times =
        Stopwatch.medians(
            9,
            this::belady,
            () -> FlowSolver.solve(instance, Control.unlimited()),
            () -> Stallion.solve(instance),
            () -> Stallion.solve(tenth));
    Markdown.start(
        "P3, " + instance + "; " + Stallion.solve(instance), "Work", "Time", "Times Belady");
    row("Belady's miss count", times[0], times[0]);
    row("optimal schedule and certificate", times[1], times[0]);
    row("the same, verified", times[2], times[0]);
    row("first tenth, k = 6,554, verified", times[3], times[0]);
    OneDiskRun process = new OneDiskRun(file, Traces.P3_SLOTS, 4, "");
    row(
        "a whole process, with reading",
        Stopwatch.medians(3, () -> process.time("solve"))[0],
        times[0]);
    System.out.println("\nThe whole takes " + times[2].over(times[3]) + " times its first tenth.");
  }

  /** Each heuristic's schedule against a Belady pass. */
  void heuristics() throws Exception {
    Markdown.start("P3, " + instance, "Heuristic", "Time", "Times Belady");
    for (Heuristic heuristic : Heuristics.defaults(instance)) {
      Time[] times = Stopwatch.medians(7, this::belady, () -> heuristic.schedule(instance));
      row("`" + heuristic + "`", times[1], times[0]);
    }
  }

  /** Reading the compressed file: against a Belady pass, and against its first tenth. */
  void reading() throws Exception {
    TraceOptions firstTenth = TraceOptions.defaults().withLimit(p3.length() / 10);
    Callable<Trace> whole = () -> Stallion.readTrace(file);
    Callable<Trace> tenth = () -> Stallion.readTrace(file, firstTenth);
    Time[] times = Stopwatch.medians(15, this::belady, whole, tenth);
    double wholeMiB = allocatedMiB(whole);
    double tenthMiB = allocatedMiB(tenth);
    Markdown.start("P3.lis.zst", "Read", "Time", "Times Belady", "MiB allocated");
    Markdown.row("all", times[1], times[1].over(times[0]), Markdown.ratio(wholeMiB));
    Markdown.row("first tenth", times[2], times[2].over(times[0]), Markdown.ratio(tenthMiB));
    Markdown.row(
        "all / first tenth", times[1].over(times[2]), "", Markdown.ratio(wholeMiB / tenthMiB));
  }

  /** Each replacement rule against {@code demand-lru}, and then some with prefetchers. */
  void baselines() throws Exception {
    Markdown.start(
        "P3, " + instance, "Method", "Time", "Times `demand-lru`", "The same, unverified");
    Callable<?> lru = () -> Heuristics.DEMAND_LRU.schedule(instance);
    for (ReplacementRule rule : ReplacementRule.values()) {
      if (rule != ReplacementRule.LRU && rule != ReplacementRule.FIFO) {
        Pairing pairing = Pairing.seeing(rule::create, 0);
        Time[] bare = Stopwatch.medians(3, lru, () -> pairing.schedule(instance, 0));
        againstLru("demand-" + rule, bare[1].over(bare[0]));
      }
    }
    for (String pair : List.of("arc+read-ahead", "arc+stride", "arc+successor", "arc+oracle:64")) {
      againstLru(pair, "");
    }
  }

  private void againstLru(String method, String unverified) throws Exception {
    Time[] times = Stopwatch.medians(3, verified("demand-lru"), verified(method));
    Markdown.row("`" + method + "`", times[1], times[1].over(times[0]), unverified);
  }

  private Callable<?> verified(String method) {
    return () -> Entrant.method(method).run(instance, Options.defaults());
  }

  private long belady() {
    return PlainBelady.misses(p3, Traces.P3_SLOTS);
  }

  private static void row(String work, Time time, Time yardstick) {
    Markdown.row(work, time, time.over(yardstick));
  }

  private static double allocatedMiB(Callable<Trace> read) throws Exception {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Objects.requireNonNull(read.call());
    return (threads.getCurrentThreadAllocatedBytes() - before) / 0x1p20;
  }
}
