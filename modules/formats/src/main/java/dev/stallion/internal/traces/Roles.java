package dev.stallion.internal.traces;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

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
    options
        .columns()
        .forEach(
            (role, name) ->
                choose(
                    role,
                    role == Column.DEVICE
                        ? columns.findAll(Columns.option(role), name)
                        : new int[] {columns.find(Columns.option(role), name)}));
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

  /** Notes the roles among the choices that results state. */
  void report(ReadingLog log) {
    chosen.forEach(
        (role, all) ->
            log.setting(
                Columns.option(role),
                Arrays.stream(all).mapToObj(columns::label).collect(Collectors.joining(","))));
    if (!options.ignoredColumns().isEmpty()) {
      log.setting("ignoreColumn", String.join(",", options.ignoredColumns()));
    }
  }

  private void choose(Column role, int... all) {
    chosen.put(role, all);
    Arrays.stream(all).forEach(taken::add);
  }
}
