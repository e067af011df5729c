package dev.stallion.internal.traces;

import dev.stallion.core.InputException;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a record into one row for each value of its ids or offset, which are its lead. Each other
 * column gives the value that stands beside it: in the same object, in one around it, or at the
 * same index of a parallel array. Records may hold further records, as a conversation holds
 * requests.
 */
final class RecordExpander {
  // The keys of lists whose objects are records of their own, in a document or if they are prompts.
  private static final Pattern RECORDS =
      Pattern.compile("(?i).*(request|call|turn|event|record|step|message)s");
  private static final Pattern PROMPTS = Pattern.compile("(?i).*(hash|prefix|kv)[^.]*");
  private static final Pattern LABEL =
      Pattern.compile("(?i)(?:.*(?:layer|(?<![a-z])l)\\D?|\\D*)([0-9]+).*");

  private final Roles roles;
  private final Columns columns;
  private final Requests requests;
  private final Consumer<Cells> parser;
  private final Branch leads = new Branch();
  private final boolean several;
  private final boolean printed;
  private final @Nullable PrefixChains chains;
  private final NestedRecords nesting;
  private final int[] used;
  private final Cells row;
  private final String[] cells;
  private Tree record = new Tree(0, "");
  // The index in each of the arrays around the current value.
  private final IntArrayList place = new IntArrayList();
  // The fields of a nested record and of those around it, and the arrays around them.
  private @Nullable Map<?, ?> nested;
  private int nestedDepth;
  private Branch lead = leads;
  private int rank;
  private boolean begun;
  private long rows;
  private long idless;

  /** The keys that go on from one place towards the lead. At an end, it has the lead's column. */
  private static final class Branch {
    final Map<String, Branch> children = new LinkedHashMap<>();
    int depth;
    int column = -1;
    String label = "";
    boolean holdsRecords;
  }

  RecordExpander(Roles roles, IntStream others, Requests requests, Consumer<Cells> parser) {
    this.roles = roles;
    this.requests = requests;
    this.parser = parser;
    columns = roles.columns();
    int[] all = roles.all(roles.has(Column.ID) ? Column.ID : Column.OFFSET);
    IntStream.of(all).forEach(this::addLead);
    several = all.length > 1;
    printed = roles.options().listCells().orElse(false);
    chains = roles.options().chainedIds().orElse(false) ? new PrefixChains() : null;
    nesting = new NestedRecords(roles, all[0], requests.log());
    used = IntStream.concat(others, roles.read()).sorted().distinct().toArray();
    cells = new String[used[used.length - 1] + 1];
    Arrays.fill(cells, "");
    row =
        Cells.ofFields(
            columns.file(), IntStream.range(0, cells.length).mapToObj(columns::label).toList());
  }

  private void addLead(int column) {
    if (column >= columns.width()) {
      throw columns.error(
          MessageText.quoted(columns.name(column))
              + " is a position, and holds no ids; name a column of the file");
    }
    Branch branch = leads;
    for (String key : columns.path(column)) {
      int depth = branch.depth + 1;
      branch = branch.children.computeIfAbsent(key, absent -> new Branch());
      branch.depth = depth;
      // Elsewhere such a list may be a batch, which is one step.
      branch.holdsRecords =
          RECORDS.matcher(key).matches()
              && (columns.trees().size() == 1 || PROMPTS.matcher(columns.name(column)).matches());
    }
    branch.column = column;
    branch.label = LABEL.matcher(columns.label(column)).replaceFirst("$1");
    lead = branch;
  }

  /** Returns the keys on the way to the fields that are read. */
  Set<String> keys() {
    return stored().mapToObj(columns::path).flatMap(List::stream).collect(Collectors.toSet());
  }

  private IntStream stored() {
    return IntStream.of(used).filter(column -> column < columns.width());
  }

  /** Requests a row of a text table, whose other cells may be lists beside the lead's. */
  void request(Cells flat) {
    Map<String, Object> fields = new HashMap<>();
    record = new Tree(flat.line(), fields);
    stored()
        .forEach(
            column -> {
              String text = flat.text(column);
              boolean parallel =
                  printed
                      && !roles.isLead(column)
                      && (text.startsWith("[") || !text.contains(","))
                      && PrintedList.isPlain(text);
              fields.put(columns.path(column).get(0), parallel ? parse(text) : text);
            });
    request(record);
  }

  void request(Tree next) {
    record = next;
    idless = 0;
    if (!visitRecord(record.root(), leads)) {
      emit("");
    } else if (idless > 0) {
      requests
          .log()
          .warnOnce(
              "idless",
              row.place(),
              "objects with no " + MessageText.quoted(columns.label(lead.column)) + " are skipped");
      requests.log().skip("objects with no id", idless);
    }
  }

  private boolean visitRecord(Object node, Branch branch) {
    long before = rows;
    begun = false;
    boolean found = visit(node, branch, printed);
    if (found && rows == before && !requests.isFull()) {
      fill("");
      requests.begin(row);
      requests.idle();
      rows++;
    }
    begun = false;
    return found;
  }

  /** Requests the lead's values below a node, and tells whether it has any, or an empty list. */
  private boolean visit(@Nullable Object node, Branch branch, boolean mayBePrinted) {
    if (node instanceof List<?> list) {
      return visitList(list, branch, mayBePrinted);
    } else if (node instanceof Map<?, ?> object) {
      return visitObject(object, branch);
    } else if (!(node instanceof String text) || branch.column < 0 || (several && text.isEmpty())) {
      return false;
    } else if (mayBePrinted) {
      return visit(parse(text), branch, false);
    } else if ((several || !place.isEmpty() || printed)
        && text.startsWith("-1")
        && text.matches("-1(\\.0*)?")) {
      requests.padding(columns.file() + ", line " + record.line());
    } else {
      lead = branch;
      emit(chains == null || text.isEmpty() ? text : chains.next(text, rank));
      rank++;
    }
    return true;
  }

  private boolean visitList(List<?> list, Branch branch, boolean mayBePrinted) {
    boolean found = list.isEmpty();
    rank = 0;
    for (int index = 0; index < list.size() && !requests.isFull(); index++) {
      Object element = list.get(index);
      place.push(index);
      boolean object = element instanceof Map;
      boolean any =
          (object && branch.holdsRecords)
              ? visitRecord(element, branch)
              : visit(element, branch, mayBePrinted);
      idless += object && !any ? 1 : 0;
      found |= any;
      place.popInt();
    }
    return found || requests.isFull();
  }

  private boolean visitObject(Map<?, ?> object, Branch branch) {
    boolean found = false;
    rank = 0;
    for (Map.Entry<String, Branch> child : branch.children.entrySet()) {
      Object value = object.get(child.getKey());
      // An entry that only holds other records may say that it has no ids.
      if (!requests.isFull()
          && !("".equals(value) && object.values().stream().anyMatch(Tree::holdsObjects))) {
        if (child.getValue().holdsRecords && Tree.holdsObjects(value)) {
          requests.times().mayRestart(record.line());
        }
        found |= visit(value, child.getValue(), printed);
      }
    }
    if (several || nested != null || branch.children.isEmpty()) {
      return found;
    }
    for (NestedRecords.Found inner : nesting.below(object, branch.depth, record.line())) {
      nested = inner.fields();
      nestedDepth = place.size();
      rank = 0;
      found |= inner.ids() == null || visitRecord(inner.ids(), lead);
      nested = null;
    }
    return found;
  }

  private Object parse(String text) {
    try {
      return PrintedList.parse(text);
    } catch (InputException e) {
      throw new InputException(
          columns.file() + ", line " + record.line() + ": " + e.getMessage(), e);
    }
  }

  private void emit(String value) {
    fill(value);
    if (begun) {
      requests.proceed();
    } else {
      requests.begin(row);
    }
    begun = true;
    rows++;
    parser.accept(row);
  }

  private void fill(String value) {
    for (int column : used) {
      cells[column] =
          roles.isLead(column)
              ? value
              : column < columns.width()
                  ? beside(column, !value.isEmpty())
                  : position(column - columns.width());
    }
    row.set(record.line(), Arrays.asList(cells));
  }

  /** Returns the value of one of the {@link Columns#POSITIONS}. */
  private String position(int which) {
    int axis = which - Columns.AXIS;
    return switch (which) {
      case Columns.LINE -> Long.toString(record.line());
      case Columns.LABEL -> lead.label;
      case Columns.RANK -> Integer.toString(rank);
      default -> axis < place.size() ? Integer.toString(place.getInt(axis)) : "";
    };
  }

  /** Follows a column's path, and takes the current place's index in each array on the way. */
  private String beside(int column, boolean single) {
    List<String> path = columns.path(column);
    boolean inner = nested != null && nesting.isBesideLead(path);
    Object node = inner ? nested : record.root();
    for (int keys = inner ? lead.depth - 1 : 0, depth = inner ? nestedDepth : 0; ; ) {
      if (node instanceof Map<?, ?> object && keys < path.size()) {
        node = object.get(path.get(keys++));
      } else if (node instanceof List<?> list && !list.isEmpty()) {
        if (depth == place.size() && single && !roles.isFree(column)) {
          throw new InputException(
              "%s, line %s: the field %s is a list, where one value must go with each of %s; name another field"
                  .formatted(
                      columns.file(),
                      record.line(),
                      MessageText.quoted(columns.label(column)),
                      MessageText.quoted(columns.label(lead.column))));
        }
        int index = depth < place.size() ? place.getInt(depth++) : 0;
        node = index < list.size() ? list.get(index) : null;
      } else {
        return node instanceof String text && keys == path.size() ? text : "";
      }
    }
  }
}
