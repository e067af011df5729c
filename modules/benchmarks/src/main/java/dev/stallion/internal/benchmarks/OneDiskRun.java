package dev.stallion.internal.benchmarks;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * A single-disk problem as the command line takes it. Every run must end in a proved optimum.
 *
 * @param heap the heap's limit, such as 320m, or empty for the launcher's own
 */
record OneDiskRun(Path trace, int cacheSize, int fetchTime, String heap) {
  /** Returns the time that a whole process takes for a command, with any further arguments. */
  Time time(String command, String... more) throws Exception {
    List<String> arguments = new ArrayList<>(List.of(command, trace.toString()));
    arguments.addAll(List.of(more));
    arguments.addAll(List.of("-k", String.valueOf(cacheSize), "-F", String.valueOf(fetchTime)));
    Map<String, String> environment = Map.of("JAVA_OPTS", heap.isEmpty() ? "" : "-Xmx" + heap);
    Stopwatch.Timed<String> run = Stopwatch.once(() -> Launcher.run(environment, arguments));
    if (!run.value().contains("\nOptimal")) {
      throw new IllegalStateException(this + " proved no optimum: " + run.value());
    }
    return run.time();
  }
}
