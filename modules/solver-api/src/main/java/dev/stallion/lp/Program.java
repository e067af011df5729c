package dev.stallion.lp;

import dev.stallion.backend.Matrix;
import dev.stallion.core.InputException;
import dev.stallion.core.Options;
import dev.stallion.internal.solver.LpWriter;
import dev.stallion.internal.solver.MpsWriter;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/**
 * An immutable linear or integer program, which minimises. All its data are whole numbers, and
 * every variable has a lower and an upper limit.
 *
 * <pre>{@code
 * ProgramBuilder lp = Program.builder("cover");
 * Variables x = lp.variables("x", 3, 1);
 * lp.forAll("edge", 3, i -> x.at(i).plus(x.at((i + 1) % 3)).atLeast(1));
 * Program cover = lp.minimise(Expression.sum(0, 3, x::at)).build();
 * System.out.println(cover.solve().exactObjective()); // 3/2
 * }</pre>
 */
public final class Program {
  private final SparseMatrix matrix;
  private final Map<Row, Integer> added;

  Program(SparseMatrix matrix, Map<Row, Integer> added) {
    this.matrix = matrix;
    this.added = added;
  }

  /** Starts an empty program. */
  public static ProgramBuilder builder(String name) {
    return new ProgramBuilder(name);
  }

  /** Starts a changed copy, in which this program's variables and rows stay valid. */
  public ProgramBuilder toBuilder() {
    return new ProgramBuilder(matrix, added);
  }

  /** Returns the name. */
  public String name() {
    return matrix.name();
  }

  /** Returns the numbers of variables, rows and nonzeros. */
  public Size size() {
    return new Size(matrix.columns(), matrix.rows(), matrix.start(matrix.rows()));
  }

  /** Returns the program as numbered columns and rows. */
  public Matrix matrix() {
    return matrix;
  }

  /** Returns every variable, in the order of the columns. */
  public List<Variable> variables() {
    return IntStream.range(0, matrix.columns()).mapToObj(this::variableAt).toList();
  }

  /**
   * Returns a family of variables, such as {@code busy_d0}.
   *
   * @throws InputException if there is none; the message lists those that there are
   */
  public Variables variables(String family) {
    return new Variables(require("variables", matrix.columnNames(), family).get(0));
  }

  /** Returns the variable with a name such as {@code busy_d0_3}, if there is one. */
  public Optional<Variable> variable(String name) {
    return matrix.columnNames().placeOf(name).stream().mapToObj(this::variableAt).findAny();
  }

  /** Returns every row, in order. */
  public List<Row> rows() {
    return IntStream.range(0, matrix.rows()).mapToObj(this::rowAt).toList();
  }

  /**
   * Returns one row of a family, such as {@code capacity}.
   *
   * @throws InputException if there is none
   */
  public Row row(String family, int index) {
    List<Family> runs = require("rows", matrix.rowNames(), family);
    return runs.stream()
        .filter(run -> run.has(index))
        .map(run -> rowAt(run.placeOf(index)))
        .findAny()
        .orElseThrow(
            () ->
                new InputException(
                    "there is no row %s_%s; the family has %s, counted from 0"
                        .formatted(family, index, runs.get(runs.size() - 1).end())));
  }

  /** Returns what is minimised. */
  public Expression objective() {
    return Expression.sum(
        0,
        matrix.columns(),
        j -> matrix.cost(j) == 0 ? Expression.ZERO : variableAt(j).times(matrix.cost(j)));
  }

  /** Returns the point with these values. It need not be feasible. */
  public Point point(ToDoubleFunction<Variable> value) {
    return new Point(this, variables().stream().mapToDouble(value).toArray());
  }

  /** Solves the program on the default backend. */
  public Solution solve() {
    return solve(Options.defaults());
  }

  /**
   * Solves the program once, under the options' backend, time limit and stop signal. See {@link
   * Session#solve}.
   */
  public Solution solve(Options options) {
    try (Session session = Session.open(this, options).once()) {
      return session.solve();
    }
  }

  /** Writes the program as text for another solver. */
  public void write(ProgramFormat format, Appendable out) throws IOException {
    switch (format) {
      case MPS -> MpsWriter.write(matrix, out);
      case LP -> LpWriter.write(matrix, out);
    }
  }

  @Override
  public String toString() {
    return name() + ", with " + size();
  }

  int columnOf(Variable variable) {
    return matrix.columnNames().columnOf(variable);
  }

  /** Returns the place of a row that was added singly, or read from this program or its source. */
  int placeOf(Row row) {
    Row.Origin origin = row.origin();
    if (origin != null && matrix.rowNames().holds(origin.family(), origin.place())) {
      return origin.place();
    }
    Integer place = added.get(row);
    if (place == null) {
      throw new InputException(
          "the row %s is not in this program; give the row that was added, or take it from Program.row"
              .formatted(row.name()));
    }
    return place;
  }

  private Variable variableAt(int column) {
    Family family = matrix.columnNames().at(column);
    return new Variable(family, family.indexAt(column));
  }

  private Row rowAt(int place) {
    Expression sum =
        Expression.sum(
            matrix.start(place),
            matrix.start(place + 1),
            entry -> variableAt(matrix.column(entry)).times(matrix.coefficient(entry)));
    Family family = matrix.rowNames().at(place);
    return new Row(
        sum.minus(matrix.rightSide(place)),
        matrix.relation(place),
        family.name(),
        new Row.Origin(family, place));
  }

  private List<Family> require(String what, NameTable families, String name) {
    List<Family> runs = families.named(name);
    if (runs.isEmpty()) {
      throw new InputException(
          "the %s program has no %s named \"%s\"; it has %s"
              .formatted(name(), what, name, String.join(", ", families.names())));
    }
    return runs;
  }
}
