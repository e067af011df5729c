package dev.stallion.internal.detection;

import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Rows;
import dev.stallion.internal.traces.BlkparseParser;
import dev.stallion.internal.traces.FioParser;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.TextTable;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Tells a text's records from its comments and footers, and refuses rows that may be either. */
final class RecordFilter implements TextTable.Filter {
  private final TableGuess table;
  private final @Nullable FooterDetector footers;
  private final int named;
  private final int usual;
  private final int lastRead;
  private final boolean mayBeSplit;
  private boolean begun;

  /** Makes the filter of a table in which no column after this one is read. */
  RecordFilter(TableGuess table, int lastRead, ReadingLog log) {
    this.table = table;
    this.lastRead = lastRead;
    footers = table.format().isLog() ? null : new FooterDetector(table, log);
    boolean generic = table.format().isGeneric();
    named = table.header().filter(header -> generic).map(Cells::size).orElse(Integer.MAX_VALUE);
    usual = table.records().stream().mapToInt(Cells::size).min().orElse(Integer.MAX_VALUE);
    mayBeSplit =
        generic
            && table.header().isEmpty()
            && table.delimiter() == ','
            && table.records().stream()
                .allMatch(row -> row.size() == usual || splitsNumber(row, lastRead));
  }

  /** Tells whether a cell up to the last that is read may have lost its thousands to the next. */
  static boolean splitsNumber(Cells row, int last) {
    return IntStream.rangeClosed(0, last)
        .anyMatch(cell -> Numerals.isGrouped(row.text(cell) + "," + row.text(cell + 1)));
  }

  @Override
  public boolean claims(Cells comment) {
    if (table.format() == Format.PLAIN || table.format() == Format.CSV) {
      refuseIfName(comment);
    }
    return switch (table.format()) {
      // The name of a process may start with #, and so may that of one of fio's files.
      case BLKPARSE -> BlkparseParser.isSummary(comment);
      case FIO -> begun && FioParser.action(comment) > 0 && !comment.text(0).matches("#[0-9]+");
      default -> false;
    };
  }

  @Override
  public boolean passesOver(Rows rows) {
    if (footers != null && footers.passesOver(rows)) {
      return true;
    }
    begun = true;
    Cells row = rows.row();
    if (row.size() > named) {
      throw row.error(
          "the row has %s columns and the header %s; remove any thousands separators, and put quotes around a cell that holds the delimiter"
              .formatted(row.size(), named));
    } else if (mayBeSplit && row.size() > usual && splitsNumber(row, lastRead)) {
      throw row.error(
          row
              + " has more columns than other rows, as if thousands separators split a number; remove them, or give the table a header");
    }
    return false;
  }

  @Override
  public void finish() {
    if (footers != null) {
      footers.requireNoDoubt();
    }
  }

  /** Where rows start with names, a line like #name among them may as well be one of them. */
  private void refuseIfName(Cells comment) {
    List<Cells> records = table.records();
    boolean among =
        records.isEmpty()
            ? comment.line() > 1 && !table.hasHeadings() && table.header().isEmpty()
            : begun || table.hasHeadings();
    if (among
        && comment.size() == (records.isEmpty() ? 1 : records.get(0).size())
        && !comment.text(0).contains(" ")
        && !table.startsWithNumbers()
        && !table.header().map(header -> header.keys().equals(comment.keys())).orElse(false)) {
      throw comment.error(
          "%s may be a comment or a record; put a space after the # of a comment, or quotes around a name"
              .formatted(MessageText.quoted(comment.text(0))));
    }
  }
}
