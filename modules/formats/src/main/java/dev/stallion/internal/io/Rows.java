package dev.stallion.internal.io;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.slf4j.LoggerFactory;

/**
 * A cursor over the rows of a text file, which passes over blank rows and comments (lines that
 * start with {@code #}). Lines with quoted cells go through Commons CSV; others are split in place.
 */
public final class Rows {
  /** The delimiter that stands for any run of spaces and tabs. */
  public static final char SPACES = ' ';

  /** The delimiter that makes each line one cell. */
  public static final char NONE = '\0';

  /**
   * Like {@link #SPACES}, for the logs of programs that never quote: a quote that does not enclose
   * a cell on its line is a character like any other.
   */
  public static final char WORDS = '\1';

  private static final int SAMPLE_ROWS = 400;
  private static final int SHORT_FILE_ROWS = 100;
  private static final int MOST_LINES_IN_A_ROW = 100;

  private final Lines lines;
  private final char delimiter;
  private final boolean spaced;
  private final boolean sampling;
  private final HashRuns hashes;
  private final Alignment alignment = new Alignment();
  private final Cells row;
  private final List<Cells> openingComments = new ArrayList<>();
  private Predicate<Cells> claimsComment = comment -> false;
  private boolean begun;
  private boolean warned;
  private long blanks;
  private long comments;

  private Rows(Source source, char delimiter, boolean sampling) {
    lines = new Lines(source.name(), sampling ? source.text().headLines() : source.text());
    this.delimiter = delimiter;
    this.sampling = sampling;
    spaced = delimiter == SPACES || delimiter == WORDS;
    hashes = new HashRuns(sampling ? null : () -> sample(source, delimiter));
    row = new Cells(source.name());
  }

  /**
   * The first rows of a file, split at one delimiter.
   *
   * @param comments the comments above the first row, split alike; the last may name the columns
   * @param bodyLine the line from which on rows are typical of the table
   */
  public record Sample(char delimiter, List<Cells> rows, List<Cells> comments, long bodyLine) {
    /** Returns the number of cells that at least half of the typical rows have. */
    public int width() {
      int[] sizes =
          rows.stream()
              .filter(row -> row.line() >= bodyLine)
              .mapToInt(Cells::size)
              .sorted()
              .toArray();
      return sizes.length == 0 ? 0 : sizes[sizes.length / 2];
    }
  }

  /** Starts to read a source. */
  public static Rows of(Source source, char delimiter) {
    return new Rows(source, delimiter, false);
  }

  /** Returns a source's first rows without consuming them. */
  public static Sample sample(Source source, char delimiter) {
    Sample sample = source.samples().get(delimiter);
    if (sample == null) {
      Rows rows = new Rows(source, delimiter, true);
      List<Cells> first = rows.first();
      long bodyLine = 0;
      if (first.size() <= SHORT_FILE_ROWS) {
        bodyLine = delimiter == NONE ? Delimiters.bodyLine(first) : sample(source, NONE).bodyLine();
      }
      sample = new Sample(delimiter, first, rows.openingComments, bodyLine);
      source.samples().put(delimiter, sample);
    }
    return sample;
  }

  /** Samples at the tab, semicolon, comma or bar that gives most cells, or else at spaces. */
  public static Sample sample(Source source) {
    return Delimiters.sample(source);
  }

  /** Samples at the user's delimiter, if there is one. */
  public static Sample sample(Source source, Optional<Character> given) {
    return given.isPresent() ? sample(source, given.get()) : sample(source);
  }

  private List<Cells> first() {
    List<Cells> first = new ArrayList<>();
    while (first.size() < SAMPLE_ROWS && next()) {
      first.add(row.copy());
    }
    return first;
  }

  /** Sets the test for whether a line that starts like #name is a record after all. */
  public void claimComments(Predicate<Cells> test) {
    claimsComment = test;
  }

  /** Moves to the next row, if there is one. */
  public boolean next() {
    while (lines.next()) {
      byte[] bytes = lines.buffer();
      int start = afterMark(bytes, lines.start(), lines.end());
      int first = start;
      while (first < lines.end() && Cells.isBlank(bytes[first])) {
        first++;
      }
      if (first < lines.end() && bytes[first] == '#' && isComment(first)) {
        comments++;
        continue;
      }
      if (!split(start, true)) {
        parseQuoted(start - lines.start());
      } else if (delimiter == SPACES && alignment.isPossible()) {
        alignment.apply(row, bytes, start);
      }
      if (row.size() > 0) {
        begun = true;
        hashes.passRecord();
        return true;
      }
      blanks++;
    }
    hashes.passRecord();
    return false;
  }

  /** Tells whether the file ends within the current row's last cell, or right after it. */
  public boolean endsInCell() {
    return !lines.isTerminated() && lines.buffer()[lines.end() - 1] != delimiter;
  }

  /** Returns the current row, which the next move overwrites. */
  public Cells row() {
    return row;
  }

  public long blanks() {
    return blanks;
  }

  public long comments() {
    return comments;
  }

  /** Tells whether the line, which has a # here, is a comment and not a damaged record. */
  private boolean isComment(int start) {
    String text = new String(lines.buffer(), start, lines.end() - start, UTF_8);
    if (Spreadsheets.startsWithFormulaError(text)) {
      return false;
    }
    split(start, false);
    boolean nameLike = text.length() > 1 && Character.isLetterOrDigit(text.charAt(1));
    if (Spreadsheets.isHashes(row.text(0))) {
      return !hashes.isRecord(row);
    } else if (!spaced && HashRuns.isNarrowCell(row)) {
      return false;
    } else if (nameLike && claimsComment.test(row)) {
      return false;
    }
    hashes.passComment();
    if (sampling && !begun && split(start + 1, true)) {
      openingComments.add(row.copy());
    } else if (!sampling && !warned && nameLike) {
      warned = true;
      LoggerFactory.getLogger(Rows.class)
          .warn(
              "{}: took {} and lines like it as comments; put a name that starts with # in quotes",
              row.place(),
              MessageText.quoted(text));
    }
    return true;
  }

  /** Passes over the byte-order mark that joining files leaves at the start of a line. */
  private static int afterMark(byte[] bytes, int start, int end) {
    boolean marked =
        end - start >= 3
            && bytes[start] == (byte) 0xef
            && bytes[start + 1] == (byte) 0xbb
            && bytes[start + 2] == (byte) 0xbf;
    return marked ? start + 3 : start;
  }

  /** Splits the line from here on, unless quotes count and it meets a quoted cell. */
  private boolean split(int start, boolean quotes) {
    row.clear(lines.number(), lines.buffer());
    return spaced ? splitAtSpaces(start, quotes) : splitAtDelimiter(start, quotes);
  }

  private boolean splitAtSpaces(int start, boolean quotes) {
    byte[] bytes = lines.buffer();
    int end = lines.end();
    for (int at = start; at < end; ) {
      byte first = bytes[at];
      int blank = first == ' ' ? 1 : first > ' ' ? 0 : blankAt(bytes, at, end);
      if (blank > 0) {
        at += blank;
        continue;
      }
      int cell = at;
      if (first < '0' || first > '9') {
        if (quotes && (first == '"' || Cells.startsFormula(bytes, at, end))) {
          return false;
        }
        at = first == '[' && delimiter == SPACES ? endOfList(bytes, at, end) : at;
      }
      do {
        at++;
      } while (at < end && (bytes[at] > ' ' || (bytes[at] != ' ' && blankAt(bytes, at, end) == 0)));
      row.add(cell, at);
    }
    return true;
  }

  /**
   * Returns the closing bracket of a list of integers that opens here, or else this place. Programs
   * print such a list into a cell without quotes.
   */
  private static int endOfList(byte[] bytes, int start, int end) {
    int depth = 0;
    for (int at = start;
        at < end && depth <= Limits.JSON_DEPTH && "[]0123456789-, ".indexOf(bytes[at]) >= 0;
        at++) {
      depth += bytes[at] == '[' ? 1 : bytes[at] == ']' ? -1 : 0;
      if (depth == 0) {
        return at;
      }
    }
    return start;
  }

  /** Returns the length of the space, tab or no-break space here, or 0. */
  private static int blankAt(byte[] bytes, int at, int end) {
    return Cells.isBlank(bytes[at]) ? 1 : Cells.isNoBreakSpace(bytes, at, end) ? 2 : 0;
  }

  private boolean splitAtDelimiter(int start, boolean quotes) {
    byte[] bytes = lines.buffer();
    int end = lines.end();
    int wanted = delimiter == NONE ? '\n' : delimiter;
    int cell = start;
    for (int at = start; at < end; at++) {
      if (bytes[at] == wanted) {
        row.addTrimmed(cell, at);
        cell = at + 1;
      } else if (bytes[at] == '"' && quotes) {
        return false;
      } else if (bytes[at] == '[') {
        at = endOfList(bytes, at, end);
      }
    }
    row.addTrimmed(cell, end);
    row.dropEmptyTail();
    return true;
  }

  /** Parses a line with quotes, taking in further lines while a quoted cell is open. */
  private void parseQuoted(int offset) {
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setDelimiter(spaced ? SPACES : delimiter)
            .setIgnoreSurroundingSpaces(!spaced)
            .get();
    for (int joined = 0; joined < MOST_LINES_IN_A_ROW; joined++) {
      int start = lines.start() + offset;
      String text = new String(lines.buffer(), start, lines.end() - start, UTF_8);
      try (CSVParser parser = CSVParser.parse(spaced ? text.replace('\t', ' ') : text, format)) {
        List<String> cells = parser.iterator().next().toList();
        row.set(lines.number(), cells.stream().filter(cell -> !spaced || !cell.isEmpty()).toList());
        return;
      } catch (IOException | UncheckedIOException e) {
        if (delimiter == WORDS) {
          split(start, false);
          return;
        }
        boolean open = text.chars().filter(c -> c == '"').count() % 2 == 1;
        if (!open || !lines.extend()) {
          if (sampling) {
            row.set(lines.number(), List.of(text));
            return;
          }
          break;
        }
      }
    }
    if (!sampling) {
      throw row.error("a quoted cell is not closed, or text follows its closing quote; correct it");
    }
  }
}
