package dev.stallion.internal.io;

import static dev.stallion.internal.text.Wording.spell;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.core.InputException;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The trimmed cells of one line, as ranges of bytes, so that numbers are parsed without strings.
 * Cells count from 0, and those past the last are empty. {@link Rows} reuses one row for all lines.
 */
public final class Cells {
  private static final byte[] NOTHING = {};
  private static final int SAFE_DIGITS = 18;
  private static final int LONGEST_NUMBER = 20;
  private static final Pattern DECIMAL_COMMA = Pattern.compile("[0-9]+,(?![0-9]{3}$)[0-9]+");

  private final String file;
  // The names that messages give the cells, if they are fields of JSON records.
  private List<String> fields = List.of();
  private String unit = "line";
  private long line;
  private byte[] bytes = {};
  private int[] starts = new int[16];
  private int[] ends = new int[16];
  private int size;
  // Whether the bytes are another's, which must not be overwritten.
  private boolean shared;
  // A check and a parser often ask for the same number in turn.
  private int parsedCell = -1;
  private long parsed = -1;

  Cells(String file) {
    this.file = file;
  }

  /** Returns an empty row, to be {@linkplain #set filled} with the values of these JSON fields. */
  public static Cells ofFields(String file, List<String> fields) {
    Cells row = new Cells(file);
    row.fields = fields;
    return row;
  }

  /** Returns an empty row, to be {@linkplain #setNumbers filled} for each element of an array. */
  public static Cells ofElements(String file, List<String> fields) {
    Cells row = ofFields(file, fields);
    row.unit = "element";
    return row;
  }

  /** Returns the number of cells up to the last that is not empty. */
  public int size() {
    return size;
  }

  /** Returns the number of the row's line, counted from 1. */
  public long line() {
    return line;
  }

  /** Returns the file and line, as messages name them. */
  public String place() {
    return file + ", " + unit + " " + line;
  }

  /** Returns the failure that blames this row. */
  public InputException error(String problem) {
    return new InputException(place() + ": " + problem);
  }

  public String text(int cell) {
    return cell < size ? new String(bytes, starts[cell], length(cell), UTF_8) : "";
  }

  /** Returns the text from the start of one cell to the end of another, spaced as in the file. */
  public String text(int first, int last) {
    return new String(bytes, starts[first], ends[last] - starts[first], UTF_8);
  }

  public boolean isEmpty(int cell) {
    return length(cell) == 0;
  }

  /** Tells whether a cell is exactly this text. It is false for text that is not ASCII. */
  public boolean has(int cell, String text) {
    if (length(cell) != text.length()) {
      return false;
    }
    for (int i = 0; i < text.length(); i++) {
      if (bytes[starts[cell] + i] != text.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a cell ends in this character. */
  public boolean endsWith(int cell, char last) {
    return length(cell) > 0 && bytes[ends[cell] - 1] == last;
  }

  /** Returns how many cells start with a digit. */
  public int numbers() {
    int count = 0;
    for (int cell = 0; cell < size; cell++) {
      count += startsWithDigit(cell) ? 1 : 0;
    }
    return count;
  }

  /** Returns a cell as messages name it, such as "column 3". */
  public String column(int cell) {
    return cell < fields.size()
        ? "field " + MessageText.quoted(fields.get(cell))
        : "column " + (cell + 1);
  }

  public List<String> texts() {
    return IntStream.range(0, size).mapToObj(this::text).toList();
  }

  /** Returns the cells with spaces between them. */
  public String joined() {
    return String.join(" ", texts());
  }

  /** Returns the cells as names are compared; see {@link MessageText#key}. */
  public List<String> keys() {
    return texts().stream().map(MessageText::key).toList();
  }

  /** Tells whether a cell is this ASCII word, which is given in lower case, in any letter case. */
  public boolean is(int cell, String word) {
    return length(cell) == word.length() && startsWith(cell, word);
  }

  /** Tells whether a cell starts with these ASCII letters, given in lower case, in any case. */
  public boolean startsWith(int cell, String word) {
    if (length(cell) < word.length()) {
      return false;
    }
    for (int i = 0; i < word.length(); i++) {
      int b = bytes[starts[cell] + i];
      if ((b >= 'A' && b <= 'Z' ? b + ('a' - 'A') : b) != word.charAt(i)) {
        return false;
      }
    }
    return true;
  }

  /** Tells whether a cell starts with a digit, as numbers and times do and headings do not. */
  public boolean startsWithDigit(int cell) {
    return length(cell) > 0 && bytes[starts[cell]] >= '0' && bytes[starts[cell]] <= '9';
  }

  /** Returns the value of a cell of 1 to 18 digits, or else -1. */
  public long digits(int cell) {
    if (cell != parsedCell) {
      parsed = parseDigits(cell);
      parsedCell = cell;
    }
    return parsed;
  }

  private long parseDigits(int cell) {
    int length = length(cell);
    if (length == 0 || length > SAFE_DIGITS) {
      return -1;
    }
    long value = 0;
    for (int at = starts[cell], end = at + length; at < end; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9) {
        return -1;
      }
      value = 10 * value + digit;
    }
    return value;
  }

  /** Returns a cell such as 12 or 12.75 as that many seconds, or null if it has another form. */
  public @Nullable Duration fixedPoint(int cell) {
    if (!startsWithDigit(cell)) {
      return null;
    }
    int at = starts[cell];
    long whole = 0;
    for (; at < ends[cell] && bytes[at] != '.'; at++) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9 || whole >= Long.MAX_VALUE / 10) {
        return null;
      }
      whole = 10 * whole + digit;
    }
    long billionths = 0;
    for (int place = 100_000_000; ++at < ends[cell]; place /= 10) {
      int digit = bytes[at] - '0';
      if (digit < 0 || digit > 9 || place == 0) {
        return null;
      }
      billionths += (long) place * digit;
    }
    return Duration.ofSeconds(whole, billionths);
  }

  /**
   * Returns the unsigned 64-bit value of a decimal cell such as 7, 007, +7, '7, 7.0 or 1.28E+02.
   */
  public OptionalLong unsigned(int cell) {
    long plain = digits(cell);
    if (plain >= 0) {
      return OptionalLong.of(plain);
    }
    return mayBeNumber(cell) ? Numerals.unsigned(text(cell)) : OptionalLong.empty();
  }

  /**
   * Returns the value of such a cell, or of one like 0x1f. It is negative unless it fits 63 bits.
   */
  public long amount(int cell) {
    long plain = digits(cell);
    return plain >= 0 ? plain : Numerals.amount(text(cell));
  }

  /** Returns a cell that must be a whole number from 0 to 2^63 - 1, perhaps as 0x1f. */
  public long number(int cell, String what) {
    long value = amount(cell);
    if (value < 0) {
      throw error(
          "the %s (%s) is %s; it must be an integer from 0 to 2^63 - 1, in plain digits with no thousands separator"
              .formatted(what, column(cell), MessageText.quoted(name(cell, what))));
    }
    return value;
  }

  /** Returns a cell that must be a name: present, undamaged, and not rounded by a spreadsheet. */
  public String name(int cell, String what) {
    String text = text(cell);
    String fault = faultOf(cell, text);
    if (fault != null) {
      throw error(
          "the %s (%s) %s".formatted(what, column(cell), spell(fault, MessageText.quoted(text))));
    } else if (Spreadsheets.isRounded(text)) {
      throw error(Spreadsheets.rounded(what, text));
    }
    return text;
  }

  /** Returns what is wrong with a cell's text, as a template for that text, or null. */
  private @Nullable String faultOf(int cell, String text) {
    if (text.isEmpty()) {
      return "is missing; complete or remove the line";
    } else if (Spreadsheets.startsWithFormulaError(text)) {
      return "is the spreadsheet error %s; restore its value";
    } else if (Spreadsheets.isHashes(text)) {
      return "is %s, which a spreadsheet saves for a cell that is too narrow; widen the column and save it again";
    }
    for (int at = starts[cell]; at < ends[cell]; at++) {
      if (Lines.isBreak(bytes[at]) && fields.isEmpty()) {
        return "%s runs over several lines; close its quote on the line where it opens";
      } else if (bytes[at] >= 0 && bytes[at] < ' ' && !Character.isWhitespace(bytes[at])) {
        return "%s holds a control character; the file is damaged, or needs {encoding}";
      }
    }
    return null;
  }

  /**
   * Returns a cell that must be a number such as 7, 7.5, 7,5 or 7.50E+00. One that may hold a
   * thousands separator, or whose scientific notation lacks digits, is refused.
   */
  public BigDecimal decimal(int cell, String what) {
    long whole = digits(cell);
    if (whole >= 0) {
      return BigDecimal.valueOf(whole);
    }
    String expanded = Numerals.expanded(text(cell));
    String text = expanded.equals(text(cell)) ? name(cell, what) : expanded;
    try {
      return new BigDecimal(DECIMAL_COMMA.matcher(text).matches() ? text.replace(',', '.') : text);
    } catch (NumberFormatException e) {
      throw error(
          "the %s (%s) is %s; it must be a number such as 7 or 7.5, with no thousands separator"
              .formatted(what, column(cell), MessageText.quoted(text)));
    }
  }

  /** Returns a block's name as a trace reads it: 007 and 7.0 are block 7. */
  public String block(int cell, String what) {
    OptionalLong number = unsigned(cell);
    return number.isPresent() ? Long.toUnsignedString(number.getAsLong()) : name(cell, what);
  }

  /** Returns a row of these cells, in this order, which outlives the current line. */
  public Cells select(int... cells) {
    Cells copy = ofFields(file, fields);
    copy.set(line, Arrays.stream(cells).mapToObj(this::text).toList());
    return copy;
  }

  /** Returns an equal row that outlives the current line. */
  public Cells copy() {
    Cells copy = ofFields(file, fields);
    int first = size == 0 ? 0 : starts[0];
    copy.clear(line, Arrays.copyOfRange(bytes, first, size == 0 ? 0 : ends[size - 1]));
    for (int cell = 0; cell < size; cell++) {
      copy.add(starts[cell] - first, ends[cell] - first);
    }
    return copy;
  }

  @Override
  public String toString() {
    return MessageText.quoted(joined());
  }

  /** Spares most names the patterns: a number ends in a digit, or in an invisible mark. */
  private boolean mayBeNumber(int cell) {
    return length(cell) > 0 && bytes[starts[cell]] <= '9' && bytes[ends[cell] - 1] <= '9';
  }

  int start(int cell) {
    return starts[cell];
  }

  int end(int cell) {
    return ends[cell];
  }

  void clear(long line, byte[] bytes) {
    shared = true;
    parsedCell = -1;
    parsed = -1;
    this.line = line;
    this.bytes = bytes;
    size = 0;
  }

  /** Replaces the row's content. A cell such as ="7", which keeps a number as text, becomes 7. */
  public void set(long line, List<String> cells) {
    clear(line, shared ? new byte[0] : bytes);
    shared = false;
    int at = 0;
    for (String cell : cells) {
      byte[] encoded = cell.isEmpty() ? NOTHING : cell.getBytes(UTF_8);
      int end = at + encoded.length;
      if (end >= bytes.length) {
        bytes = Arrays.copyOf(bytes, 2 * end + 16);
      }
      System.arraycopy(encoded, 0, bytes, at, encoded.length);
      bytes[end] = ' ';
      addTrimmed(at, end);
      int last = ends[size - 1] - 1;
      if (startsFormula(bytes, starts[size - 1], last) && bytes[last] == '"') {
        addTrimmed(starts[--size] + 2, last);
      }
      at = end + 1;
    }
    dropEmptyTail();
  }

  /** Replaces the row's content by numbers of 64 bits. */
  public void setNumbers(long place, long[] numbers, boolean signed) {
    int room = LONGEST_NUMBER * numbers.length;
    clear(place, bytes.length < room ? new byte[room] : bytes);
    for (int cell = 0; cell < numbers.length; cell++) {
      int end = LONGEST_NUMBER * (cell + 1);
      int at = end;
      long rest = numbers[cell];
      if (rest < 0) {
        byte[] text = (signed ? Long.toString(rest) : Long.toUnsignedString(rest)).getBytes(UTF_8);
        at -= text.length;
        System.arraycopy(text, 0, bytes, at, text.length);
      }
      for (; rest > 0 || at == end; rest /= 10) {
        bytes[--at] = (byte) ('0' + rest % 10);
      }
      add(at, end);
    }
  }

  static boolean startsFormula(byte[] bytes, int at, int end) {
    return at + 1 < end && bytes[at] == '=' && bytes[at + 1] == '"';
  }

  void add(int start, int end) {
    if (size == starts.length) {
      starts = Arrays.copyOf(starts, 2 * size);
      ends = Arrays.copyOf(ends, 2 * size);
    }
    starts[size] = start;
    ends[size++] = end;
  }

  /** Adds a cell without the spaces, tabs and no-break spaces around it. */
  void addTrimmed(int from, int to) {
    int start = from;
    int end = to;
    while (start < end && (isBlank(bytes[start]) || isNoBreakSpace(bytes, start, end))) {
      start += isBlank(bytes[start]) ? 1 : 2;
    }
    while (start < end
        && (isBlank(bytes[end - 1]) || (end - 2 >= start && isNoBreakSpace(bytes, end - 2, end)))) {
      end -= isBlank(bytes[end - 1]) ? 1 : 2;
    }
    add(start, end);
  }

  void dropEmptyTail() {
    while (size > 0 && length(size - 1) == 0) {
      size--;
    }
  }

  static boolean isBlank(byte b) {
    return b == ' ' || b == '\t';
  }

  static boolean isNoBreakSpace(byte[] bytes, int at, int end) {
    return bytes[at] == (byte) 0xc2 && at + 1 < end && bytes[at + 1] == (byte) 0xa0;
  }

  private int length(int cell) {
    return cell < size ? ends[cell] - starts[cell] : 0;
  }
}
