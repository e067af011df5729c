package dev.stallion.internal.reports;

import dev.stallion.internal.io.Units;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The room for a chart, in pixels. A label is 12 pixels high, which prints at 8 points whatever the
 * size.
 *
 * @param height what a line chart gets. Without it, and for bars and lanes, the content decides.
 */
record Canvas(double width, OptionalDouble height, boolean printed) {
  static final double POINTS_PER_PIXEL = 8.0 / 12;
  static final Canvas SCREEN = new Canvas(880, OptionalDouble.empty(), false);

  private static final Pattern SIZE =
      Pattern.compile("([0-9]*\\.?[0-9]+) ?([a-z]{2})?(?: ?x ?([0-9]*\\.?[0-9]+) ?)?([a-z]{2})");
  private static final Map<String, String> NAMED = Map.of("column", "3.33in", "page", "7in");
  private static final Map<String, Double> POINTS =
      Map.of("in", 72.0, "cm", 72 / 2.54, "mm", 72 / 25.4, "pt", 1.0);

  static final Canvas COLUMN = parse("column");

  /** Reads a printed width such as 8.5cm, or a width and a height such as 3.3x2in. */
  static Canvas parse(String text) {
    String given = text.strip().toLowerCase(Locale.ROOT);
    Matcher size = SIZE.matcher(NAMED.getOrDefault(given, given));
    if (!size.matches()
        || !POINTS.containsKey(size.group(4))
        || (size.group(2) != null && !size.group(2).equals(size.group(4)))) {
      throw Units.expected(
          text, "column, page, a width such as 8.5cm, or a width and a height such as 3.3x2in");
    }
    double unit = POINTS.getOrDefault(size.group(4), 1.0);
    double width = Double.parseDouble(size.group(1)) * unit;
    double height = size.group(3) == null ? width : Double.parseDouble(size.group(3)) * unit;
    if (width < 2 * 72 || height < 1.25 * 72 || Math.max(width, height) > 40 * 72) {
      throw Units.expected(text, "a size from 2x1.25in to 40x40in");
    }
    return new Canvas(
        width / POINTS_PER_PIXEL,
        size.group(3) == null
            ? OptionalDouble.empty()
            : OptionalDouble.of(height / POINTS_PER_PIXEL),
        true);
  }

  /** Returns how many characters of labels fit along a horizontal axis. */
  int characters() {
    return (int) ((width - 90) / 9.4);
  }
}
