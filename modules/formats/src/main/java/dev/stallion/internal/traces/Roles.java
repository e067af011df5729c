package dev.stallion.internal.traces;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/** Which column of a generic table plays which role, as the options say. */
public final class Roles {
  private static final int[] NONE = {};

  private final Columns columns;
  private final TraceOptions options;
  private final Map<Column, int[]> chosen = new EnumMap<>(Column.class);
  private final Set<Integer> taken = new HashSet<>();

  public Roles(Columns columns, TraceOptions options) {
    this.columns = columns;
    this.options = options;
    options.columns().forEach(this::choose);
    options.ignoredColumns().forEach(name -> taken.add(columns.find("ignoreColumn", name)));
    options.timeColumn().ifPresent(name -> taken.add(columns.find("timeColumn", name)));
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

  /** Returns a role's columns. Only a device may be named by several. */
  public int[] all(Column role) {
    return chosen.getOrDefault(role, NONE);
  }

  /** Tells whether a column neither has a role nor is to be ignored. */
  public boolean isFree(int column) {
    return !taken.contains(column);
  }

  private void choose(Column role, String names) {
    String option = Columns.option(role);
    int[] all =
        role == Column.DEVICE
            ? columns.findAll(option, names)
            : new int[] {columns.find(option, names)};
    chosen.put(role, all);
    Arrays.stream(all).forEach(taken::add);
  }
}
