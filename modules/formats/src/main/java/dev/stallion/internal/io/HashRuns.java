package dev.stallion.internal.io;

import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Tells a comment's decoration from the ######## that a spreadsheet saves for a cell too narrow for
 * its value. Such a cell starts a record if the rest of the line looks like one. Alone on its line
 * in a list, it is a lost value, unless it touches a comment.
 */
final class HashRuns {
  // Null while the sample is being taken.
  private final @Nullable Supplier<Rows.Sample> sampler;
  private Rows.@Nullable Sample sample;
  private boolean afterComment;
  private @Nullable Cells lone;

  HashRuns(@Nullable Supplier<Rows.Sample> sampler) {
    this.sampler = sampler;
  }

  /** Tells whether a row that starts with a run of hashes is a record. */
  boolean isRecord(Cells row) {
    int rest = row.size() - 1;
    boolean numeric = rest > 0 && 2 * row.numbers() >= rest;
    if (sampler == null) {
      // A heading in the manner of Markdown has few hashes.
      return numeric && (rest > 1 || row.text(0).length() > 4);
    }
    sample = sample == null ? sampler.get() : sample;
    if (rest == 0) {
      lone = lone == null && !afterComment && sample.width() <= 1 ? row.copy() : lone;
      return false;
    }
    boolean full = row.size() == sample.width();
    if (sample.delimiter() > Rows.SPACES || sample.delimiter() == '\t') {
      return full || numeric;
    }
    if (full && (numeric || isLikeLastRecord(row, sample))) {
      if (row.numbers() > 0) {
        return true;
      } else if (!Spreadsheets.isHashes(row.text(rest))) {
        throw lost(row);
      }
    }
    passComment();
    return false;
  }

  /** Tells whether one or two hashes fill the first cell of a row of numbers. */
  static boolean isNarrowCell(Cells row) {
    return (row.has(0, "#") || row.has(0, "##"))
        && row.numbers() > 0
        && 2 * row.numbers() >= row.size() - 1;
  }

  void passComment() {
    afterComment = true;
    lone = null;
  }

  /** Notes a record or the end of the file, which shows that no comment follows a lone run. */
  void passRecord() {
    afterComment = false;
    if (lone != null) {
      throw lost(lone);
    }
  }

  private static boolean isLikeLastRecord(Cells row, Rows.Sample sample) {
    Cells last = sample.rows().get(sample.rows().size() - 1);
    return IntStream.range(1, row.size())
        .allMatch(cell -> row.startsWithDigit(cell) == last.startsWithDigit(cell));
  }

  private static RuntimeException lost(Cells row) {
    return row.error(
        row
            + " is what a spreadsheet saves for a cell that is too narrow; widen the column and save it again. If the line is a comment, start it with \"# \"");
  }
}
