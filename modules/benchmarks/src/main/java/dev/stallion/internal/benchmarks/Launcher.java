package dev.stallion.internal.benchmarks;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;

/** Runs the command line as a user does: a whole process, from its start to its exit. */
final class Launcher {
  /** The system property that names the launcher script. */
  static final String PROPERTY = "stallion.launcher";

  /** What a command printed, and the most memory that it held; 0 where the system does not say. */
  record Exit(String out, long peakMiB) {}

  private Launcher() {}

  static String path() {
    return System.getProperty(PROPERTY, "./stallion");
  }

  /** Returns what a successful command prints, warnings included, with more in its environment. */
  static String run(Map<String, String> environment, List<String> arguments)
      throws IOException, InterruptedException {
    return output(start(path(), environment, arguments), arguments);
  }

  /** Runs a command that prints little through some launcher, and watches its resident memory. */
  static Exit watch(String launcher, List<String> arguments)
      throws IOException, InterruptedException {
    Process process = start(launcher, Map.of(), arguments);
    long peak = 0;
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      peak = Math.max(peak, peakKiB(process));
    }
    return new Exit(output(process, arguments), peak >> 10);
  }

  private static long peakKiB(Process process) {
    try {
      return Files.readAllLines(Path.of("/proc/" + process.pid() + "/status")).stream()
          .filter(line -> line.startsWith("VmHWM:"))
          .mapToLong(line -> Long.parseLong(line.replaceAll("\\D", "")))
          .sum();
    } catch (IOException goneOrNotLinux) {
      return 0;
    }
  }

  private static Process start(
      String launcher, Map<String, String> environment, List<String> arguments) throws IOException {
    List<String> command = new ArrayList<>(List.of(launcher));
    command.addAll(arguments);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().putAll(environment);
    return builder.start();
  }

  private static String output(Process process, List<String> arguments)
      throws IOException, InterruptedException {
    String out = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
    if (process.waitFor() != 0) {
      throw new IllegalStateException(String.join(" ", arguments) + " failed: " + out);
    }
    return out;
  }
}
