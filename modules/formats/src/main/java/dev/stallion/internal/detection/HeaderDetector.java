package dev.stallion.internal.detection;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.traces.RowParser;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Finds a table's header by its names. Whatever stands above it is then a title, be that a date, a
 * number or a key and its value, unless those rows look like the table's own records.
 */
final class HeaderDetector {
  /** The most rows that may be titles or a header. */
  static final int MOST = 50;

  private static final int MOST_TITLES_LIKE_RECORDS = 2;
  private static final Pattern DATE =
      Pattern.compile(
          "\\d{4}[-/.]\\d\\d?[-/.]\\d\\d?\\b|\\d{4}-\\d\\d-\\d\\dT|\\d\\d?[-/.]\\d\\d?[-/.](\\d\\d){1,2}\\b(?![-/.])"
              + "|\\d\\d?[- ]\\p{L}{3,9}[- ]\\d{2,4}|\\d\\d?:\\d\\d:\\d\\d"
              + "|(Mon|Tue|Wed|Thu|Fri|Sat|Sun) \\p{L}{3} +\\d\\d? \\d\\d:\\d\\d");
  private static final Pattern RULER = Pattern.compile("([+|: ]*+[-=_~]){3}[-=+_|~: ]*");
  private static final Pattern VALUE = Pattern.compile("[-+]?[0-9][^\\p{L}]*|[0-9].*[0-9].*");

  private final Rows.Sample sample;
  private final List<Cells> rows;
  private final int width;
  private final Set<String> given = new HashSet<>();

  HeaderDetector(Rows.Sample sample, TraceOptions options) {
    this.sample = sample;
    rows = sample.rows();
    width = sample.width();
    List<String> named = new ArrayList<>(options.columns().values());
    named.addAll(options.stepColumns());
    named.add(options.timeColumn().orElse(""));
    for (String name : String.join(",", named).split(",", -1)) {
      if (!name.isEmpty() && !name.matches("[0-9]+")) {
        given.add(MessageText.key(name));
      }
    }
  }

  /** Returns how many of the first rows, up to the most that may be headings, pass a test. */
  static int leading(List<Cells> rows, Predicate<Cells> test) {
    return (int) rows.stream().limit(MOST).takeWhile(test).count();
  }

  /** Tells whether a row is a line of dashes or the like, or the fence of a pasted listing. */
  static boolean isRuler(Cells row) {
    String line = row.startsWithDigit(0) ? "" : row.joined();
    return line.startsWith("```") || RULER.matcher(line).matches();
  }

  /** Tells whether text starts with a date or a time of day. */
  static boolean startsWithDate(String text) {
    return DATE.matcher(text).lookingAt();
  }

  Rows.Sample sample() {
    return sample;
  }

  /** Tells whether a row has a name that is usual for a column, or that the options give. */
  boolean hasKnownName(Cells row) {
    return row.texts().stream().anyMatch(this::isKnown);
  }

  /** Returns the number of rows up to and including a header that passes a test, or else 0. */
  int throughHeader(Predicate<Cells> test) {
    int found = -1;
    for (int i = 0; i < Math.min(rows.size(), MOST); i++) {
      Cells row = rows.get(i);
      if (isCandidate(row)
          && test.test(row)
          && (found < 0 ? mayHaveTitles(i) : outranks(i, found))) {
        found = i;
      }
    }
    return found < 0 ? 0 : firstRecordBelow(found);
  }

  /** Tells whether a row is a line or a row of units, which may stand below a header. */
  static boolean isUnderline(Cells row) {
    return isRuler(row)
        || (row.size() > 1
            && row.texts().stream().anyMatch(cell -> cell.length() > 1 && ColumnNames.isUnit(cell))
            && row.texts().stream()
                .allMatch(cell -> ColumnNames.isUnit(cell) || MessageText.key(cell).isEmpty()));
  }

  private int firstRecordBelow(int header) {
    int next = header + 1;
    while (next < rows.size() && isUnderline(rows.get(next))) {
      next++;
    }
    return next;
  }

  private boolean isKnown(String name) {
    return ColumnNames.isUsual(name)
        || ColumnNames.mayBeId(name)
        || given.contains(MessageText.key(name));
  }

  private boolean isCandidate(Cells row) {
    boolean spans = sample.delimiter() == Rows.SPACES ? row.size() == width : row.size() >= width;
    return spans
        && row.numbers() < row.size()
        && row.texts().stream().noneMatch(cell -> VALUE.matcher(cell).matches())
        && (hasKnownName(row) || score(row) > 1)
        && !isUnderline(row);
  }

  private int score(Cells row) {
    return (int)
        row.texts().stream()
            .filter(name -> !RowParser.isUsualOperation(MessageText.key(name)))
            .filter(
                name ->
                    isKnown(name)
                        || ColumnNames.meansTime(name)
                        || ColumnNames.roleOf(name).isPresent())
            .count();
  }

  /** Tells whether the rows above a candidate can be titles, and are not records. */
  private boolean mayHaveTitles(int index) {
    List<Cells> alike = likeRecords(0, index);
    Cells header = rows.get(index);
    if (alike.isEmpty()) {
      return true;
    } else if (score(header) < Math.min(2, header.size())) {
      return false;
    }
    boolean settings = alike.get(0).size() == 2 && !alike.get(0).startsWithDigit(0);
    return settings
        || alike.size()
            <= (width == 1 && alike.get(0).numbers() == 0 ? 1 : MOST_TITLES_LIKE_RECORDS);
  }

  /** Tells whether a later candidate is the header, and an earlier one only a title. */
  private boolean outranks(int later, int earlier) {
    Cells header = rows.get(later);
    int first = firstRecordBelow(later);
    if (first == rows.size() || header.keys().equals(rows.get(earlier).keys())) {
      return false;
    }
    int lead = score(header) - score(rows.get(earlier));
    boolean adjacent = likeRecords(earlier + 1, later).isEmpty();
    boolean whole =
        score(header) == header.size() && score(rows.get(earlier)) < rows.get(earlier).size();
    return rows.get(first).numbers() > 0
        ? (lead >= 0 && adjacent) || (lead > 0 && whole && mayHaveTitles(later))
        : lead > 0 && adjacent;
  }

  /** Returns the rows of a range that have their numbers where the record below the range has. */
  private List<Cells> likeRecords(int from, int header) {
    int first = firstRecordBelow(header);
    return rows.subList(from, header).stream()
        .filter(row -> first == rows.size() ? row.size() == width : isAlike(row, rows.get(first)))
        .toList();
  }

  private static boolean isPunctuated(Cells row) {
    return row.text(0).chars().anyMatch(c -> ",;| \t".indexOf(c) >= 0);
  }

  private static boolean isAlike(Cells row, Cells record) {
    return row.size() == record.size()
        && !isRuler(row)
        && (row.size() > 1 || isPunctuated(row) == isPunctuated(record))
        && IntStream.range(0, row.size())
            .allMatch(
                cell ->
                    row.startsWithDigit(cell) == record.startsWithDigit(cell)
                        && startsWithDate(row.text(cell)) == startsWithDate(record.text(cell)));
  }
}
