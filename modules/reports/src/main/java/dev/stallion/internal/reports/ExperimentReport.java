package dev.stallion.internal.reports;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Model;
import dev.stallion.core.Result;
import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The page and the figures for a grid of results. */
public final class ExperimentReport {
  /** The column of stall over compute. */
  public static final String SLOWDOWN = "slowdown";

  /** The column of a {@link StallProfile}, which only charts read. */
  public static final String PROFILE = "stallProfile";

  private final List<Fields> rows;
  private final Style style;
  private final List<Trial> trials;
  private final UnaryOperator<String> inputName;

  /**
   * Starts the report of some rows.
   *
   * @param rows the lines of results.csv, by column
   */
  public ExperimentReport(List<Map<String, String>> rows, Style style) {
    this.rows = rows.stream().map(Fields::of).toList();
    this.style = style;
    trials = Trial.of(this.rows.stream().flatMap(row -> ResultRow.parse(row).stream()).toList());
    inputName = Text.withoutFolders(this.rows.stream().map(row -> row.text("input")).toList());
  }

  /** Returns the report of some results, in which those on one trace are one input. */
  public static ExperimentReport of(List<Result> results, Style style) {
    return new ExperimentReport(ResultRow.linesOf(results), style);
  }

  /** Returns a row's stall over its compute, or nothing if it has none. */
  public static String slowdown(Fields row) {
    double stall = row.number(ResultSchema.STALL.name()).orElse(Double.NaN);
    double slowdown = stall / (row.number("elapsed").orElse(Double.NaN) - stall);
    return Double.isFinite(slowdown) ? Text.plain(slowdown) : "";
  }

  public String html(String title) {
    return page(title, style).html();
  }

  public FigureFiles figures() {
    return page("", style.printed()).figures();
  }

  /** Returns a sentence for each of the user's choices that these rows cannot follow. */
  public List<String> warnings() {
    List<String> warnings =
        new ArrayList<>(
            style.strayLabels(rows.stream().map(row -> row.text(ResultSchema.METHOD)).toList()));
    style
        .x()
        .filter(x -> !trials.isEmpty() && sweeps(x, style).isEmpty())
        .ifPresent(
            x ->
                warnings.add(
                    spell("{xAxis} is %s, but that does not vary; give it several values", x)));
    String unit = style.cacheUnit();
    if (!unit.isEmpty()
        && !trials.stream().allMatch(trial -> trial.configuration().space().has(unit))) {
      warnings.add(
          spell("{cacheUnit} is %s, which needs blocks of one known size; give {blockSize}", unit));
    }
    return warnings;
  }

  private Page page(String title, Style style) {
    Page page = new Page(title).facts(counts());
    warnings().forEach(warning -> page.paragraph(Text.capitalised(warning) + "."));
    Map<Boolean, List<Fields>> byFailure = Trial.grouped(rows, row -> !row.text("error").isEmpty());
    List<Fields> failed = byFailure.getOrDefault(true, List.of());
    if (!failed.isEmpty()) {
      page.heading("Failed cells").table("failed", CellTables.ofFailures(failed, inputName));
    }
    if (trials.isEmpty()) {
      page.paragraph("No cell has a schedule, so there is nothing to draw.");
    } else {
      addSettings(page, style);
      addLosses(page, style);
    }
    if (trials.size() > 1) {
      TrialCharts charts = new TrialCharts(trials, style);
      List<Drawing> spreads =
          Stream.concat(charts.ratios().stream(), charts.gaps().stream()).toList();
      if (!spreads.isEmpty()) {
        spreads.forEach(page.heading("Over all instances")::figure);
      }
    }
    Trial.grouped(byFailure.getOrDefault(false, List.of()), CellTables::hasUnits)
        .forEach(
            (real, same) ->
                page.heading(real ? "Cells, in real time" : "Cells")
                    .table("cells", CellTables.ofResults(same, inputName)));
    return page;
  }

  private Map<String, String> counts() {
    Map<String, String> counts = new LinkedHashMap<>();
    counts.put("cells", MessageText.grouped(rows.size()));
    Trial.grouped(rows, row -> row.text(ResultSchema.STATUS))
        .forEach((status, same) -> counts.put(status, MessageText.grouped(same.size())));
    return counts;
  }

  /**
   * Draws against the user's axis. Without one, it draws against the first parameter that varies,
   * or else as bars, and then against each option that varies.
   */
  private void addSettings(Page page, Style style) {
    if (style.x().isPresent() && addSweeps(page, style.x().get(), style)) {
      return;
    }
    List<Parameter> all = List.of(Parameter.values());
    if (all.stream().noneMatch(x -> !x.isOption() && addSweeps(page, x, style))) {
      addCharts(
          page,
          "By instance",
          trials,
          trial -> Stream.of(TrialCharts.bars(words(trial), trial, style)));
    }
    all.stream().filter(Parameter::isOption).forEach(x -> addSweeps(page, x, style));
  }

  /** Draws against a parameter or an option, and tells whether it varies. */
  private boolean addSweeps(Page page, Parameter x, Style style) {
    List<SweepChart> charts = sweeps(x, style);
    addCharts(
        page,
        "Against " + x.words,
        charts,
        chart ->
            Stream.of(
                    Optional.of(chart.objectives()),
                    chart.slowdowns(),
                    x.isOption() ? Optional.<Drawing>empty() : chart.ratios())
                .flatMap(Optional::stream));
    return !charts.isEmpty();
  }

  private List<SweepChart> sweeps(Parameter x, Style style) {
    List<Trial> having =
        trials.stream()
            .filter(trial -> x.isOption() || trial.configuration().levels().containsKey(x))
            .toList();
    List<SweepChart> charts = new ArrayList<>();
    Trial.grouped(having, trial -> trial.configuration().without(x))
        .forEach(
            (setting, same) ->
                charts.add(new SweepChart(words(setting), Sweep.of(x, same, style), style)));
    charts.removeIf(chart -> chart.sweep().points().size() < 2);
    return charts;
  }

  private void addLosses(Page page, Style style) {
    List<Trial> compared = trials.stream().filter(TrialCharts::hasLosses).toList();
    addCharts(
        page,
        "Where stall is lost",
        compared,
        trial -> Stream.of(TrialCharts.losses(words(trial), trial, style)));
    if (Trial.cellsOf(trials).stream()
        .anyMatch(
            cell -> cell.profile().isEmpty() && cell.configuration().model() == Model.STALL)) {
      page.paragraph(
          "Cells that an earlier release stored do not say where they stall. To draw that, solve them in another folder.");
    }
  }

  private static <T> void addCharts(
      Page page, String heading, List<T> settings, Function<T, Stream<Drawing>> charts) {
    if (!settings.isEmpty()) {
      page.heading(heading);
      settings.stream().limit(Page.MOST_SECTIONS).flatMap(charts).forEach(page::figure);
      page.omitted("The charts show", Page.MOST_SECTIONS, settings.size(), "setting");
    }
  }

  private String words(Trial trial) {
    return words(trial.configuration()) + (trial.seed().isEmpty() ? "" : ", seed " + trial.seed());
  }

  private String words(Configuration configuration) {
    return configuration.words(inputName.apply(configuration.input()));
  }
}
