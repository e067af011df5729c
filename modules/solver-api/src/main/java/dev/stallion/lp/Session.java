package dev.stallion.lp;

import static java.util.Objects.requireNonNull;

import dev.stallion.backend.Backends;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.solver.ExactSimplex;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.solver.Violation;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * A program on a backend, to be changed and solved again. GLOP and CLP go on from their last basis.
 * It is the one part of this package with state, and is not thread-safe. Close it after use.
 *
 * <pre>{@code
 * try (Session session = Session.open(program)) {
 *   Solution first = session.solve();
 *   Solution tighter = session.add(x.at(0).plus(x.at(1)).atLeast(1)).solve();
 * }
 * }</pre>
 */
public final class Session implements AutoCloseable {
  /** How far, relative to it, an uncertified value may lie from the bound that its duals prove. */
  private static final double VALUE_TOLERANCE = 1e-4;

  /** The largest program to try in exact arithmetic alone, if the backend gives nothing. */
  private static final int MOST_ROWS_FROM_SCRATCH = 2000;

  private final Function<ProgramKind, Solver> choice;
  private Options options;
  private Program program;
  private @Nullable ProgramBuilder changes;
  private Optional<Point> start = Optional.empty();
  private boolean repeating = true;
  private String backend = "";
  private ProgramKind kind = ProgramKind.LINEAR;
  private @Nullable Supervisor engine;

  private Session(Program program, Options options, Function<ProgramKind, Solver> choice) {
    this.program = requireNonNull(program, "program");
    this.options = requireNonNull(options, "options");
    this.choice = choice;
  }

  /** Opens a session on the default backend, which changes if integers are asked for. */
  public static Session open(Program program) {
    return open(program, Options.defaults());
  }

  /**
   * Opens a session on the options' backend. Their time limit and stop signal hold for each solve.
   */
  public static Session open(Program program, Options options) {
    return new Session(program, options, kind -> Backends.chosenBy(options, kind));
  }

  /** Opens a session on a solver, which need not be installed as a service. */
  public static Session open(Program program, Solver solver) {
    return new Session(program, Options.defaults(), kind -> Backends.requireAble(solver, kind));
  }

  /** Takes the time limit and the stop signal of each later solve from these options. */
  public Session limitedBy(Options limits) {
    options = requireNonNull(limits, "limits");
    return this;
  }

  /**
   * Tells the backend that no other solve will follow, so that it may simplify the program first.
   */
  public Session once() {
    repeating = false;
    return this;
  }

  /** Returns the program with all changes so far. */
  public Program program() {
    if (changes != null) {
      program = changes.build();
      changes = null;
    }
    return program;
  }

  /** Adds a row. */
  public Session add(Row row) {
    changes().add(row);
    return this;
  }

  /** Adds variables that range from 0 to an upper limit. */
  public Variables addVariables(String family, int count, long upper) {
    return changes().variables(family, count, upper);
  }

  /** Makes any other changes: to limits, to the objective, or to which variables are whole. */
  public Session change(Consumer<ProgramBuilder> change) {
    change.accept(changes());
    return this;
  }

  /** Offers an integer program a point to start from. One that is not feasible is ignored. */
  public Session startFrom(Point point) {
    start = Optional.of(point);
    return this;
  }

  /**
   * Solves the program as it stands. For a linear program, exact arithmetic then confirms or
   * corrects what the backend found, within a fixed amount of work.
   *
   * @throws InputException if the backend is unknown, or cannot solve this kind of program
   * @throws LimitException if the backend fails, or its numbers contradict each other
   */
  public Solution solve() {
    return solve(true);
  }

  /**
   * Solves without the exact arithmetic, for the rounds of a long loop. Only a reply that is
   * plainly wrong is still corrected.
   */
  public Solution estimate() {
    return solve(false);
  }

  @Override
  public void close() {
    if (engine != null) {
      engine.close();
      engine = null;
    }
  }

  private ProgramBuilder changes() {
    if (changes == null) {
      changes = program.toBuilder();
    }
    return changes;
  }

  private Solution solve(boolean certify) {
    Matrix matrix = program().matrix();
    Control control = Control.start(options);
    Supervisor supervisor = engine(matrix.kind());
    boolean integer = matrix.hasIntegers();
    Reply reply = Reply.of(SolveStatus.STOPPED);
    try {
      reply =
          supervisor.solve(
              matrix, start.map(point -> Arrays.copyOf(point.values(), matrix.columns())), control);
      Solution found = Solution.uncertified(program, backend, reply);
      requireConsistent(found);
      boolean wanted =
          !integer
              && reply.status() != SolveStatus.STOPPED
              && (certify || reply.status() == SolveStatus.INFEASIBLE);
      return wanted ? certified(reply, control).orElse(found) : found;
    } catch (LimitException e) {
      boolean hopeless =
          integer || (reply.point().isEmpty() && matrix.rows() > MOST_ROWS_FROM_SCRATCH);
      Solution rescued =
          (hopeless ? Optional.<Solution>empty() : certified(reply, control)).orElseThrow(() -> e);
      LoggerFactory.getLogger(Session.class)
          .warn(
              "{}; the program is small enough to solve in exact arithmetic instead",
              String.valueOf(e.getMessage()).replace(Supervisor.remedy(), ""));
      return rescued;
    }
  }

  private Supervisor engine(ProgramKind wanted) {
    if (engine == null || wanted != kind || !repeating) {
      close();
      Solver solver = choice.apply(wanted);
      engine = new Supervisor(solver, repeating);
      backend = solver.name();
      kind = wanted;
    }
    return engine;
  }

  private Optional<Solution> certified(Reply reply, Control control) {
    return ExactSimplex.solve(program.matrix(), reply, control)
        .map(finish -> Solution.certified(program, backend, reply, finish.optimum()));
  }

  private void requireConsistent(Solution found) {
    if (found.status() != SolveStatus.OPTIMAL) {
      return;
    }
    double[] values = found.point().values();
    Matrix matrix = program.matrix();
    double value = found.objective();
    Optional<String> fault =
        Violation.worst(matrix, values, VALUE_TOLERANCE)
            .map(broken -> "its point breaks " + broken);
    if (IntStream.range(0, values.length)
        .anyMatch(
            j ->
                matrix.isInteger(j)
                    && Math.abs(values[j] - Math.rint(values[j])) > VALUE_TOLERANCE)) {
      fault = Optional.of("its point is not integral");
    } else if (!matrix.hasIntegers()
        && !(Math.abs(value - found.bound()) <= VALUE_TOLERANCE * Math.max(10, Math.abs(value)))) {
      fault =
          Optional.of("its value is %s, but its duals prove %s".formatted(value, found.bound()));
    }
    if (fault.isPresent()) {
      throw new LimitException(Supervisor.failure(backend, fault.get()));
    }
  }
}
