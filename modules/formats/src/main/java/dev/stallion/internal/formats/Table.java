package dev.stallion.internal.formats;

import dev.stallion.internal.io.MessageText;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;

/**
 * Rows under named columns, to be rendered as text, CSV, LaTeX or HTML. In JSON it is its list of
 * rows.
 */
public record Table(List<String> columns, List<Fields> rows) {
  private static final Pattern FORMULA = Pattern.compile("(?U)[\\t\\r]|\\s*[-=+@]");
  private static final Pattern NUMBER = Pattern.compile("-[0-9]+(\\.[0-9]+)?(E-?[0-9]+)?");
  private static final Pattern FIGURES =
      Pattern.compile("([-0-9.,%/ ]|to|unbounded|(?<=[0-9] )([mµn]?s|[KMGT]?i?B(/s)?))*");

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
    List<List<String>> lines =
        lines(cell -> cell.isEmpty() ? "-" : MessageText.printable(cell)).toList();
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

  /**
   * Returns a LaTeX {@code tabular} with the rules of the package booktabs, in which no text can
   * act as a command. Columns of numbers are set to the right.
   */
  public String latex() {
    List<String> lines =
        lines(Table::escapedForLatex).map(line -> String.join(" & ", line) + " \\\\\n").toList();
    return "%% Needs \\usepackage{booktabs}\n\\begin{tabular}{%s}\n\\toprule\n%s\\midrule\n%s\\bottomrule\n\\end{tabular}\n"
        .formatted(
            columns.stream().map(name -> isNumeric(name) ? "r" : "l").collect(Collectors.joining()),
            lines.get(0),
            String.join("", lines.subList(1, lines.size())));
  }

  /** Tells whether a column holds only numbers, with their units, and ranges of them. */
  public boolean isNumeric(String column) {
    return rows.stream()
        .map(row -> row.text(column))
        .allMatch(cell -> cell.length() < 100 && FIGURES.matcher(cell).matches());
  }

  /** Returns the header and then each row, with its cells as they are to be shown. */
  private Stream<List<String>> lines(UnaryOperator<String> shown) {
    return Stream.concat(
            Stream.of(columns.stream()), rows.stream().map(row -> columns.stream().map(row::text)))
        .map(line -> line.map(shown).toList());
  }

  private static String escapedForLatex(String value) {
    StringBuilder escaped = new StringBuilder();
    char previous = 0;
    for (char c : MessageText.printable(value).toCharArray()) {
      escaped.append(
          switch (c) {
            case '#', '$', '%', '&', '_', '{', '}' -> "\\" + c;
            case '\\' -> "\\textbackslash{}";
            case '^' -> "\\textasciicircum{}";
            case '~' -> "\\textasciitilde{}";
            case '<' -> "\\textless{}";
            case '>' -> "\\textgreater{}";
            case '|' -> "\\textbar{}";
            case '`' -> "\\textasciigrave{}";
            case '"' -> "\\texttt{\\char34}";
            case 'µ' -> "\\textmu{}";
            // At the start of a row, these would be arguments of the line break before it.
            case '[', '*' -> escaped.toString().isBlank() ? "{" + c + "}" : String.valueOf(c);
            // TeX joins two of these into one sign.
            case '-', '\'', ',' -> (c == previous ? "{}" : "") + c;
            default -> String.valueOf(c);
          });
      previous = c;
    }
    return escaped.toString();
  }

  private static String inert(String value) {
    boolean formula = FORMULA.matcher(value).lookingAt() && !NUMBER.matcher(value).matches();
    return MessageText.printable(formula ? "'" + value : value);
  }
}
