package dev.stallion.internal.reports;

import dev.stallion.core.Rational;
import dev.stallion.core.Sight;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * Trials laid out along a horizontal axis: the x of a {@link SweepChart}.
 *
 * @param symbol what a title calls x
 * @param swept the methods whose lookahead is x, so that all their rows are one line
 * @param axis gives a plot its horizontal axis
 * @param caption how to read the chart, with {@code %s} for what it says of the optimum
 */
record Sweep(
    String symbol,
    List<Trial> trials,
    SortedMap<Double, Point> points,
    Set<String> swept,
    Consumer<Plot> axis,
    String caption) {
  private static final int MOST_POINTS = 60;
  private static final int MOST_LABELS = 14;
  private static final double MARGIN = 1.08;

  /** The trials that are averaged at one x, and which of their cells count there. */
  record Point(List<Trial> seeds, Predicate<ResultRow> counts) {}

  /** Lays out trials that differ only in a parameter and in the seed. */
  static Sweep of(Parameter parameter, List<Trial> trials) {
    SortedMap<Double, List<Trial>> byValue = new TreeMap<>();
    for (List<Trial> seeds : Trial.byLevel(trials, parameter)) {
      List<Double> values = seeds.stream().map(trial -> trial.level(parameter).value()).toList();
      double mean = values.stream().mapToDouble(x -> x).average().orElseThrow();
      double value = parameter == Parameter.CACHE_SIZE ? Math.rint(mean) : values.get(0);
      byValue.computeIfAbsent(value, x -> new ArrayList<>()).addAll(seeds);
    }
    Scale scale = trials.get(0).configuration().scaleOf(parameter, byValue.lastKey());
    List<Map.Entry<Double, List<Trial>>> all = List.copyOf(byValue.entrySet());
    int drawn = Math.min(all.size(), MOST_POINTS);
    SortedMap<Double, Point> points = new TreeMap<>();
    for (int i = 0; i < drawn; i++) {
      Map.Entry<Double, List<Trial>> at = all.get(i * (all.size() - 1) / Math.max(1, drawn - 1));
      points.put(at.getKey() * scale.factor(), new Point(at.getValue(), cell -> true));
    }
    String caption = "%s";
    if (points.values().stream().anyMatch(point -> point.seeds().size() > 1)) {
      caption += " Each point is the mean over seeds, and is left out if any seed lacks it.";
    }
    if (Trial.cellsOf(trials).stream().anyMatch(ResultRow::assisted)) {
      caption += " Some schedules use extra slots or speed, and may lie below the bound.";
    }
    if (drawn < all.size()) {
      caption += " At most %s values are drawn.".formatted(MOST_POINTS);
    }
    Consumer<Plot> axis = plot -> numericAxis(plot, scale.name(), List.copyOf(points.keySet()));
    return new Sweep(parameter.symbol, trials, points, Set.of(), axis, caption);
  }

  private static void numericAxis(Plot plot, String name, List<Double> xs) {
    double first = xs.get(0);
    double last = xs.get(xs.size() - 1);
    boolean logarithmic = first > 0 && last >= 16 * first;
    if (logarithmic) {
      // Lets-Plot would add its margins before taking logarithms.
      plot.scale("x", "trans", "log10").span("x", first / MARGIN, last * MARGIN);
    }
    plot.axis("x", name + (logarithmic ? Axis.LOGARITHMIC : ""), Axis.ticksAt(xs, logarithmic));
  }

  /**
   * Lays out trials that differ only in the seed, by what the methods see that were run with
   * several lookaheads.
   */
  static Sweep ofLookahead(List<Trial> seeds) {
    Map<String, List<ResultRow>> swept =
        Trial.grouped(Trial.cellsOf(seeds), cell -> cell.series().method());
    swept.values().removeIf(rows -> Trial.grouped(rows, ResultRow::series).size() < 2);
    List<Sight> sights =
        swept.values().stream()
            .flatMap(List::stream)
            .map(ResultRow::sight)
            .distinct()
            .sorted(
                Comparator.comparing(
                    sight -> sight.lookahead().orElse(Rational.of(Long.MAX_VALUE))))
            .toList();
    SortedMap<Double, Point> points = new TreeMap<>();
    for (Sight sight : sights) {
      Predicate<ResultRow> counts =
          cell -> !swept.containsKey(cell.series().method()) || cell.sight().equals(sight);
      points.put((double) points.size(), new Point(seeds, counts));
    }
    Map<Integer, String> ticks = new TreeMap<>();
    for (int i = sights.size() - 1; i >= 0; i -= (sights.size() - 1) / MOST_LABELS + 1) {
      ticks.put(i, sights.get(i).lookahead().map(Rational::toString).orElse("all"));
    }
    String unit = seeds.get(0).configuration().lookaheadUnit();
    Consumer<Plot> axis =
        plot -> plot.axis("x", "lookahead (%s), values evenly spaced".formatted(unit), ticks);
    String caption =
        "A lookahead of 0 is online. A method whose legend says what it sees does not read the lookahead, so its line is level. %s"
            + (seeds.size() > 1 ? " Each point is the mean over seeds." : "");
    return new Sweep("lookahead", seeds, points, swept.keySet(), axis, caption);
  }
}
