package dev.stallion.internal.reports;

import dev.stallion.core.Rational;
import dev.stallion.core.Sight;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;

/** Each method's objective against how far it sees, on trials that differ only in the seed. */
final class LookaheadChart {
  private static final int MOST_LABELS = 14;

  private LookaheadChart() {}

  /** Returns the sights of the methods that were run with several lookaheads, the least first. */
  static List<Sight> sights(List<Trial> seeds) {
    return byMethod(seeds).values().stream()
        .filter(LookaheadChart::varies)
        .flatMap(List::stream)
        .map(ResultRow::sight)
        .distinct()
        .sorted(
            Comparator.comparing(sight -> sight.lookahead().orElse(Rational.of(Long.MAX_VALUE))))
        .toList();
  }

  /** Draws trials that have several {@link #sights}. */
  static Drawing of(String setting, List<Trial> seeds) {
    List<Sight> sights = sights(seeds);
    LineChart chart = new LineChart();
    for (List<ResultRow> rows : byMethod(seeds).values()) {
      Series series = rows.get(0).series();
      boolean varies = varies(rows);
      BiFunction<Trial, Sight, OptionalDouble> objective =
          (trial, sight) ->
              trial.objectiveOf(
                  cell ->
                      cell.series().method().equals(series.method())
                          && (!varies || cell.sight().equals(sight)));
      if (varies || !SweepChart.isOptimum(series, seeds)) {
        chart.line(varies ? series.method() : series.label(rows), curve(sights, seeds, objective));
      }
    }
    if (seeds.stream().anyMatch(Trial::isBounded)) {
      chart.optimum(
          curve(sights, seeds, (trial, sight) -> OptionalDouble.of(trial.lowerBound())),
          curve(sights, seeds, (trial, sight) -> trial.upperBound()));
    }
    Map<Integer, String> ticks = new TreeMap<>();
    for (int i = sights.size() - 1; i >= 0; i -= (sights.size() - 1) / MOST_LABELS + 1) {
      ticks.put(i, sights.get(i).lookahead().map(Rational::toString).orElse("all"));
    }
    Configuration configuration = seeds.get(0).configuration();
    chart
        .plot()
        .ticks("x", ticks)
        .scale("x", "name", "lookahead (%s), values evenly spaced".formatted(unit(configuration)));
    return chart.draw(
        Text.titled(
            Text.capitalised(configuration.model().objective()) + " against lookahead", setting),
        "A lookahead of 0 is online. A method whose legend says what it sees does not read the lookahead, so its line is level. "
            + SweepChart.optimumInWords(seeds)
            + (seeds.size() > 1 ? " Each point is the mean over seeds." : ""),
        configuration::objectiveScale);
  }

  private static Map<String, List<ResultRow>> byMethod(List<Trial> seeds) {
    return Trial.grouped(Trial.cellsOf(seeds), cell -> cell.series().method());
  }

  private static boolean varies(List<ResultRow> rows) {
    return Trial.grouped(rows, ResultRow::series).size() > 1;
  }

  private static SortedMap<Double, Double> curve(
      List<Sight> sights, List<Trial> seeds, BiFunction<Trial, Sight, OptionalDouble> figure) {
    SortedMap<Double, Double> curve = new TreeMap<>();
    for (int i = 0; i < sights.size(); i++) {
      double x = i;
      Sight sight = sights.get(i);
      Trial.mean(seeds, trial -> figure.apply(trial, sight)).ifPresent(y -> curve.put(x, y));
    }
    return curve;
  }

  private static String unit(Configuration configuration) {
    return switch (configuration.model()) {
      case STALL -> configuration.steps() ? "steps" : "requests";
      case REALTIME -> "time units";
      case PDM, PIPELINED -> "requests";
    };
  }
}
