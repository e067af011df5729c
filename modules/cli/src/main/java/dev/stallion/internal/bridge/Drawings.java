package dev.stallion.internal.bridge;

import dev.stallion.core.Result;
import dev.stallion.internal.reports.Style;
import dev.stallion.report.ChartOptions;
import dev.stallion.report.Figures;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;

/** Draws figures for a paper. */
public final class Drawings {
  private Drawings() {}

  public static Figures ofResult(Result result, Arguments arguments) {
    return Figures.of(result, options(arguments));
  }

  /** Draws an experiment's table, whose cells come row by row. */
  public static Figures ofRows(String[] columns, String[] cells, Arguments arguments) {
    List<Map<String, String>> rows = new ArrayList<>();
    for (int start = 0; start < cells.length; start += columns.length) {
      Map<String, String> row = new LinkedHashMap<>();
      for (int column = 0; column < columns.length; column++) {
        row.put(columns[column], cells[start + column]);
      }
      row.values().removeIf(String::isEmpty);
      rows.add(row);
    }
    Figures figures = Figures.ofRows(rows, options(arguments));
    figures.warnings().forEach(LoggerFactory.getLogger(Drawings.class)::warn);
    return figures;
  }

  public static void write(Figures figures, String folder) {
    figures.write(Path.of(folder));
  }

  private static ChartOptions options(Arguments arguments) {
    ChartOptions options = ChartOptions.defaults();
    for (Map.Entry<String, List<String>> given : arguments.among(Style.SETTINGS).entrySet()) {
      for (String text : given.getValue()) {
        options = options.with(given.getKey(), text);
      }
    }
    return options;
  }
}
