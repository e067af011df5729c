package dev.stallion.internal.reports;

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
record SweepChart(String setting, Sweep sweep) {
  /** Finds an objective or a bound in a trial, given the cells that count. */
  private interface Figure extends BiFunction<Trial, Predicate<ResultRow>, OptionalDouble> {}

  /** Draws the objectives. */
  Drawing objectives() {
    Configuration configuration = sweep.trials().get(0).configuration();
    return chart((trial, value) -> value)
        .draw(
            title(Text.capitalised(configuration.model().objective())),
            sweep.caption().formatted(optimumInWords()),
            configuration::objectiveScale);
  }

  /** Draws the objectives over the lower bound, if there is one and there is a method to draw. */
  Optional<Drawing> ratios() {
    LineChart chart = chart((trial, value) -> trial.ratio(value, trial.lowerBound()));
    if (!isBounded() || chart.isEmpty()) {
      return Optional.empty();
    }
    List<Trial> trials = sweep.trials();
    boolean solved = trials.stream().allMatch(Trial::isSolved);
    String base = solved ? "the optimum" : "the lower bound";
    String words =
        solved
            ? optimumInWords()
            : "The optimum lies in the band, so a method's ratio to it is at most the one drawn.";
    if (trials.stream().anyMatch(trial -> trial.lowerBound() == 0)) {
      words += " Where the bound is 0, an unbounded ratio is left out.";
    }
    String axis = trials.get(0).configuration().model().objective() + " ÷ " + base;
    return Optional.of(
        chart.drawRatios(title("Ratio to the optimum"), sweep.caption().formatted(words), axis));
  }

  private String title(String y) {
    return Text.titled(y + " against " + sweep.symbol(), setting);
  }

  private String optimumInWords() {
    if (!isBounded()) {
      return "No method here proves a lower bound; add auto for one.";
    }
    return sweep.trials().stream().allMatch(Trial::isSolved)
        ? "The optimum is proved at every point."
        : "The band runs from the best lower bound up to the best schedule with k slots, and has no width where the optimum is proved.";
  }

  private boolean isBounded() {
    return sweep.trials().stream().anyMatch(Trial::isBounded);
  }

  /** Returns the lines, where {@code y} gives the height of an objective in a trial. */
  private LineChart chart(ToDoubleBiFunction<Trial, Double> y) {
    LineChart chart = new LineChart();
    for (List<ResultRow> rows :
        Trial.grouped(Trial.cellsOf(sweep.trials()), this::lineOf).values()) {
      Series series = lineOf(rows.get(0));
      Predicate<ResultRow> onLine = cell -> lineOf(cell).equals(series);
      Figure objective = (trial, counts) -> trial.objectiveOf(counts.and(onLine));
      if (sweep.swept().contains(series.method())) {
        chart.line(series.method(), curve(objective, y));
      } else if (!series.isOptimum(sweep.trials())) {
        chart.line(series.label(rows), curve(objective, y));
      }
    }
    if (isBounded()) {
      chart.optimum(
          curve((trial, counts) -> OptionalDouble.of(trial.lowerBound()), y),
          curve((trial, counts) -> trial.upperBound(), y));
    }
    sweep.axis().accept(chart.plot());
    return chart;
  }

  private Series lineOf(ResultRow cell) {
    String method = cell.series().method();
    return sweep.swept().contains(method) ? new Series(method, "") : cell.series();
  }

  /** Returns the mean height over the seeds, at each x at which all of them have a finite one. */
  private SortedMap<Double, Double> curve(Figure figure, ToDoubleBiFunction<Trial, Double> y) {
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
