package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleFunction;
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
  private static final String BAND = "the optimum lies here";
  // Open marks come first, since they all still show where lines coincide.
  private static final List<Integer> SHAPES = List.of(1, 2, 0, 4, 6, 5, 3, 8, 17, 15, 16);
  private static final List<String> DASHES =
      List.of("solid", "dashed", "dotted", "dotdash", "longdash", "twodash");
  // A cross, which is given no stroke.
  private static final int NO_MARK = 3;
  private static final int MOST_MARKS = 12;
  private static final double MARGIN = 1.04;

  /** How a line looks. One that keeps its number looks the same in every chart of a page. */
  private record Look(String colour, String dashes, int shape, double width) {
    static Look numbered(int number) {
      return new Look(
          Colours.SERIES.get(number % Colours.SERIES.size()),
          DASHES.get(number % DASHES.size()),
          SHAPES.get(number % SHAPES.size()),
          0.7);
    }
  }

  private record Line(String label, SortedMap<Double, Double> points, Look look, boolean marked) {
    double mean() {
      return points.values().stream().mapToDouble(y -> y).average().orElse(0);
    }
  }

  private final List<Line> lines = new ArrayList<>();
  private final List<Line> bounds = new ArrayList<>();
  private final Plot plot =
      new Plot()
          .theme(
              "panel_grid", Plot.settings("blank", false, "color", Colours.PALE_GREY, "size", 0.6))
          .theme("panel_grid_minor", "blank")
          .theme("panel_grid_major_x", "blank")
          .theme("axis_text_x", Plot.settings("angle", 0))
          .theme("legend_position", "right");
  private SortedMap<Double, Double> lower = new TreeMap<>();
  private SortedMap<Double, Double> upper = new TreeMap<>();
  private int numbered;

  /** Adds a line, unless it has no point or there are too many. */
  void line(String label, SortedMap<Double, Double> points) {
    Look look = Look.numbered(numbered++);
    if (!points.isEmpty() && numbered <= MOST_LINES) {
      lines.add(new Line(label, points, look, true));
    }
  }

  /** Sets the bounds on the optimum, which are one line if they meet everywhere. */
  void optimum(SortedMap<Double, Double> least, SortedMap<Double, Double> most) {
    boolean single = least.size() == 1;
    if (least.equals(most)) {
      bounds.add(new Line(OPTIMUM, least, new Look(Colours.INK, "solid", 18, 1.2), single));
    } else {
      lower = least;
      upper = most;
      bounds.add(new Line(UPPER, most, new Look(Colours.INK, "solid", 18, 0.9), single));
      bounds.add(new Line(LOWER, least, new Look(Colours.INK, "dashed", 9, 0.6), single));
    }
    bounds.removeIf(line -> line.points().isEmpty());
  }

  boolean isEmpty() {
    return lines.isEmpty();
  }

  /** Returns the plot, to which to add what lies under the lines, and the horizontal axis. */
  Plot plot() {
    return plot;
  }

  /** Draws the lines on an axis that includes 0. */
  Drawing draw(String title, String caption, DoubleFunction<Scale> scales) {
    double least = Math.min(0, heights().min().orElse(0));
    double most = Math.max(0, heights().max().orElse(0));
    Scale scale = scales.apply(Math.max(most, -least));
    addLayers(scale.factor());
    double top = most == least ? 1 : most * scale.factor() * MARGIN;
    double bottom = least * scale.factor() * MARGIN;
    plot.axis("y", scale.name(), Axis.roundTicks(bottom, top));
    return finish(title, caption, bottom, top);
  }

  /** Draws ratios, on a logarithmic axis if they are far apart. */
  Drawing drawRatios(String title, String caption, String axis) {
    double least = Math.min(1, heights().min().orElse(1));
    double most = Math.max(1.01, heights().max().orElse(1));
    addLayers(1);
    if (least > 0 && most > 10 * least) {
      plot.scale("y", "trans", "log10")
          .axis("y", axis + Axis.LOGARITHMIC, Axis.logTicks(least, most));
      return finish(title, caption, least / 1.1, most * 1.1);
    }
    double room = (most - least) * (MARGIN - 1);
    plot.axis("y", axis, Axis.roundTicks(least, most + room));
    return finish(title, caption, least - room, most + room);
  }

  private Drawing finish(String title, String caption, double bottom, double top) {
    String cut =
        numbered > MOST_LINES
            ? " The first %s of %s lines are drawn.".formatted(MOST_LINES, numbered)
            : "";
    double room = bottom == 0 ? top * 0.015 : 0;
    int height = Math.max(380, 130 + 24 * (lines.size() + bounds.size()));
    return plot.span("y", bottom - room, top).draw(title, caption + coincidences() + cut, height);
  }

  /** Names the lines that lie on one another, which a reader would search for in vain. */
  private String coincidences() {
    List<String> groups =
        Trial.grouped(Stream.concat(lines.stream(), bounds.stream()).toList(), Line::points)
            .values()
            .stream()
            .filter(same -> same.size() > 1)
            .map(same -> String.join(" = ", same.stream().map(Line::label).toList()))
            .toList();
    return groups.isEmpty() ? "" : " These lines coincide: " + String.join("; ", groups) + ".";
  }

  private DoubleStream heights() {
    return Stream.concat(lines.stream(), bounds.stream())
        .flatMap(line -> line.points().values().stream())
        .mapToDouble(y -> y);
  }

  private void addLayers(double factor) {
    Layer band = new Layer("ribbon", "x", "ymin", "ymax", "fill").with("size", 0);
    upper.forEach(
        (x, most) -> band.add(x, lower.getOrDefault(x, most) * factor, most * factor, BAND));
    if (upper.size() > 1) {
      plot.add(band).fills(List.of(Map.entry(BAND, Colours.BAND)));
    }
    // The bounds come last, so that no line hides them.
    List<Line> all =
        Stream.concat(
                lines.stream().sorted(Comparator.comparingDouble(Line::mean).reversed()),
                bounds.stream())
            .toList();
    List<String> labels = Axis.labels(all.stream().map(Line::label).toList(), Axis.LONGEST_LABEL);
    Layer strokes = new Layer("line", "x", "y", "color", "linetype", "size");
    Layer marks = new Layer("point", "x", "y", "color", "shape", "stroke").with("size", 3.2);
    for (int i = 0; i < all.size(); i++) {
      Line line = all.get(i);
      String label = labels.get(i);
      int every = (line.points().size() - 1) / MOST_MARKS + 1;
      int point = i * every / all.size();
      for (Map.Entry<Double, Double> at : line.points().entrySet()) {
        strokes.add(at.getKey(), at.getValue() * factor, label, label, label);
        if (line.marked() && point++ % every == 0) {
          marks.add(at.getKey(), at.getValue() * factor, label, label, label);
        }
      }
    }
    plot.add(strokes, marks)
        .legend("color", labels, all.stream().map(line -> line.look().colour()).toList())
        .legend("linetype", labels, all.stream().map(line -> line.look().dashes()).toList())
        .legend("size", labels, all.stream().map(line -> line.look().width()).toList())
        .legend("stroke", labels, all.stream().map(line -> line.marked() ? 1 : 0).toList())
        .legend(
            "shape",
            labels,
            all.stream().map(line -> line.marked() ? line.look().shape() : NO_MARK).toList());
  }
}
