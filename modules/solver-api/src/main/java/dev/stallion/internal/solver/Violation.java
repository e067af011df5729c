package dev.stallion.internal.solver;

import dev.stallion.backend.Matrix;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;

/**
 * A row or limit that a point breaks.
 *
 * @param what such as "the row capacity_3"
 */
public record Violation(String what, double amount) {
  /**
   * Returns the first of the largest violations, of those beyond a tolerance. For a row, the
   * tolerance grows with the size of its terms, as the error of printed values does.
   */
  public static Optional<Violation> worst(Matrix matrix, double[] point, double tolerance) {
    Violation worst = new Violation("", 0);
    for (int column = 0; column < matrix.columns(); column++) {
      double value = point[column];
      double amount =
          Math.max((double) matrix.lower(column) - value, value - (double) matrix.upper(column));
      if (amount > tolerance && amount > worst.amount) {
        String limits = "the bounds %s <= %s <= %s";
        worst =
            new Violation(
                limits.formatted(
                    matrix.lower(column), matrix.columnName(column), matrix.upper(column)),
                amount);
      }
    }
    for (int row = 0; row < matrix.rows(); row++) {
      double excess = matrix.excessAt(row, point);
      if (!matrix.relation(row).allows((int) Math.signum(excess))
          && Math.abs(excess) > worst.amount
          && Math.abs(excess) > tolerance * magnitude(matrix, row, point)) {
        worst = new Violation("the row " + matrix.rowName(row), Math.abs(excess));
      }
    }
    return Optional.of(worst).filter(found -> found.amount > 0);
  }

  @Override
  public String toString() {
    return what
        + " by "
        + new BigDecimal(amount, new MathContext(6)).stripTrailingZeros().toPlainString();
  }

  private static double magnitude(Matrix matrix, int row, double[] point) {
    double largest = 1;
    for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
      largest =
          Math.max(
              largest, Math.abs((double) matrix.coefficient(entry) * point[matrix.column(entry)]));
    }
    return largest;
  }
}
