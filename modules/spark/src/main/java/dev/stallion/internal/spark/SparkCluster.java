package dev.stallion.internal.spark;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.experiments.Cluster;
import dev.stallion.internal.experiments.Failure;
import dev.stallion.internal.experiments.Outcome;
import dev.stallion.internal.experiments.Recipe;
import dev.stallion.internal.text.Wording;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.WeakHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;

/** A running Spark application. */
final class SparkCluster implements Cluster {
  /** Spark queues what its executors cannot take, and more of them may join at any time. */
  private static final int LEAST_IN_FLIGHT = 256;

  /** Covers the instance and its packed file on the driver. */
  private static final long BYTES_PER_REQUEST = 40;

  private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

  private final JavaSparkContext spark;
  // Spark removes a broadcast from the executors once it is unreachable here.
  private final Map<Instance, Broadcast<byte[]>> broadcasts = new WeakHashMap<>();
  private final Map<Recipe, Broadcast<Recipe>> recipes = new HashMap<>();

  SparkCluster(JavaSparkContext spark) {
    this.spark = spark;
  }

  @Override
  public int parallelism() {
    return Math.max(LEAST_IN_FLIGHT, 2 * spark.defaultParallelism());
  }

  @Override
  public long footprint(Instance instance, Recipe method) {
    return BYTES_PER_REQUEST * instance.length();
  }

  @Override
  public Outcome solve(Instance instance, Recipe method) {
    try {
      CellTask task =
          new CellTask(
              broadcast(instance),
              instance.layout().toString(),
              broadcast(method),
              Wording.isCommandLine());
      spark.setJobDescription(method.entrant().name() + " on a " + instance);
      return spark.parallelize(List.of(task), 1).map(CellTask::run).collect().get(0);
    } catch (OutOfMemoryError e) {
      return Outcome.failed(Failure.of(e));
    } catch (Exception e) {
      if (spark.sc().isStopped()) {
        throw new LimitException(
            "Spark has stopped (%s); run the command again to go on from the finished cells"
                .formatted(reason(e)),
            e);
      }
      return Outcome.failed(
          new Failure(
              Failure.Kind.LIMIT,
              "Spark gave up on the cell: " + reason(e) + ExecutorAdvice.forLostJob(e)));
    }
  }

  @Override
  public void close() {
    spark.close();
  }

  /** Returns the first line of a failure's message; Spark's go on with stack traces. */
  static String reason(Throwable failure) {
    return String.valueOf(failure.getMessage()).lines().findFirst().orElse(failure.toString());
  }

  /** Runs a part of a search as a Spark job, which is dropped if the control stops first. */
  @Override
  public <T extends Serializable> Optional<T> run(Job<T> part, Control control) {
    Future<List<Delivery<T>>> job =
        spark.parallelize(List.of(part), 1).map(Delivery::of).collectAsync();
    while (!job.isDone()) {
      if (control.stopped()) {
        // Spark would log a stack trace for each dropped job that ends after the application.
        spark.setLogLevel("OFF");
        job.cancel(true);
        return Optional.empty();
      }
      LockSupport.parkNanos(POLL_NANOS);
    }
    try {
      return Optional.of(job.get().get(0).get());
    } catch (ExecutionException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new LimitException(
          "Spark gave up on a part of the search: "
              + reason(cause)
              + ExecutorAdvice.forLostJob(cause),
          e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new LimitException("the search was interrupted", e);
    }
  }

  private synchronized Broadcast<Recipe> broadcast(Recipe recipe) {
    return recipes.computeIfAbsent(recipe, spark::broadcast);
  }

  private synchronized Broadcast<byte[]> broadcast(Instance instance) {
    return broadcasts.computeIfAbsent(instance, key -> spark.broadcast(CellTask.pack(key)));
  }
}
