package dev.stallion.internal.traces;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A record, as maps, lists and strings within one another, with the line where it starts. */
public record Tree(long line, Object root) {
  /**
   * Returns the first value at each path of keys. An empty list has the empty value. Records that
   * are nested in others under the same key have the same paths as those.
   */
  public Map<List<String>, String> fields() {
    Map<List<String>, String> fields = new LinkedHashMap<>();
    collect(root, List.of(), fields);
    return fields;
  }

  /** Tells whether a node is a list of objects. */
  static boolean holdsObjects(@Nullable Object node) {
    return node instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof Map;
  }

  private static void collect(Object node, List<String> path, Map<List<String>, String> fields) {
    if (node instanceof Map<?, ?> object) {
      object.forEach(
          (key, value) -> {
            boolean records = holdsObjects(value) || List.of().equals(value);
            int outer = records ? path.indexOf(key) : -1;
            List<String> inner = new ArrayList<>(outer < 0 ? path : path.subList(0, outer));
            inner.add((String) key);
            collect(value, inner, fields);
          });
    } else if (node instanceof List<?> list && !list.isEmpty()) {
      // Scalars after the first tell nothing new.
      for (int i = 0; i < list.size(); i++) {
        if (i == 0 || !(list.get(i) instanceof String)) {
          collect(list.get(i), path, fields);
        }
      }
    } else {
      fields.putIfAbsent(path, node instanceof String text ? text : "");
    }
  }
}
