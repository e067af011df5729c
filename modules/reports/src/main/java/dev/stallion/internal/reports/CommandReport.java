package dev.stallion.internal.reports;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Ratio;
import dev.stallion.core.Result;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Range;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.ResultWriter;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.reports.BarChart.Bar;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The page for one run of {@code solve}, {@code compare} or {@code gap}. Each instance comes with
 * the text that the command prints for it. The first few get that text and their charts, and all
 * count in the overview.
 */
public final class CommandReport {
  private record Section(String name, String text, BiConsumer<Page, Style> charts) {}

  private final List<Section> sections = new ArrayList<>();
  private final List<Map.Entry<String, String>> index = new ArrayList<>();
  private final List<Fields> results = new ArrayList<>();
  private final List<Trial> trials = new ArrayList<>();
  private final SpreadChart gaps = new SpreadChart();

  /** Adds a solved instance. */
  public void add(String name, Supplier<String> text, Result result) {
    String outcome = result.status().toString();
    if (result.status().isServed()) {
      outcome +=
          ", %s %s, lower bound %s"
              .formatted(
                  result.instance().model().objective(),
                  RealTimes.text(result.instance(), result.objective()),
                  RealTimes.text(result.instance(), result.lowerBound()));
    }
    results.add(ResultWriter.summary(result, null).put("input", name));
    add(name, outcome, text, (page, style) -> draw(page, result, style));
  }

  /** Tells whether the next instance gets charts of its own. */
  public boolean hasRoom() {
    return sections.size() < Page.MOST_SECTIONS;
  }

  /** Adds a comparison, with the losses of its entrants. */
  public void add(String name, Supplier<String> text, Comparison comparison, LossCharts losses) {
    Result reference = comparison.reference();
    if (!reference.status().isServed()) {
      add(
          name,
          reference.status().toString(),
          text,
          (page, style) ->
              page.paragraph("With no optimum to compare with, there is nothing to draw."));
      return;
    }
    List<Fields> lines = ResultRow.linesOf(comparison);
    Trial trial =
        new Trial(lines.stream().map(line -> ResultRow.parse(line).orElseThrow()).toList());
    // The status is the reference's.
    lines.forEach(line -> results.add(line.put("input", name).put("status", "")));
    trials.add(trial);
    add(
        name,
        optimum(comparison),
        text,
        (page, style) -> {
          page.figure(TrialCharts.bars("", trial, style));
          drawElapsedRatios(page, comparison, trial, style);
          losses.against(reference, style).forEach(page::figure);
        });
  }

  /** Adds an instance's bounds. */
  public void add(String name, Supplier<String> text, GapReport report) {
    report.rows().stream()
        .filter(row -> !row.isRefuted())
        .forEach(row -> gaps.add(row.name(), row.ratio().low().value()));
    add(
        name,
        "optimum "
            + report.optimum().map(MessageText::grouped)
            + (report.rows().stream().anyMatch(GapReport.Row::isRefuted)
                ? "; a program is refuted"
                : ""),
        text,
        (page, style) -> drawBounds(page, report, style));
  }

  private void add(
      String name, String outcome, Supplier<String> text, BiConsumer<Page, Style> charts) {
    index.add(Map.entry(name, outcome));
    if (hasRoom()) {
      sections.add(new Section(name, text.get(), charts));
    }
  }

  /** Returns the page of a command on a file, whose folders no heading shows. */
  public String html(String command, String file, Style style) {
    return page(command, file, style).html();
  }

  /** Returns the page's charts, and the results as a table. */
  public FigureFiles figures(Style style) {
    Page page = page("", "", style.printed());
    Trial.grouped(results, CellTables::hasUnits)
        .values()
        .forEach(same -> page.attach("scores", CellTables.ofResults(same, name -> name)));
    return page.figures();
  }

  /** Returns a sentence for each of the user's labels that no chart can use. */
  public List<String> warnings(Style style) {
    return style.strayLabels(results.stream().map(line -> line.text("method")).toList());
  }

  private Page page(String command, String file, Style style) {
    String name = Text.withoutFolders(List.of(file)).apply(file);
    Page page = new Page((command + " " + name).strip());
    boolean batch = index.size() > 1;
    if (batch) {
      new TrialCharts(trials, style).ratios().ifPresent(page::figure);
      gaps.draw(
              "Optimum over bound",
              "The gap of each program. Where the optimum is not proved its lower bound stands in, so the true gap may be larger.",
              style.canvas())
          .ifPresent(page::figure);
      Sheet outcomes = new Sheet();
      index.forEach(
          each ->
              outcomes
                  .row()
                  .put("instance", each.getKey().replace(file, name))
                  .put("outcome", each.getValue()));
      page.table("outcomes", outcomes);
      page.omitted("The sections below show", sections.size(), index.size(), "instance");
    }
    for (Section section : sections) {
      if (batch) {
        page.heading(section.name().replace(file, name));
      }
      section.charts().accept(page.preformatted(section.text()), style);
    }
    return page;
  }

  private static void draw(Page page, Result result, Style style) {
    Optional<String> obstacle = TimelineChart.obstacle(result);
    if (obstacle.isPresent()) {
      page.paragraph(Text.capitalised(obstacle.get()) + ".");
      return;
    }
    TimelineChart.withCloseUp(result, style).forEach(page::figure);
    Bottleneck.of(result).ifPresent(limits -> limits.addTo(page, style));
    if (!result.decomposition().isEmpty()) {
      page.figure(DecompositionChart.of(result, style));
    } else if (result.lpValue().isPresent()) {
      page.paragraph(spell("Add {decomposition} to draw the fractional solution and its parts."));
    }
  }

  private static void drawElapsedRatios(
      Page page, Comparison comparison, Trial trial, Style style) {
    List<Bar> bars = new ArrayList<>();
    for (int i = 0; i < comparison.rows().size(); i++) {
      Comparison.Row row = comparison.rows().get(i);
      String label = trial.label(trial.cells().get(i), style);
      boolean assisted = row.score().extraSlots() > 0;
      row.elapsedRatio()
          .map(
              ratio ->
                  new Bar(
                      label,
                      ratio.low(),
                      style.canvas().printed() ? Text.tick(ratio.low()) : Text.ratio(ratio),
                      assisted,
                      row.guarantee()))
          .ifPresent(bars::add);
    }
    if (!bars.isEmpty()) {
      BarChart chart =
          new BarChart(bars, style.canvas()).optimum(style.label(LineChart.OPTIMUM), 1, 1);
      page.figure(
          chart
              .draw(
                  "Elapsed time over the optimum's",
                  "A guarantee is the most that this ratio can be on any instance with the same k, F and D. Where a ratio is a range, its bar shows the low end.",
                  "elapsed time ÷ the optimum's")
              .named("elapsed"));
    }
  }

  private static void drawBounds(Page page, GapReport report, Style style) {
    Sheet sheet = new Sheet();
    List<Bar> bars = new ArrayList<>();
    for (GapReport.Row row : report.rows()) {
      if (row.isRefuted()) {
        bars.add(new BarChart.Bar(row.name(), 0, "refuted: it is no lower bound", false));
        continue;
      }
      double bound = row.bound().value();
      Ratio ratio = new Ratio(row.ratio().low().value(), row.ratio().high().value());
      String note = "%s (gap %s)".formatted(Text.number(bound), Text.ratio(ratio));
      bars.add(
          new Bar(row.name(), bound, style.canvas().printed() ? Text.tick(bound) : note, false));
      sheet
          .row()
          .put("program", row.name())
          .put("bound", bound, RoundingMode.FLOOR)
          .put("gap", Text.ratio(ratio));
    }
    if (!bars.isEmpty()) {
      BarChart chart =
          new BarChart(bars, style.canvas())
              .optimum(
                  LineChart.OPTIMUM,
                  report.optimum().low().doubleValue(),
                  report.optimum().high().doubleValue());
      page.figure(
          chart
              .draw(
                  "Bounds beside the optimum",
                  "A bar is a program's lower bound on the stall with k slots, and its gap is the optimum over that bound.",
                  "stall (time units)")
              .named("bounds")
              .with(sheet));
    }
  }

  private static String optimum(Comparison comparison) {
    Function<Long, String> time = ticks -> RealTimes.text(comparison.reference().instance(), ticks);
    return comparison.upperBound().isEmpty()
        ? "optimum at least " + time.apply(comparison.lowerBound())
        : "optimum "
            + new Range<>(comparison.lowerBound(), comparison.upperBound().getAsLong()).map(time);
  }
}
