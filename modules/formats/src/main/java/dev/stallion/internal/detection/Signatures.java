package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;
import static dev.stallion.internal.traces.FixedColumnsParser.isOperation;

import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.text.Wording;
import dev.stallion.internal.traces.BlkparseParser;
import dev.stallion.internal.traces.FioParser;
import dev.stallion.internal.traces.FixedColumnsParser;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Requests;
import java.time.Duration;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** What the rows of each text format look like, and what tells it from other tables. */
final class Signatures {
  // Ten digits, perhaps as a spreadsheet rounds them.
  private static final String UNIX_SECONDS = "[0-9]{10}([.,][0-9]+)?|[0-9.,]+[eE]\\+0?9";
  private static final String SMALL_FLAGS = "(0[xX])?0*([0-3]|[1248]0{0,3}[01])";
  private static final int MOST_DISKSIM_DEVICES = 1024;
  private static final int MOST_DEVICES = 1_000_000;

  private Signatures() {}

  /** Tells whether a row looks like a line of a format. It never fails. */
  static boolean fits(Format format, Cells row) {
    int size = row.size();
    return switch (format) {
      case PLAIN -> size == 1;
      case ARC -> size == 4 && row.numbers() == 4;
      case SPC ->
          size >= 5 && row.unsigned(0).isPresent() && numbers(row, 1, 2) && isOperation(row, 3);
      case MSR ->
          size == 7 && row.unsigned(1).isEmpty() && numbers(row, 2, 4, 5) && isOperation(row, 3);
      case ALIBABA ->
          size == 5 && isOperation(row, 1) && row.numbers() == (row.startsWith(4, "###") ? 3 : 4);
      case TENCENT ->
          size == 5
              && row.numbers() == (row.startsWith(0, "###") ? 4 : 5)
              && List.of(0L, 1L).contains(row.unsigned(3).orElse(-1));
      case SYSTOR ->
          size == 6
              && (row.startsWithDigit(1) || row.isEmpty(1))
              && (isOperation(row, 2) || row.isEmpty(2))
              && numbers(row, 3, 4, 5);
      case DISKSIM ->
          size == 5
              && numbers(row, 0, 2)
              && row.digits(1) >= 0
              && row.digits(3) > 0
              && FixedColumnsParser.FLAGS.matcher(row.text(4)).matches();
      case BLKPARSE ->
          BlkparseParser.isEvent(row)
              || ((!row.startsWithDigit(0) || row.endsWith(size - 1, ')'))
                  && BlkparseParser.isSummary(row));
      case FIO -> FioParser.isVersion(row) || FioParser.action(row) > 0;
      default -> true;
    };
  }

  /** Tells whether a file whose rows fit may be in its format at all. */
  static boolean isPossible(TableGuess table) {
    List<Cells> rows = table.records();
    boolean headed = table.header().isPresent();
    return switch (table.format()) {
      // Without its own header, it needs Unix times and responses with fractions.
      case SYSTOR ->
          headed
              ? table.hasOwnHeader()
              : rows.stream()
                  .anyMatch(
                      row ->
                          (row.text(0) + " " + row.text(1))
                              .matches("\\d{10}[.,]\\d+ \\d+[.,]\\d+"));
      case DISKSIM ->
          headed
              ? table.hasOwnHeader()
              : most(
                  rows,
                  row -> row.digits(1) < MOST_DISKSIM_DEVICES && row.text(4).matches(SMALL_FLAGS));
      case BLKPARSE ->
          isConvincing(table)
              || rows.stream().allMatch(row -> row.size() > 2 && fits(Format.BLKPARSE, row));
      // Lines that only end in a word such as "open" make no log.
      case FIO -> rows.stream().anyMatch(row -> FioParser.isVersion(row) || isFioRange(row));
      default -> true;
    };
  }

  /** Tells whether a file whose rows fit could hardly be anything else. */
  static boolean isConvincing(TableGuess table) {
    List<Cells> rows = table.records();
    boolean headed = table.header().isPresent();
    return switch (table.format()) {
      case ARC -> table.source().hasExtension("lis") || countsLines(rows);
      // An MSR record also has its operation fourth, but starts with a timestamp.
      case SPC -> rows.stream().allMatch(row -> row.digits(0) < MOST_DEVICES);
      // Other tables start with a time and an operation; here devices are small and times last.
      case ALIBABA ->
          headed
              || rows.stream()
                  .filter(row -> fits(Format.ALIBABA, row))
                  .allMatch(row -> row.unsigned(0).orElse(Long.MAX_VALUE) < MOST_DEVICES);
      // Five numbers could be anything, unless the first is a time in Unix seconds.
      case TENCENT -> headed || most(rows, row -> row.text(0).matches(UNIX_SECONDS));
      case DISKSIM -> isDiskSim(table);
      case BLKPARSE -> rows.stream().anyMatch(BlkparseParser::isEvent);
      default -> true;
    };
  }

  /** Returns the options that choose a format, with what they imply. */
  static String choice(Format format) {
    String sectors = "%s (%s; in sectors, unless you add {offsetUnit=1} {sizeUnit=1} for bytes)";
    String option = Wording.setting("format", format);
    return switch (format) {
      case TENCENT -> spell(sectors, option, "time, offset, size, 0 for a read, volume");
      case DISKSIM -> spell(sectors, option, "time, device, offset, size, 1 for a read");
      default -> option;
    };
  }

  static boolean isFioRange(Cells row) {
    return row.size() > 3 && FioParser.action(row) == row.size() - 3;
  }

  /** Four numbers could be anything, unless the third is mostly 0 and the fourth counts lines. */
  private static boolean countsLines(List<Cells> rows) {
    int typical = 0;
    for (int i = 0; i < rows.size(); i++) {
      long step = i == 0 ? 0 : rows.get(i).digits(3) - rows.get(i - 1).digits(3);
      typical += rows.get(i).digits(2) == 0 && (step == 0 || step == 1) ? 1 : 0;
    }
    return 2 * typical > rows.size();
  }

  /** Other replayers have the same five columns in bytes, or with commas, and other tables too. */
  private static boolean isDiskSim(TableGuess table) {
    List<Cells> rows = table.records().stream().filter(row -> fits(Format.DISKSIM, row)).toList();
    long before = 0;
    for (Cells row : rows) {
      Duration time = row.fixedPoint(0);
      if (time == null || time.toSeconds() < before) {
        return table.hasOwnHeader();
      }
      before = time.toSeconds();
    }
    boolean sectors = rows.stream().anyMatch(row -> row.digits(3) % Requests.SECTOR != 0);
    boolean spaced = table.delimiter() == Rows.SPACES || table.delimiter() == '\t';
    return sectors && (spaced || table.hasOwnHeader());
  }

  private static boolean numbers(Cells row, int... cells) {
    return IntStream.of(cells).allMatch(row::startsWithDigit);
  }

  private static boolean most(List<Cells> rows, Predicate<Cells> test) {
    return 2 * rows.stream().filter(test).count() > rows.size();
  }
}
