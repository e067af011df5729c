package dev.stallion.internal.reports;

import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;

/** Builds a table in two forms: with plain numbers for programs, and rounded for readers. */
public final class Sheet {
  /** Dropping the digits beyond these keeps floating-point noise from tipping a bound. */
  private static final MathContext NOISELESS = new MathContext(13);

  private static final int DIGITS = 4;

  private final List<Fields> exact = new ArrayList<>();
  private final List<Fields> rounded = new ArrayList<>();

  /** Starts a row, which later cells go into. */
  Sheet row() {
    exact.add(new Fields());
    rounded.add(new Fields());
    return this;
  }

  Sheet put(String column, String text) {
    return put(column, text, text);
  }

  Sheet put(String column, String plain, String shown) {
    exact.get(exact.size() - 1).put(column, plain);
    rounded.get(rounded.size() - 1).put(column, shown);
    return this;
  }

  /** Adds a number, unless it is not finite. Readers get four digits, or all before the point. */
  Sheet put(String column, double value, RoundingMode rounding) {
    if (!Double.isFinite(value)) {
      return put(column, "");
    }
    BigDecimal plain =
        value == Math.rint(value)
            ? BigDecimal.valueOf(value).stripTrailingZeros()
            : new BigDecimal(value, NOISELESS).stripTrailingZeros();
    int places = Math.max(0, DIGITS - plain.precision() + plain.scale());
    return put(
        column,
        plain.toPlainString(),
        Text.digits(plain.setScale(Math.min(places, plain.scale()), rounding)));
  }

  Table exact() {
    return Table.of(exact).withoutEmptyColumns();
  }

  Table rounded() {
    return Table.of(rounded).withoutEmptyColumns();
  }
}
