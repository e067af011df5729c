package dev.stallion.internal.reports;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.compare.Comparison;
import dev.stallion.compare.Ratio;
import dev.stallion.core.Result;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Range;
import dev.stallion.internal.formats.Fields;
import dev.stallion.internal.formats.RealTimes;
import dev.stallion.internal.formats.Table;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.reports.BarChart.Bar;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * The page for one run of {@code solve}, {@code compare} or {@code gap}. Each instance comes with
 * the text that the command prints for it. The first few get that text and their charts, and all
 * count in the overview.
 */
public final class CommandReport {
  private record Section(String name, String text, Consumer<Page> charts) {}

  private final List<Section> sections = new ArrayList<>();
  private final List<Fields> index = new ArrayList<>();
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
    add(name, outcome, text, page -> draw(page, result));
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
          page -> page.paragraph("With no optimum to compare with, there is nothing to draw."));
      return;
    }
    Trial trial = new Trial(ResultRow.of(comparison));
    trials.add(trial);
    add(
        name,
        optimum(comparison),
        text,
        page -> {
          page.figure(TrialCharts.bars("", trial));
          drawElapsedRatios(page, comparison, trial);
          losses.against(reference).forEach(page::figure);
        });
  }

  /** Adds an instance's bounds. */
  public void add(String name, Supplier<String> text, GapReport report) {
    report.rows().forEach(row -> gaps.add(row.name(), row.ratio().low().value()));
    add(
        name,
        "optimum " + report.optimum().map(Words::grouped),
        text,
        page -> drawBounds(page, report));
  }

  private void add(String name, String outcome, Supplier<String> text, Consumer<Page> charts) {
    index.add(new Fields().put("instance", name).put("outcome", outcome));
    if (hasRoom()) {
      sections.add(new Section(name, text.get(), charts));
    }
  }

  /** Returns the page of a command on a file, whose folders no heading shows. */
  public String html(String command, String file) {
    String name = Text.withoutFolders(List.of(file)).apply(file);
    Page page = new Page((command + " " + name).strip());
    boolean batch = index.size() > 1;
    if (batch) {
      new TrialCharts(trials).ratios().ifPresent(page::figure);
      gaps.draw(
              "Optimum over bound",
              "The gap of each program. Where the optimum is not proved its lower bound stands in, so the true gap may be larger.")
          .ifPresent(page::figure);
      page.table(
          Table.of(index),
          (column, text) -> column.equals("instance") ? text.replace(file, name) : text);
      page.omitted("The sections below show", sections.size(), index.size(), "instance");
    }
    for (Section section : sections) {
      if (batch) {
        page.heading(section.name().replace(file, name));
      }
      section.charts().accept(page.preformatted(section.text()));
    }
    return page.html();
  }

  private static void draw(Page page, Result result) {
    Optional<String> obstacle = TimelineChart.obstacle(result);
    if (obstacle.isPresent()) {
      page.paragraph(Text.capitalised(obstacle.get()) + ".");
      return;
    }
    TimelineChart.withCloseUp(result).forEach(page::figure);
    if (!result.decomposition().isEmpty()) {
      page.figure(DecompositionChart.of(result));
    } else if (result.lpValue().isPresent()) {
      page.paragraph(spell("Add {decomposition} to draw the fractional solution and its parts."));
    }
  }

  private static void drawElapsedRatios(Page page, Comparison comparison, Trial trial) {
    List<Bar> bars = new ArrayList<>();
    for (int i = 0; i < comparison.rows().size(); i++) {
      Comparison.Row row = comparison.rows().get(i);
      String label = trial.label(trial.cells().get(i));
      boolean assisted = row.score().extraSlots() > 0;
      row.elapsedRatio()
          .map(ratio -> new Bar(label, ratio.low(), Text.ratio(ratio), assisted, row.guarantee()))
          .ifPresent(bars::add);
    }
    if (!bars.isEmpty()) {
      BarChart chart = new BarChart(bars).optimum(1, 1);
      page.figure(
          chart.draw(
              "Elapsed time over the optimum's",
              "A guarantee is the most that this ratio can be on any instance with the same k, F and D. Where a ratio is a range, its bar shows the low end.",
              "elapsed time ÷ the optimum's"));
    }
  }

  private static void drawBounds(Page page, GapReport report) {
    List<Bar> bars = new ArrayList<>();
    for (GapReport.Row row : report.rows()) {
      double bound = row.bound().value();
      Ratio ratio = new Ratio(row.ratio().low().value(), row.ratio().high().value());
      String note = "%s (gap %s)".formatted(Text.number(bound), Text.ratio(ratio));
      bars.add(new Bar(row.name(), bound, note, false));
    }
    if (!bars.isEmpty()) {
      BarChart chart =
          new BarChart(bars)
              .optimum(report.optimum().low().doubleValue(), report.optimum().high().doubleValue());
      page.figure(
          chart.draw(
              "Bounds beside the optimum",
              "A bar is a program's lower bound on the stall with k slots, and its gap is the optimum over that bound.",
              "stall (time units)"));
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
