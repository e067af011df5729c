package dev.stallion.internal.benchmarks;

import dev.stallion.core.Instance;
import java.util.stream.Stream;

/** A public trace with k, F and D, with which a row of a table starts. */
record Case(String trace, int cacheSize, int fetchTime, int disks) {
  Instance instance(Traces traces) {
    return Traces.instance(traces.read(trace), cacheSize, fetchTime, disks);
  }

  /** Starts a table whose rows start with a case. */
  static void start(String caption, String... more) {
    Markdown.start(
        caption,
        Stream.concat(Stream.of("Trace", "k", "F", "D"), Stream.of(more)).toArray(String[]::new));
  }

  void print(Object... more) {
    Markdown.row(
        Stream.concat(Stream.of(trace, cacheSize, fetchTime, disks), Stream.of(more)).toArray());
  }
}
