package dev.stallion.internal.solver;

import dev.stallion.backend.Matrix;
import dev.stallion.core.Fraction;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A program's points and multipliers in exact arithmetic. Each method takes O(nonzeros) steps. */
public final class Exact {
  private static final double TOLERANCE = 1e-9;
  private static final int LARGEST_GUESSED_DENOMINATOR = 1 << 20;
  private static final int MOST_COMMON_BITS = 128;

  private Exact() {}

  /**
   * Returns the simplest fractions near some numbers, by continued fractions, unless they have no
   * small common denominator. None has the opposite sign of its number.
   */
  public static Optional<List<Fraction>> guess(double[] numbers) {
    List<Fraction> fractions = new ArrayList<>(numbers.length);
    Set<Long> denominators = new HashSet<>();
    BigInteger common = BigInteger.ONE;
    for (double number : numbers) {
      long denominator = denominator(Math.abs(number) % 1);
      fractions.add(Fraction.of(Math.round(number * (double) denominator), denominator));
      if (denominator > 1 && denominators.add(denominator)) {
        BigInteger own = BigInteger.valueOf(denominator);
        common = common.divide(common.gcd(own)).multiply(own);
        if (common.bitLength() > MOST_COMMON_BITS) {
          return Optional.empty();
        }
      }
    }
    return Optional.of(fractions);
  }

  /** Tells whether a point meets every row and limit. */
  public static boolean isFeasible(Matrix matrix, List<Fraction> point) {
    for (int column = 0; column < matrix.columns(); column++) {
      Fraction value = point.get(column);
      if (value.compareTo(Fraction.of(matrix.lower(column))) < 0
          || value.compareTo(Fraction.of(matrix.upper(column))) > 0) {
        return false;
      }
    }
    for (int row = 0; row < matrix.rows(); row++) {
      Fraction excess = Fraction.of(-matrix.rightSide(row));
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        excess = excess.plus(point.get(matrix.column(entry)).times(matrix.coefficient(entry)));
      }
      if (!matrix.relation(row).allows(excess.signum())) {
        return false;
      }
    }
    return true;
  }

  /** Returns c·x. */
  public static Fraction objective(Matrix matrix, List<Fraction> point) {
    Fraction value = Fraction.ZERO;
    for (int column = 0; column < matrix.columns(); column++) {
      value = value.plus(point.get(column).times(matrix.cost(column)));
    }
    return value;
  }

  /**
   * Returns the sum of {@link DualBound}, with no rounding. The multipliers have the right signs.
   */
  public static Fraction bound(Matrix matrix, List<Fraction> duals) {
    Fraction[] reduced = new Fraction[matrix.columns()];
    Arrays.setAll(reduced, column -> Fraction.of(matrix.cost(column)));
    Fraction bound = Fraction.ZERO;
    for (int row = 0; row < matrix.rows(); row++) {
      Fraction y = duals.get(row);
      bound = y.signum() == 0 ? bound : bound.plus(y.times(matrix.rightSide(row)));
      for (int entry = matrix.start(row);
          entry < matrix.start(row + 1) && y.signum() != 0;
          entry++) {
        int column = matrix.column(entry);
        reduced[column] = reduced[column].plus(y.times(-matrix.coefficient(entry)));
      }
    }
    for (int column = 0; column < reduced.length; column++) {
      long cheapest = reduced[column].signum() < 0 ? matrix.upper(column) : matrix.lower(column);
      bound = cheapest == 0 ? bound : bound.plus(reduced[column].times(cheapest));
    }
    return bound;
  }

  public static double[] doubles(List<Fraction> numbers) {
    return numbers.stream().mapToDouble(Fraction::doubleValue).toArray();
  }

  /** Returns the denominator of the first convergent within the tolerance of 0 ≤ x < 1. */
  private static long denominator(double x) {
    long before = 0;
    long denominator = 1;
    double rest = x;
    while (Math.abs(x - Math.rint(x * denominator) / denominator) > TOLERANCE
        && rest * LARGEST_GUESSED_DENOMINATOR > denominator) {
      long next = ((long) (1 / rest)) * denominator + before;
      rest = (1 / rest) % 1;
      before = denominator;
      denominator = next;
    }
    return denominator;
  }
}
