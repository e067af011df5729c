package dev.stallion.internal.solver.ortools;

import com.google.ortools.linearsolver.MPModelProto;
import com.google.ortools.linearsolver.MPSolutionResponse;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPSolverResponseStatus;
import dev.stallion.backend.Job;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Backend;
import dev.stallion.core.LimitException;
import dev.stallion.internal.solver.Supervisor;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Solves on OR-Tools. A program and its solution each cross to native code in one call. GLOP and
 * CLP keep theirs if another may follow, and are then told only what has changed.
 */
final class OrToolsEngine implements Solver.Engine {
  private static final MPSolutionResponse NOT_SOLVED =
      MPSolutionResponse.newBuilder().setStatus(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED).build();

  /** CLP is first given this many times the time that is left; see {@link #run}. */
  private static final int USUAL_BUSY_THREADS = 4;

  private static final int FEW_ITERATIONS = 1000;
  private static final int MILLIS_FOR_A_SIGNAL = 1000;
  private static final Duration CLOCK_GRAIN = Duration.ofMillis(100);

  private final Backend backend;
  private @Nullable MPSolver solver;
  private @Nullable Matrix kept;
  private volatile boolean interrupted;

  OrToolsEngine(Backend backend) {
    this.backend = backend;
  }

  @Override
  public Reply solve(Job job) {
    Matrix matrix = job.matrix();
    MPSolver loaded = solver;
    if (kept != null && loaded != null) {
      Changes.apply(kept, matrix, loaded);
    } else {
      loaded = load(model(job), matrix);
    }
    MPSolutionResponse response = run(loaded, job);
    if (!matrix.hasIntegers() && job.timeLeft().isEmpty() && endedEarly(response, job)) {
      throw new LimitException(Supervisor.failure(backend.toString(), "it gave up"));
    }
    kept = keepsBasis(job) ? matrix : null;
    // Reading the duals can load another program, but never on a simplex solver.
    boolean counted = isSimplex() && response.getVariableValueCount() > 0;
    Reply reply =
        switch (response.getStatus()) {
          case MPSOLVER_OPTIMAL -> read(SolveStatus.OPTIMAL, response, job);
          case MPSOLVER_FEASIBLE -> read(SolveStatus.STOPPED, response, job);
          default -> Reply.of(statusWithoutPoint(response.getStatus(), job));
        };
    return counted ? reply.withIterations(loaded.iterations()) : reply;
  }

  @Override
  public synchronized void interrupt() {
    interrupted = true;
    if (solver != null) {
      solver.interruptSolve();
    }
  }

  @Override
  public synchronized void close() {
    if (solver != null) {
      solver.delete();
      solver = null;
    }
  }

  private MPModelProto model(Job job) {
    Matrix matrix = job.matrix();
    MPModelProto.Builder model = Protos.model(matrix);
    if (backend == Backend.HIGHS) {
      // A hint crashes OR-Tools' bridge to HiGHS, so it gets only the hint's value.
      job.start().ifPresent(point -> Protos.addCutoff(model, matrix, matrix.objectiveAt(point)));
    } else {
      job.start().ifPresent(point -> Protos.addHint(model, point));
    }
    return model.build();
  }

  private synchronized MPSolver load(MPModelProto model, Matrix matrix) {
    close();
    MPSolver fresh =
        MPSolver.createSolver(
            backend == Backend.HIGHS && !matrix.hasIntegers() ? "HIGHS_LP" : backend.name());
    solver = fresh;
    String error = fresh.loadModelFromProto(model);
    if (!error.isEmpty()) {
      throw new LimitException(Supervisor.failure(backend.toString(), error));
    }
    return fresh;
  }

  private boolean isSimplex() {
    return backend == Backend.GLOP || backend == Backend.CLP;
  }

  private boolean keepsBasis(Job job) {
    return job.mayRepeat() && isSimplex();
  }

  /** The solvers stay silent, leave Ctrl-C to the JVM, and repeat their results on one thread. */
  private String settings() {
    return switch (backend) {
      case HIGHS -> "output_flag=false\nmip_rel_gap=0";
      case PDLP ->
          "termination_criteria { simple_optimality_criteria {"
              + " eps_optimal_absolute: 1e-8 eps_optimal_relative: 1e-8 } }";
      case SCIP -> "misc/catchctrlc = FALSE";
      case CP_SAT -> "catch_sigint_signal: false num_workers: 1";
      case GLOP -> "change_status_to_imprecise: false"; // The session judges its precision.
      case CLP, OJALGO -> "";
    };
  }

  /**
   * CLP measures its limit in the CPU time of the whole process, which other threads use up too. So
   * it gets a multiple of the time left, and a larger one if it still ends early. The supervisor
   * returns on time all the same.
   */
  private MPSolutionResponse run(MPSolver loaded, Job job) {
    if (backend != Backend.CLP) {
      return run(loaded, job, 1);
    }
    int processors = Runtime.getRuntime().availableProcessors();
    Optional<Duration> ownLimit = job.timeLeft().map(left -> left.plus(processTime()));
    MPSolutionResponse response = run(loaded, job, Math.min(processors, USUAL_BUSY_THREADS));
    if (isCut(response)
        && loaded.iterations() < FEW_ITERATIONS
        && ownLimit.map(OrToolsEngine::isAhead).orElse(true)) {
      // Only CLP's handler for Ctrl-C stops it this soon with time to spare.
      CtrlCGuard.passOn();
      for (int i = 0; i < MILLIS_FOR_A_SIGNAL && !job.stopped(); i++) {
        LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(1));
      }
    }
    return endedEarly(response, job) ? run(loaded, job, 2 * processors) : response;
  }

  private static boolean isAhead(Duration limit) {
    Duration now = processTime();
    return !now.isZero() && now.plus(CLOCK_GRAIN).compareTo(limit) < 0;
  }

  /** Returns the CPU time of the whole process, which is CLP's clock, or 0 if it is unknown. */
  private static Duration processTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElse(Duration.ZERO);
  }

  private boolean endedEarly(MPSolutionResponse response, Job job) {
    return !interrupted
        && !job.stopped()
        && (job.timeLeft().isPresent() || isCut(response))
        && response.getStatus() != MPSolverResponseStatus.MPSOLVER_OPTIMAL
        && response.getStatus() != MPSolverResponseStatus.MPSOLVER_INFEASIBLE;
  }

  private static boolean isCut(MPSolutionResponse response) {
    return response.getStatus() == MPSolverResponseStatus.MPSOLVER_FEASIBLE;
  }

  private MPSolutionResponse run(MPSolver loaded, Job job, int timeFactor) {
    MPSolverParameters parameters = new MPSolverParameters();
    try {
      if (job.matrix().hasIntegers()) {
        parameters.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
      }
      if (keepsBasis(job)) {
        // Presolving would lose the basis, and new rows leave it dual feasible.
        parameters.setIntegerParam(
            MPSolverParameters.IntegerParam.PRESOLVE,
            MPSolverParameters.PresolveValues.PRESOLVE_OFF.swigValue());
        parameters.setIntegerParam(
            MPSolverParameters.IntegerParam.LP_ALGORITHM,
            MPSolverParameters.LpAlgorithmValues.DUAL.swigValue());
      }
      loaded.setSolverSpecificParametersAsString(settings());
      if (job.timeLeft().isPresent() || kept != null) {
        loaded.setTimeLimit(
            job.timeLeft().map(left -> left.toMillis() * timeFactor + 1).orElse(0L));
      }
      if (interrupted) {
        return NOT_SOLVED;
      }
      if (backend == Backend.CLP) {
        CtrlCGuard.during(() -> loaded.solve(parameters));
      } else {
        loaded.solve(parameters);
      }
      return loaded.createSolutionResponseProto();
    } catch (IllegalArgumentException e) {
      // HiGHS ends at its time limit with a status that the Java binding has no name for.
      return NOT_SOLVED;
    } finally {
      parameters.delete();
    }
  }

  /** A solver cut short may report anything, so it is not believed. */
  private SolveStatus statusWithoutPoint(MPSolverResponseStatus status, Job job) {
    if (interrupted || job.timeLeft().filter(left -> left.toMillis() < 20).isPresent()) {
      return SolveStatus.STOPPED;
    }
    if (status == MPSolverResponseStatus.MPSOLVER_INFEASIBLE) {
      return SolveStatus.INFEASIBLE;
    }
    // Some solvers give up when they expect their next step to pass the limit.
    if (status == MPSolverResponseStatus.MPSOLVER_NOT_SOLVED && job.timeLeft().isPresent()) {
      return SolveStatus.STOPPED;
    }
    throw new LimitException(Supervisor.failure(backend.toString(), status.toString()));
  }

  private Reply read(SolveStatus status, MPSolutionResponse response, Job job) {
    Matrix matrix = job.matrix();
    double[] point = array(response.getVariableValueList());
    if (matrix.hasIntegers()) {
      // For HiGHS, OR-Tools gives the best point's value as the bound, even at a time limit.
      boolean bounded = status == SolveStatus.OPTIMAL || backend != Backend.HIGHS;
      Reply reply = Reply.of(status).withPoint(point);
      return bounded ? reply.withBound(response.getBestObjectiveBound()) : reply;
    }
    List<Double> duals = response.getDualValueList();
    if (backend == Backend.HIGHS) {
      // OR-Tools hands over HiGHS's row activities in place of its duals.
      duals = run(load(Protos.multipliers(matrix, point), matrix), job).getVariableValueList();
    }
    return duals.size() == matrix.rows()
        ? Reply.of(status).withPoint(point).withDuals(array(duals))
        : Reply.of(statusWithoutPoint(MPSolverResponseStatus.MPSOLVER_NOT_SOLVED, job))
            .withPoint(point);
  }

  private static double[] array(List<Double> values) {
    return values.stream().mapToDouble(Double::doubleValue).toArray();
  }
}
