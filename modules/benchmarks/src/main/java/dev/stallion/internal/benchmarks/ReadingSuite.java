package dev.stallion.internal.benchmarks;

import com.sun.management.ThreadMXBean;
import dev.stallion.Stallion;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.Supplier;

/** Reading P3 from its compressed file: against a Belady pass, and against its first tenth. */
final class ReadingSuite {

  private ReadingSuite() {}

  static void run(Traces traces) {
    Path file = traces.file("P3");
    Trace p3 = Stallion.readTrace(file);
    TraceOptions firstTenth = TraceOptions.defaults().withLimit(p3.length() / 10);
    Supplier<Trace> whole = () -> Stallion.readTrace(file);
    Supplier<Trace> tenth = () -> Stallion.readTrace(file, firstTenth);
    double[] seconds =
        Stopwatch.medians(15, () -> PlainBelady.misses(p3, Traces.P3_SLOTS), whole, tenth);
    double wholeMiB = allocatedMiB(whole);
    double tenthMiB = allocatedMiB(tenth);
    Markdown.start("P3.lis.zst", "Read", "Time", "Times Belady", "MiB allocated");
    Markdown.row(
        "all",
        Markdown.time(seconds[1]),
        Markdown.ratio(seconds[1] / seconds[0]),
        Markdown.ratio(wholeMiB));
    Markdown.row(
        "first tenth",
        Markdown.time(seconds[2]),
        Markdown.ratio(seconds[2] / seconds[0]),
        Markdown.ratio(tenthMiB));
    Markdown.row(
        "all / first tenth",
        Markdown.ratio(seconds[1] / seconds[2]),
        "",
        Markdown.ratio(wholeMiB / tenthMiB));
  }

  private static double allocatedMiB(Supplier<Trace> read) {
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = threads.getCurrentThreadAllocatedBytes();
    Objects.requireNonNull(read.get());
    return (threads.getCurrentThreadAllocatedBytes() - before) / 0x1p20;
  }
}
