package dev.stallion.internal.cli.options;

import dev.stallion.backend.Backends;
import dev.stallion.backend.Solver;
import dev.stallion.core.InputException;
import dev.stallion.gap.InstanceScorer;
import dev.stallion.internal.core.Services;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Option;

/** The option that adds backends and relaxations from jars. */
public final class Plugins {
  @Option(
      names = "--plugin",
      paramLabel = "JAR",
      description =
          "A jar of backends, relaxations or objectives, or of their libraries; repeat for more. Its code is run.")
  private List<Path> jars = new ArrayList<>();

  private boolean installed;

  /** Makes the jars' services visible to this thread, and to the threads that it starts. */
  public void install() {
    if (installed || jars.isEmpty()) {
      return;
    }
    installed = true;
    int before = offered();
    Thread thread = Thread.currentThread();
    thread.setContextClassLoader(
        new URLClassLoader(
            jars.stream().map(Plugins::url).toArray(URL[]::new), thread.getContextClassLoader()));
    if (offered() == before) {
      throw new InputException(
          "--plugin %s adds nothing; name its class in META-INF/services/%s, %s or %s"
              .formatted(
                  jars.get(0),
                  Solver.class.getName(),
                  Relaxation.class.getName(),
                  InstanceScorer.class.getName()));
    }
  }

  private static int offered() {
    return Backends.all().size()
        + Relaxations.all().size()
        + Services.load(InstanceScorer.class, InstanceScorer::name).size();
  }

  private static URL url(Path jar) {
    if (!Files.exists(jar)) {
      throw new InputException("cannot read the plugin " + jar + ": there is no such file");
    }
    try {
      return jar.toUri().toURL();
    } catch (MalformedURLException e) {
      throw new InputException("cannot read the plugin " + jar + ": " + e.getMessage(), e);
    }
  }
}
