package dev.stallion.internal.reports;

import dev.stallion.core.Rational;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Trials laid out along a horizontal axis: the x of a {@link SweepChart}.
 *
 * @param name what x is, with its unit
 * @param points by their places on the axis
 * @param swept the methods whose option is x, so that their rows at all its values are one line
 * @param axis gives a plot its horizontal axis
 * @param notes what a caption must say of x
 */
record Sweep(
    Parameter x,
    String name,
    List<Trial> trials,
    SortedMap<Double, Point> points,
    Set<String> swept,
    Consumer<Plot> axis,
    String notes) {
  private static final int MOST_POINTS = 60;
  private static final double MARGIN = 0.03;

  /**
   * The trials that are averaged at one x, and which of their cells count there.
   *
   * @param value x, as a table gives it
   */
  record Point(String value, List<Trial> seeds, Predicate<ResultRow> counts) {}

  /** Lays out trials that differ only in a parameter or an option, and in the seed. */
  static Sweep of(Parameter x, List<Trial> trials, Style style) {
    return x.isOption() ? ofOption(x, trials, style) : ofParameter(x, trials, style);
  }

  /** Returns the line that a cell is on. */
  Series lineOf(ResultRow cell) {
    return swept.contains(cell.series().method()) ? cell.series().without(x) : cell.series();
  }

  private static Sweep ofParameter(Parameter x, List<Trial> trials, Style style) {
    SortedMap<Double, List<Trial>> byValue = new TreeMap<>();
    for (List<Trial> seeds : Trial.byLevel(trials, x)) {
      List<Double> values = seeds.stream().map(trial -> trial.level(x).value()).toList();
      double mean = values.stream().mapToDouble(each -> each).average().orElseThrow();
      double value = x == Parameter.CACHE_SIZE ? Math.rint(mean) : values.get(0);
      byValue.computeIfAbsent(value, key -> new ArrayList<>()).addAll(seeds);
    }
    Scale scale = trials.get(0).configuration().scaleOf(x, byValue.lastKey(), style);
    List<Map.Entry<Double, List<Trial>>> all = List.copyOf(byValue.entrySet());
    int drawn = Math.min(all.size(), MOST_POINTS);
    SortedMap<Double, Point> points = new TreeMap<>();
    for (int i = 0; i < drawn; i++) {
      Map.Entry<Double, List<Trial>> at = all.get(i * (all.size() - 1) / Math.max(1, drawn - 1));
      double value = at.getKey() * scale.factor();
      points.put(value, new Point(Text.plain(value), at.getValue(), cell -> true));
    }
    List<Double> values = List.copyOf(points.keySet());
    return new Sweep(
        x,
        scale.name(),
        trials,
        points,
        Set.of(),
        plot -> numericAxis(plot, scale.name(), values, style.canvas()),
        drawn < all.size() ? " At most %s values are drawn.".formatted(MOST_POINTS) : "");
  }

  private static void numericAxis(Plot plot, String name, List<Double> values, Canvas canvas) {
    double first = values.get(0);
    double last = values.get(values.size() - 1);
    boolean logarithmic = first > 0 && last >= 16 * first;
    if (logarithmic) {
      // Lets-Plot would add its margins before taking logarithms.
      double margin = Math.pow(last / first, MARGIN);
      plot.scale("x", "trans", "log10").span("x", first / margin, last * margin);
    } else if (first < last) {
      plot.span("x", first - (last - first) * MARGIN, last + (last - first) * MARGIN);
    }
    plot.axis(
        "x",
        name + (logarithmic ? Axis.LOGARITHMIC : ""),
        Axis.ticksFor(values, logarithmic, canvas.characters()));
  }

  /** Spaces the values of an option evenly, since they may run from 0 to "all". */
  private static Sweep ofOption(Parameter x, List<Trial> seeds, Style style) {
    ToDoubleFunction<ResultRow> value = cell -> valueOf(x, cell);
    Map<String, List<ResultRow>> swept =
        Trial.grouped(Trial.cellsOf(seeds), cell -> cell.series().method());
    swept
        .values()
        .removeIf(
            rows ->
                Trial.grouped(rows, ResultRow::series).size()
                    == Trial.grouped(rows, cell -> cell.series().without(x)).size());
    SortedMap<Double, Point> points = new TreeMap<>();
    for (double at :
        swept.values().stream()
            .flatMap(List::stream)
            .mapToDouble(value)
            .distinct()
            .sorted()
            .toArray()) {
      Predicate<ResultRow> counts =
          cell -> !swept.containsKey(cell.series().method()) || value.applyAsDouble(cell) == at;
      String text = Double.isInfinite(at) ? "all" : Text.plain(at);
      points.put((double) points.size(), new Point(text, seeds, counts));
    }
    int widest = points.values().stream().mapToInt(at -> at.value().length()).max().orElse(0);
    int every = points.size() * (widest + 1) / style.canvas().characters() + 1;
    Map<Double, String> ticks = new TreeMap<>();
    points.forEach(
        (place, at) -> {
          if ((points.size() - 1 - place) % every == 0) {
            ticks.put(place, at.value());
          }
        });
    String name = seeds.get(0).configuration().scaleOf(x, 0, style).name();
    return new Sweep(
        x,
        name,
        seeds,
        points,
        swept.keySet(),
        plot -> plot.axis("x", name, ticks),
        x == Parameter.LOOKAHEAD
            ? " The lookaheads are evenly spaced, and 0 is online. A method that reads no lookahead is a level line."
            : " The numbers of extra slots allowed are evenly spaced. The optimum has none.");
  }

  private static double valueOf(Parameter option, ResultRow cell) {
    if (option == Parameter.EXTRA_SLOTS) {
      return cell.series().extraSlots().isEmpty()
          ? 0
          : Double.parseDouble(cell.series().extraSlots());
    }
    return cell.sight().lookahead().map(Sweep::decimal).orElse(Double.POSITIVE_INFINITY);
  }

  private static double decimal(Rational number) {
    return (double) number.numerator() / number.denominator();
  }
}
