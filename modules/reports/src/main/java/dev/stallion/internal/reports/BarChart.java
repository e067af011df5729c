package dev.stallion.internal.reports;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * Named figures as horizontal bars, the least first, against the optimum or the band in which it
 * lies.
 */
final class BarChart {
  static final int MOST_BARS = 40;

  private static final String BAR = "with k slots";
  private static final String ASSISTED = "with extra slots or speed";
  private static final Look GUARANTEE = new Look(Colours.INK, "blank", 0, 5);

  /**
   * One bar.
   *
   * @param note what to write after it
   * @param assisted whether the figure rests on more than the k slots that the optimum has
   * @param guarantee a proved limit on the value
   */
  record Bar(String name, double value, String note, boolean assisted, OptionalDouble guarantee) {
    Bar(String name, double value, String note, boolean assisted) {
      this(name, value, note, assisted, OptionalDouble.empty());
    }

    double reach() {
      return Math.max(value, guarantee.orElse(0));
    }
  }

  private final List<Bar> bars;
  private final int count;
  private final Plot plot;
  private final Layer guarantees = GUARANTEE.marks();
  private double reach;

  BarChart(List<Bar> all, Canvas canvas) {
    plot = new Plot(canvas);
    bars = all.stream().limit(MOST_BARS).sorted(Comparator.comparingDouble(Bar::value)).toList();
    count = all.size();
    reach = bars.stream().mapToDouble(Bar::reach).max().orElse(0);
    Layer boxes = Layer.boxes().with("size", 0);
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = -i;
      if (bar.value() > 0) {
        boxes.add(0, bar.value(), y - 0.34, y + 0.34, bar.assisted() ? ASSISTED : BAR);
      }
      bar.guarantee().ifPresent(limit -> guarantees.add(limit, y));
    }
    List<Map.Entry<String, String>> colours =
        List.of(Map.entry(BAR, Colours.SKY), Map.entry(ASSISTED, Colours.RED));
    if (bars.stream().anyMatch(Bar::assisted)) {
      plot.add(boxes).fills(colours);
    } else {
      plot.add(boxes).colour(colours);
    }
  }

  /** Marks the two bounds on the optimum, as one line with this name if they meet. */
  BarChart optimum(String name, double lower, double upper) {
    return lower == upper
        ? line(name, lower, Look.BOUND)
        : line(LineChart.LOWER, lower, Look.DOTTED).line(LineChart.UPPER, upper, Look.BOUND);
  }

  /** Adds an upright line at a value. */
  BarChart line(String name, double value, Look look) {
    plot.add(look.strokes("vline", "xintercept").add(value)).legend().addLine(name, look);
    reach = Math.max(reach, value);
    return this;
  }

  Drawing draw(String title, String caption, String axis) {
    double end = reach == 0 ? 1 : reach;
    List<String> names = bars.stream().map(Bar::name).toList();
    List<String> notes = bars.stream().map(Bar::note).toList();
    if (!guarantees.isEmpty()) {
      plot.add(guarantees).legend().addLine("guarantee", GUARANTEE);
    }
    return plot.drawBars(title, caption, names, notes, end, axis, "", count);
  }
}
