package dev.stallion.internal.solver;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Job;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Control;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.jspecify.annotations.Nullable;

/**
 * Runs a backend's engine on a worker thread while the caller watches the control, since solvers
 * poll neither our stop signal nor, in every phase, their own clock. It also checks the form of
 * each reply. Not thread-safe.
 */
public final class Supervisor implements AutoCloseable {

  private static final long POLL_MILLIS = 10;

  /** The polls for which a solver that was told to stop may go on, to hand over what it has. */
  private static final int GRACE_POLLS = 50;

  private static final ExecutorService WORKERS =
      Executors.newCachedThreadPool(
          task -> {
            Thread thread = new Thread(task, "stallion-solver");
            thread.setDaemon(true);
            return thread;
          });

  private record Order(Matrix matrix, Optional<double[]> start, boolean mayRepeat, Control control)
      implements Job {
    @Override
    public Optional<Duration> timeLeft() {
      return control.remaining();
    }

    @Override
    public boolean stopped() {
      return control.stopped();
    }
  }

  private final Solver solver;
  private final boolean repeating;
  private Solver.@Nullable Engine idle;

  /**
   * Opens an engine, so that a backend that cannot run fails here.
   *
   * @param repeating whether more than one program may be solved
   */
  public Supervisor(Solver solver, boolean repeating) {
    this.solver = solver;
    this.repeating = repeating;
    idle = open();
  }

  /** Returns the message for a solver's failure. */
  public static String failure(String backend, String cause) {
    return "the %s backend failed (%s)".formatted(backend, cause) + remedy();
  }

  /** Returns how the message of a failure ends. */
  public static String remedy() {
    return spell("; try another {backend}");
  }

  /**
   * Returns the engine's reply. An engine that ignores its interruption is left to end alone.
   *
   * @param hint a point from which to start an integer program; an infeasible one is ignored
   * @throws LimitException if the solver fails
   */
  public Reply solve(Matrix matrix, Optional<double[]> hint, Control control) {
    if (matrix.columns() == 0 || matrix.rows() == 0) {
      return trivially(matrix);
    }
    if (control.stopped()) {
      return Reply.of(SolveStatus.STOPPED);
    }
    Solver.Engine engine = idle == null ? open() : idle;
    idle = null;
    Optional<double[]> start = hint.filter(point -> Violation.worst(matrix, point, 0).isEmpty());
    Job job = new Order(matrix, start, repeating, control);
    CompletableFuture<Reply> running =
        CompletableFuture.supplyAsync(() -> engine.solve(job), WORKERS);
    try {
      Reply reply = await(running, engine, control);
      requireWellFormed(matrix, reply);
      idle = reply.status() == SolveStatus.STOPPED ? null : engine;
      return reply;
    } finally {
      if (idle == null) {
        var unused = running.whenComplete((reply, failure) -> engine.close());
      }
    }
  }

  @Override
  public void close() {
    if (idle != null) {
      idle.close();
      idle = null;
    }
  }

  private Solver.Engine open() {
    try {
      return solver.open();
    } catch (RuntimeException | LinkageError e) {
      throw failed(e);
    }
  }

  private Reply await(Future<Reply> running, Solver.Engine engine, Control control) {
    boolean interrupted = false;
    try {
      for (int late = 0; late < GRACE_POLLS; ) {
        try {
          return running.get(POLL_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
          interrupted = true;
        } catch (TimeoutException e) {
          if (late > 0 || interrupted || control.stopped()) {
            engine.interrupt();
            late++;
          }
        }
      }
      return Reply.of(SolveStatus.STOPPED);
    } catch (ExecutionException e) {
      throw failed(Objects.requireNonNullElse(e.getCause(), e));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  private LimitException failed(Throwable cause) {
    return cause instanceof LimitException limit
        ? limit
        : new LimitException(failure(solver.name(), cause.toString()), cause);
  }

  private void requireWellFormed(Matrix matrix, @Nullable Reply reply) {
    if (reply == null) {
      throw new LimitException(failure(solver.name(), "it returned null"));
    }
    boolean optimal = reply.status() == SolveStatus.OPTIMAL;
    requireNumbers("values", reply.point(), matrix.columns(), optimal);
    requireNumbers("duals", reply.duals(), matrix.rows(), optimal && !matrix.hasIntegers());
  }

  private void requireNumbers(String what, Optional<double[]> numbers, int count, boolean needed) {
    if (numbers
        .map(all -> all.length != count || !Arrays.stream(all).allMatch(Double::isFinite))
        .orElse(needed)) {
      throw new LimitException(
          failure(solver.name(), "its reply does not have %s finite %s".formatted(count, what)));
    }
  }

  /** Several solvers fail on a program with no variable, or with no row. */
  private static Reply trivially(Matrix matrix) {
    double[] point = new double[matrix.columns()];
    Arrays.setAll(point, j -> (double) (matrix.cost(j) < 0 ? matrix.upper(j) : matrix.lower(j)));
    return Violation.worst(matrix, point, 0).isPresent()
        ? Reply.of(SolveStatus.INFEASIBLE)
        : Reply.of(SolveStatus.OPTIMAL).withPoint(point).withDuals(new double[matrix.rows()]);
  }
}
