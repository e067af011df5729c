package dev.stallion.internal.gap;

import dev.stallion.core.Fraction;
import dev.stallion.gap.Quantity;
import java.util.Optional;

/** Arithmetic that stays exact for as long as its operands are. */
public final class Quantities {
  /** A solver's value this near a whole number stands for that number. */
  private static final double TOLERANCE = 1e-6;

  private Quantities() {}

  static Quantity of(long whole) {
    return of(Fraction.of(whole));
  }

  static Quantity of(Fraction fraction) {
    return new Quantity(fraction.doubleValue(), Optional.of(fraction));
  }

  static Quantity about(double value) {
    double whole = Math.rint(value);
    return new Quantity(
        Math.abs(value - whole) < TOLERANCE ? whole + 0.0 : value, Optional.empty());
  }

  static long floor(Quantity quantity) {
    return quantity
        .exact()
        .map(exact -> -exact.negated().ceiling().longValue())
        .orElse((long) Math.floor(quantity.value()));
  }

  /** Compares exactly if both are exact, and otherwise to within a solver's noise. */
  public static int compare(Quantity a, Quantity b) {
    return a.exact().isPresent() && b.exact().isPresent()
        ? a.exact().get().compareTo(b.exact().get())
        : Double.compare(Math.rint(a.value() / TOLERANCE), Math.rint(b.value() / TOLERANCE));
  }

  /** Divides a stall by a program's value, of which a negative one counts as 0. */
  public static Quantity ratio(long stall, Quantity value) {
    return ratio(of(stall), value.value() < 0 ? of(0) : value);
  }

  static Quantity ratio(long a, long b) {
    return ratio(of(a), of(b));
  }

  /** Divides two numbers that are not negative. 0/0 is 1, and anything more over 0 is unbounded. */
  static Quantity ratio(Quantity a, Quantity b) {
    if (b.value() == 0 && a.value() > 0) {
      return about(Double.POSITIVE_INFINITY);
    }
    if (a.exact().isEmpty() || b.exact().isEmpty()) {
      return about(b.value() == 0 ? 1 : a.value() / b.value());
    }
    return b.value() == 0 ? of(1) : of(a.exact().get().over(b.exact().get()));
  }

  static Quantity difference(long whole, Quantity less) {
    return less.exact()
        .map(exact -> of(Fraction.of(whole).minus(exact)))
        .orElseGet(() -> about((double) whole - less.value()));
  }
}
