package dev.stallion.internal.reports;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Each method against one parameter, on trials that differ only in that and in the seed. */
final class SweepChart {
  private static final int MOST_POINTS = 60;
  private static final double MARGIN = 1.08;

  private final String setting;
  private final Parameter parameter;
  private final List<Trial> trials;
  private final List<ResultRow> cells;
  private final SortedMap<Double, List<Trial>> points = new TreeMap<>();
  private final boolean thinned;

  SweepChart(String setting, List<Trial> trials, Parameter parameter) {
    this.setting = setting;
    this.parameter = parameter;
    this.trials = trials;
    cells = Trial.cellsOf(trials);
    for (List<Trial> seeds : Trial.byLevel(trials, parameter)) {
      double mean =
          seeds.stream()
              .mapToDouble(trial -> trial.level(parameter).value())
              .average()
              .orElseThrow();
      points
          .computeIfAbsent(
              parameter == Parameter.CACHE_SIZE
                  ? Math.rint(mean)
                  : seeds.get(0).level(parameter).value(),
              x -> new ArrayList<>())
          .addAll(seeds);
    }
    List<Double> all = List.copyOf(points.keySet());
    thinned = all.size() > MOST_POINTS;
    if (thinned) {
      points
          .keySet()
          .retainAll(
              IntStream.range(0, MOST_POINTS)
                  .mapToObj(i -> all.get(i * (all.size() - 1) / (MOST_POINTS - 1)))
                  .toList());
    }
  }

  /** Draws the objectives. */
  Drawing objectives() {
    Configuration configuration = trials.get(0).configuration();
    return chart((trial, value) -> OptionalDouble.of(value))
        .draw(
            Text.titled(
                Text.capitalised(configuration.model().objective())
                    + " against "
                    + parameter.symbol,
                setting),
            caption(optimumInWords(trials)),
            configuration::objectiveScale);
  }

  /** Draws the objectives over the lower bound, if there is one and there is a method to draw. */
  Optional<Drawing> ratios() {
    LineChart chart =
        chart(
            (trial, value) ->
                DoubleStream.of(trial.ratio(value, trial.lowerBound()))
                    .filter(Double::isFinite)
                    .findAny());
    if (!isBounded() || chart.isEmpty()) {
      return Optional.empty();
    }
    boolean solved = trials.stream().allMatch(Trial::isSolved);
    String base = solved ? "the optimum" : "the lower bound";
    String words =
        (solved
                ? optimumInWords(trials)
                : "The optimum lies in the band, so a method's ratio to it is at most the one drawn.")
            + (trials.stream().anyMatch(trial -> trial.lowerBound() == 0)
                ? " Where the bound is 0, an unbounded ratio is left out."
                : "");
    return Optional.of(
        chart.drawRatios(
            Text.titled("Ratio to the optimum against " + parameter.symbol, setting),
            caption(words),
            trials.get(0).configuration().model().objective() + " ÷ " + base));
  }

  static String optimumInWords(List<Trial> trials) {
    if (trials.stream().noneMatch(Trial::isBounded)) {
      return "No method here proves a lower bound; add auto for one.";
    }
    return trials.stream().allMatch(Trial::isSolved)
        ? "The optimum is proved at every point."
        : "The band runs from the best lower bound up to the best schedule with k slots, and has no width where the optimum is proved.";
  }

  /** Tells whether a series is drawn as the optimum, and so needs no line of its own. */
  static boolean isOptimum(Series series, List<Trial> trials) {
    return trials.stream()
        .allMatch(
            trial ->
                trial.cells().stream()
                    .filter(cell -> cell.series().equals(series))
                    .allMatch(trial::isOptimum));
  }

  private boolean isBounded() {
    return trials.stream().anyMatch(Trial::isBounded);
  }

  private LineChart chart(BiFunction<Trial, Double, OptionalDouble> shown) {
    LineChart chart = new LineChart();
    for (Series series : Trial.grouped(cells, ResultRow::series).keySet()) {
      if (!isOptimum(series, trials)) {
        chart.line(
            series.label(cells),
            curve(trial -> trial.objectiveOf(cell -> cell.series().equals(series)), shown));
      }
    }
    if (isBounded()) {
      chart.optimum(
          curve(trial -> OptionalDouble.of(trial.lowerBound()), shown),
          curve(Trial::upperBound, shown));
    }
    Scale scale = scale();
    List<Double> xs = points.keySet().stream().map(x -> x * scale.factor()).toList();
    double first = xs.get(0);
    double last = xs.get(xs.size() - 1);
    boolean logarithmic = first > 0 && last >= 16 * first;
    if (logarithmic) {
      // Lets-Plot would add its margins before taking logarithms.
      chart.plot().scale("x", "trans", "log10").span("x", first / MARGIN, last * MARGIN);
    }
    chart
        .plot()
        .scale("x", "name", scale.name() + (logarithmic ? Axis.LOGARITHMIC : ""))
        .ticks("x", Axis.ticksAt(xs, logarithmic));
    return chart;
  }

  private SortedMap<Double, Double> curve(
      Function<Trial, OptionalDouble> figure, BiFunction<Trial, Double, OptionalDouble> shown) {
    SortedMap<Double, Double> curve = new TreeMap<>();
    Function<Trial, OptionalDouble> height =
        trial -> {
          OptionalDouble value = figure.apply(trial);
          return value.isEmpty() ? value : shown.apply(trial, value.getAsDouble());
        };
    points.forEach(
        (x, seeds) -> Trial.mean(seeds, height).ifPresent(y -> curve.put(x * scale().factor(), y)));
    return curve;
  }

  private Scale scale() {
    return trials.get(0).configuration().scaleOf(parameter, points.lastKey());
  }

  private String caption(String start) {
    List<String> caption = new ArrayList<>(List.of(start));
    if (points.values().stream().anyMatch(seeds -> seeds.size() > 1)) {
      caption.add("Each point is the mean over seeds, and is left out if any seed lacks it.");
    }
    if (cells.stream().anyMatch(ResultRow::assisted)) {
      caption.add("Some schedules use extra slots or speed, and may lie below the bound.");
    }
    if (thinned) {
      caption.add("At most %s values are drawn.".formatted(MOST_POINTS));
    }
    return String.join(" ", caption);
  }
}
