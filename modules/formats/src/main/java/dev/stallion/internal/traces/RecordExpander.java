package dev.stallion.internal.traces;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into one row for each value of its id or offset. Each other column gives the value
 * that stands beside it: in the same object, in one around it, or at the same index of a parallel
 * array.
 */
public final class RecordExpander {
  /** A record, as maps, lists and strings within one another, with the line where it starts. */
  public record Tree(long line, Object root) {
    /** Returns the first value at each path of keys. An empty list has the empty value. */
    public Map<List<String>, String> fields() {
      Map<List<String>, String> fields = new LinkedHashMap<>();
      collect(root, List.of(), fields);
      return fields;
    }

    private static void collect(Object node, List<String> path, Map<List<String>, String> fields) {
      if (node instanceof Map<?, ?> object) {
        object.forEach(
            (key, value) ->
                collect(
                    value, Stream.concat(path.stream(), Stream.of((String) key)).toList(), fields));
      } else if (node instanceof List<?> list && !list.isEmpty()) {
        list.forEach(element -> collect(element, path, fields));
      } else {
        fields.putIfAbsent(path, node instanceof String text ? text : "");
      }
    }
  }

  private final Roles roles;
  private final List<List<String>> paths;
  private final Requests requests;
  private final Consumer<Cells> parser;
  private final int lead;
  private final int[] used;
  private final Cells row;
  private final String[] cells;
  // The index in each of the arrays around the current value.
  private final IntArrayList place = new IntArrayList();
  private boolean begun;

  RecordExpander(
      Roles roles,
      List<List<String>> paths,
      IntStream others,
      Requests requests,
      Consumer<Cells> parser) {
    this.roles = roles;
    this.paths = paths;
    this.requests = requests;
    this.parser = parser;
    lead = roles.of(roles.has(Column.ID) ? Column.ID : Column.OFFSET);
    used =
        IntStream.concat(
                others, Stream.of(Column.values()).map(roles::all).flatMapToInt(IntStream::of))
            .sorted()
            .distinct()
            .toArray();
    row = Cells.ofFields(roles.columns().file(), roles.columns().names());
    cells = new String[used[used.length - 1] + 1];
    Arrays.fill(cells, "");
  }

  /** Returns the keys on the way to the fields that are read. */
  Set<String> keys() {
    return IntStream.of(used)
        .mapToObj(paths::get)
        .flatMap(List::stream)
        .collect(Collectors.toSet());
  }

  void request(Tree record) {
    begun = false;
    if (!visit(record, record.root(), 0)) {
      emit(record, "");
    } else if (!begun) {
      fill(record, "");
      requests.begin(row);
      requests.idle();
    }
  }

  /** Requests the lead's values below a node, and tells whether it has any, or an empty list. */
  private boolean visit(Tree record, @Nullable Object node, int keys) {
    List<String> path = paths.get(lead);
    if (node instanceof List<?> list) {
      boolean found = list.isEmpty();
      for (int index = 0; index < list.size() && !requests.isFull(); index++) {
        place.push(index);
        found |= visit(record, list.get(index), keys);
        place.popInt();
      }
      return found;
    } else if (node instanceof String text && keys == path.size()) {
      emit(record, text);
      return true;
    }
    return node instanceof Map<?, ?> object
        && keys < path.size()
        && visit(record, object.get(path.get(keys)), keys + 1);
  }

  private void emit(Tree record, String value) {
    fill(record, value);
    if (begun) {
      requests.proceed();
    } else {
      requests.begin(row);
    }
    begun = true;
    parser.accept(row);
  }

  private void fill(Tree record, String value) {
    for (int column : used) {
      cells[column] = column == lead ? value : beside(record, column, !value.isEmpty());
    }
    row.set(record.line(), Arrays.asList(cells));
  }

  /** Follows a column's path, and takes the current place's index in each array on the way. */
  private String beside(Tree record, int column, boolean single) {
    List<String> path = paths.get(column);
    Object node = record.root();
    for (int keys = 0, depth = 0; ; ) {
      if (node instanceof Map<?, ?> object && keys < path.size()) {
        node = object.get(path.get(keys++));
      } else if (node instanceof List<?> list && !list.isEmpty()) {
        if (depth == place.size() && single && !roles.isFree(column)) {
          Columns columns = roles.columns();
          throw new InputException(
              "%s, line %s: the field %s is a list, where one value must go with each of %s; name another field"
                  .formatted(
                      columns.file(),
                      record.line(),
                      Words.quoted(columns.name(column)),
                      Words.quoted(columns.name(lead))));
        }
        int index = depth < place.size() ? place.getInt(depth++) : 0;
        node = index < list.size() ? list.get(index) : null;
      } else {
        return node instanceof String text && keys == path.size() ? text : "";
      }
    }
  }
}
