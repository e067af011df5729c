package dev.stallion.internal.reports;

import static java.util.Objects.requireNonNull;

import dev.stallion.compare.Ratio;
import dev.stallion.core.Result;
import dev.stallion.internal.formats.Fields;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;

/** Charts of several methods on the same instances. */
public final class TrialCharts {
  private final List<Trial> trials;
  private final Style style;

  TrialCharts(List<Trial> trials, Style style) {
    this.trials = trials;
    this.style = style;
  }

  /** Gathers the results that have a schedule by instance. */
  public static TrialCharts of(List<Result> results) {
    return new TrialCharts(
        Trial.of(
            ResultRow.linesOf(results).stream()
                .flatMap(line -> ResultRow.parse(Fields.of(line)).stream())
                .toList()),
        Style.DEFAULT);
  }

  /** Draws the objective against k, unless there is no instance. */
  public Optional<Drawing> againstCacheSize() {
    return sweep().map(SweepChart::objectives);
  }

  /** Draws the ratio to the optimum against k, unless there is no bound or no other method. */
  public Optional<Drawing> ratiosAgainstCacheSize() {
    return sweep().flatMap(SweepChart::ratios);
  }

  /** Draws what stands in for ratios where an optimum is near 0: the slowdown against k. */
  public Optional<Drawing> inPlaceOfRatios() {
    return sweep()
        .filter(chart -> trials.stream().anyMatch(Trial::isNearZero))
        .flatMap(SweepChart::slowdowns);
  }

  /** Draws one instance's methods as bars, or the spread of their ratios over several instances. */
  public Optional<Drawing> ratios() {
    if (trials.size() == 1) {
      return Optional.of(bars("", trials.get(0), style));
    }
    boolean bounded = trials.stream().anyMatch(Trial::isBounded);
    String best =
        trials.stream().allMatch(Trial::isSolved)
            ? style.label(LineChart.OPTIMUM)
            : LineChart.UPPER;
    List<Series> all = Trial.cellsOf(trials).stream().map(ResultRow::series).distinct().toList();
    Map<Series, String> labels = new HashMap<>();
    Trial.grouped(Trial.cellsOf(trials), ResultRow::series)
        .forEach(
            (series, rows) ->
                labels.put(
                    series, series.isOptimum(trials) ? best : series.label(rows, all, style)));
    SpreadChart chart = new SpreadChart();
    for (Trial trial : trials) {
      OptionalDouble base = bounded ? OptionalDouble.of(trial.lowerBound()) : trial.upperBound();
      if (base.isPresent() && (!bounded || trial.isBounded()) && !trial.isNearZero()) {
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
            "Each method's objective over the best lower bound on the same instance. This is its ratio to the optimum where that is proved, and no smaller elsewhere. Instances without a bound are left out"
                + (trials.stream().anyMatch(Trial::isNearZero)
                    ? ", and so are those where " + Trial.NEAR_ZERO + "."
                    : "."),
            style.canvas())
        : chart.draw(
            "Ratio to the best schedule",
            "Each method's objective over the best with k slots on the same instance. No method here proves a lower bound; add auto for one.",
            style.canvas());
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
        "Only instances whose optimum is proved are counted. On several disks the interval LP's value is not a lower bound, so its ratio may be below 1.",
        style.canvas());
  }

  /** Tells whether a trial has a best schedule and another, both with profiles. */
  static boolean hasLosses(Trial trial) {
    return best(trial).isPresent()
        && trial.cells().stream().filter(cell -> cell.profile().isPresent()).count() > 1;
  }

  private static Optional<ResultRow> best(Trial trial) {
    return trial.cells().stream()
        .filter(cell -> !cell.assisted() && cell.profile().isPresent())
        .min(
            Comparator.comparingDouble(ResultRow::objective)
                .thenComparing(cell -> !cell.series().isReference()));
  }

  /** Draws where each schedule loses against the best, in a trial that {@link #hasLosses}. */
  static Drawing losses(String setting, Trial trial, Style style) {
    ResultRow best = best(trial).orElseThrow();
    StallProfile base = best.profile().orElseThrow();
    List<LossChart.Entry> entries = new ArrayList<>();
    for (ResultRow cell : trial.cells()) {
      cell.profile()
          .filter(profile -> !cell.equals(best) && profile.bins() == base.bins())
          .ifPresent(
              profile -> entries.add(new LossChart.Entry(trial.label(cell, style), profile)));
    }
    Comparator<LossChart.Entry> byStall =
        Comparator.comparingLong(entry -> entry.profile().stallBetween(0, base.bins()));
    Optional<LossChart.Entry> worst =
        entries.stream()
            .max(byStall)
            .filter(entry -> entry.profile().lossBetween(base, 0, base.bins()) > 0);
    String name =
        best.objective() == trial.lowerBound()
            ? "the optimum"
            : "the schedule of " + Text.shortened(style.label(best.series().method()), 80);
    return new LossChart(base, name, best.tick(), trial.configuration().stepNoun(), style)
        .draw(entries, worst, setting);
  }

  /**
   * Draws each method's objective, with its ratio to the optimum if that has bounds and is not near
   * 0. With a target, the bars are slowdowns.
   */
  static Drawing bars(String setting, Trial trial, Style style) {
    boolean bounded = trial.isBounded() && trial.upperBound().isPresent();
    boolean ratios = bounded && !trial.isNearZero();
    double lower = trial.lowerBound();
    double upper = trial.upperBound().orElse(lower);
    String objective = trial.configuration().model().objective();
    Scale time =
        trial
            .configuration()
            .objectiveScale(
                trial.cells().stream().mapToDouble(ResultRow::objective).max().orElse(0));
    Scale slowdown = new Scale("slowdown (%)", 100 / trial.compute());
    boolean aimed = style.target().isPresent() && trial.compute() > 0;
    Scale scale = aimed ? slowdown : time;
    List<BarChart.Bar> bars = new ArrayList<>();
    Sheet sheet = new Sheet();
    for (ResultRow cell : trial.cells()) {
      double value = cell.objective() * scale.factor();
      Ratio ratio =
          new Ratio(trial.ratio(cell.objective(), upper), trial.ratio(cell.objective(), lower));
      String note =
          style.canvas().printed()
              ? Text.brief(value)
                  + (ratios
                      ? " (%s%s×)"
                          .formatted(
                              ratio.isExact() ? "" : "≥",
                              Text.brief(
                                  ratio.isExact()
                                      ? ratio.low()
                                      : Math.floor(ratio.low() * 100) / 100))
                      : "")
              : Text.number(value) + (ratios ? " (ratio " + Text.ratio(ratio) + ")" : "");
      bars.add(new BarChart.Bar(trial.label(cell, style), value, note, cell.assisted()));
      sheet
          .row()
          .put("method", trial.label(cell, style))
          .put(time.name(), cell.objective() * time.factor(), RoundingMode.HALF_UP)
          .put(slowdown.name(), cell.objective() * slowdown.factor(), RoundingMode.HALF_UP);
      if (ratios && trial.isSolved()) {
        sheet.put("ratio", ratio.low(), RoundingMode.HALF_UP);
      } else if (ratios) {
        sheet
            .put("least ratio", ratio.low(), RoundingMode.FLOOR)
            .put("greatest ratio", ratio.high(), RoundingMode.CEILING);
      }
    }
    BarChart chart = new BarChart(bars, style.canvas());
    if (bounded) {
      chart.optimum(style.label(LineChart.OPTIMUM), lower * scale.factor(), upper * scale.factor());
    }
    if (aimed) {
      double percent = 100 * style.target().getAsDouble();
      chart.line(Text.tick(percent) + "% target", percent, Look.TARGET);
    }
    String quantity = aimed ? "slowdown" : objective;
    return chart
        .draw(
            Text.titled(Text.capitalised(quantity) + " by method", setting),
            captionOfBars(trial),
            scale.name())
        .named(quantity)
        .with(sheet);
  }

  private static String captionOfBars(Trial trial) {
    if (!trial.isBounded()) {
      return "Ratios need a lower bound and a schedule with k slots; add auto for both.";
    } else if (trial.upperBound().isEmpty()) {
      return "No schedule here keeps to k slots and the usual speed, so ratios are not drawn.";
    }
    return trial.isNearZero()
        ? "No ratio is drawn, since " + Trial.NEAR_ZERO + "."
        : "Ratios are to the optimum with k slots, and are ranges unless that is proved.";
  }

  private Optional<SweepChart> sweep() {
    return trials.isEmpty()
        ? Optional.empty()
        : Optional.of(new SweepChart("", Sweep.of(Parameter.CACHE_SIZE, trials, style), style));
  }
}
