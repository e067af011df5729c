package dev.stallion.internal.cli.gap;

import dev.stallion.core.InputException;
import dev.stallion.internal.formats.Table;
import java.util.stream.Stream;
import picocli.CommandLine.Option;

/** The options that ask for one table alone: a batch's summary, or the maximum by n. */
final class TableForm {
  @Option(
      names = "--summary",
      description =
          "Print just one table: a row for each program over all instances, or with --all for each n.")
  private boolean text;

  @Option(names = "--csv", description = "Print that table as CSV.")
  private boolean csv;

  @Option(names = "--latex", description = "Print that table as LaTeX.")
  private boolean latex;

  boolean isWanted() {
    return text || csv || latex;
  }

  void requireOneForm(boolean json) {
    if (Stream.of(json, csv, latex).filter(given -> given).count() > 1 || (json && text)) {
      throw new InputException("give just one of --json, --summary, --csv and --latex");
    }
  }

  String of(Table table) {
    return csv ? table.csv() : latex ? table.latex() : table.text().replaceFirst("\n", "");
  }
}
