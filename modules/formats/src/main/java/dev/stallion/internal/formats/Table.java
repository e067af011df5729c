package dev.stallion.internal.formats;

import dev.stallion.internal.io.Words;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows under named columns, to be rendered as text, CSV or HTML. In JSON it is its list of rows.
 */
public record Table(List<String> columns, List<Fields> rows) {
  private static final Pattern FORMULA = Pattern.compile("(?U)[\\t\\r]|\\s*[-=+@]");
  private static final Pattern NUMBER = Pattern.compile("-[0-9]+(\\.[0-9]+)?(E-?[0-9]+)?");

  /** Returns a table with a column for each field, in order of first appearance. */
  public static Table of(List<Fields> rows) {
    return new Table(rows.stream().flatMap(row -> row.names().stream()).distinct().toList(), rows);
  }

  public Table withoutEmptyColumns() {
    return new Table(
        columns.stream()
            .filter(column -> rows.stream().anyMatch(row -> !row.text(column).isEmpty()))
            .toList(),
        rows);
  }

  /**
   * Returns text for people, after a blank line, or nothing if there is no row. The first column is
   * set to the left and the others to the right. An empty cell shows a dash.
   */
  public String text() {
    List<List<String>> lines = lines(cell -> cell.isEmpty() ? "-" : Words.printable(cell)).toList();
    StringBuilder format = new StringBuilder();
    for (int i = 0; i < columns.size(); i++) {
      int column = i;
      int width = lines.stream().mapToInt(line -> line.get(column).length()).reduce(1, Math::max);
      format.append(column == 0 ? "%-" : "  %").append(width).append('s');
    }
    return rows.isEmpty()
        ? ""
        : lines.stream()
            .map(line -> format.toString().formatted(line.toArray()))
            .collect(Collectors.joining("\n", "\n", "\n"));
  }

  /**
   * Returns CSV in which no text can act as a spreadsheet formula, or on a terminal: a cell like a
   * formula gets a leading apostrophe, and control characters are escaped.
   */
  public String csv() {
    return lines(Table::inert)
        .map(line -> CSVFormat.DEFAULT.format(line.toArray()) + "\n")
        .collect(Collectors.joining());
  }

  /** Returns the header and then each row, with its cells as they are to be shown. */
  private Stream<List<String>> lines(UnaryOperator<String> shown) {
    return Stream.concat(
            Stream.of(columns.stream()), rows.stream().map(row -> columns.stream().map(row::text)))
        .map(line -> line.map(shown).toList());
  }

  private static String inert(String value) {
    boolean formula = FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches();
    return Words.printable(formula ? "'" + value : value);
  }
}
