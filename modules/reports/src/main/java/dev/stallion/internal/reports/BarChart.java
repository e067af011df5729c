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
  private final Plot plot = new Plot();
  private final Layer guarantees =
      new Layer("point", "x", "y", "shape").with("size", 6).with("color", Colours.INK);
  private double reach;

  BarChart(List<Bar> all) {
    bars = all.stream().limit(MOST_BARS).sorted(Comparator.comparingDouble(Bar::value)).toList();
    count = all.size();
    reach = bars.stream().mapToDouble(Bar::reach).max().orElse(0);
    Layer boxes = Layer.boxes().with("size", 0);
    for (int i = 0; i < bars.size(); i++) {
      Bar bar = bars.get(i);
      double y = -i;
      boxes.add(0, bar.value(), y - 0.34, y + 0.34, bar.assisted() ? ASSISTED : BAR);
      bar.guarantee().ifPresent(limit -> guarantees.add(limit, y, "guarantee"));
    }
    plot.add(boxes).fills(List.of(Map.entry(BAR, Colours.SKY), Map.entry(ASSISTED, Colours.RED)));
    if (bars.stream().noneMatch(Bar::assisted)) {
      plot.scale("fill", "guide", "none");
    }
  }

  /** Marks the two bounds on the optimum, as one line if they meet. */
  BarChart optimum(double lower, double upper) {
    Layer lines =
        new Layer("vline", "xintercept", "linetype").with("color", Colours.INK).with("size", 0.6);
    if (lower == upper) {
      plot.add(lines.add(lower, LineChart.OPTIMUM))
          .legend("linetype", List.of(LineChart.OPTIMUM), List.of("solid"));
    } else {
      List<String> names = List.of(LineChart.LOWER, LineChart.UPPER);
      plot.add(lines.add(lower, names.get(0)).add(upper, names.get(1)))
          .legend("linetype", names, List.of("dashed", "solid"));
    }
    reach = Math.max(reach, upper);
    return this;
  }

  Drawing draw(String title, String caption, String axis) {
    double end = reach == 0 ? 1 : reach;
    List<String> names = bars.stream().map(Bar::name).toList();
    List<String> notes = bars.stream().map(Bar::note).toList();
    if (!guarantees.isEmpty()) {
      plot.add(guarantees).legend("shape", List.of("guarantee"), List.of(18));
    }
    return plot.axis("x", axis, Axis.roundTicks(0, end))
        .drawBars(title, caption, names, notes, end, count);
  }
}
