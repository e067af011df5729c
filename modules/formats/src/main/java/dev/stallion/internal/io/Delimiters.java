package dev.stallion.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the character between a table's cells, and where the table starts below its titles. */
final class Delimiters {
  private static final String PUNCTUATION = "\t;,|";
  private static final Pattern SEPARATORS = Pattern.compile("[\\s;,|\"]+");

  private Delimiters() {}

  /** Samples at the tab, semicolon, comma or bar that gives most cells, or else at spaces. */
  static Rows.Sample sample(Source source) {
    String head = new String(source.text().head(), UTF_8);
    List<Rows.Sample> samples =
        PUNCTUATION
            .chars()
            .filter(delimiter -> head.indexOf(delimiter) >= 0)
            .mapToObj(delimiter -> Rows.sample(source, (char) delimiter))
            .toList();
    return samples.stream()
        .reduce((best, other) -> other.width() > best.width() ? other : best)
        .map(
            best ->
                samples.stream().filter(other -> partsLists(best, other)).findFirst().orElse(best))
        .filter(best -> best.width() > 1 || isPadded(best, Rows.sample(source, Rows.NONE)))
        .orElseGet(() -> Rows.sample(source, Rows.SPACES));
  }

  /**
   * Tells whether one delimiter only parts the items of lists. It does if no line of names has it,
   * and another parts such a line and all below it alike.
   */
  private static boolean partsLists(Rows.Sample inner, Rows.Sample outer) {
    List<Cells> rows = outer.rows().stream().dropWhile(row -> row.size() < 2).toList();
    return rows.size() > 1
        && rows.get(0).texts().stream().allMatch(name -> name.matches("(\\p{L}[\\w.]*)?"))
        && rows.stream().allMatch(row -> row.size() == rows.get(0).size())
        && inner.rows().stream()
            .noneMatch(row -> row.size() > 1 && row.joined().matches("[^0-9]*"));
  }

  /**
   * Returns the first line of the last run of like-shaped lines with numbers or of single names, or
   * else 0. In a short file, titles may outnumber the records, and only those lines show the
   * table's width.
   */
  static long bodyLine(List<Cells> lines) {
    for (int end = lines.size(); end >= 2; end--) {
      int start = end - 1;
      String shape = shape(lines.get(start).text(0));
      while (start > 0 && shape(lines.get(start - 1).text(0)).equals(shape)) {
        start--;
      }
      boolean list = shape.equals(" ") && end - start > Math.max(2, start - 2);
      if (list || (end - start >= 2 && isNumeric(lines.get(end - 1).text(0)))) {
        return lines.size() - end <= end - start ? lines.get(start).line() : 0;
      }
    }
    return 0;
  }

  /** Returns a line's delimiters, or else a space for each of its words. */
  private static String shape(String line) {
    String marks = line.replaceAll("[^\t;,|]", "");
    return marks.isEmpty() ? " ".repeat(line.split("\\s+", -1).length) : marks;
  }

  private static boolean isNumeric(String line) {
    List<String> cells = Arrays.stream(SEPARATORS.split(line)).filter(c -> !c.isEmpty()).toList();
    long numbers = cells.stream().filter(cell -> Character.isDigit(cell.charAt(0))).count();
    return numbers > 0 && 3 * numbers >= cells.size() && !Spreadsheets.isSummary(cells.get(0));
  }

  /** Tells whether the delimiter only ends lines, as when a spreadsheet saves an empty column. */
  private static boolean isPadded(Rows.Sample split, Rows.Sample whole) {
    String end = String.valueOf(split.delimiter());
    List<Cells> body = whole.rows().stream().filter(row -> row.line() >= whole.bodyLine()).toList();
    return !body.isEmpty()
        && body.stream().skip(body.size() > 2 ? 1 : 0).allMatch(line -> line.text(0).endsWith(end));
  }
}
