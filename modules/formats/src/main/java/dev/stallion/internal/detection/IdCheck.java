package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.io.Spreadsheets;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Watches a column of ids. Among numbers, a phrase, a date or NULL is more likely a remark or a gap
 * than a block's name, and is refused.
 */
final class IdCheck implements Proposal.Check {
  private static final Pattern GAP =
      Pattern.compile("(?i)n/?a|nan|-?inf|null|none|nil|\\\\N|<NA>|-+|#+|\\?+");
  private static final Pattern MAY_BE_LIST =
      Pattern.compile("\\[[-0-9\\s,\\[\\]]*|[({]?-?[0-9]+[\\s,;|]+-?[0-9][-0-9\\s,;|]*[)}]?");
  private static final Pattern BASE64 = Pattern.compile("[A-Za-z0-9+/]{14,}={0,2}");
  private static final Pattern CODE =
      Pattern.compile("(?=.*[0-9])[\\p{L}\\p{N}_.:/@+-]+|\\p{L}{1,2}|\\p{XDigit}+");

  private final int column;
  private final ReadingLog log;
  private final Format format;
  private final boolean takesAnyId;
  private final boolean expectsNumbers;
  private final boolean mayBeLists;
  // Whether the column's name suggests that a cell of several parts is still one id.
  private final boolean compound;
  private final boolean named;
  private final boolean experts;
  private boolean metGrouped;
  private boolean metUngrouped;

  IdCheck(Columns columns, int column, Format format, TraceOptions options, ReadingLog log) {
    this.column = column;
    List<Cells> records = columns.records();
    String name = MessageText.key(columns.name(column));
    mayBeLists = options.listCells().isEmpty() && format != Format.PLAIN;
    compound = name.matches(".*(key|name|object|obj|url|path)|id");
    named = !name.isEmpty();
    experts = name.contains("expert");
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
    long plain = row.digits(column);
    if (plain < 0 && row.unsigned(column).isEmpty()) {
      checkName(row);
    } else if (!metUngrouped && (plain < 0 ? row.unsigned(column).orElseThrow() : plain) >= 1000) {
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
    } else if (mayBeLists && MAY_BE_LIST.matcher(name).matches()) {
      checkList(row, name);
    } else if (experts && name.contains("AAA") && BASE64.matcher(name).matches()) {
      throw row.error(
          "the id %s looks like an array in base64; decode it, and save it with numpy.save in the shape (tokens, layers, top k)"
              .formatted(MessageText.quoted(name)));
    } else if (expectsNumbers) {
      checkAmongNumbers(row, name);
    }
  }

  /** Several numbers in a cell are a list, or the parts of one name, as in (3, 5). */
  private void checkList(Cells row, String name) {
    boolean spaced = name.matches("[-0-9\\s]+");
    if (name.contains("[")
        || expectsNumbers
        || !(compound
            || name.startsWith("(")
            || (named && !spaced)
            || name.matches("[0-9]+[,;|][0-9]+"))) {
      throw row.error(
          spell(
              "the id %s looks like a list of ids; add {idCell=list}. If it is the name of one block, add {idCell=name}",
              MessageText.quoted(name)));
    }
    log.warnOnce(
        "list",
        row.place(),
        spell(
            "took %s as the name of one block; if it is a list of ids, add {idCell=list}",
            MessageText.quoted(name)));
  }

  private void checkAmongNumbers(Cells row, String name) {
    boolean gap = isGap(name);
    if (gap || (!takesAnyId && (isEvidentlyNoId(name) || name.contains(" ")))) {
      throw row.error(
          "the id %s is text among numbers; %s"
              .formatted(
                  MessageText.quoted(name),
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
              .formatted(MessageText.quoted(name)));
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
