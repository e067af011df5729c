package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Spreadsheets;
import dev.stallion.internal.traces.ReadingLog;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the rows among and below a table's records that are no records from becoming requests.
 * Repeated headings, lines and evident totals are passed over. A row that only may be a footer is
 * refused if it ends the file and no row like it came before.
 */
final class FooterDetector {
  // How totals and lines start, which spares most names the patterns.
  private static final List<String> LABELS =
      List.of("total", "sum", "subtotal", "grand", "gesamt", "---", "===", "```");

  // As a spreadsheet's user writes them. In lower case they are as likely to be keys.
  private static final List<String> STATISTICS =
      List.of(
          "Summary",
          "Count",
          "Average",
          "Mean",
          "Median",
          "Overall",
          "Ergebnis",
          "Razem",
          "Celkem");
  private static final Pattern NUMERIC = Pattern.compile("[0-9][^\\p{L}&&[^eETZ]]*");
  private static final Pattern FIGURE = Pattern.compile("[-+0-9.,%]*");
  private static final Pattern TALLY = Pattern.compile("(?i)total|rows?|records?|requests?|lines?");

  private final ReadingLog log;
  private final TableGuess table;
  private final Set<List<String>> headings = new HashSet<>();
  private final Set<String> openings = new HashSet<>();
  private final int[] numericColumns;
  private final boolean numericFirst;
  private final int width;
  private final Set<String> usualKinds = new HashSet<>();
  private @Nullable InputException doubt;
  private final Set<String> doubtedKinds = new HashSet<>();
  private boolean afterTotal;

  FooterDetector(TableGuess table, ReadingLog log) {
    this.log = log;
    this.table = table;
    List<Cells> records = table.columns().records();
    int[] sizes = records.stream().mapToInt(Cells::size).sorted().toArray();
    width = sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    numericColumns = IntStream.range(0, width).filter(cell -> isNumeric(records, cell)).toArray();
    numericFirst = numericColumns.length > 0 && numericColumns[0] == 0;
    for (Cells heading : table.headingsAndHeader()) {
      if (heading.size() > 1 || numericColumns.length > 0) {
        headings.add(heading.keys());
        openings.add(MessageText.key(heading.text(0)));
      }
    }
  }

  /** Tells whether a column holds numbers, but for a few rows and any that end the sample. */
  static boolean isNumeric(List<Cells> records, int cell) {
    int end = records.size();
    while (end > 0 && !isNumeric(records.get(end - 1), cell)) {
      end--;
    }
    long numbers = records.stream().limit(end).filter(row -> isNumeric(row, cell)).count();
    return numbers > 0 && 4 * numbers >= 3L * end && numbers >= records.size() - end;
  }

  private static boolean isNumeric(Cells row, int cell) {
    return row.digits(cell) >= 0 || NUMERIC.matcher(row.text(cell)).matches();
  }

  /** Tells whether the current row is no record, and has been counted as what it is. */
  boolean passesOver(Rows rows) {
    Cells row = rows.row();
    if (isRegular(row)) {
      settle();
      return false;
    }
    return passesOverIrregular(rows);
  }

  private boolean passesOverIrregular(Rows rows) {
    Cells row = rows.row();
    String label = row.texts().stream().filter(cell -> !cell.isEmpty()).findFirst().orElse("");
    int place = row.texts().indexOf(label);
    boolean amongNumbers =
        IntStream.of(numericColumns).anyMatch(cell -> cell == place || (cell == 0 && place > 0));
    String line = row.joined().strip();
    if ((openings.contains(MessageText.key(row.text(0))) && headings.contains(row.keys()))
        || HeaderDetector.isRuler(row)) {
      log.skip("headings", 1);
    } else if (amongNumbers
        && (Spreadsheets.isTotal(line) || (afterTotal && Spreadsheets.isSummary(line)))) {
      afterTotal = true;
      log.warnOnce("total", row.place(), "passed over " + row + " as a total");
      log.skip("totals", 1);
    } else {
      requireNoHeader(row);
      judge(rows, line);
      return false;
    }
    return true;
  }

  /** Fails if the file has ended in a row that may be a footer. */
  void requireNoDoubt() {
    if (doubt != null) {
      throw doubt;
    }
  }

  private boolean isRegular(Cells row) {
    for (int cell : numericColumns) {
      if (!row.startsWithDigit(cell)) {
        return false;
      }
    }
    if (row.size() < width || isSubtotal(row) || (doubt != null && !numericFirst)) {
      return false;
    } else if (numericFirst) {
      return true;
    }
    for (String label : LABELS) {
      if (row.startsWith(0, label)) {
        return false;
      }
    }
    if (row.has(0, "END") || row.has(0, "EOF") || isStatistic(row)) {
      return false;
    }
    boolean numbersTell = numericColumns.length > 0 || openings.isEmpty();
    return numbersTell || !openings.contains(MessageText.key(row.text(0)));
  }

  /** A spreadsheet labels the subtotal of a group as "Monday Total". */
  static boolean isSubtotal(Cells row) {
    return (row.endsWith(0, 'l') || row.endsWith(0, 's'))
        && (row.text(0).endsWith(" Total") || row.text(0).endsWith(" Ergebnis"));
  }

  private boolean isStatistic(Cells row) {
    if (numericColumns.length > 0) {
      for (String label : STATISTICS) {
        if (row.has(0, label)) {
          return true;
        }
      }
    }
    return row.startsWith(0, "=sum(");
  }

  /** Takes an irregular row as a record, but doubts it if it is the first of a footer's kind. */
  private void judge(Rows rows, String line) {
    Cells row = rows.row();
    String first = row.text(0);
    boolean narrow = row.size() < width;
    boolean figuresOnly = row.texts().stream().skip(1).allMatch(FIGURE.asMatchPredicate());
    String kind;
    boolean suspicious;
    if (numericFirst && !row.startsWithDigit(0)) {
      kind = first.equals("*") ? first : "unnumbered";
      boolean harmless = first.startsWith("#") || IdCheck.isGap(first) || IdCheck.isCode(first);
      suspicious = first.isEmpty() ? figuresOnly : !harmless && !first.equals("*");
    } else if (isStatistic(row)) {
      kind = MessageText.key(first);
      suspicious = figuresOnly || first.startsWith("=");
    } else if (Spreadsheets.isSummary(line) || first.equals("END") || first.equals("EOF")) {
      kind = MessageText.key(first);
      boolean statistic = Spreadsheets.isSummary(line) && !Spreadsheets.isTotal(line);
      suspicious = (narrow || figuresOnly) && (!statistic || doubt != null);
    } else {
      boolean tally = row.texts().stream().skip(1).limit(2).anyMatch(TALLY.asMatchPredicate());
      kind = narrow ? "narrow" : "gap";
      suspicious = narrow ? rows.endsInCell() || first.contains(" ") : tally && lacksNumber(row);
    }
    boolean name = !narrow && (width == 1 ? !first.contains(" ") : !numericFirst);
    if (!suspicious
        || (name && table.isChosen())
        || usualKinds.contains(kind)
        || (!numericFirst && doubtedKinds.contains(kind))) {
      usualKinds.add(kind);
      settle();
    } else if (doubtedKinds.add(kind) && doubt == null) {
      doubt =
          row.error(
              "%s ends the file, and looks more like a footer or a cut line than a record; remove or complete it%s"
                  .formatted(
                      row,
                      name ? spell(". If it is a request, give {format=%s}", table.format()) : ""));
    }
  }

  private boolean lacksNumber(Cells row) {
    return IntStream.of(numericColumns)
        .anyMatch(
            cell ->
                !row.startsWithDigit(cell) && !row.isEmpty(cell) && !IdCheck.isGap(row.text(cell)));
  }

  /** Notes a record, which shows that the doubtful rows above it were records too. */
  private void settle() {
    afterTotal = false;
    if (doubt != null) {
      usualKinds.addAll(doubtedKinds);
      doubtedKinds.clear();
      doubt = null;
    }
  }

  private void requireNoHeader(Cells row) {
    long names =
        row.texts().stream()
            .filter(cell -> ColumnNames.isUsual(cell) || ColumnNames.meansTime(cell))
            .count();
    if (row.numbers() == 0 && numericColumns.length > 0 && names >= 2 && 2 * names >= row.size()) {
      throw row.error(
          row
              + " looks like a header, but the rows above it are records, or have another header; split the file there, or remove the line");
    }
  }
}
