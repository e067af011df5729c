package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.stream.Collectors.joining;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Format;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Requests;
import dev.stallion.internal.traces.Roles;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Proposes the columns of a generic table that the user has not named. Their names are enough only
 * if they leave one reading.
 */
final class ColumnRoleDetector {
  private final Columns columns;
  private final TraceOptions options;
  private final ListDetector lists;
  private final Roles roles;
  private final OptionAdvisor advice;

  ColumnRoleDetector(Columns columns, TraceOptions given) {
    this.columns = columns;
    options = given;
    lists = new ListDetector(columns);
    Roles named = new Roles(columns, given);
    boolean led = named.has(Column.ID) || named.has(Column.OFFSET);
    roles =
        new Roles(
            columns,
            withNotation(withSizes(led ? given : given.withColumn(Column.ID, inferIds(named)))));
    advice = new OptionAdvisor(roles, given);
    requireOneReading();
  }

  /** Returns the last column that has a role. */
  int lastRead() {
    return roles.read().max().orElse(0);
  }

  /** Proposes how to read a table, whose heading may have declared its ids local. */
  Proposal propose(Format format, Proposal.Table table, boolean declaredLocal, ReadingLog log) {
    int id = roles.of(Column.ID);
    Consumer<Cells> ids =
        id < 0 ? row -> {} : new IdCheck(columns, id, format, roles.options(), log);
    boolean prefixes =
        id >= 0
            && options.chainedIds().isEmpty()
            && roles.all(Column.ID).length == 1
            && lists.arePrefixes(id);
    UnusedColumns check =
        new UnusedColumns(
            roles,
            advice,
            prefixes ? ids.andThen(new PrefixCheck(roles)) : ids,
            declaredLocal,
            log);
    int[] numbered = lists.numberedColumns();
    if (IntStream.of(numbered).anyMatch(column -> column == id)
        && IntStream.of(numbered).anyMatch(roles::isFree)) {
      log.warnAtEnd(
          "only some of the numbered columns are read; for all of them, give "
              + advice.option(Column.ID, numbered));
    }
    if (prefixes) {
      check.alsoRead(columns.width() + Columns.RANK);
    }
    return new Proposal(format, withTimes(roles.options()), table, check);
  }

  /**
   * Adds the column of objects' sizes if only one is named so, and the unit that its name states.
   */
  private TraceOptions withSizes(TraceOptions base) {
    if (!base.objects()) {
      return base;
    }
    Roles led = new Roles(columns, base);
    OptionAdvisor free = new OptionAdvisor(led, options);
    int[] sizes = led.has(Column.SIZE) ? led.all(Column.SIZE) : free.free(Column.SIZE).toArray();
    if (sizes.length != 1) {
      String choices =
          IntStream.of(sizes)
              .mapToObj(size -> free.option(Column.SIZE, size))
              .collect(joining(" or "));
      throw columns.error(
          spell(
              "{objects} needs to know which column has the sizes; add %s",
              choices.isEmpty() ? spell("{sizeColumn=COLUMN}") : choices));
    }
    TraceOptions sized = base.withColumn(Column.SIZE, numberOf(sizes[0]));
    String name = columns.name(sizes[0]);
    long unit =
        ColumnNames.bytesIn(name).orElse(ColumnNames.meansSectors(name) ? Requests.SECTOR : 1);
    return unit == 1 || base.sizeUnit().isPresent() || led.has(Column.OFFSET)
        ? sized
        : sized.withSizeUnit(unit);
  }

  /** Adds how the ids or the offsets are written, if the first rows show it. */
  private TraceOptions withNotation(TraceOptions base) {
    Roles led = new Roles(columns, base);
    if (base.listCells().isEmpty() && IntStream.of(led.all(Column.ID)).anyMatch(lists::isPrinted)) {
      return base.withListCells(true);
    }
    boolean hexadecimal =
        base.hexOffsets().isEmpty()
            && led.has(Column.OFFSET)
            && columns.isHexadecimal(led.of(Column.OFFSET));
    return hexadecimal ? base.withHexOffsets(true) : base;
  }

  /** Returns the columns of ids, as an option would name them. */
  private String inferIds(Roles named) {
    OptionAdvisor unknown = new OptionAdvisor(named, options);
    int[] numbered = IntStream.of(lists.numberedColumns()).filter(named::isFree).toArray();
    int[] ids = unknown.ids(numbered.length > 0);
    if (ids.length == 0 && numbered.length > 0) {
      return IntStream.of(numbered).mapToObj(ColumnRoleDetector::numberOf).collect(joining(","));
    } else if (ids.length == 1 && !(unknown.offset() >= 0 && unknown.size() == ids[0])) {
      return numberOf(ids[0]);
    } else if (columns.width() <= 1
        || columns.records().stream().allMatch(row -> row.size() == 1)) {
      return numberOf(0);
    } else if (columns.names().equals(List.of("", "0"))) {
      // A series, as pandas saves it.
      return numberOf(1);
    }
    throw columns.error(unknown.forUnknownTable(ids));
  }

  /**
   * Adds the unit that the name of the column of compute times states, or points to such a column.
   */
  static TraceOptions withCompute(Columns columns, TraceOptions base, ReadingLog log) {
    if (base.computeColumn().isPresent()) {
      long nanos =
          ColumnNames.nanosIn(
              columns.name(columns.find("computeColumn", base.computeColumn().get())));
      return nanos == 0 || base.computeUnit().isPresent()
          ? base
          : base.withComputeUnit(Duration.ofNanos(nanos));
    }
    boolean stepped = base.recordSteps() || !base.stepColumns().isEmpty();
    for (int column = 0; stepped && column < columns.width(); column++) {
      String key = MessageText.key(columns.name(column));
      String unused = "the column " + MessageText.quoted(columns.name(column)) + " is not used; ";
      if (key.matches("compute(time)?([num]?s)?")) {
        log.warn(
            unused
                + spell(
                    "to give each step its own compute time, add {computeColumn=%s}",
                    columns.argument(column)));
      } else if (key.equals("creates")) {
        log.warn(
            unused + "to give each step its created blocks, write an instance file with \"steps\"");
      }
    }
    return base;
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
    boolean sized = roles.has(Column.SIZE) && !options.objects();
    if (roles.has(Column.ID) && !options.columns().containsKey(Column.ID) && sized) {
      throw columns.error(
          spell(
              "{sizeColumn} needs {offsetColumn}; without it, each row is one id. If that is an object of this size, add {objects}"));
    }
    if (roles.has(Column.ID) && (roles.has(Column.OFFSET) || sized)) {
      throw columns.error(
          spell(
              "{idColumn} takes each row as one request, whatever its size; leave out either it, or {offsetColumn} and {sizeColumn}. If offsets count within each id, name that column with {deviceColumn}. If each id is an object of that size, add {objects}"));
    }
    if (roles.has(Column.OFFSET) && roles.has(Column.COUNT) && !roles.has(Column.SIZE)) {
      throw columns.error(
          spell("{countColumn} repeats a request; give the length of a range with {sizeColumn}"));
    }
    if (!roles.has(Column.ID) && options.chainedIds().or(options::listCells).orElse(false)) {
      throw columns.error(spell("{chain} and {idCell} say how to read ids, and need {idColumn}"));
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
              .formatted(MessageText.quoted(columns.label(doubtful)), advice.completion()));
    }
  }

  private static String numberOf(int column) {
    return String.valueOf(column + 1);
  }
}
