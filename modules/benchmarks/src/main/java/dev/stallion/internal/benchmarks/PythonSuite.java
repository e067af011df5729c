package dev.stallion.internal.benchmarks;

import dev.stallion.core.LimitException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Runs the Python package's benchmark from the checkout, on the launcher's jars. */
final class PythonSuite {
  private PythonSuite() {}

  static void run(Traces traces) throws Exception {
    Path module = Path.of(Launcher.path()).resolveSibling("modules/python");
    ProcessBuilder python =
        new ProcessBuilder(
            "python3",
            module.resolve("benchmark.py").toString(),
            traces.file("P3").toString(),
            traces.file("2_pools").toString());
    python.environment().put("PYTHONPATH", module.resolve("src").toString());
    List<String> printed = Launcher.run(Map.of(), List.of("classpath")).lines().toList();
    python.environment().put("STALLION_CLASSPATH", printed.get(printed.size() - 1));
    if (python.inheritIO().start().waitFor() != 0) {
      throw new LimitException("the suite python failed; python3 needs JPype, NumPy and pandas");
    }
  }
}
