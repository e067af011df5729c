package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.internal.io.MessageText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the records that lie within others, as a sub-agent's requests lie within a conversation's.
 * An object off the way to the id is such a record if it has the id's key, and
 *
 * <ul>
 *   <li>it is in a list under a key that is on that way too, as in {@code requests.requests}; or
 *   <li>it lies within a record, its ids are a list, and its own key or the id's speaks for it.
 * </ul>
 *
 * <p>Other objects in lists that have the id's key get a warning.
 */
final class NestedRecords {
  private static final Pattern OFFSPRING =
      Pattern.compile("(?i).*(request|call|child|turn|agent|span|nest|branch|spawn|task).*|sub.*");

  private final Columns columns;
  private final ReadingLog log;
  private final List<String> way;
  private final String idKey;
  private final boolean hashes;
  private final Set<String> ignored = new HashSet<>();
  private final List<String> path = new ArrayList<>();
  private List<Found> found = new ArrayList<>();
  private int start;
  private long line;

  /**
   * A nested record.
   *
   * @param fields its own, and those that it inherits from the objects around it
   * @param ids null for an empty list of records
   */
  record Found(Map<?, ?> fields, @Nullable Object ids) {}

  NestedRecords(Roles roles, int id, ReadingLog log) {
    this.log = log;
    columns = roles.columns();
    List<String> whole = columns.path(id);
    way = whole.subList(0, Math.max(0, whole.size() - 1));
    idKey = whole.isEmpty() ? "" : whole.get(way.size());
    hashes = MessageText.key(idKey).contains("hash");
    roles
        .options()
        .ignoredColumns()
        .forEach(name -> ignored.add(columns.name(columns.find("ignoreColumn", name))));
  }

  /** Tells whether a field lies in the same objects as the id. */
  boolean isBesideLead(List<String> field) {
    return field.size() > way.size() && field.subList(0, way.size()).equals(way);
  }

  /** Returns the records below an object that so many keys of the way lead to, in their order. */
  List<Found> below(Map<?, ?> object, int depth, long lineOfRecord) {
    found = new ArrayList<>();
    start = depth;
    line = lineOfRecord;
    path.clear();
    path.addAll(way.subList(0, depth));
    searchFields(
        object,
        depth == way.size() ? object : Map.of(),
        depth == way.size() ? idKey : way.get(depth),
        false);
    return found;
  }

  private void searchFields(Map<?, ?> object, Map<?, ?> fields, String except, boolean inList) {
    object.forEach(
        (key, value) -> {
          if (!(value instanceof String) && !key.equals(except)) {
            path.add((String) key);
            search(value, fields, inList);
            path.remove(path.size() - 1);
          }
        });
  }

  private void search(Object node, Map<?, ?> around, boolean inList) {
    if (node instanceof List<?> list) {
      if (list.isEmpty() && start == way.size() && way.contains(path.get(path.size() - 1))) {
        found.add(new Found(around, null));
      }
      if (!list.isEmpty() && !(list.get(0) instanceof String)) {
        list.forEach(element -> search(element, around, true));
      }
    } else if (node instanceof Map<?, ?> object) {
      Map<Object, Object> fields = new HashMap<>(around);
      fields.putAll(object);
      Object ids = object.get(idKey);
      String name = ids == null ? "" : String.join(".", path) + "." + idKey;
      if (ids != null && !"".equals(ids) && !ignored.contains(name)) {
        if (isRecord(ids instanceof List, inList)) {
          found.add(new Found(fields, ids));
        } else if (inList) {
          log.warnOnce(
              name,
              columns.file() + ", line " + line,
              spell(
                  "the field %s is not read; if it holds requests too, add it to {idColumn}, after a comma",
                  MessageText.quoted(name)));
        }
      }
      searchFields(object, fields, idKey, inList);
    }
  }

  private boolean isRecord(boolean listOfIds, boolean inList) {
    List<String> detour = path.subList(start, path.size());
    boolean recurs = inList && !Collections.disjoint(detour, way);
    if (start < way.size()) {
      return recurs && OFFSPRING.matcher(detour.get(0)).matches();
    }
    boolean offspring = detour.stream().anyMatch(OFFSPRING.asMatchPredicate());
    return recurs || (listOfIds && (hashes ? inList || offspring : inList && offspring));
  }
}
