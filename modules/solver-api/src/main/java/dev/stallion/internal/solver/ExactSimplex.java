package dev.stallion.internal.solver;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.Reply;
import dev.stallion.core.Fraction;
import dev.stallion.internal.core.Control;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finishes a solver's work in exact arithmetic: the dual simplex method with bounded variables and
 * the long-step ratio test, from the basis that an approximate solution suggests (after Applegate,
 * Cook, Dash and Espinoza, 2007).
 *
 * <p>Each row gets a slack, boxed just beyond what its variables allow. As every column is then
 * boxed, every basis is dual feasible, and no first phase is needed. From a simplex solver's
 * optimum it usually takes one factorisation. Each further pivot takes another, so the work is
 * capped.
 */
public final class ExactSimplex {
  private static final double NEAR = 1e-7;
  private static final long OPERATIONS = 30_000_000;
  private static final long OPERATIONS_PER_NONZERO = 60;

  /**
   * What was proved.
   *
   * @param optimum nothing if the program is infeasible
   */
  public record Finish(Optional<ExactOptimum> optimum) {}

  /** A column that may enter, once the dual step reaches its ratio. */
  private record Breakpoint(int column, Fraction ratio, Fraction slope) {}

  private final Matrix matrix;
  private final Effort effort;
  private final int columns;
  private final Fraction[] lower;
  private final Fraction[] upper;
  private final boolean[] atUpper;
  private final int[] ranks;

  private ExactSimplex(Matrix matrix, Control control) {
    this.matrix = matrix;
    effort = new Effort(OPERATIONS + OPERATIONS_PER_NONZERO * matrix.start(matrix.rows()), control);
    columns = matrix.columns() + matrix.rows();
    lower = new Fraction[columns];
    upper = new Fraction[columns];
    atUpper = new boolean[columns];
    ranks = new int[columns];
    for (int column = 0; column < matrix.columns(); column++) {
      lower[column] = Fraction.of(matrix.lower(column));
      upper[column] = Fraction.of(matrix.upper(column));
    }
    IntStream.range(0, matrix.rows()).forEach(this::boxSlack);
  }

  /**
   * Solves from whatever a solver has found, or returns nothing if stopped or out of work. It first
   * tries whether the simplest fractions near those numbers are an optimum already.
   */
  public static Optional<Finish> solve(Matrix matrix, Reply start, Control control) {
    Optional<ExactOptimum> guessed =
        start
            .point()
            .flatMap(
                point ->
                    start.duals().flatMap(duals -> ExactOptimum.guessed(matrix, point, duals)));
    if (guessed.isPresent()) {
      return Optional.of(new Finish(guessed));
    } else if (control.stopped()) {
      return Optional.empty();
    }
    ExactSimplex simplex = new ExactSimplex(matrix, control);
    simplex.rank(
        start
            .point()
            .orElseGet(
                () ->
                    IntStream.range(0, matrix.columns())
                        .mapToDouble(j -> (double) matrix.lower(j))
                        .toArray()),
        start.duals().orElseGet(() -> new double[matrix.rows()]));
    try {
      return Optional.of(simplex.run());
    } catch (Effort.Spent e) {
      return Optional.empty();
    }
  }

  private void boxSlack(int row) {
    Fraction reach = Fraction.of(Math.abs(matrix.rightSide(row)) + 1);
    for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
      int column = matrix.column(entry);
      long largest = Math.max(-matrix.lower(column), matrix.upper(column));
      reach = reach.plus(Fraction.of(largest).times(Math.abs(matrix.coefficient(entry))));
    }
    lower[matrix.columns() + row] =
        matrix.relation(row).allows(1) ? reach.negated() : Fraction.ZERO;
    upper[matrix.columns() + row] = matrix.relation(row).allows(-1) ? reach : Fraction.ZERO;
  }

  /** Wants the columns strictly within their limits, then those that cost nothing, then slacks. */
  private void rank(double[] point, double[] duals) {
    double[] values = Arrays.copyOf(point, columns);
    double[] reduced = new double[columns];
    Arrays.setAll(
        reduced,
        j -> j < matrix.columns() ? (double) matrix.cost(j) : -duals[j - matrix.columns()]);
    for (int row = 0; row < matrix.rows(); row++) {
      values[matrix.columns() + row] = -matrix.excessAt(row, point);
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        reduced[matrix.column(entry)] -= duals[row] * (double) matrix.coefficient(entry);
      }
    }
    for (int j = 0; j < columns; j++) {
      double below = values[j] - lower[j].doubleValue();
      double above = upper[j].doubleValue() - values[j];
      atUpper[j] = above < below;
      int otherwise = j < matrix.columns() ? Basis.EXCLUDED : 2;
      ranks[j] = Math.min(below, above) > NEAR ? 0 : Math.abs(reduced[j]) < NEAR ? 1 : otherwise;
    }
  }

  private Finish run() {
    while (true) {
      Basis basis = new Basis(matrix, ranks, effort);
      Fraction[] duals = basis.solveTransposed(costs());
      Fraction[] reduced = less(costs(), duals);
      Fraction[] values = values(basis, reduced);
      int leaving = leaving(values);
      if (leaving < 0) {
        List<Fraction> point = Arrays.asList(values).subList(0, matrix.columns());
        return new Finish(
            Optional.of(ExactOptimum.of(matrix, point, Arrays.asList(duals)).orElseThrow()));
      }
      int entering = entering(basis, leaving, values[leaving], reduced);
      if (entering < 0) {
        return new Finish(Optional.empty());
      }
      Arrays.setAll(
          ranks, j -> j == entering || (j != leaving && basis.contains(j)) ? 0 : Basis.EXCLUDED);
    }
  }

  /**
   * Puts each other column at the limit that its reduced cost prefers, and solves for the basis.
   */
  private Fraction[] values(Basis basis, Fraction[] reduced) {
    Fraction[] values = new Fraction[columns];
    for (int j = 0; j < columns; j++) {
      atUpper[j] = reduced[j].signum() == 0 ? atUpper[j] : reduced[j].signum() < 0;
      values[j] = basis.contains(j) ? Fraction.ZERO : atUpper[j] ? upper[j] : lower[j];
    }
    Fraction[] rest = new Fraction[matrix.rows()];
    for (int row = 0; row < rest.length; row++) {
      rest[row] = Fraction.of(matrix.rightSide(row)).minus(values[matrix.columns() + row]);
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        rest[row] = rest[row].minus(values[matrix.column(entry)].times(matrix.coefficient(entry)));
      }
    }
    basis.solve(rest, values);
    return values;
  }

  /** Returns the column furthest outside its limits, or −1. */
  private int leaving(Fraction[] values) {
    int leaving = -1;
    Fraction worst = Fraction.ZERO;
    for (int j = 0; j < columns; j++) {
      Fraction excess = excess(j, values[j]);
      if (excess.compareTo(worst) > 0) {
        worst = excess;
        leaving = j;
      }
    }
    return leaving;
  }

  private Fraction excess(int column, Fraction value) {
    if (value.compareTo(upper[column]) > 0) {
      return value.minus(upper[column]);
    }
    return value.compareTo(lower[column]) < 0 ? lower[column].minus(value) : Fraction.ZERO;
  }

  /** Flips columns in the order of their ratios until one can enter. If none can, returns −1. */
  private int entering(Basis basis, int leaving, Fraction value, Fraction[] reduced) {
    boolean tooHigh = value.compareTo(upper[leaving]) > 0;
    Fraction[] unit = zeros();
    unit[leaving] = Fraction.of(tooHigh ? -1 : 1);
    // How much raising each column brings the leaving one back towards its limits.
    Fraction[] pull = less(zeros(), basis.solveTransposed(unit));
    List<Breakpoint> breakpoints = new ArrayList<>();
    for (int j = 0; j < columns; j++) {
      if (!basis.contains(j) && pull[j].signum() == (atUpper[j] ? -1 : 1)) {
        Fraction slope = pull[j].times(pull[j].signum()).times(upper[j].minus(lower[j]));
        breakpoints.add(new Breakpoint(j, reduced[j].over(pull[j]), slope));
      }
    }
    breakpoints.sort(
        Comparator.comparing(Breakpoint::ratio)
            .thenComparing(Breakpoint::slope, Comparator.reverseOrder()));
    atUpper[leaving] = tooHigh;
    Fraction excess = excess(leaving, value);
    for (Breakpoint next : breakpoints) {
      excess = excess.minus(next.slope());
      if (excess.signum() <= 0) {
        return next.column();
      }
      atUpper[next.column()] ^= true;
    }
    return -1;
  }

  /** Takes y·[A I] from a vector over the columns, and returns it. */
  private Fraction[] less(Fraction[] vector, Fraction[] y) {
    for (int row = 0; row < matrix.rows(); row++) {
      if (y[row].signum() != 0) {
        vector[matrix.columns() + row] = y[row].negated();
        for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
          int j = matrix.column(entry);
          vector[j] =
              effort.minusProduct(vector[j], y[row], Fraction.of(matrix.coefficient(entry)));
        }
      }
    }
    return vector;
  }

  private Fraction[] costs() {
    Fraction[] costs = zeros();
    IntStream.range(0, matrix.columns()).forEach(j -> costs[j] = Fraction.of(matrix.cost(j)));
    return costs;
  }

  private Fraction[] zeros() {
    effort.spend(columns);
    Fraction[] zeros = new Fraction[columns];
    Arrays.fill(zeros, Fraction.ZERO);
    return zeros;
  }
}
