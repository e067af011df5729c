package dev.stallion.internal.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Runs the command line as a user does: a whole process, from its start to its exit. */
final class Launcher {
  /** The system property that names the launcher script. */
  static final String PROPERTY = "stallion.launcher";

  private Launcher() {}

  static String path() {
    return System.getProperty(PROPERTY, "./stallion");
  }

  /** Returns what a successful command prints, warnings included, with more in its environment. */
  static String run(Map<String, String> environment, List<String> arguments)
      throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(List.of(path()));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    Process process = builder.start();
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", command) + " failed: " + out);
    }
    return out;
  }
}
