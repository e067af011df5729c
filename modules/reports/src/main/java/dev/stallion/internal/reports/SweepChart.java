package dev.stallion.internal.reports;

import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;

/** A line for each method, and the optimum: a chosen y against the x of a {@link Sweep}. */
record SweepChart(String setting, Sweep sweep, Style style) {
  /** Finds an objective or a bound in a trial, given the cells that count. */
  private interface Figure extends BiFunction<Trial, Predicate<ResultRow>, OptionalDouble> {}

  /** Gives the height of an objective in a trial. */
  private interface Height extends ToDoubleBiFunction<Trial, Double> {}

  private record Curve(String label, SortedMap<Double, Double> points, RoundingMode rounding) {}

  /** Draws the objectives. */
  Drawing objectives() {
    Configuration configuration = sweep.trials().get(0).configuration();
    String objective = configuration.model().objective();
    Scale scale =
        configuration.objectiveScale(
            Trial.cellsOf(sweep.trials()).stream()
                .mapToDouble(ResultRow::objective)
                .max()
                .orElse(0));
    Height y = (trial, value) -> value * scale.factor();
    LineChart chart = chart(y);
    return draw(
        objective,
        Text.capitalised(objective),
        optimumInWords(),
        chart,
        y,
        axis(chart, scale.name(), 0, false));
  }

  /** Draws the slowdowns, if the model has compute time. */
  Optional<Drawing> slowdowns() {
    if (!sweep.trials().stream().allMatch(trial -> trial.compute() > 0)) {
      return Optional.empty();
    }
    Height y = (trial, value) -> 100 * value / trial.compute();
    LineChart chart = chart(y);
    style.target().ifPresent(share -> chart.target(100 * share));
    // On a linear axis, the lines would cross a low target too near its foot to see.
    DoubleSummaryStatistics drawn =
        Arrays.stream(chart.heights()).filter(height -> height > 0).summaryStatistics();
    double low =
        style.target().isPresent() ? 100 * style.target().getAsDouble() : 3 * drawn.getMin();
    VerticalAxis axis = axis(chart, "slowdown (%)", 0, drawn.getMax() > 10 * low);
    String caption = "Slowdown is stall over compute. " + optimumInWords();
    return Optional.of(draw("slowdown", "Slowdown", caption, chart, y, axis));
  }

  /** Draws the objectives over the lower bound, if there is one and there is a method to draw. */
  Optional<Drawing> ratios() {
    Height y =
        (trial, value) -> trial.isNearZero() ? Double.NaN : trial.ratio(value, trial.lowerBound());
    LineChart chart = chart(y);
    List<Trial> trials = sweep.trials();
    boolean sparse =
        trials.stream().anyMatch(Trial::isNearZero)
            && curve((trial, counts) -> OptionalDouble.of(trial.lowerBound()), y).size() < 2;
    if (!isBounded() || chart.isEmpty() || sparse) {
      return Optional.empty();
    }
    boolean solved = trials.stream().allMatch(Trial::isSolved);
    String words =
        solved
            ? optimumInWords()
            : "The optimum lies in the band, so a method's ratio to it is at most the one drawn.";
    if (trials.stream().anyMatch(Trial::isNearZero)) {
      words += " No ratio is drawn where " + Trial.NEAR_ZERO + ".";
    } else if (trials.stream().anyMatch(trial -> trial.lowerBound() == 0)) {
      words += " Where the bound is 0, an unbounded ratio is left out.";
    }
    String name =
        trials.get(0).configuration().model().objective()
            + (solved ? " ÷ optimum" : " ÷ lower bound");
    DoubleSummaryStatistics drawn = Arrays.stream(chart.heights()).summaryStatistics();
    VerticalAxis axis = axis(chart, name, 1, drawn.getMax() > 10 * Math.min(1, drawn.getMin()));
    return Optional.of(draw("ratio", "Ratio to the optimum", words, chart, y, axis));
  }

  private VerticalAxis axis(LineChart chart, String name, double base, boolean farApart) {
    double[] heights = chart.heights();
    return style.logarithmic().orElse(farApart) && Arrays.stream(heights).anyMatch(y -> y > 0)
        ? VerticalAxis.logarithmic(name, heights)
        : VerticalAxis.linear(name, base, heights);
  }

  private Drawing draw(
      String file, String title, String words, LineChart chart, Height y, VerticalAxis axis) {
    String caption = words + sweep.notes();
    if (sweep.points().values().stream().anyMatch(point -> point.seeds().size() > 1)) {
      caption += " Each point is the mean over seeds, and is left out if any seed lacks it.";
    }
    if (Trial.cellsOf(sweep.trials()).stream().anyMatch(ResultRow::assisted)) {
      caption += " Some schedules use extra slots or speed, and may lie below the bound.";
    }
    return chart
        .draw(Text.titled(title + " against " + sweep.x().symbol, setting), caption, axis)
        .named(file + "-" + sweep.x())
        .with(table(axis.unit(), y));
  }

  private String optimumInWords() {
    if (!isBounded()) {
      return "No method here proves a lower bound; add auto for one.";
    }
    return sweep.trials().stream().allMatch(Trial::isSolved)
        ? "The optimum is proved at every point."
        : "The optimum lies in the band from the best lower bound up to the best schedule, which has no width where the two meet.";
  }

  private boolean isBounded() {
    return sweep.trials().stream().anyMatch(Trial::isBounded);
  }

  private LineChart chart(Height y) {
    LineChart chart = new LineChart(style);
    methods(y).forEach(curve -> chart.line(curve.label(), curve.points()));
    List<Curve> bounds = bounds(y);
    if (!bounds.isEmpty()) {
      chart.optimum(bounds.get(0).points(), bounds.get(bounds.size() - 1).points());
    }
    sweep.axis().accept(chart.plot());
    return chart;
  }

  /** Returns a row for each x, with a column for each line. */
  private Sheet table(String unit, Height y) {
    List<Curve> curves = new ArrayList<>(bounds(y));
    curves.addAll(methods(y));
    List<String> labels = Axis.labels(curves.stream().map(Curve::label).toList(), 200);
    Sheet sheet = new Sheet();
    sweep
        .points()
        .forEach(
            (place, point) -> {
              boolean proved = point.seeds().stream().allMatch(Trial::isSolved);
              String shown = sweep.x().isOption() ? point.value() : Text.tick(place);
              sheet.row().put(sweep.name(), point.value(), shown);
              for (int i = 0; i < curves.size(); i++) {
                Curve curve = curves.get(i);
                sheet.put(
                    labels.get(i) + (unit.isEmpty() ? "" : " [" + unit + "]"),
                    curve.points().getOrDefault(place, Double.NaN),
                    proved ? RoundingMode.HALF_UP : curve.rounding());
              }
            });
    return sheet;
  }

  private List<Curve> methods(Height y) {
    Map<Series, List<ResultRow>> lines =
        Trial.grouped(Trial.cellsOf(sweep.trials()), sweep::lineOf);
    lines
        .values()
        .removeIf(
            rows ->
                rows.stream()
                    .map(ResultRow::series)
                    .distinct()
                    .allMatch(series -> series.isOptimum(sweep.trials())));
    List<Series> all = List.copyOf(lines.keySet());
    return lines.entrySet().stream()
        .map(
            line -> {
              Predicate<ResultRow> onLine = cell -> sweep.lineOf(cell).equals(line.getKey());
              return new Curve(
                  line.getKey().label(line.getValue(), all, style),
                  curve((trial, counts) -> trial.objectiveOf(counts.and(onLine)), y),
                  RoundingMode.HALF_UP);
            })
        .toList();
  }

  /** Returns the optimum, or its lower and its upper bound, or nothing if none is known. */
  private List<Curve> bounds(Height y) {
    SortedMap<Double, Double> lower =
        curve((trial, counts) -> OptionalDouble.of(trial.lowerBound()), y);
    SortedMap<Double, Double> upper = curve((trial, counts) -> trial.upperBound(), y);
    if (!isBounded()) {
      return List.of();
    }
    return lower.equals(upper)
        ? List.of(new Curve(style.label(LineChart.OPTIMUM), lower, RoundingMode.HALF_UP))
        : List.of(
            new Curve(LineChart.LOWER, lower, RoundingMode.FLOOR),
            new Curve(LineChart.UPPER, upper, RoundingMode.CEILING));
  }

  /** Returns the mean height over the seeds, at each x at which all of them have a finite one. */
  private SortedMap<Double, Double> curve(Figure figure, Height y) {
    SortedMap<Double, Double> curve = new TreeMap<>();
    for (Map.Entry<Double, Sweep.Point> at : sweep.points().entrySet()) {
      DoubleSummaryStatistics heights = new DoubleSummaryStatistics();
      for (Trial trial : at.getValue().seeds()) {
        OptionalDouble value = figure.apply(trial, at.getValue().counts());
        heights.accept(value.isEmpty() ? Double.NaN : y.applyAsDouble(trial, value.getAsDouble()));
      }
      if (Double.isFinite(heights.getAverage())) {
        curve.put(at.getKey(), heights.getAverage());
      }
    }
    return curve;
  }
}
