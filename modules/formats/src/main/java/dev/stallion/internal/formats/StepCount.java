package dev.stallion.internal.formats;

import dev.stallion.internal.io.Units;
import java.math.BigDecimal;
import java.util.Optional;

/** A number of steps as users give it: a count, or a percentage of all steps. */
public record StepCount(BigDecimal amount, boolean percent) {
  private static final BigDecimal ALL = BigDecimal.valueOf(100);

  static StepCount of(int steps) {
    return new StepCount(BigDecimal.valueOf(steps), false);
  }

  /** Parses text such as {@code 1000} or {@code 10%}. */
  static StepCount parse(String text) {
    return Units.Quantity.of(text)
        .flatMap(
            given ->
                given.unit().equals("%")
                    ? Optional.of(new StepCount(given.number(), true))
                        .filter(share -> share.amount.compareTo(ALL) < 0)
                    : given
                        .count()
                        .filter(
                            count -> count.compareTo(BigDecimal.valueOf(Integer.MAX_VALUE)) <= 0)
                        .map(count -> new StepCount(count, false)))
        .filter(steps -> steps.amount.signum() >= 0)
        .orElseThrow(
            () -> Units.expected(text, "a number of steps, or a share of them below 100%"));
  }

  /** Returns the number among so many steps, rounded down. */
  int among(int steps) {
    return (percent ? amount.multiply(BigDecimal.valueOf(steps)).movePointLeft(2) : amount)
        .intValue();
  }

  @Override
  public String toString() {
    return amount.toPlainString() + (percent ? "%" : "");
  }
}
