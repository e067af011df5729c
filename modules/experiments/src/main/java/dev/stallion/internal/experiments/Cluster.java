package dev.stallion.internal.experiments;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.gap.Workers;
import java.util.Optional;
import java.util.ServiceLoader;
import org.jspecify.annotations.Nullable;

/**
 * Other machines that solve cells and search for gaps. The optional Spark module provides the one
 * implementation.
 */
public interface Cluster extends CellSolver, Workers, AutoCloseable {
  /** Makes connections; found with {@link ServiceLoader}. */
  interface Connector {
    /** Connects to the cluster with this master URL. */
    Cluster connect(String master);
  }

  /** Returns the master URL that the user gave, or else the one that spark-submit passes on. */
  static Optional<String> master(@Nullable String given) {
    return Optional.ofNullable(given != null ? given : System.getProperty("spark.master"));
  }

  /**
   * Returns the way to connect.
   *
   * @throws InputException if this installation has none
   */
  static Connector connector() {
    return ServiceLoader.load(Connector.class)
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    spell(
                        "{master} needs the Spark build, which this is not; see docs/spark.md, or leave it out")));
  }

  @Override
  int parallelism();

  @Override
  void close();
}
