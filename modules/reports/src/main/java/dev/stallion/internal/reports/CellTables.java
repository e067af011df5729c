package dev.stallion.internal.reports;

import dev.stallion.internal.core.ResultSchema;
import dev.stallion.internal.formats.Fields;
import java.math.BigDecimal;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Tables of results, one a row. Each gives all its times in seconds, or all in ticks. */
final class CellTables {
  private static final String SETTING =
      "input seed model cacheSize bandwidth queueDepth fetchTime compute writeBandwidth writeTime link disks warmUp method sees formulation speed";
  private static final String OUTCOME =
      "status stall slowdown fetches writes steps lowerBound lpValue extraSlots hitRatio refetches unusedPrefetches latePrefetches diskUse";
  private static final Set<String> TIMES =
      Set.of("fetchTime", "compute", "writeTime", "stall", "lowerBound", "lpValue");

  private CellTables() {}

  static boolean hasUnits(Fields row) {
    return !row.text(ResultSchema.TICK_SECONDS).isEmpty();
  }

  /** Returns the table of rows that all have units, or of which none has. */
  static Sheet ofResults(List<Fields> rows, UnaryOperator<String> inputName) {
    Sheet sheet = new Sheet();
    for (Fields row : rows) {
      sheet.row();
      for (String column : SETTING.split(" ", -1)) {
        String text = text(row, column);
        sheet.put(name(row, column), text, column.equals("input") ? inputName.apply(text) : text);
      }
      for (String column : OUTCOME.split(" ", -1)) {
        String text = text(row, column);
        boolean exact =
            text.isEmpty() || column.equals("status") || (TIMES.contains(column) && hasUnits(row));
        sheet.put(name(row, column), text, exact ? text : Text.number(new BigDecimal(text)));
      }
    }
    return sheet;
  }

  /** Returns the table of cells that failed, with their settings as they were given. */
  static Sheet ofFailures(List<Fields> rows, UnaryOperator<String> inputName) {
    Sheet sheet = new Sheet();
    for (Fields row : rows) {
      sheet.row().put("input", row.text("input"), inputName.apply(row.text("input")));
      for (String column : (SETTING + " error").split(" ", -1)) {
        if (hasUnits(row) && TIMES.contains(column)) {
          String seconds = text(row, column);
          sheet.put(column, seconds.isEmpty() ? "" : seconds + "s");
        } else if (!column.equals("input")) {
          sheet.put(column, row.text(column));
        }
      }
    }
    return sheet;
  }

  private static String name(Fields row, String column) {
    return hasUnits(row) && TIMES.contains(column) ? column + "Seconds" : column;
  }

  private static String text(Fields row, String column) {
    String text = row.text(column);
    if (column.equals(ExperimentReport.SLOWDOWN)) {
      return ExperimentReport.slowdown(row);
    } else if (text.isEmpty() || !hasUnits(row) || !TIMES.contains(column)) {
      return text;
    } else if (column.equals("compute")) {
      return Text.plain(Parameter.COMPUTE.level(row, true).orElseThrow().value());
    }
    return row.text(column + "Seconds").isEmpty()
        ? Text.plain(
            Double.parseDouble(text) * Double.parseDouble(row.text(ResultSchema.TICK_SECONDS)))
        : row.text(column + "Seconds");
  }
}
