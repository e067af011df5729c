package dev.stallion.internal.benchmarks;

import dev.stallion.core.StallionException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Runs the named suites, or all, each in a new JVM with a fixed heap that is touched beforehand.
 */
public final class Benchmark {
  private static final String FORKED = "stallion.benchmark.forked";

  private static final List<Suite> SUITES =
      List.of(
          new Suite("lp", 2, LpSuite::prefixes),
          new Suite("lp-traces", 2, LpSuite::wholeTraces),
          new Suite("flow", 1, traces -> new P3Suite(traces).flow()),
          new Suite("fetch-times", 1, ProcessSuite::fetchTimes),
          new Suite("speed", 1, SpeedSuite::run),
          new Suite("gap", 2, DisksSuite::withGap),
          new Suite("size", 1, traces -> ProcessSuite.sizes()),
          new Suite("disks", 2, traces -> DisksSuite.auto(DisksSuite.TUNED, traces)),
          new Suite("more-disks", 2, traces -> DisksSuite.auto(DisksSuite.OTHERS, traces)),
          new Suite("diagram", 2, DisksSuite::diagram),
          new Suite("steps", 3, Tenfold.JAVA_OPTIONS, StepsSuite::compareProcesses),
          new Suite("steps-tenfold", 3, Tenfold.JAVA_OPTIONS, StepsSuite::scaleAll),
          new Suite("devices", 3, DevicesSuite::brackets),
          new Suite("devices-first", 3, DevicesSuite::firstBrackets),
          new Suite("devices-tenfold", 8, Tenfold.JAVA_OPTIONS, DevicesSuite::scaleAll),
          new Suite("exact", 1, DisksSuite::exact),
          new Suite("heuristics", 2, traces -> new P3Suite(traces).heuristics()),
          new Suite("rivals", 2, traces -> new P3Suite(traces).baselines()),
          new Suite("worst-cases", 1, traces -> WorstCaseSuite.run()),
          new Suite("protocol", 1, ProtocolSuite::run),
          new Suite("python", 1, PythonSuite::run),
          new Suite("models", 1, traces -> ModelsSuite.run()),
          new Suite("reading", 1, traces -> new P3Suite(traces).reading()));

  /** Measures, and prints Markdown tables. */
  private interface Body {
    void run(Traces traces) throws Exception;
  }

  /** Related measurements, which run together in a JVM of their own with a fixed heap. */
  private record Suite(String name, int heapGiB, List<String> javaOptions, Body body) {
    Suite(String name, int heapGiB, Body body) {
      this(name, heapGiB, List.of(), body);
    }
  }

  private Benchmark() {}

  /** Takes the folder of traces, then any suite names. */
  public static void main(String[] args) throws Exception {
    List<String> all = SUITES.stream().map(Suite::name).toList();
    List<String> chosen = args.length > 1 ? List.of(args).subList(1, args.length) : all;
    if (args.length == 0 || !Files.isDirectory(Path.of(args[0])) || !all.containsAll(chosen)) {
      System.err.println("usage: ./benchmark TRACE_FOLDER [" + String.join(" | ", all) + "]...");
      System.exit(2);
    }
    for (String name : chosen) {
      Suite suite = SUITES.get(all.indexOf(name));
      int exit = Boolean.getBoolean(FORKED) ? run(suite, args[0]) : fork(suite, args[0]);
      if (exit != 0) {
        System.exit(exit);
      }
    }
  }

  private static int run(Suite suite, String folder) throws Exception {
    System.out.println("\n## " + suite.name() + " (" + suite.heapGiB() + " GiB heap)");
    try {
      suite.body().run(new Traces(Path.of(folder)));
      return 0;
    } catch (StallionException e) {
      System.err.println("benchmark: " + e.getMessage());
      return 1;
    }
  }

  private static int fork(Suite suite, String folder) throws IOException, InterruptedException {
    List<String> command =
        new ArrayList<>(
            List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xms" + suite.heapGiB() + "g",
                "-Xmx" + suite.heapGiB() + "g",
                "-XX:+AlwaysPreTouch",
                "-XX:+UseParallelGC",
                // Only Linux has this option.
                "-XX:+IgnoreUnrecognizedVMOptions",
                "-XX:+UseTransparentHugePages",
                "-D" + FORKED + "=true",
                "-D" + Launcher.PROPERTY + "=" + Launcher.path(),
                "-cp",
                System.getProperty("java.class.path"),
                Benchmark.class.getName(),
                folder,
                suite.name()));
    command.addAll(1, suite.javaOptions());
    return new ProcessBuilder(command).inheritIO().start().waitFor();
  }
}
