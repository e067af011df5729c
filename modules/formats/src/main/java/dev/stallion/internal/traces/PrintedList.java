package dev.stallion.internal.traces;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads a list as programs print one into a cell: {@code [1, 2]}, {@code [1 2]}, {@code (1, 2)},
 * {@code {1,2}}, {@code tensor([1, 2], device='cuda:0')}, {@code ['a', 'b']}, or bare with spaces,
 * commas, semicolons or bars between the items. Lists may be nested.
 */
public final class PrintedList {
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<setting>[a-z_]+=(?:\\([^()]*\\)|[^,)]*))|(?<call>[A-Za-z][\\w.]*\\()|(?<open>[\\[({])|(?<close>[])}])"
              + "|b?'(?<single>[^']*)'|\"(?<double>[^\"]*)\"|(?<word>[^\\s,;|\\[\\](){}]+)");
  private static final Pattern NUMBER = Pattern.compile("-?[0-9]+(\\.0*)?|0[xX]\\p{XDigit}+");
  private static final Pattern GROUPS = Pattern.compile("[;|]");
  private static final Pattern ITEMS = Pattern.compile("[^\\s,][\\s,]+[^\\s,]");

  private final Matcher tokens;
  private boolean plain = true;
  private boolean closed = true;
  private boolean elided;

  private PrintedList(String text) {
    tokens = TOKEN.matcher(text);
  }

  /**
   * Returns text as a list of strings and lists, or as a string if it is a single id.
   *
   * @throws InputException if its brackets do not match, or it leaves items out
   */
  public static Object parse(String text) {
    if (text.chars().allMatch(Character::isLetterOrDigit)) {
      return text;
    }
    if (text.chars().noneMatch(c -> "[({'\"".indexOf(c) >= 0) && GROUPS.matcher(text).find()) {
      // In "3 5|3 7", the bar parts two lists.
      List<String> groups = GROUPS.splitAsStream(text).map(String::strip).toList();
      if (groups.stream().anyMatch(group -> ITEMS.matcher(group).find())) {
        return groups.stream().map(PrintedList::parse).map(PrintedList::asList).toList();
      }
    }
    PrintedList reader = new PrintedList(text);
    List<Object> items = reader.items(0);
    if (!reader.closed) {
      throw new InputException(
          "the brackets of the list "
              + MessageText.quoted(text)
              + " do not match; complete it, and put quotes around a cell that holds the delimiter");
    } else if (reader.elided) {
      throw new InputException(
          "the list "
              + MessageText.quoted(text)
              + " was printed with \"...\" in place of some ids; save it again from tolist()");
    }
    return items.size() == 1 ? items.get(0) : items;
  }

  /** Tells whether text has the form of a list, and all its items are numbers or in quotes. */
  public static boolean isPlain(String text) {
    PrintedList reader = new PrintedList(text);
    List<Object> items = reader.items(0);
    return reader.plain
        && reader.closed
        && (items.size() > 1 || (items.size() == 1 && items.get(0) instanceof List));
  }

  private static Object asList(Object parsed) {
    return parsed instanceof List ? parsed : List.of(parsed);
  }

  /** Reads up to the bracket that closes this level. */
  private List<Object> items(int depth) {
    List<Object> items = new ArrayList<>();
    while (closed && depth < Limits.JSON_DEPTH && tokens.find()) {
      String word = tokens.group("word");
      if (word != null) {
        elided |= word.equals("...");
        plain = plain && (word.equals("...") || NUMBER.matcher(word).matches());
        items.add(word.endsWith(".") ? word + "0" : word);
      } else if (tokens.group("close") != null) {
        closed = depth > 0;
        return items;
      } else if (tokens.group("open") != null) {
        items.add(items(depth + 1));
      } else if (tokens.group("call") != null) {
        // A call such as array(...) or np.int64(...) stands for what it holds.
        List<Object> arguments = items(depth + 1);
        items.add(arguments.size() == 1 ? arguments.get(0) : arguments);
      } else if (tokens.group("setting") == null) {
        items.add(Objects.requireNonNullElse(tokens.group("single"), tokens.group("double")));
      } else {
        plain &= depth > 0;
      }
    }
    closed &= depth == 0;
    return items;
  }
}
