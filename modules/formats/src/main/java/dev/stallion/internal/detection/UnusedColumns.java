package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Roles;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Watches the columns that have no role, but whose names or values suggest one. At the first row
 * where such a column would change the requests, it refuses the file with the options to give.
 */
final class UnusedColumns implements Proposal.Check {
  private static final int MOST_REMEMBERED_IDS = 1 << 18;

  private final Roles roles;
  private final Columns columns;
  private final OptionAdvisor advice;
  private final ReadingLog log;
  private final Consumer<Cells> ids;
  private final List<Watch> watches = new ArrayList<>();

  /** A column, what it seems to hold, and the test for a row in which that makes a difference. */
  private record Watch(int column, String holds, Predicate<Cells> matters) {}

  UnusedColumns(Roles roles, OptionAdvisor advice, Consumer<Cells> ids, ReadingLog log) {
    this.roles = roles;
    this.advice = advice;
    this.ids = ids;
    this.log = log;
    columns = roles.columns();
    if (roles.has(Column.ID)) {
      watchBesideId();
    } else if (!roles.has(Column.SIZE)) {
      watchSize();
    }
    int end = advice.end();
    watch(end, "the ends of ranges", row -> !row.isEmpty(end));
    int count = roles.has(Column.COUNT) ? -1 : advice.count();
    watch(count, "repeat counts", row -> !row.isEmpty(count) && row.amount(count) != 1);
    if (!roles.has(Column.OP)) {
      watchOperation(advice.operation());
    }
    advice.devices(roles.has(Column.OFFSET)).forEach(this::watchDevice);
  }

  @Override
  public String advice() {
    return advice.completion();
  }

  @Override
  public IntStream columns() {
    return watches.stream().mapToInt(Watch::column);
  }

  /** Fails if an unused column would change what this row requests. */
  @Override
  public void accept(Cells row) {
    for (Watch watch : watches) {
      if (watch.matters().test(row)) {
        throw row.error(
            spell(
                "the column %s seems to hold %s, and its value %s would change the requests; %s. If it plays no part, add {ignoreColumn=%s}",
                Words.quoted(columns.label(watch.column())),
                watch.holds(),
                Words.quoted(row.text(watch.column())),
                advice.completion(),
                columns.argument(watch.column())));
      }
    }
    ids.accept(row);
  }

  private void watch(int column, String holds, Predicate<Cells> matters) {
    if (column >= 0) {
      watches.add(new Watch(column, holds, matters));
    }
  }

  private void watchBesideId() {
    int offset = advice.offset();
    watch(offset, "offsets", row -> row.amount(offset) > 0);
    int size = offset >= 0 ? advice.size() : advice.runLength();
    if (size >= 0) {
      long most = advice.blockSize() / advice.sizeUnit(size, offset >= 0 ? 1 : advice.blockSize());
      watch(size, "sizes", row -> row.amount(size) > most);
    }
  }

  private void watchSize() {
    int size = advice.size();
    int offset = roles.of(Column.OFFSET);
    if (size >= 0) {
      long offsetUnit = roles.options().offsetUnit().orElse(1L);
      long sizeUnit = roles.options().sizeUnit().orElse(advice.sizeUnit(size, offsetUnit));
      long block = advice.blockSize();
      watch(
          size,
          "sizes",
          row -> {
            long room = block - Math.floorMod(row.amount(offset) * offsetUnit, block);
            long amount = row.amount(size);
            return amount == 0 || amount > room / sizeUnit;
          });
    }
  }

  private void watchOperation(int column) {
    if (column < 0) {
      return;
    }
    boolean writes = roles.options().writes();
    List<String> values = columns.words(column);
    if (OperationWords.hasWord(values)) {
      watch(
          column,
          "operations",
          row -> {
            if (row.is(column, "get") || row.is(column, "r") || row.is(column, "read")) {
              return false;
            }
            String word = row.text(column).toLowerCase(Locale.ROOT);
            return !OperationWords.isReadWord(word)
                && !(writes && OperationWords.isWriteWord(word));
          });
    } else if (ColumnNames.means(columns.name(roles.of(Column.ID)), Column.OFFSET)) {
      // libCacheSim's way with block traces: every row, read or write, is one object.
      warnUnused(column, Column.OP);
    } else if (!writes) {
      watch(column, "operations", differs(column));
    }
  }

  /** Equal ids on different devices are different blocks. */
  private void watchDevice(int column) {
    Predicate<Cells> differs = differs(column);
    Map<String, String> deviceOf = new HashMap<>();
    Predicate<Cells> moves =
        row -> {
          if (differs.test(row)) {
            warnUnused(column, Column.DEVICE);
          }
          String block = row.text(roles.of(Column.ID));
          for (int given : roles.all(Column.DEVICE)) {
            block += "/" + row.text(given);
          }
          if (deviceOf.size() < MOST_REMEMBERED_IDS) {
            deviceOf.putIfAbsent(block, row.text(column));
          }
          return !deviceOf.getOrDefault(block, row.text(column)).equals(row.text(column));
        };
    watch(column, "devices", roles.has(Column.ID) ? moves : differs);
  }

  /** Returns the test for a row whose value is not that of the first record. */
  private Predicate<Cells> differs(int column) {
    String first = columns.records().isEmpty() ? "" : columns.records().get(0).text(column);
    return row -> !row.has(column, first) && !row.text(column).equals(first);
  }

  private void warnUnused(int column, Column role) {
    if (log.isFirst("unused " + column)) {
      String name = Words.quoted(columns.label(column));
      log.warnAtEnd(
          "the column %s is not used; if it matters, give %s"
              .formatted(name, advice.option(role, column)));
    }
  }
}
