package dev.stallion.report;

import dev.stallion.core.InputException;
import dev.stallion.core.Result;
import dev.stallion.internal.reports.CommandReport;
import dev.stallion.internal.reports.ExperimentReport;
import dev.stallion.internal.reports.FigureFiles;
import dev.stallion.internal.reports.Style;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/**
 * Charts and tables for a paper, as the command line's {@code --figures} writes them: each chart as
 * SVG and as vector PDF, and each table as CSV and LaTeX. Immutable.
 *
 * <pre>{@code
 * ChartOptions options = ChartOptions.defaults().withSlowdown("10%").withLabel("demand-lru", "LRU");
 * Figures.of(results, options).write(Path.of("figures"));
 * }</pre>
 */
public final class Figures {
  private final FigureFiles files;
  private final List<String> warnings;

  private Figures(FigureFiles files, List<String> warnings) {
    this.files = files;
    this.warnings = List.copyOf(warnings);
  }

  /** Draws one result, as {@code solve} does. */
  public static Figures of(Result result, ChartOptions options) {
    CommandReport report = new CommandReport();
    report.add("", () -> "", result);
    return new Figures(report.figures(Style.of(options.settings())), List.of());
  }

  /** Draws several methods' results on one or more instances, as {@code experiment} does. */
  public static Figures of(List<Result> results, ChartOptions options) {
    return of(ExperimentReport.of(results, Style.of(options.settings())));
  }

  /**
   * Draws the lines of an experiment's results.csv, each a map from column to text. So you can draw
   * some of them, or those of several experiments. Where stall is lost is not among the columns,
   * and is not drawn.
   *
   * @throws InputException if a column of numbers holds something else
   */
  public static Figures ofRows(List<Map<String, String>> rows, ChartOptions options) {
    try {
      return of(new ExperimentReport(rows, Style.of(options.settings())));
    } catch (NumberFormatException e) {
      throw new InputException(
          "a row has text where results.csv has a number: " + e.getMessage(), e);
    }
  }

  private static Figures of(ExperimentReport report) {
    return new Figures(report.figures(), report.warnings());
  }

  /**
   * Returns a sentence for each option that the results could not follow, such as an axis that does
   * not vary. The figures are drawn as if it had not been given.
   */
  public List<String> warnings() {
    return warnings;
  }

  /** Returns the names of the files, such as slowdown-cache.pdf. */
  public List<String> names() {
    return files.names();
  }

  /**
   * Returns the content of a file. All but PDF are text in UTF-8.
   *
   * @throws InputException if there is none of that name
   */
  public byte[] content(String name) {
    return files.content(name);
  }

  /**
   * Writes the files in a folder, which it makes if need be, over any of the same names.
   *
   * @throws InputException if the folder cannot be written
   */
  public void write(Path folder) {
    files.write(folder);
  }
}
