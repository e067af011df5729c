package dev.stallion.internal.spark;

import dev.stallion.internal.experiments.Failure;
import org.apache.spark.SparkEnv;

/** Rewrites advice about memory for an executor, whose heap the driver's -Xmx does not set. */
final class ExecutorAdvice {
  private static final String SETTING = "spark.executor.memory";

  private ExecutorAdvice() {}

  /** Returns a failure of this executor. With a local master, that is the driver itself. */
  static Failure of(Failure failure) {
    SparkEnv env = SparkEnv.get();
    return of(failure, env == null || env.executorId().equals("driver"));
  }

  static Failure of(Failure failure, boolean local) {
    String message = failure.message();
    if (!message.contains("-Xmx")) {
      return failure;
    } else if (local) {
      return new Failure(
          failure.kind(), message + " (on a cluster, raise " + SETTING + " instead)");
    }
    String advice =
        message
            .replace(
                "give Java a larger heap",
                "lower spark.executor.cores, or give the executors a larger heap")
            .replace("JAVA_OPTS=-Xmx", "JAVA_OPTS=-D" + SETTING + "=")
            .replace("raise -Xmx in JAVA_OPTS", "raise " + SETTING);
    return new Failure(failure.kind(), advice);
  }

  /**
   * Returns the advice for a job that Spark gave up, if an executor seems to have lacked memory.
   */
  static String forLostJob(Throwable failure) {
    // An executor that runs out of memory outside a task exits with code 52.
    boolean memory =
        String.valueOf(failure.getMessage()).matches("(?s).*(OutOfMemoryError|code:? 52\\b).*");
    return memory ? "; raise " + SETTING + ", or lower spark.executor.cores" : "";
  }
}
