package dev.stallion.internal.detection;

import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.PrintedList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Tells which columns of a table hold lists of ids, and what the axes of those lists count. */
final class ListDetector {
  private static final Pattern EXPERTS =
      Pattern.compile(".*(expert|rout|topk|gat(e|ing)|moe|selected|chosen|layer).*");
  private static final Pattern OF_IDS =
      Pattern.compile(
          ".*(hash(es|ids|list)|(block|page|kv|topk|expert|chunk)(ids?|idxs?|indices|list)|experts|blocks|routing|routes|topk)");
  private static final Pattern NUMBERED =
      Pattern.compile(
          "(.*\\.)?(l(ayer)?_?#_?)?(e|(routed_?|selected_?|top_?k?_?)?exp(ert)?s?([_.]?(id|idx|layer|l))?|top_?k?|layers?)[_. ]?#(_?(experts?|ids?))*");
  private static final String PROMPTS = ".*(input|prompt|prefill)(len(gth)?|tokens)|chatid";
  private static final String OF_CACHES =
      "blocksize|(output|decode).*|(conversation|session|request)id|.*scope";
  private static final Pattern SEPARATORS = Pattern.compile("[\\s,;|]+");
  private static final int ELEMENTS_SAMPLED = 16;

  private final Columns columns;

  /** One of the arrays around a column's values: the key that it stands under, and its lengths. */
  private record Axis(String key, boolean ofObjects, Set<Integer> lengths) {}

  ListDetector(Columns columns) {
    this.columns = columns;
  }

  /** Tells whether a record may have several values in a column. */
  boolean holdsLists(int column) {
    return !axes(column).isEmpty();
  }

  /** Tells whether a column's values lie in a list of objects, as a conversation's requests do. */
  boolean isInRecords(int column) {
    return axes(column).stream().anyMatch(Axis::ofObjects);
  }

  /** Tells whether a column holds lists, and has a name such as {@code routed_experts}. */
  boolean holdsListsOfIds(int column) {
    return OF_IDS.matcher(key(column)).matches() && holdsLists(column);
  }

  /**
   * Returns the columns that have one expert each, or one layer's, as {@code e0} and {@code e1} do.
   */
  int[] numberedColumns() {
    int[] found =
        columns
            .where(
                column ->
                    NUMBERED
                        .matcher(
                            columns.name(column).toLowerCase(Locale.ROOT).replaceAll("[0-9]+", "#"))
                        .matches())
            .toArray();
    return found.length > 1 ? found : new int[0];
  }

  /** Tells whether the text in a column's first cells is lists, rather than names. */
  boolean isPrinted(int column) {
    List<String> cells =
        columns.words(column).stream()
            .filter(text -> !text.chars().allMatch(Character::isLetterOrDigit))
            .toList();
    List<String> lists = cells.stream().filter(PrintedList::isPlain).toList();
    String name = key(column);
    boolean plural = name.matches(".*([^su]s|list|topk|routing)");
    boolean experts = name.matches(".*(expert|topk).*");
    if (lists.stream().anyMatch(text -> text.contains("["))) {
      return true;
    } else if (lists.isEmpty()) {
      return plural
          && OF_IDS.matcher(name).matches()
          && cells.stream().anyMatch(ListDetector::isListOfCodes);
    } else if (lists.stream()
        .allMatch(text -> Numerals.isGrouped(text) || text.matches("[0-9]+,0+"))) {
      // Thousands or a decimal comma, unless the name rules those out.
      return (experts && plural) || (plural && name.contains("hash"));
    }
    // The parts of one name, such as (layer, expert), are always equally many.
    boolean uneven =
        lists.stream().map(text -> SEPARATORS.split(text, -1).length).distinct().count() > 1;
    return plural || uneven || (experts && !lists.get(0).matches("\\([0-9]+, ?[0-9]+\\)"));
  }

  /** Tells whether text is several ids such as hashes, in brackets or not, and is no phrase. */
  private static boolean isListOfCodes(String text) {
    List<String> items =
        SEPARATORS.splitAsStream(text.replaceAll("[\\[\\](){}]", " ").strip()).toList();
    return text.startsWith("[") || (items.size() > 1 && items.stream().allMatch(IdCheck::isCode));
  }

  /** Tells whether ids seem to name the blocks of prompts, in the order of their tokens. */
  boolean arePrefixes(int column) {
    String name = key(column);
    boolean named =
        name.matches(".*(hashid|blockhash|prefix|kvhash).*")
            || (name.matches(".*(hash|block|kv).*") && hasColumn(PROMPTS))
            || (name.contains("hash") && hasColumn(OF_CACHES));
    return named && holdsLists(column);
  }

  private boolean hasColumn(String pattern) {
    return columns.where(column -> key(column).matches(pattern)).findAny().isPresent();
  }

  /** Tells whether ids seem to be experts, which each layer numbers anew. */
  boolean areExperts(int column) {
    return EXPERTS.matcher(MessageText.key(columns.name(column))).matches()
        || hasColumn("token(id|idx|index)?")
        || axes(column).stream().filter(axis -> !axis.ofObjects).count() > 2;
  }

  /** Returns the position that may count the layers of these columns of ids, or -1. */
  int layerPosition(int[] ids) {
    int first = ids[0];
    if (columns.where(column -> column != first && namesLayers(column)).count() > 0) {
      return -1;
    } else if (ids.length > 1) {
      boolean named = columns.name(first).matches("(?i)(.*(layer|(?<![a-z])l)\\D?[0-9].*)");
      return named
              || (holdsLists(first)
                  && areExperts(first)
                  && axes(first).stream().anyMatch(axis -> !axis.ofObjects))
          ? columns.width() + Columns.LABEL
          : -1;
    }
    List<Axis> axes = axes(first);
    int layers = -1;
    for (int i = 0; i < axes.size(); i++) {
      Axis axis = axes.get(i);
      boolean outer = !axis.ofObjects && i + 1 < axes.size();
      // Every token passes all layers, while the tokens of records differ in number.
      if (axis.ofObjects
          ? MessageText.key(axis.key).contains("layer")
          : outer && axis.lengths.size() == 1) {
        layers = i;
      }
    }
    return layers < 0 || Columns.AXIS + layers >= Columns.POSITIONS.size()
        ? -1
        : columns.width() + Columns.AXIS + layers;
  }

  /** A single number of layers only counts them. */
  private boolean namesLayers(int column) {
    return key(column)
            .matches("(moe|model|decoder|router)?layer(ids?|idx|index|no|num|number|name)?")
        || (key(column).equals("layers") && holdsLists(column));
  }

  private String key(int column) {
    String name = columns.name(column);
    return MessageText.key(
        columns.paths().isEmpty() ? name : name.substring(name.lastIndexOf('.') + 1));
  }

  private List<Axis> axes(int column) {
    List<Axis> axes = new ArrayList<>();
    boolean printed = isPrinted(column);
    if (columns.trees().isEmpty()) {
      columns
          .records()
          .forEach(
              row -> measure(row.text(column), List.of(), columns.name(column), 0, printed, axes));
    } else {
      columns
          .trees()
          .forEach(tree -> measure(tree.root(), columns.path(column), "", 0, printed, axes));
    }
    return axes;
  }

  private static void measure(
      @Nullable Object node,
      List<String> path,
      String key,
      int depth,
      boolean printed,
      List<Axis> axes) {
    if (node instanceof Map<?, ?> object && !path.isEmpty()) {
      measure(
          object.get(path.get(0)), path.subList(1, path.size()), path.get(0), depth, printed, axes);
    } else if (node instanceof String text
        && printed
        && !text.contains("...")
        && (PrintedList.isPlain(text) || text.matches("[\\w\\s,;|-]+"))) {
      measure(PrintedList.parse(text), path, key, depth, false, axes);
    } else if (node instanceof List<?> list && !list.isEmpty()) {
      if (depth == axes.size()) {
        axes.add(new Axis(key, !path.isEmpty(), new HashSet<>()));
      }
      axes.get(depth).lengths.add(list.size());
      list.stream()
          .limit(ELEMENTS_SAMPLED)
          .forEach(element -> measure(element, path, key, depth + 1, printed, axes));
    }
  }
}
