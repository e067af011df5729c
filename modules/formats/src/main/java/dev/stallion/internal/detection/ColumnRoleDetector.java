package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Roles;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

/**
 * Proposes the columns of a generic table that the user has not named. Their names are enough only
 * if they leave one reading.
 */
final class ColumnRoleDetector {
  private final Columns columns;
  private final TraceOptions options;
  private final Roles roles;
  private final OptionAdvisor advice;

  ColumnRoleDetector(Columns columns, TraceOptions given) {
    this.columns = columns;
    options = given;
    Roles named = new Roles(columns, given);
    roles =
        named.has(Column.ID) || named.has(Column.OFFSET)
            ? named
            : new Roles(columns, given.withColumn(Column.ID, numberOf(inferId(named))));
    advice = new OptionAdvisor(roles, given);
    requireOneReading();
  }

  /** Returns the last column that has a role. */
  int lastRead() {
    return Stream.of(Column.values()).mapToInt(roles::of).max().orElse(0);
  }

  Proposal propose(Format format, Proposal.Table table, ReadingLog log) {
    int id = roles.of(Column.ID);
    Consumer<Cells> ids =
        id < 0 ? row -> {} : new IdCheck(columns.records(), id, format, options, log);
    return new Proposal(
        format, withTimes(roles.options()), table, new UnusedColumns(roles, advice, ids, log));
  }

  private int inferId(Roles named) {
    OptionAdvisor unknown = new OptionAdvisor(named, options);
    List<Integer> ids = unknown.free(Column.ID).boxed().toList();
    if (ids.size() == 1 && !(unknown.offset() >= 0 && unknown.size() == ids.get(0))) {
      return ids.get(0);
    } else if (columns.width() <= 1
        || columns.records().stream().allMatch(row -> row.size() == 1)) {
      return 0;
    }
    throw columns.error(unknown.forUnknownTable());
  }

  /** Adds the column of times and its unit, as far as the names tell them. */
  private TraceOptions withTimes(TraceOptions base) {
    int[] named = columns.where(column -> ColumnNames.meansTime(columns.name(column))).toArray();
    if (base.timeColumn().isEmpty() && base.timestamps() && named.length != 1) {
      throw columns.error(
          spell(
              "{timestamps} needs to know which column has the times; add {timeColumn=%s} {timeUnit=UNIT}, where the unit is ns, us, ms, s or the like of 100ns",
              named.length == 0 ? "COLUMN" : columns.argument(named[0])));
    } else if (base.timeColumn().isEmpty() && named.length == 0) {
      return base;
    }
    String column = base.timeColumn().orElseGet(() -> numberOf(named[0]));
    long nanos = ColumnNames.nanosIn(columns.name(columns.find("timeColumn", column)));
    TraceOptions timed = base.withTimeColumn(column);
    return nanos == 0 || base.timeUnit().isPresent()
        ? timed
        : timed.withTimeUnit(Duration.ofNanos(nanos));
  }

  private void requireOneReading() {
    if (roles.has(Column.ID)
        && !options.columns().containsKey(Column.ID)
        && roles.has(Column.SIZE)) {
      throw columns.error(
          spell("{sizeColumn} needs {offsetColumn}; without it, each row is one id"));
    }
    if (roles.has(Column.ID) && (roles.has(Column.OFFSET) || roles.has(Column.SIZE))) {
      throw columns.error(
          spell(
              "{idColumn} takes each row as one request, whatever its size; leave out either it, or {offsetColumn} and {sizeColumn}. If offsets count within each id, name that column with {deviceColumn}"));
    }
    if (roles.has(Column.OFFSET) && roles.has(Column.COUNT) && !roles.has(Column.SIZE)) {
      throw columns.error(
          spell("{countColumn} repeats a request; give the length of a range with {sizeColumn}"));
    }
    if (!roles.has(Column.OP) && !(options.readOps().isEmpty() && options.writeOps().isEmpty())) {
      throw columns.error(spell("{readOps} and {writeOps} need {opColumn}"));
    }
    if (roles.has(Column.OFFSET)) {
      requireUnits();
    }
  }

  /** Bytes are the default, which must not pass for a column that seems to count something else. */
  private void requireUnits() {
    String offset = columns.name(roles.of(Column.OFFSET));
    boolean coarse = ColumnNames.meansSectors(offset) || ColumnNames.bytesIn(offset).orElse(1) > 1;
    int doubtful = options.offsetUnit().isEmpty() && coarse ? roles.of(Column.OFFSET) : -1;
    if (doubtful < 0 && roles.has(Column.SIZE) && options.sizeUnit().isEmpty()) {
      boolean bytes = advice.sizeUnit(roles.of(Column.SIZE), options.offsetUnit().orElse(1L)) == 1;
      doubtful = bytes ? -1 : roles.of(Column.SIZE);
    }
    if (doubtful >= 0) {
      throw columns.error(
          "the column %s may count sectors or bytes, or something else; %s. A unit is the bytes that 1 stands for in that column"
              .formatted(Words.quoted(columns.label(doubtful)), advice.completion()));
    }
  }

  private static String numberOf(int column) {
    return String.valueOf(column + 1);
  }
}
