package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jetbrains.letsPlot.commons.geometry.DoubleVector;
import org.jetbrains.letsPlot.core.util.PlotSvgExportCommon;

/** Describes a chart to Lets-Plot, which lays it out and draws it with no fonts or display. */
final class Plot {
  static final String FONT = "Helvetica, Arial, sans-serif";

  /** Lets-Plot will not draw a low panel, so a legend's has so many empty pixels below it. */
  static final int SPARE = 50;

  /** The pixels that Lets-Plot leaves above a panel. */
  private static final int MARGIN = 10;

  private final Canvas canvas;
  private final Legend legend;
  private final List<Layer> layers = new ArrayList<>();
  private final Map<String, Map<String, Object>> scales = new LinkedHashMap<>();
  private final Map<String, Object> theme =
      settings(
          "name", "classic",
          "text", settings("family", FONT, "color", Colours.INK),
          "axis_title", settings("size", 12),
          "axis_text", settings("size", 12),
          "axis_text_x", settings("angle", 0),
          "plot_background", "blank",
          "legend_position", "none");

  Plot(Canvas canvas) {
    this.canvas = canvas;
    legend = new Legend(canvas);
  }

  Legend legend() {
    return legend;
  }

  /** Leaves out the axes, so that the layers fill the whole canvas. */
  Plot bare() {
    return theme("axis", "blank");
  }

  /** Adds layers, each drawn over the last. */
  Plot add(Layer... more) {
    Arrays.stream(more).filter(layer -> !layer.isEmpty()).forEach(layers::add);
    return this;
  }

  /** Adds to the settings of an aesthetic's scale, given as names and values in turn. */
  Plot scale(String aesthetic, Object... namesAndValues) {
    scales
        .computeIfAbsent(aesthetic, key -> settings("aesthetic", key, "name", ""))
        .putAll(settings(namesAndValues));
    return this;
  }

  /** Makes an axis run just from one value to another. */
  Plot span(String axis, double from, double to) {
    return scale(axis, "limits", List.of(from, to), "expand", List.of(0, 0));
  }

  /** Names an axis, and puts these labels, and no others, at these places on it. */
  Plot axis(String axis, String name, Map<? extends Number, String> labels) {
    return scale(axis, "name", name)
        .scale(
            axis, "breaks", List.copyOf(labels.keySet()), "labels", List.copyOf(labels.values()));
  }

  /** Gives each fill its colour, and lists in the legend those that the layers so far use. */
  Plot fills(List<Map.Entry<String, String>> colours) {
    List<Map.Entry<String, String>> used =
        colours.stream()
            .filter(entry -> layers.stream().anyMatch(layer -> layer.has("fill", entry.getKey())))
            .toList();
    used.forEach(entry -> legend.addFill(entry.getKey(), entry.getValue()));
    return colour(used);
  }

  /** Gives each fill its colour, without a word in the legend. */
  Plot colour(List<Map.Entry<String, String>> colours) {
    return colours.isEmpty()
        ? this
        : scale(
            "fill",
            "limits",
            colours.stream().map(Map.Entry::getKey).toList(),
            "values",
            colours.stream().map(Map.Entry::getValue).toList());
  }

  /** Makes the vertical axis a list of named lanes. */
  Plot lanes(Map<? extends Number, String> names) {
    return axis("y", "", names)
        .theme("axis_line_y", "blank")
        .theme("axis_ticks_y", "blank")
        .theme("axis_title_y", "blank");
  }

  /**
   * Draws horizontal bars that run from 0 up to an end, the first at 0 and the next at −1, with a
   * name before each and a note after. The names are marks, since an axis cuts its labels short.
   *
   * @param suffix what follows each number on the axis
   * @param all how many bars there are, of which these are the first
   */
  Drawing drawBars(
      String title,
      String caption,
      List<String> fullNames,
      List<String> notes,
      double end,
      String axisName,
      String suffix,
      int all) {
    double room = 0.42 * canvas.width();
    List<String> names =
        Axis.labels(
            fullNames.stream().map(name -> Text.fitted(name, room)).toList(), Axis.LONGEST_LABEL);
    double before = shareOf(names);
    double after = Math.min(0.35, shareOf(notes));
    double whole = end / (1 - before - after);
    Layer left = Layer.labels().with("hjust", 1);
    Layer right = Layer.labels().with("hjust", 0);
    for (int i = 0; i < names.size(); i++) {
      left.add(-0.008 * whole, -i, names.get(i));
      right.add(end + 0.015 * whole, -i, notes.get(i));
    }
    double bottom = 0.35 - names.size();
    Layer axis =
        new Layer("segment", "x", "xend", "y", "yend")
            .with("color", Colours.INK)
            .with("size", 0.5)
            .add(0, end, bottom, bottom);
    int shown = names.size();
    String cut = shown < all ? " The first %s of %s are shown.".formatted(shown, all) : "";
    Map<Double, String> ticks = Axis.ticksUpTo(end, suffix, (1 - before - after) * canvas.width());
    return add(left, right, axis)
        .axis("x", axisName, ticks)
        .theme("axis_y", "blank")
        .theme("axis_line_x", "blank")
        .span("x", -before * whole, end + after * whole)
        .span("y", bottom, 0.6)
        .draw(title, caption + cut, 58 + (canvas.printed() ? 17 : 26) * shown);
  }

  private double shareOf(List<String> texts) {
    return (texts.stream().mapToDouble(Text::width).max().orElse(0) + 12) / canvas.width();
  }

  Plot theme(String element, Object value) {
    theme.put(element, value);
    return this;
  }

  /** Draws the chart, so many pixels high, under its legend. */
  Drawing draw(String title, String caption, double height) {
    Svg svg = new Svg(canvas);
    if (legend.height() > 0) {
      svg.add(
          legend.plot(canvas).render(MARGIN + legend.height() + SPARE), MARGIN, legend.height());
    }
    return new Drawing(title, caption, svg.add(render(height), 0, height).document(title));
  }

  private String render(double height) {
    Map<String, Object> spec = settings("kind", "plot");
    spec.put("layers", new ArrayList<>(layers.stream().map(Layer::spec).toList()));
    spec.put("scales", new ArrayList<>(scales.values()));
    spec.put("theme", theme);
    return render(spec, new DoubleVector(canvas.width(), height));
  }

  /** Lets-Plot does not promise to be safe on several threads. */
  private static synchronized String render(Map<String, Object> spec, DoubleVector size) {
    return PlotSvgExportCommon.INSTANCE.buildSvgImageFromRawSpecs(
        spec,
        size,
        (columns, rows, pixels) -> {
          throw new IllegalStateException("charts hold no bitmaps");
        },
        false);
  }

  static Map<String, Object> settings(Object... namesAndValues) {
    Map<String, Object> settings = new HashMap<>();
    for (int i = 0; i < namesAndValues.length; i += 2) {
      settings.put((String) namesAndValues[i], plain(namesAndValues[i + 1]));
    }
    return settings;
  }

  /** Returns a value as Lets-Plot takes it: numbers as doubles, and text that XML allows. */
  static Object plain(Object value) {
    if (value instanceof Number number) {
      return number.doubleValue();
    } else if (value instanceof String text) {
      return Text.legal(text);
    } else if (value instanceof List<?> list) {
      return new ArrayList<>(list.stream().map(Plot::plain).toList());
    }
    return value;
  }
}
