package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.stream.Collectors.joining;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.text.Wording;
import java.util.List;
import java.util.Locale;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The columns of a table, or the fields of JSON records. They count from 0 here, and from 1 in
 * options.
 *
 * @param names the columns' names; none if there is no header
 * @param records the first records
 * @param width the number of columns in the file, after which come the {@link #POSITIONS}
 * @param paths the keys that lead to each field; none for a flat table
 * @param trees the first records as they are nested; none for a flat table
 */
public record Columns(
    String file,
    List<String> names,
    List<Cells> records,
    int width,
    List<List<String>> paths,
    List<Tree> trees) {
  /** The position that is the line where a record starts. */
  public static final int LINE = 0;

  /** The position that is the number in the name of an id's column. */
  public static final int LABEL = 1;

  /** The position that is an id's place in its own list, from 0. */
  public static final int RANK = 2;

  /**
   * The first of the positions that are the indexes in the arrays around an id, outermost first.
   */
  public static final int AXIS = 3;

  /**
   * The columns that say where an id stands. Options may name them, unless the file has such names.
   */
  public static final List<String> POSITIONS =
      List.of("line", "label", "rank", "axis0", "axis1", "axis2", "axis3", "axis4", "axis5");

  private static final int NAMES_SHOWN = 30;

  /** Makes the columns of a flat table. */
  public Columns(String file, List<String> names, List<Cells> records) {
    this(
        file,
        names,
        records,
        Math.max(names.size(), records.stream().mapToInt(Cells::size).max().orElse(0)),
        List.of(),
        List.of());
  }

  /** Returns the name of the option that gives a role its column. */
  public static String option(Column role) {
    return role.name().toLowerCase(Locale.ROOT) + "Column";
  }

  /** Returns a column's name, or nothing. */
  public String name(int column) {
    if (column >= width && column < width + POSITIONS.size() && !records.isEmpty()) {
      return POSITIONS.get(column - width);
    }
    return column >= 0 && column < names.size() ? names.get(column) : "";
  }

  /** Returns the keys that lead to a column's values in a {@link Tree}. */
  public List<String> path(int column) {
    return paths.isEmpty() ? List.of(Integer.toString(column)) : paths.get(column);
  }

  /** Returns a column's name, or else its number. */
  public String label(int column) {
    return name(column).isEmpty() ? String.valueOf(column + 1) : name(column);
  }

  /** Returns the labels of some columns, with commas between them. */
  String labels(int... columns) {
    return IntStream.of(columns).mapToObj(this::label).collect(joining(","));
  }

  /** Returns what to type in an option to get a column. */
  public String argument(int column) {
    String name = name(column);
    boolean usable = name.matches("\\p{L}[^,\\p{Cntrl}]*") && matches(name).equals(List.of(column));
    return usable ? MessageText.argument(name) : String.valueOf(column + 1);
  }

  /** Returns the column that an option names. */
  public int find(String option, String given) {
    if (given.matches("[1-9][0-9]{0,5}")) {
      int column = Integer.parseInt(given) - 1;
      if (column >= width() && !records.isEmpty()) {
        throw error(
            spell(
                "%s is %s, but the first rows have %s; check the number, or {delimiter}",
                Wording.setting(option), given, MessageText.count(width(), "column")));
      }
      return column;
    }
    List<Integer> matches = matches(given);
    if (matches.size() != 1) {
      throw error(
          "%s is %s, but %s; give the column's %snumber, counted from 1"
              .formatted(
                  Wording.setting(option),
                  MessageText.quoted(given),
                  names.isEmpty()
                      ? spell("no header was found ({header} says there is one)")
                      : (matches.isEmpty() ? "no" : "more than one")
                          + " column has that name among "
                          + listed(),
                  names.isEmpty() ? "" : "whole name or its "));
    }
    return matches.get(0);
  }

  /** Returns the columns that an option names, with commas between them. */
  int[] findAll(String option, String given) {
    return matches(given).size() == 1 && name(matches(given).get(0)).contains(",")
        ? new int[] {find(option, given)}
        : List.of(given.split(",", -1)).stream()
            .flatMapToInt(one -> findWithin(option, one.strip()))
            .distinct()
            .toArray();
  }

  /** Returns the column of this name, or else the numbered fields of the object that has it. */
  private IntStream findWithin(String option, String given) {
    int[] fields = where(column -> name(column).startsWith(given + ".")).toArray();
    boolean numbered =
        IntStream.of(fields)
            .allMatch(field -> name(field).substring(given.length()).matches(".*[0-9].*"));
    boolean object = fields.length > 0 && numbered && matches(given).isEmpty();
    return object ? IntStream.of(fields) : IntStream.of(find(option, given));
  }

  /** Returns the names, for a message. */
  public String listed() {
    String shown =
        String.join(", ", names.stream().limit(NAMES_SHOWN).map(MessageText::quoted).toList());
    return names.size() > NAMES_SHOWN ? shown + " and more" : shown;
  }

  public IntStream where(IntPredicate test) {
    return IntStream.range(0, width()).filter(test);
  }

  /** Returns the different values of a column in the first records, in lower case. */
  public List<String> words(int column) {
    return records.stream()
        .map(row -> row.text(column).toLowerCase(Locale.ROOT))
        .filter(word -> !word.isEmpty())
        .distinct()
        .toList();
  }

  /** Returns the whole numbers of a column in the first records. */
  public LongStream numbers(int column) {
    return records.stream().mapToLong(row -> row.amount(column)).filter(value -> value >= 0);
  }

  /** Tells whether most of a column's first values are whole numbers. */
  public boolean isNumeric(int column) {
    return 2 * numbers(column).count()
        >= records.stream().filter(row -> !row.isEmpty(column)).count();
  }

  /** Tells whether a column's first values are all hexadecimal, and some have letters but no 0x. */
  public boolean isHexadecimal(int column) {
    List<String> values = words(column);
    long valid = values.stream().filter(value -> Numerals.hexadecimal(value).isPresent()).count();
    long lettered =
        values.stream()
            .filter(
                value ->
                    value.matches("(?=.*[a-f])(?=.*[0-9])[0-9a-f]+")
                        && !value.matches("[0-9]e[0-9]{1,2}"))
            .count();
    return valid == values.size() && 10 * lettered >= valid && lettered > 0;
  }

  /** Tells whether a column counts up by one from each of the first records to the next. */
  public boolean isSerial(int column) {
    return records.size() > 1
        && IntStream.range(1, records.size())
            .allMatch(i -> records.get(i).digits(column) == records.get(i - 1).digits(column) + 1);
  }

  public InputException error(String problem) {
    return new InputException(file + ": " + problem);
  }

  /**
   * Matches exactly, or else without letter case and punctuation, or else a nested field, or else a
   * position. A field that recurs in nested records is one column.
   */
  private List<Integer> matches(String given) {
    String key = MessageText.key(given);
    String outermost = given.replaceAll("(?<![^.])([^.]+\\.)(?:[^.]+\\.)*\\1", "$1");
    List<IntPredicate> tests =
        List.of(
            column -> name(column).equals(given),
            column -> !key.isEmpty() && MessageText.key(name(column)).equals(key),
            column -> name(column).endsWith("." + given) && !recurs(column),
            column -> name(column).equals(outermost));
    boolean position = POSITIONS.contains(key) && !records.isEmpty();
    return tests.stream()
        .map(test -> IntStream.range(0, names.size()).filter(test).boxed().toList())
        .filter(found -> !found.isEmpty())
        .findFirst()
        .orElse(position ? List.of(width + POSITIONS.indexOf(key)) : List.of());
  }

  /** Tells whether a field lies below the objects that hold another of the same key. */
  public boolean recurs(int column) {
    List<String> path = path(column);
    int last = path.size() - 1;
    return IntStream.range(0, last)
        .anyMatch(
            cut ->
                paths.contains(
                    Stream.concat(path.stream().limit(cut), Stream.of(path.get(last))).toList()));
  }
}
