package dev.stallion.internal.traces;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** Which column of a generic table plays which role, as the options say. */
public final class Roles {
  private static final int[] NONE = {};

  private final Columns columns;
  private final TraceOptions options;
  private final Map<Column, int[]> chosen = new EnumMap<>(Column.class);
  private final Set<Integer> taken = new HashSet<>();
  private final BitSet leads = new BitSet();
  private final int scope;

  public Roles(Columns columns, TraceOptions options) {
    this.columns = columns;
    this.options = options;
    options.columns().forEach(this::choose);
    options.ignoredColumns().forEach(name -> taken.add(columns.find("ignoreColumn", name)));
    options.timeColumn().ifPresent(name -> taken.add(columns.find("timeColumn", name)));
    options.computeColumn().ifPresent(name -> taken.add(columns.find("computeColumn", name)));
    scope = options.scopeColumn().map(name -> columns.find("scopeColumn", name)).orElse(-1);
    taken.add(scope);
    IntStream.of(all(has(Column.ID) ? Column.ID : Column.OFFSET)).forEach(leads::set);
  }

  public Columns columns() {
    return columns;
  }

  public TraceOptions options() {
    return options;
  }

  public boolean has(Column role) {
    return chosen.containsKey(role);
  }

  /** Returns a role's column, or -1. */
  public int of(Column role) {
    return has(role) ? all(role)[0] : -1;
  }

  /** Returns a role's columns. Only ids and devices may have several. */
  public int[] all(Column role) {
    return chosen.getOrDefault(role, NONE);
  }

  /** Returns the column to which ids are local, or -1. */
  public int scope() {
    return scope;
  }

  /** Returns the columns that have a role. */
  public IntStream read() {
    IntStream roles = chosen.values().stream().flatMapToInt(IntStream::of);
    return scope < 0 ? roles : IntStream.concat(roles, IntStream.of(scope));
  }

  /** Tells whether a column holds the ids, or else the offsets. */
  boolean isLead(int column) {
    return leads.get(column);
  }

  /** Tells whether a column neither has a role nor is to be ignored. */
  public boolean isFree(int column) {
    return !taken.contains(column);
  }

  private void choose(Column role, String names) {
    String option = Columns.option(role);
    int[] all =
        role == Column.DEVICE || role == Column.ID
            ? columns.findAll(option, names)
            : new int[] {columns.find(option, names)};
    chosen.put(role, all);
    Arrays.stream(all).forEach(taken::add);
  }
}
