package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/**
 * Lines against the optimum, or the band in which it lies. Each line has its own marks and dashes,
 * so none is told by colour alone, and the legend lists them from the highest down.
 */
final class LineChart {
  static final int MOST_LINES = 20;

  static final String OPTIMUM = "optimum";
  static final String UPPER = "best schedule";
  static final String LOWER = "lower bound";

  private static final int DIAMOND = 18;
  private static final int MOST_MARKS = 12;

  /** The least height, in pixels, that a legend leaves to the rest. */
  private static final int LEAST_HEIGHT = 100;

  private record Line(String label, SortedMap<Double, Double> points, Look look) {
    double mean() {
      return points.values().stream().mapToDouble(y -> y).average().orElse(0);
    }
  }

  private final Style style;
  private final Plot plot;
  private final List<Line> lines = new ArrayList<>();
  private SortedMap<Double, Double> lower = new TreeMap<>();
  private SortedMap<Double, Double> upper = new TreeMap<>();
  private OptionalDouble target = OptionalDouble.empty();
  private int numbered;

  LineChart(Style style) {
    this.style = style;
    plot =
        new Plot(style.canvas())
            .theme(
                "panel_grid",
                Plot.settings("blank", false, "color", Colours.PALE_GREY, "size", 0.6))
            .theme("panel_grid_minor", "blank")
            .theme("panel_grid_major_x", "blank");
  }

  /** Adds a line, unless it has no point or there are too many. */
  void line(String label, SortedMap<Double, Double> points) {
    Look look = Look.numbered(numbered++);
    if (!points.isEmpty() && numbered <= MOST_LINES) {
      lines.add(new Line(label, points, look));
    }
  }

  /** Sets the bounds on the optimum, which are one line if they meet everywhere. */
  void optimum(SortedMap<Double, Double> least, SortedMap<Double, Double> most) {
    lower = least;
    upper = most;
  }

  /** Adds a level line at a percentage. */
  void target(double percent) {
    target = OptionalDouble.of(percent);
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Returns the plot, to which to add what lies under the lines, and the horizontal axis. */
  Plot plot() {
    return plot;
  }

  /** Returns the values that the vertical axis must cover. */
  double[] heights() {
    DoubleStream drawn =
        Stream.concat(lines.stream().map(Line::points), Stream.of(lower, upper))
            .flatMap(points -> points.values().stream())
            .mapToDouble(y -> y);
    return DoubleStream.concat(drawn, target.stream()).toArray();
  }

  Drawing draw(String title, String caption, VerticalAxis y) {
    target.ifPresent(
        level ->
            plot.add(
                Look.TARGET.strokes("hline", "yintercept").add(y.place().applyAsDouble(level))));
    addBand(y);
    addLines(y);
    addOptimum(y);
    target.ifPresent(
        level -> plot.legend().addLine("%s%% target".formatted(Text.tick(level)), Look.TARGET));
    Canvas canvas = style.canvas();
    int legend = plot.legend().height();
    double usual = canvas.printed() ? Math.min(0.6 * canvas.width(), 280) : 350;
    double height = canvas.height().orElse(usual + legend) - legend;
    String notes =
        (numbered > MOST_LINES
                ? " The first %s of %s lines are drawn.".formatted(MOST_LINES, numbered)
                : "")
            + (height < LEAST_HEIGHT ? " The figure is taller than asked, for its legend." : "");
    return plot.axis("y", y.name(), y.ticks())
        .span("y", y.bottom(), y.top())
        .draw(title, caption + y.note() + coincidences() + notes, Math.max(LEAST_HEIGHT, height));
  }

  /** Names the lines that lie on one another, which a reader would search for in vain. */
  private String coincidences() {
    String best = lower.equals(upper) ? style.label(OPTIMUM) : UPPER;
    List<Line> all =
        Stream.concat(lines.stream(), Stream.of(new Line(best, upper, Look.OPTIMUM))).toList();
    List<String> groups =
        Trial.grouped(all, Line::points).values().stream()
            .filter(same -> same.size() > 1)
            .map(same -> String.join(" = ", same.stream().map(Line::label).toList()))
            .toList();
    return groups.isEmpty() ? "" : " These lines coincide: " + String.join("; ", groups) + ".";
  }

  private void addBand(VerticalAxis y) {
    if (!lower.equals(upper) && upper.size() > 1) {
      Layer band = new Layer("ribbon", "x", "ymin", "ymax").with("fill", Colours.BAND);
      upper.forEach(
          (x, most) ->
              band.add(
                  x,
                  y.place().applyAsDouble(lower.getOrDefault(x, most)),
                  y.place().applyAsDouble(most)));
      plot.add(band.with("size", 0));
    }
  }

  private void addLines(VerticalAxis y) {
    List<Line> sorted =
        lines.stream().sorted(Comparator.comparingDouble(Line::mean).reversed()).toList();
    List<String> labels =
        Axis.labels(sorted.stream().map(Line::label).toList(), Axis.LONGEST_LABEL);
    for (int i = 0; i < sorted.size(); i++) {
      Line line = sorted.get(i);
      stroke(line.points(), line.look(), y, (double) i / sorted.size());
      plot.legend().addLine(labels.get(i), line.look());
    }
  }

  /** The bounds come last, so that no line hides them. */
  private void addOptimum(VerticalAxis y) {
    if (lower.isEmpty()) {
      return;
    }
    boolean proved = lower.equals(upper);
    Look look = proved ? Look.OPTIMUM : Look.EDGE;
    Look marked = lower.size() == 1 ? look.marked(DIAMOND) : look;
    stroke(lower, marked, y, 0);
    if (proved) {
      plot.legend().addLine(style.label(OPTIMUM), marked);
    } else if (upper.isEmpty()) {
      plot.legend().addLine(LOWER, marked);
    } else {
      stroke(upper, marked, y, 0);
      plot.legend()
          .addLine(
              style.labels().getOrDefault(OPTIMUM, "optimum (bounds)"),
              (keys, left, right, level) -> {
                keys.add(
                    new Layer("rect", "xmin", "xmax", "ymin", "ymax")
                        .with("fill", Colours.BAND)
                        .with("size", 0)
                        .add(left, right, level - 2.5, level + 2.5));
                look.draw(keys, left, right, level - 2.5);
                look.draw(keys, left, right, level + 2.5);
              });
    }
  }

  /** Draws a line. Where it has too many points to mark, a phase from 0 to 1 shifts its marks. */
  private void stroke(SortedMap<Double, Double> points, Look look, VerticalAxis y, double phase) {
    Layer line = look.strokes("line", "x", "y");
    Layer marks = look.marks();
    int every = (points.size() - 1) / MOST_MARKS + 1;
    int count = (int) (phase * every);
    for (Map.Entry<Double, Double> at : points.entrySet()) {
      double height = y.place().applyAsDouble(at.getValue());
      line.add(at.getKey(), height);
      if (look.shape() != Look.NO_MARK && count++ % every == 0) {
        marks.add(at.getKey(), height);
      }
    }
    plot.add(line, marks);
  }
}
