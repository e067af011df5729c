package dev.stallion.internal.benchmarks;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A temporary folder for the files that commands read and write. */
record Scratch(Path folder) implements AutoCloseable {
  Scratch() throws IOException {
    this(Files.createTempDirectory("stallion-benchmark"));
  }

  Path file(String name) {
    return folder.resolve(name);
  }

  /** Writes a generated workload as a plain trace. */
  Path generate(String spec) throws IOException, InterruptedException {
    Path file = file(spec.replaceAll("\\W", "-") + ".txt");
    Launcher.run(Map.of("JAVA_OPTS", "-Xmx3g"), List.of("generate", spec, "-o", file.toString()));
    return file;
  }

  @Override
  public void close() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file : files.toList()) {
        Files.delete(file);
      }
      Files.delete(folder);
    }
  }
}
