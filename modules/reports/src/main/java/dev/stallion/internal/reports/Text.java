package dev.stallion.internal.reports;

import dev.stallion.compare.Ratio;
import dev.stallion.internal.io.MessageText;
import java.io.File;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Users' names and numbers, as pages and charts show them. */
final class Text {
  private static final int LONGEST_NAME = 300;
  private static final int PLACES = 4;
  private static final int NOISELESS_PLACES = 10;

  private static final List<String> BYTES = List.of("B", "KiB", "MiB", "GiB", "TiB", "PiB", "EiB");

  /** The width of an ordinary letter of a label, in pixels. */
  private static final double LETTER = 6.7;

  private Text() {}

  /** Returns about how many pixels a label is wide, and rather more than less. */
  static double width(String label) {
    return LETTER * label.codePoints().mapToDouble(Text::letters).sum();
  }

  private static double letters(int c) {
    if (c > 0x2e7f || "mwMW%…".indexOf(c) >= 0) {
      return c > 0x2e7f ? 1.9 : 1.65;
    }
    return c >= 'A' && c <= 'Z' ? 1.3 : " iljtfr.,:()-/".indexOf(c) >= 0 ? 0.6 : 1;
  }

  /** Returns a label shortened to a width in pixels. */
  static String fitted(String label, double pixels) {
    String shown = legal(label);
    for (int most = Math.min(shown.length(), LONGEST_NAME); width(shown) > pixels && most > 3; ) {
      shown = shortened(label, --most);
    }
    return shown;
  }

  /** Returns text for an HTML element or a quoted attribute, in which nothing is markup. */
  static String html(String text) {
    return legal(text)
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }

  /** Returns text with escapes for the characters that XML forbids or that reorder a line. */
  static String legal(String text) {
    StringBuilder shown = new StringBuilder();
    for (int c : MessageText.printable(text).codePoints().toArray()) {
      boolean reorders = (c >= 0x202a && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
      if (reorders || c == 0xfffe || c == 0xffff || Character.getType(c) == Character.SURROGATE) {
        shown.append(String.format(Locale.ROOT, "\\u%04x", c));
      } else {
        shown.appendCodePoint(c);
      }
    }
    return shown.toString();
  }

  /** Returns a name or message short enough for a heading or a table cell. */
  static String shortened(String name) {
    return shortened(name, LONGEST_NAME);
  }

  /** Returns a name in at most so many characters. It keeps both ends, where names differ. */
  static String shortened(String name, int most) {
    String text = legal(name);
    if (text.codePointCount(0, text.length()) <= most) {
      return text;
    }
    int head = text.offsetByCodePoints(0, (most - 1) / 2);
    int tail = text.offsetByCodePoints(text.length(), -(most / 2));
    return text.substring(0, head) + "…" + text.substring(tail);
  }

  /** Returns a way to drop the folders from these paths, as far as they stay different. */
  static UnaryOperator<String> withoutFolders(List<String> paths) {
    Set<String> all = Set.copyOf(paths);
    for (int folders = 0; ; folders++) {
      int kept = folders;
      UnaryOperator<String> tail =
          path -> {
            int cut = path.length();
            for (int i = 0; i <= kept && cut >= 0; i++) {
              cut =
                  Math.max(
                      path.lastIndexOf('/', cut - 1),
                      path.lastIndexOf(File.separatorChar, cut - 1));
            }
            return path.substring(cut + 1);
          };
      if (all.stream().map(tail).distinct().count() == all.size()) {
        return tail;
      }
    }
  }

  /** Returns a chart's title, followed by its setting unless that is empty. */
  static String titled(String title, String setting) {
    return setting.isEmpty() ? title : title + ": " + setting;
  }

  /** Returns a ratio, or its range rounded outwards. */
  static String ratio(Ratio ratio) {
    return ratio.isExact()
        ? ratio(ratio.low())
        : ratio(ratio.low(), RoundingMode.FLOOR)
            + " to "
            + ratio(ratio.high(), RoundingMode.CEILING);
  }

  /** Returns a ratio, which looks whole only if it is. */
  static String ratio(double ratio) {
    return ratio(ratio, RoundingMode.HALF_UP);
  }

  private static String ratio(double ratio, RoundingMode rounding) {
    if (Double.isInfinite(ratio)) {
      return "unbounded";
    }
    BigDecimal exact = BigDecimal.valueOf(ratio).setScale(NOISELESS_PLACES, RoundingMode.HALF_UP);
    return exact.stripTrailingZeros().scale() <= PLACES
        ? number(exact)
        : exact.setScale(PLACES, rounding).toPlainString();
  }

  /** Returns a ratio in three digits, for a narrow figure. */
  static String brief(double ratio) {
    return Double.isInfinite(ratio) ? "unbounded" : significant(ratio, 3);
  }

  static String capitalised(String word) {
    return word.substring(0, 1).toUpperCase(Locale.ROOT) + word.substring(1);
  }

  /** Returns a number to at most four decimal places, with its thousands marked. */
  static String number(double value) {
    return number(BigDecimal.valueOf(value));
  }

  static String number(BigDecimal value) {
    return new DecimalFormat("#,##0.####", new DecimalFormatSymbols(Locale.ROOT))
        .format(value.setScale(PLACES, RoundingMode.HALF_UP));
  }

  /** Returns all the digits of a number, with its thousands marked. */
  static String digits(BigDecimal value) {
    DecimalFormat format = new DecimalFormat("#,##0", new DecimalFormatSymbols(Locale.ROOT));
    format.setMinimumFractionDigits(Math.max(0, value.scale()));
    return format.format(value);
  }

  /** Returns a number for an axis: all its digits before the point, or else four. */
  static String tick(double value) {
    return significant(value, PLACES);
  }

  /** Returns a number with at least so many digits, and without zeros after the point. */
  static String significant(double value, int digits) {
    BigDecimal exact = BigDecimal.valueOf(value);
    int precision = Math.max(digits, exact.precision() - exact.scale());
    return digits(exact.round(new MathContext(precision)).stripTrailingZeros());
  }

  /** Returns a number for programs, without the noise of floating point. */
  static String plain(double value) {
    return new BigDecimal(value, new MathContext(13)).stripTrailingZeros().toPlainString();
  }

  /** Returns the largest unit of which so many bytes are at least one. */
  static String unitOfBytes(double bytes) {
    return BYTES.stream().filter(unit -> bytesIn(unit) <= bytes).reduce("B", (a, b) -> b);
  }

  static double bytesIn(String unit) {
    return Math.pow(1024, BYTES.indexOf(unit));
  }
}
