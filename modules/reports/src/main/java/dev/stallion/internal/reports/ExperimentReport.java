package dev.stallion.internal.reports;

import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.io.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The page for a grid of results. */
public final class ExperimentReport {
  private static final String SETTING =
      "input seed model cacheSize fetchTime compute disks method sees formulation speed";
  private static final String OUTCOME =
      "status stall stallSeconds fetches steps lowerBound lpValue extraSlots hitRatio refetches unusedPrefetches latePrefetches diskUse";

  /** The columns of numbers that are shown rounded. Seconds are exact. */
  private static final List<String> ROUNDED =
      Stream.of(OUTCOME.split(" ", -1))
          .skip(1)
          .filter(column -> !column.endsWith("Seconds"))
          .toList();

  private final Page page;
  private final UnaryOperator<String> inputName;

  private ExperimentReport(String title, List<Fields> rows) {
    page = new Page(title);
    inputName = Text.withoutFolders(rows.stream().map(row -> row.text("input")).toList());
  }

  /**
   * Returns the page.
   *
   * @param rows the lines of results.csv, by column; an absent value is the empty string
   */
  public static String html(String title, List<Map<String, String>> rows) {
    List<Fields> table = rows.stream().map(Fields::of).toList();
    return new ExperimentReport(title, table).of(table);
  }

  private String of(List<Fields> rows) {
    List<Trial> trials =
        Trial.of(rows.stream().flatMap(row -> ResultRow.parse(row).stream()).toList());
    page.facts(counts(rows));
    List<Fields> failed = rows.stream().filter(row -> !row.text("error").isEmpty()).toList();
    if (!failed.isEmpty()) {
      addTable("Failed cells", failed, "error");
    }
    if (trials.isEmpty()) {
      page.paragraph("No cell has a schedule, so there is nothing to draw.");
    } else {
      addSettings(trials);
      addLookaheads(trials);
    }
    if (trials.size() > 1) {
      TrialCharts charts = new TrialCharts(trials);
      page.heading("Over all instances");
      charts.ratios().ifPresent(page::figure);
      charts.gaps().ifPresent(page::figure);
    }
    if (!rows.isEmpty()) {
      addTable("All cells", rows, OUTCOME);
    }
    return page.html();
  }

  private static Map<String, String> counts(List<Fields> rows) {
    Map<String, String> counts = new LinkedHashMap<>();
    counts.put("cells", Words.grouped(rows.size()));
    Trial.grouped(rows, row -> row.text(ResultSchema.STATUS))
        .forEach((status, same) -> counts.put(status, Words.grouped(same.size())));
    return counts;
  }

  /** Draws each setting against the first parameter that varies, or else as bars. */
  private void addSettings(List<Trial> trials) {
    for (Parameter parameter : Parameter.values()) {
      List<Trial> having =
          trials.stream()
              .filter(trial -> trial.configuration().levels().containsKey(parameter))
              .toList();
      Map<Configuration, List<Trial>> settings =
          Trial.grouped(having, trial -> trial.configuration().without(parameter));
      settings.values().removeIf(same -> Trial.byLevel(same, parameter).size() < 2);
      if (!settings.isEmpty()) {
        addCharts(
            "Against " + parameter.words,
            sweeps(settings, same -> Sweep.of(parameter, same)),
            chart -> Stream.concat(Stream.of(chart.objectives()), chart.ratios().stream()));
        return;
      }
    }
    addCharts("By instance", trials, trial -> Stream.of(TrialCharts.bars(words(trial), trial)));
  }

  private void addLookaheads(List<Trial> trials) {
    List<SweepChart> charts =
        sweeps(Trial.grouped(trials, trial -> trial.configuration().asAsked()), Sweep::ofLookahead);
    charts.removeIf(chart -> chart.sweep().points().size() < 2);
    if (!charts.isEmpty()) {
      addCharts("Against lookahead", charts, chart -> Stream.of(chart.objectives()));
    }
  }

  private List<SweepChart> sweeps(
      Map<Configuration, List<Trial>> settings, Function<List<Trial>, Sweep> sweep) {
    List<SweepChart> charts = new ArrayList<>();
    settings.forEach(
        (setting, same) -> charts.add(new SweepChart(words(setting), sweep.apply(same))));
    return charts;
  }

  private <T> void addCharts(
      String heading, List<T> settings, Function<T, Stream<Drawing>> charts) {
    page.heading(heading);
    settings.stream().limit(Page.MOST_SECTIONS).flatMap(charts).forEach(page::figure);
    page.omitted("The charts show", Page.MOST_SECTIONS, settings.size(), "setting");
  }

  private String words(Trial trial) {
    return words(trial.configuration()) + (trial.seed().isEmpty() ? "" : ", seed " + trial.seed());
  }

  private String words(Configuration configuration) {
    return configuration.words(inputName.apply(configuration.input()));
  }

  private void addTable(String heading, List<Fields> rows, String moreColumns) {
    List<String> columns = List.of((SETTING + " " + moreColumns).split(" ", -1));
    page.heading(heading).table(new Table(columns, rows).withoutEmptyColumns(), this::shown);
  }

  private String shown(String column, String text) {
    if (column.equals("input")) {
      return inputName.apply(text);
    }
    boolean number = ROUNDED.contains(column) && !text.isEmpty();
    return number ? Text.number(new BigDecimal(text)) : text;
  }
}
