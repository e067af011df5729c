package dev.stallion.internal.reports;

import static java.util.Objects.requireNonNull;

import dev.stallion.compare.Ratio;
import dev.stallion.core.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Charts of several methods on the same instances. */
public final class TrialCharts {
  private final List<Trial> trials;

  TrialCharts(List<Trial> trials) {
    this.trials = trials;
  }

  /** Gathers the results that have a schedule by instance. */
  public static TrialCharts of(List<Result> results) {
    return new TrialCharts(
        Trial.of(results.stream().flatMap(result -> ResultRow.of(result).stream()).toList()));
  }

  /** Draws the objective against k, unless there is no instance. */
  public Optional<Drawing> againstCacheSize() {
    return sweep().map(SweepChart::objectives);
  }

  /** Draws the ratio to the optimum against k, unless there is no bound or no other method. */
  public Optional<Drawing> ratiosAgainstCacheSize() {
    return sweep().flatMap(SweepChart::ratios);
  }

  /** Draws one instance's methods as bars, or the spread of their ratios over several instances. */
  public Optional<Drawing> ratios() {
    if (trials.size() == 1) {
      return Optional.of(bars("", trials.get(0)));
    }
    boolean bounded = trials.stream().anyMatch(Trial::isBounded);
    String best = trials.stream().allMatch(Trial::isSolved) ? LineChart.OPTIMUM : LineChart.UPPER;
    Map<Series, String> labels = new HashMap<>();
    Trial.grouped(Trial.cellsOf(trials), ResultRow::series)
        .forEach(
            (series, rows) ->
                labels.put(series, series.isOptimum(trials) ? best : series.label(rows)));
    SpreadChart chart = new SpreadChart();
    for (Trial trial : trials) {
      OptionalDouble base = bounded ? OptionalDouble.of(trial.lowerBound()) : trial.upperBound();
      if (base.isPresent() && (!bounded || trial.isBounded())) {
        for (ResultRow cell : trial.cells()) {
          chart.add(
              requireNonNull(labels.get(cell.series())),
              trial.ratio(cell.objective(), base.getAsDouble()));
        }
      }
    }
    return bounded
        ? chart.draw(
            "Ratio to the lower bound",
            "Each method's objective over the best lower bound on the same instance. This is its ratio to the optimum where that is proved, and no smaller elsewhere. Instances without a bound are left out.")
        : chart.draw(
            "Ratio to the best schedule",
            "Each method's objective over the best with k slots on the same instance. No method here proves a lower bound; add auto for one.");
  }

  /** Draws the spread of the optimum over each method's LP value, where both are known. */
  public Optional<Drawing> gaps() {
    SpreadChart chart = new SpreadChart();
    for (Trial trial : trials.stream().filter(Trial::isSolved).toList()) {
      for (ResultRow cell : trial.cells()) {
        cell.lpValue()
            .ifPresent(
                value -> chart.add(cell.series().method(), trial.ratio(trial.lowerBound(), value)));
      }
    }
    return chart.draw(
        "Optimum over LP value",
        "Only instances whose optimum is proved are counted. On several disks the interval LP's value is not a lower bound, so its ratio may be below 1.");
  }

  /** Draws each method's objective, with its ratio to the optimum if that has bounds. */
  static Drawing bars(String setting, Trial trial) {
    boolean bounded = trial.isBounded() && trial.upperBound().isPresent();
    double lower = trial.lowerBound();
    double upper = trial.upperBound().orElse(lower);
    Scale scale =
        trial
            .configuration()
            .objectiveScale(
                trial.cells().stream().mapToDouble(ResultRow::objective).max().orElse(0));
    List<BarChart.Bar> bars = new ArrayList<>();
    for (ResultRow cell : trial.cells()) {
      double value = cell.objective() * scale.factor();
      Ratio ratio =
          new Ratio(trial.ratio(cell.objective(), upper), trial.ratio(cell.objective(), lower));
      String note = Text.number(value) + (bounded ? " (ratio " + Text.ratio(ratio) + ")" : "");
      bars.add(new BarChart.Bar(trial.label(cell), value, note, cell.assisted()));
    }
    BarChart chart = new BarChart(bars);
    String caption;
    if (bounded) {
      chart.optimum(lower * scale.factor(), upper * scale.factor());
      caption = "Ratios are to the optimum with k slots, and are ranges unless that is proved.";
    } else if (trial.isBounded()) {
      caption = "No schedule here keeps to k slots and the usual speed, so ratios are not drawn.";
    } else {
      caption = "Ratios need a lower bound and a schedule with k slots; add auto for both.";
    }
    String title = Text.capitalised(trial.configuration().model().objective()) + " by method";
    return chart.draw(Text.titled(title, setting), caption, scale.name());
  }

  private Optional<SweepChart> sweep() {
    return trials.isEmpty()
        ? Optional.empty()
        : Optional.of(new SweepChart("", Sweep.of(Parameter.CACHE_SIZE, trials)));
  }
}
