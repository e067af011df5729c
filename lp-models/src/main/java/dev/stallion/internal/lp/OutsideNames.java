package dev.stallion.internal.lp;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Matrix;
import dev.stallion.core.InputException;
import dev.stallion.internal.core.NamedValues;
import dev.stallion.internal.solver.LpWriter;
import dev.stallion.internal.solver.PortableNames;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Puts a solution under a program's own names, where the file has numbers or replaced names. */
final class OutsideNames {
  private OutsideNames() {}

  static NamedValues restored(Matrix matrix, NamedValues given) {
    if (isNumbered(given.values()) && (given.duals().isEmpty() || isNumbered(given.duals()))) {
      return numbered(matrix, given);
    }
    boolean replaced =
        Stream.of(given.values(), given.duals())
            .anyMatch(all -> all.keySet().stream().anyMatch(name -> name.startsWith("_")));
    if (!replaced) {
      return given;
    }
    Map<String, String> originals = PortableNames.originals(matrix);
    UnaryOperator<String> original = name -> originals.getOrDefault(name, name);
    return renamed(given, original, original);
  }

  private static boolean isNumbered(Map<String, Double> numbers) {
    return !numbers.isEmpty()
        && IntStream.rangeClosed(1, numbers.size())
            .allMatch(i -> numbers.containsKey(Integer.toString(i)));
  }

  /**
   * A solver numbers the variables of MPS and of LP text differently, and does not say which it
   * read. So the order that fits the rows better is taken. The objective may count as the first
   * row.
   */
  private static NamedValues numbered(Matrix matrix, NamedValues given) {
    if (given.values().size() != matrix.columns()) {
      throw new InputException(
          spell(
              "it has %s variables, without names, and the %s program has %s; give the instance, {method} and {formulation} that export was given",
              given.values().size(), matrix.name(), matrix.columns()));
    }
    int[] order =
        Stream.of(IntStream.range(0, matrix.columns()).toArray(), LpWriter.columnOrder(matrix))
            .min(Comparator.comparingDouble(each -> misfit(matrix, given, each)))
            .orElseThrow();
    int firstRow = given.duals().size() == matrix.rows() + 1 ? 2 : 1;
    return renamed(
        given,
        number -> matrix.columnName(order[Integer.parseInt(number) - 1]),
        number -> {
          int row = Integer.parseInt(number) - firstRow;
          return row >= 0 && row < matrix.rows() ? matrix.rowName(row) : number;
        });
  }

  /** Adds up how far the point is from meeting each row, and from the stated objective. */
  private static double misfit(Matrix matrix, NamedValues given, int[] order) {
    double[] point = new double[order.length];
    for (int i = 0; i < order.length; i++) {
      point[order[i]] = given.values().getOrDefault(Integer.toString(i + 1), 0.0);
    }
    double objective = matrix.objectiveAt(point);
    double misfit = Math.abs(objective - given.objective().orElse(objective));
    for (int row = 0; row < matrix.rows(); row++) {
      double excess = matrix.excessAt(row, point);
      misfit += matrix.relation(row).allows((int) Math.signum(excess)) ? 0 : Math.abs(excess);
    }
    return misfit;
  }

  private static NamedValues renamed(
      NamedValues given, UnaryOperator<String> column, UnaryOperator<String> row) {
    return new NamedValues(
        given.objective(),
        renamed(given.values(), column),
        renamed(given.duals(), row),
        given.dualsAdvice());
  }

  private static Map<String, Double> renamed(
      Map<String, Double> numbers, UnaryOperator<String> name) {
    Map<String, Double> renamed = new LinkedHashMap<>();
    numbers.forEach((key, number) -> renamed.put(name.apply(key), number));
    return renamed;
  }
}
