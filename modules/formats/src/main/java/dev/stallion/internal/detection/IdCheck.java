package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Spreadsheets;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;

/**
 * Watches a column of ids. Among numbers, a phrase, a date or NULL is more likely a remark or a gap
 * than a block's name, and is refused.
 */
final class IdCheck implements Proposal.Check {
  private static final Pattern GAP =
      Pattern.compile("(?i)n/?a|nan|-?inf|null|none|nil|\\\\N|<NA>|-+|#+|\\?+");
  private static final Pattern CODE =
      Pattern.compile("(?=.*[0-9])[\\p{L}\\p{N}_.:/@+-]+|\\p{L}{1,2}|\\p{XDigit}+");

  private final int column;
  private final ReadingLog log;
  private final Format format;
  private final boolean takesAnyId;
  private final boolean expectsNumbers;
  private boolean metGrouped;
  private boolean metUngrouped;

  IdCheck(List<Cells> records, int column, Format format, TraceOptions options, ReadingLog log) {
    this.column = column;
    this.format = format;
    this.log = log;
    // A user who names the format vouches for ids that look odd.
    takesAnyId = Format.givenIn(options).isPresent();
    long numbers = records.stream().filter(row -> row.unsigned(column).isPresent()).count();
    long others =
        records.stream()
            .filter(row -> row.unsigned(column).isEmpty() && !isEvidentlyNoId(row.text(column)))
            .count();
    expectsNumbers = numbers > 0 && numbers >= 3 * others;
  }

  /** Tells whether text is more like an id than like a word, as 0x1f, a7 and b are. */
  static boolean isCode(String text) {
    return CODE.matcher(text).matches() && !isEvidentlyNoId(text);
  }

  /** Tells whether text stands for a missing value. */
  static boolean isGap(String text) {
    return GAP.matcher(text).matches();
  }

  private static boolean isEvidentlyNoId(String text) {
    return text.isEmpty()
        || text.equals("*")
        || text.startsWith("=")
        || GAP.matcher(text).matches()
        || HeaderDetector.startsWithDate(text)
        || Spreadsheets.isSummary(text);
  }

  @Override
  public void accept(Cells row) {
    OptionalLong number = row.unsigned(column);
    if (number.isEmpty()) {
      checkName(row);
    } else if (number.getAsLong() >= 1000) {
      metUngrouped = true;
      requireOneNotation(row);
    }
  }

  private void checkName(Cells row) {
    String name = row.name(column, "id");
    if (name.length() > 4 && row.startsWithDigit(column) && Numerals.isGrouped(name)) {
      metGrouped = true;
      requireOneNotation(row);
      log.warnOnce(
          "grouped",
          row.place(),
          "ids with thousands separators are read as names; remove the separators to make them block numbers");
    } else if (expectsNumbers) {
      checkAmongNumbers(row, name);
    }
  }

  private void checkAmongNumbers(Cells row, String name) {
    boolean gap = isGap(name);
    if (gap || (!takesAnyId && (isEvidentlyNoId(name) || name.contains(" ")))) {
      throw row.error(
          "the id %s is text among numbers; %s"
              .formatted(
                  Words.quoted(name),
                  gap
                      ? "it stands for a missing value, so restore that or remove the line"
                      : spell(
                          "remove the line if it is not a request. If it is one, give {format=%s}",
                          format)));
    }
    if (log.isFirst("text among numbers")) {
      log.warn(
          row.place(),
          "the id %s is text among numbers, and counts as a block of that name; remove the line if it is not a request"
              .formatted(Words.quoted(name)));
    }
  }

  /** 1,000 and 1000 would be two blocks. */
  private void requireOneNotation(Cells row) {
    if (metGrouped && metUngrouped) {
      throw row.error(
          "some ids have thousands separators and others have not; remove the separators");
    }
  }
}
