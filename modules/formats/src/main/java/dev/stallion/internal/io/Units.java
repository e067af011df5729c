package dev.stallion.internal.io;

import dev.stallion.core.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads every size and every time that a user writes: a decimal number, and perhaps a unit. What a
 * bare number counts is the caller's choice.
 */
public final class Units {
  /** The units of time, as messages list them. */
  public static final String OF_TIME = "ns, us, ms or s";

  private static final Pattern QUANTITY =
      Pattern.compile("([-+]?(?:[0-9]{1,30}(?:\\.[0-9]{0,30})?|\\.[0-9]{1,30})) ?(\\p{L}*|%)");
  private static final Pattern OF_SIZE = Pattern.compile("([kmgt])(?:i?b)?|b");
  // Micro comes as the micro sign and as the Greek letter.
  private static final Map<String, Integer> DIGITS =
      Map.of("ns", 0, "us", 3, "\u00b5s", 3, "\u03bcs", 3, "ms", 6, "s", 9);

  private Units() {}

  /** A number with its unit, which is empty if the number is bare. */
  public record Quantity(BigDecimal number, String unit) {
    /** Splits text such as {@code 1.5GiB}, unless it has another form. */
    public static Optional<Quantity> of(String text) {
      Matcher form = QUANTITY.matcher(text.strip());
      return form.matches()
          ? Optional.of(new Quantity(new BigDecimal(form.group(1)), form.group(2)))
          : Optional.empty();
    }

    /** Returns the number, if it is bare and written as an integer. */
    public Optional<BigDecimal> count() {
      return Optional.of(number).filter(bare -> unit.isEmpty() && bare.scale() == 0);
    }

    /** Returns the bytes, rounded down, if this has a unit of size. Prefixes count 1024s. */
    public Optional<BigDecimal> bytes() {
      Matcher size = OF_SIZE.matcher(unit.toLowerCase(Locale.ROOT));
      if (!size.matches()) {
        return Optional.empty();
      }
      int power = size.group(1) == null ? 0 : 1 + "kmgt".indexOf(size.group(1));
      BigDecimal factor = BigDecimal.valueOf(1L << (10 * power));
      return Optional.of(number.multiply(factor).setScale(0, RoundingMode.FLOOR));
    }

    /** Returns the exact nanoseconds, if this has a unit of time. */
    public Optional<BigDecimal> nanos() {
      return Optional.ofNullable(DIGITS.get(unit)).map(number::movePointRight);
    }
  }

  /** Parses a share below the whole, such as 1% or 0.01. */
  public static double share(String text) {
    return Quantity.of(text)
        .filter(share -> share.unit().isEmpty() || share.unit().equals("%"))
        .map(share -> share.number().movePointLeft(share.unit().isEmpty() ? 0 : 2).doubleValue())
        .filter(share -> share >= 0 && share < 1)
        .orElseThrow(() -> expected(text, "a share from 0% to below 100%, such as 1% or 0.01"));
  }

  /** Returns a share as text that {@link #share} reads, to its 30 places. */
  public static String percent(double share) {
    BigDecimal percent = BigDecimal.valueOf(share).movePointRight(2);
    return percent.setScale(30, RoundingMode.DOWN).stripTrailingZeros().toPlainString() + "%";
  }

  /** Parses a size such as 4096, 4k or 1.5GiB. A bare number counts bytes. */
  public static long bytes(String text) {
    return Quantity.of(text)
        .flatMap(size -> size.count().or(size::bytes))
        .filter(Units::isInRange)
        .orElseThrow(() -> expected(text, "a number of bytes, such as 512, 4KiB or 1.5GiB"))
        .longValueExact();
  }

  /** Parses a time such as 30, 0.5 or 500ms, to the nanosecond. A bare number counts seconds. */
  public static Duration duration(String text) {
    BigDecimal seconds =
        Quantity.of(text)
            .flatMap(time -> (time.unit.isEmpty() ? new Quantity(time.number, "s") : time).nanos())
            .map(nanos -> nanos.movePointLeft(9))
            .filter(Units::isInRange)
            .orElseThrow(
                () ->
                    expected(
                        text, "a number of seconds, or a time in " + OF_TIME + " such as 500ms"));
    return Duration.ofSeconds(
        seconds.longValue(), seconds.remainder(BigDecimal.ONE).movePointRight(9).longValue());
  }

  /** Returns a time as a bare number of seconds, which {@link #duration} reads. */
  public static String seconds(Duration time) {
    return BigDecimal.valueOf(time.getSeconds())
        .add(BigDecimal.valueOf(time.getNano(), 9))
        .stripTrailingZeros()
        .toPlainString();
  }

  /** Returns the refusal of a value, which shows a good one. The caller adds whose value it is. */
  public static InputException expected(String text, String good) {
    return new InputException(MessageText.quoted(text) + "; give " + good);
  }

  /** Tells whether a message is the refusal of this text by {@link #expected}. */
  public static boolean isExpectation(String message, String text) {
    return message.startsWith(MessageText.quoted(text) + "; give ");
  }

  private static boolean isInRange(BigDecimal amount) {
    return amount.signum() >= 0 && amount.toBigInteger().bitLength() < Long.SIZE;
  }
}
