package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.stream.Collectors.joining;

import dev.stallion.core.InputException;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Keeps the rows that meet the user's conditions, such as {@code phase=decode}. Any wanted value of
 * one column will do, and the conditions on all columns must hold.
 */
final class RowConditions {
  private static final int SHOWN = 8;
  private static final int REMEMBERED = 1 << 10;

  private final List<Condition> conditions = new ArrayList<>();

  /** The values that a column must have one of, or must not have, and some that it had. */
  private record Condition(
      int column,
      String name,
      boolean equal,
      Set<String> values,
      Set<String> seen,
      Map<String, Boolean> verdicts) {}

  /** Finds the conditions' columns. */
  void locate(List<String> given, Columns columns) {
    for (String text : given) {
      int sign = text.indexOf('=');
      boolean equal = text.charAt(sign - 1) != '!';
      int column = columns.find("where", text.substring(0, equal ? sign : sign - 1).strip());
      Predicate<Condition> same = other -> other.column == column && other.equal == equal;
      if (conditions.stream().noneMatch(same)) {
        conditions.add(
            new Condition(
                column,
                columns.label(column),
                equal,
                new HashSet<>(),
                new LinkedHashSet<>(),
                new HashMap<>()));
      }
      String value = comparable(text.substring(sign + 1).strip());
      conditions.stream().filter(same).forEach(condition -> condition.values.add(value));
    }
  }

  IntStream columns() {
    return conditions.stream().mapToInt(Condition::column);
  }

  boolean keeps(Cells row, ReadingLog log) {
    boolean kept = true;
    for (Condition condition : conditions) {
      String text = row.text(condition.column);
      Boolean listed = condition.verdicts.get(text);
      kept &= (listed == null ? isListed(condition, row, log) : listed) == condition.equal;
    }
    return kept;
  }

  private static boolean isListed(Condition condition, Cells row, ReadingLog log) {
    String text = row.text(condition.column);
    String value = comparable(text);
    boolean listed = condition.values.contains(value);
    if (listed || condition.seen.size() < SHOWN) {
      condition.seen.add(value);
    }
    if (condition.verdicts.size() < REMEMBERED) {
      condition.verdicts.put(text, listed);
      if (!listed
          && value.chars().anyMatch(Character::isLetter)
          && condition.values.stream()
              .anyMatch(wanted -> MessageText.key(wanted).equals(MessageText.key(value)))) {
        log.warnOnce(
            "where",
            row.place(),
            spell(
                "%s differs from a value of {where} only in punctuation, and counts as another",
                MessageText.quoted(text)));
      }
    }
    return listed;
  }

  /** Fails if no row of the whole file has a wanted value, and warns of any other that none has. */
  void reportMissing(String file, ReadingLog log) {
    for (Condition condition : conditions) {
      for (String value : condition.values) {
        if (!condition.seen.isEmpty() && !condition.seen.contains(value)) {
          String problem =
              spell(
                  "no row has the value %s of {where} in %s, which holds such as %s",
                  MessageText.quoted(value),
                  MessageText.quoted(condition.name),
                  condition.seen.stream().map(MessageText::quoted).collect(joining(", ")));
          if (condition.equal && Collections.disjoint(condition.seen, condition.values)) {
            throw new InputException(file + ": " + problem);
          }
          log.warn(problem);
        }
      }
    }
  }

  /** Numbers are compared by value, and words in any letter case. */
  private static String comparable(String text) {
    return Numerals.canonical(Normalizer.normalize(text, Normalizer.Form.NFKC))
        .toLowerCase(Locale.ROOT);
  }
}
