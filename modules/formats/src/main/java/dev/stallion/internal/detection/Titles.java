package dev.stallion.internal.detection;

import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.io.Spreadsheets;
import dev.stallion.internal.traces.FioParser;
import dev.stallion.internal.traces.Format;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** Counts the titles and the header above a table's records, as each format would see them. */
final class Titles {
  private Titles() {}

  /** Returns how many of a file's first rows are titles or a header. */
  static int count(Format format, HeaderDetector headings) {
    List<Cells> rows = headings.sample().rows();
    if (format == Format.FIO) {
      int above =
          HeaderDetector.leading(
              rows, row -> !FioParser.isVersion(row) && !Signatures.isFioRange(row));
      if (above < rows.size() && FioParser.isVersion(rows.get(above))) {
        return above;
      }
    }
    return switch (format) {
      case PLAIN -> aboveList(headings);
      case CSV -> aboveTable(headings);
      default -> aboveRecords(format, headings);
    };
  }

  private static int aboveRecords(Format format, HeaderDetector headings) {
    List<Cells> rows = headings.sample().rows();
    int named = format.isLog() ? 0 : headings.throughHeader(row -> row.size() > 2);
    if (named > 0
        && rows.stream()
            .limit(named)
            .noneMatch(row -> Signatures.fits(format, row) && !isDateLine(row))) {
      return named;
    }
    int titles =
        HeaderDetector.leading(
            rows,
            row -> isDateLine(row) || (!Signatures.fits(format, row) && isTitle(format, row)));
    boolean list =
        rows.stream().limit(titles).filter(row -> row.digits(0) >= 0 && row.size() == 1).count()
            > 2;
    return list ? 0 : titles;
  }

  /** Tells whether a row is what the command "date" prints, which has as many cells as a record. */
  private static boolean isDateLine(Cells row) {
    return row.size() <= 6
        && row.text(0).length() == 3
        && !row.startsWithDigit(0)
        && HeaderDetector.startsWithDate(row.joined());
  }

  /** Tells a title from a damaged record, which must not pass as one. */
  private static boolean isTitle(Format format, Cells row) {
    int numbers = row.numbers();
    boolean narrow = row.size() < format.columns().size() || format.isLog();
    boolean keyAndValue = row.size() == 2 && (row.digits(0) < 0 || row.digits(1) < 0);
    if (narrow && (row.size() == 1 || keyAndValue || HeaderDetector.startsWithDate(row.joined()))) {
      return true;
    } else if (row.startsWithDigit(0)) {
      return numbers == 1
          && row.digits(0) >= 0
          && row.text(0).length() <= 4
          && row.size() != format.columns().size();
    }
    boolean wordy = 3 * numbers <= row.size() || (narrow && numbers < 3);
    return wordy
        || (row.size() != format.columns().size() && numbers < 4 && 2 * numbers < row.size());
  }

  /**
   * Takes a full row for the header if it has a known name, or if it has no number and the rest do.
   */
  private static int aboveTable(HeaderDetector headings) {
    List<Cells> rows = headings.sample().rows();
    int titles = HeaderDetector.leading(rows, row -> row.size() == 1 || row.numbers() == 0);
    if (titles + 1 < rows.size()
        && isIndexHeader(rows.get(titles))
        && !rows.get(titles + 1).isEmpty(0)
        && rows.stream().limit(titles).noneMatch(headings::hasKnownName)) {
      return titles + 1;
    }
    int named = headings.throughHeader(row -> true);
    if (named > 0) {
      return named;
    }
    int width = headings.sample().width();
    int wordy =
        HeaderDetector.leading(rows, row -> row.numbers() == 0 || isTitle(row, headings.sample()));
    int header = unnamedHeader(rows, width);
    wordy = Math.max(wordy, header + 1);
    long records = rows.stream().skip(wordy).takeWhile(row -> row.numbers() > 0).count();
    boolean aboveNumbers =
        records > 0
            && records >= rows.size() - wordy - records
            && rows.stream()
                .skip(wordy + records)
                .allMatch(
                    row ->
                        row.size() != width
                            || (row.numbers() == 0
                                && rows.get(rows.size() - 1).equals(row)
                                && records > 2));
    return aboveNumbers
        ? wordy
        : HeaderDetector.leading(
            rows, row -> row.size() < width && isTitle(row, headings.sample()));
  }

  /** Tells whether a row is the header that pandas gives unnamed columns: an empty cell, 0, 1... */
  static boolean isIndexHeader(Cells row) {
    return row.size() > 1
        && (row.isEmpty(0) || row.has(0, "Unnamed: 0"))
        && IntStream.range(1, row.size())
            .allMatch(cell -> row.unsigned(cell).orElse(-1) == cell - 1);
  }

  /** Returns the place of a full row of words below a few keys with their values, or -1. */
  private static int unnamedHeader(List<Cells> rows, int width) {
    int settings =
        HeaderDetector.leading(
            rows, row -> row.size() != width || (!row.startsWithDigit(0) && row.numbers() > 0));
    boolean found =
        settings + 1 < rows.size()
            && rows.get(settings).numbers() == 0
            && rows.get(settings + 1).startsWithDigit(0);
    return found ? settings : -1;
  }

  private static boolean isTitle(Cells row, Rows.Sample sample) {
    List<Cells> rows = sample.rows();
    Cells typical =
        rows.get(
            Math.min(
                rows.size() - 1,
                (rows.size() + Math.min(rows.size() / 2, HeaderDetector.MOST)) / 2));
    if (row.size() < sample.width()) {
      // Where later rows are as short, they are records whose last cells are empty.
      boolean ragged =
          rows.subList(rows.indexOf(typical), rows.size() - 1).stream()
              .anyMatch(other -> other.size() == row.size());
      boolean value =
          row.startsWithDigit(0)
              && !HeaderDetector.startsWithDate(row.joined())
              && !row.text(0).matches("(19|20)[0-9]{2}|[0-9]+\\.[0-9]+");
      return row.text(0).contains(" ") || !(ragged || value);
    } else if (sample.delimiter() != Rows.SPACES || row.line() >= typical.line()) {
      return false;
    }
    // Prose also falls into cells at spaces.
    boolean dated = HeaderDetector.startsWithDate(row.joined());
    return dated
        ? !HeaderDetector.startsWithDate(typical.joined()) && typical.numbers() > 0
        : row.size() > sample.width()
            && (row.numbers() < typical.numbers() || row.line() < sample.bodyLine());
  }

  private static int aboveList(HeaderDetector headings) {
    Rows.Sample sample = headings.sample();
    List<Cells> rows = sample.rows();
    int named =
        headings.throughHeader(
            row -> row.size() == 1 && ColumnNames.mayBeId(row.text(0)) && standsOut(row, rows));
    if (named > 0 || (sample.width() > 1 && rows.stream().noneMatch(row -> row.size() == 1))) {
      return named;
    }
    // Dates are titles, unless the ids are dates too.
    boolean dated =
        !rows.isEmpty()
            && HeaderDetector.startsWithDate(rows.get(rows.size() / 2).text(0))
            && HeaderDetector.startsWithDate(rows.get(rows.size() - 1).text(0));
    Predicate<Cells> number = row -> isNumber(row) || (dated && row.startsWithDigit(0));
    int wordy = HeaderDetector.leading(rows, number.negate());
    long below = rows.stream().skip(wordy).takeWhile(number).count();
    List<Cells> rest = rows.subList(wordy + (int) below, rows.size());
    // Below the numbers, only totals and a few closing remarks leave the first rows titles.
    boolean mixed =
        rest.stream().anyMatch(Titles::isCode)
            || rest.stream()
                .filter(row -> !Spreadsheets.isSummary(row.text(0)))
                .skip(1)
                .anyMatch(number);
    boolean titles = wordy == 1 || rows.stream().limit(wordy).anyMatch(row -> !isCode(row));
    return below >= 2 && !mixed && titles
        ? wordy
        : HeaderDetector.leading(rows, row -> row.size() != 1 && !row.startsWithDigit(0));
  }

  /** Tells whether a word is no id: it occurs once, or the other rows are numbers. */
  private static boolean standsOut(Cells word, List<Cells> rows) {
    List<Cells> others = rows.stream().filter(row -> !row.text(0).equals(word.text(0))).toList();
    return others.size() == rows.size() - 1
        || FooterDetector.isNumeric(others.subList(others.size() / 2, others.size()), 0);
  }

  /** Tells whether a row is a number, however damaged, and not a date or a phrase. */
  private static boolean isNumber(Cells row) {
    String text = row.joined();
    return (row.unsigned(0).isPresent() && row.size() == 1)
        || (row.startsWithDigit(0)
            && !HeaderDetector.startsWithDate(text)
            && !text.matches(".*[ ,]\\p{L}.*"))
        || text.matches("\\*|[-+][0-9]+|#[A-Z#].*|(?i:n/?a|nan|null)");
  }

  private static boolean isCode(Cells row) {
    return row.size() == 1 && !isNumber(row) && IdCheck.isCode(row.text(0));
  }
}
