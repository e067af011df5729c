package dev.stallion.core;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The speed of a link, in bytes a second. As on a data sheet, GB/s counts 10^9 bytes and GiB/s
 * 2^30. A transfer is rounded up to a whole nanosecond.
 */
public final class Bandwidth {
  private static final Pattern FORM =
      Pattern.compile("(?i)([-+]?[0-9]{0,19}\\.?[0-9]{1,18}) ?([kmgt]i?)?(b|bit)(?:/s|ps)");
  private static final List<String> PREFIXES =
      List.of("T", "G", "M", "k", "Ti", "Gi", "Mi", "Ki", "");

  private final BigDecimal bytesPerSecond;
  private final Rational nanosPerByte;

  private Bandwidth(BigDecimal bytesPerSecond) {
    this.bytesPerSecond = bytesPerSecond.stripTrailingZeros();
    if (bytesPerSecond.signum() <= 0) {
      throw new InputException("the bandwidth is " + this + "; it must be more than 0");
    }
    BigInteger bytes = bytesPerSecond.unscaledValue();
    BigInteger nanos = BigInteger.TEN.pow(9 + bytesPerSecond.scale());
    BigInteger common = bytes.gcd(nanos);
    if (bytes.max(nanos).divide(common).bitLength() >= Long.SIZE) {
      throw new InputException("the bandwidth " + this + " has too many digits; round it");
    }
    nanosPerByte = new Rational(nanos.divide(common).longValue(), bytes.divide(common).longValue());
  }

  /**
   * Returns the bandwidth of so many bytes a second.
   *
   * @throws InputException if that is 0 or less
   */
  public static Bandwidth ofBytesPerSecond(long bytes) {
    return new Bandwidth(BigDecimal.valueOf(bytes));
  }

  /**
   * Reads text such as {@code 3GB/s}, {@code 550MB/s} or {@code 1.5GiB/s}.
   *
   * @throws InputException if the text has another form, counts bits, or gives 0 or less
   */
  public static Bandwidth parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw new InputException(
          "\"%s\" is not a bandwidth; give bytes a second, such as 3GB/s, 550MB/s or 1.5GiB/s"
              .formatted(text));
    }
    String prefix = form.group(2) == null ? "" : form.group(2);
    // Data sheets of networks write Gb/s and Gbps for bits.
    if (form.group(3).length() > 1 || (form.group(3).equals("b") && !isBytesInLowerCase(text))) {
      throw new InputException(
          "\"%s\" counts bits; divide by 8 and give bytes a second, such as 1.25GB/s"
              .formatted(text));
    }
    return new Bandwidth(new BigDecimal(form.group(1)).multiply(factor(prefix)));
  }

  private static boolean isBytesInLowerCase(String text) {
    return text.equals(text.toLowerCase(Locale.ROOT)) && text.contains("/");
  }

  private static BigDecimal factor(String prefix) {
    int power = prefix.isEmpty() ? 0 : 1 + "kmgt".indexOf(Character.toLowerCase(prefix.charAt(0)));
    return BigDecimal.valueOf(prefix.length() == 2 ? 1024 : 1000).pow(power);
  }

  /** Returns the bytes that the link moves in a second. */
  public BigDecimal bytesPerSecond() {
    return bytesPerSecond.setScale(Math.max(0, bytesPerSecond.scale()));
  }

  Rational nanosPerByte() {
    return nanosPerByte;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Bandwidth that && bytesPerSecond.equals(that.bytesPerSecond);
  }

  @Override
  public int hashCode() {
    return bytesPerSecond.hashCode();
  }

  /** Returns exact text that {@link #parse} reads. Equal bandwidths have equal text. */
  @Override
  public String toString() {
    Stream<String> fitting =
        PREFIXES.stream()
            .filter(prefix -> prefix.isEmpty() || bytesPerSecond.compareTo(factor(prefix)) >= 0);
    String prefix =
        fitting.min(Comparator.comparingInt(each -> amountIn(each).precision())).orElseThrow();
    return amountIn(prefix).toPlainString() + prefix + "B/s";
  }

  private BigDecimal amountIn(String prefix) {
    return bytesPerSecond.divide(factor(prefix)).stripTrailingZeros();
  }
}
