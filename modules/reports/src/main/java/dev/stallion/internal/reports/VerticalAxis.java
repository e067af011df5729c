package dev.stallion.internal.reports;

import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The vertical axis of a line chart.
 *
 * @param place gives a value's height
 * @param ticks the labels, by height
 * @param note what a caption must add
 */
record VerticalAxis(
    String name,
    DoubleUnaryOperator place,
    Map<Double, String> ticks,
    double bottom,
    double top,
    String note) {
  private static final double MARGIN = 0.03;

  /** A logarithmic axis covers at most so many powers of ten. */
  private static final int MOST_DECADES = 5;

  /** Returns the unit that its name gives in parentheses, or nothing. */
  String unit() {
    return name.contains("(") ? name.substring(name.indexOf('(') + 1, name.indexOf(')')) : "";
  }

  /** Returns a linear axis for some values, which also covers a base such as 0. */
  static VerticalAxis linear(String name, double base, double[] values) {
    double least = Math.min(base, Arrays.stream(values).min().orElse(base));
    double most = Math.max(base, Arrays.stream(values).max().orElse(base));
    most += most > least ? 0 : base == 0 ? 1 : 0.01;
    double room = (most - least) * MARGIN;
    return new VerticalAxis(
        name, y -> y, Axis.roundTicks(least, most + room), least - room, most + room, "");
  }

  /**
   * Returns a logarithmic axis for values of at least 0, of which one is more. If some are 0 or
   * tiny, its foot is linear, so that no point is left out.
   */
  static VerticalAxis logarithmic(String name, double[] values) {
    double most = Arrays.stream(values).max().orElseThrow();
    double least = Arrays.stream(values).filter(y -> y > 0).min().orElseThrow();
    double floor = Math.max(least, most / Math.pow(10, MOST_DECADES - 1));
    boolean footed = Arrays.stream(values).anyMatch(y -> y < floor);
    double knee = footed ? Math.pow(10, Math.floor(Math.log10(floor))) : least;
    DoubleUnaryOperator place = y -> y >= knee ? Math.log10(y / knee) : (y / knee - 1) / 2;
    double bottom = footed ? place.applyAsDouble(0) : 0;
    double top = Math.max(place.applyAsDouble(most), 0.5);
    Map<Double, String> ticks = new TreeMap<>(footed ? Map.of(bottom, "0") : Map.of());
    double room = (top - bottom) * MARGIN;
    Axis.logTicks(knee / Math.pow(10, footed ? 0 : room), knee * Math.pow(10, top + room))
        .forEach(
            (y, label) -> ticks.put(footed ? place.applyAsDouble(y) : Math.log10(y / knee), label));
    if (footed && top > 2) {
      // The foot leaves room only for the powers of ten.
      ticks.values().removeIf(label -> label.contains("2") || label.contains("5"));
    }
    return new VerticalAxis(
        name + Axis.LOGARITHMIC,
        place,
        ticks,
        bottom - room,
        top + room,
        footed ? " The scale is linear from 0 to %s.".formatted(Text.tick(knee)) : "");
  }
}
