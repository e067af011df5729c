package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Numerals;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Proposal;
import dev.stallion.internal.traces.ReadingLog;
import dev.stallion.internal.traces.Roles;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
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
  private final IntArrayList others = new IntArrayList();
  private final List<Watch> watches = new ArrayList<>();

  /** A column, the test for a row in which it makes a difference, and what to say of that row. */
  private record Watch(int column, Predicate<Cells> matters, Function<Cells, String> refusal) {}

  UnusedColumns(
      Roles roles,
      OptionAdvisor advice,
      Consumer<Cells> ids,
      boolean declaredLocal,
      ReadingLog log) {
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
    if (roles.has(Column.OFFSET)) {
      advice.shards().forEach(this::watchShards);
    } else if (declaredLocal || advice.scopeDeclaration() >= 0) {
      watchScope(advice.scopeDeclaration(), declaredLocal);
    }
    int layers = advice.layers();
    if (layers >= 0 && columns().noneMatch(column -> column == layers)) {
      Predicate<Cells> recurs = recursAcross(layers);
      watch(
          layers,
          "",
          row -> {
            if (recurs.test(row)) {
              warnUnused(layers, Column.DEVICE);
            }
            return false;
          });
    }
  }

  @Override
  public String advice() {
    return advice.completion();
  }

  @Override
  public IntStream columns() {
    return IntStream.concat(watches.stream().mapToInt(Watch::column), others.intStream())
        .filter(column -> column >= 0);
  }

  /** Fails if an unused column would change what this row requests. */
  @Override
  public void accept(Cells row) {
    for (Watch watch : watches) {
      if (watch.matters().test(row)) {
        throw row.error(watch.refusal().apply(row));
      }
    }
    ids.accept(row);
  }

  /** Has a column filled that another check looks at. */
  void alsoRead(int column) {
    others.add(column);
  }

  private void watch(int column, String holds, Predicate<Cells> matters) {
    if (column >= 0) {
      String what =
          column < columns.width()
              ? "the column %s seems to hold"
              : "the position %s of the ids seems to count";
      watches.add(
          new Watch(
              column,
              matters,
              row ->
                  spell(
                      "%s %s, and its value %s would change the requests; %s. If it plays no part, add {ignoreColumn=%s}",
                      what.formatted(MessageText.quoted(columns.label(column))),
                      holds,
                      MessageText.quoted(row.text(column)),
                      advice.completion(),
                      columns.argument(column))));
    }
  }

  private void watchBesideId() {
    int offset = advice.offset();
    watch(offset, "offsets", row -> row.amount(offset) > 0);
    int size = offset >= 0 ? advice.size() : advice.runLength();
    if (size >= 0 && !roles.has(Column.SIZE)) {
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
      boolean hexadecimal = roles.options().hexOffsets().orElse(false);
      watch(
          size,
          "sizes",
          row -> {
            long start =
                hexadecimal ? Numerals.hexadecimal(row.text(offset)).orElse(0) : row.amount(offset);
            long room = block - Math.floorMod(start * offsetUnit, block);
            long amount = row.amount(size);
            return amount == 0 || amount > room / sizeUnit;
          });
    }
  }

  private void watchOperation(int column) {
    if (column < 0) {
      return;
    }
    boolean writeBack = roles.options().writeBack();
    boolean writes = roles.options().writes() && !writeBack;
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
    } else if (!writeBack && ColumnNames.means(columns.name(roles.of(Column.ID)), Column.OFFSET)) {
      // libCacheSim's way with block traces: every row, read or write, is one object.
      warnUnused(column, Column.OP);
    } else if (!writes) {
      watch(column, "operations", differs(column));
    }
  }

  /** Equal ids on different devices are different blocks. */
  private void watchDevice(int column) {
    Predicate<Cells> differs = differs(column);
    Predicate<Cells> recurs = recursAcross(column);
    boolean position = column >= columns.width();
    Predicate<Cells> moves =
        row -> {
          if (!position && differs.test(row)) {
            warnUnused(column, Column.DEVICE);
          }
          return recurs.test(row);
        };
    watch(
        column,
        position ? "layers, each with its own ids" : "devices",
        roles.has(Column.ID) ? moves : differs);
  }

  /** Offsets in different shards are different blocks, which matters once their ranges overlap. */
  private void watchShards(int column) {
    Map<String, Map<String, long[]>> spans = new HashMap<>();
    long block = advice.blockSize();
    watch(
        column,
        "the shards that offsets count within",
        row -> {
          long start =
              row.amount(roles.of(Column.OFFSET)) * roles.options().offsetUnit().orElse(1L);
          long bytes =
              roles.has(Column.SIZE)
                  ? row.amount(roles.of(Column.SIZE)) * roles.options().sizeUnit().orElse(1L)
                  : 1;
          long first = start / block;
          long last = (start + Math.max(bytes, 1) - 1) / block;
          Map<String, long[]> shards =
              spans.size() < MOST_REMEMBERED_IDS
                  ? spans.computeIfAbsent(within(row), device -> new HashMap<>())
                  : spans.getOrDefault(within(row), new HashMap<>());
          long[] own =
              shards.merge(
                  row.text(column),
                  new long[] {first, last},
                  (old, added) -> new long[] {Math.min(old[0], first), Math.max(old[1], last)});
          return shards.values().stream()
              .anyMatch(span -> span != own && span[0] <= last && first <= span[1]);
        });
  }

  /** A file may declare that each conversation numbers its blocks anew. */
  private void watchScope(int declaration, boolean declaredAbove) {
    Predicate<Cells> local =
        row ->
            (declaration < 0 || row.isEmpty(declaration))
                ? declaredAbove
                : isLocal(row.text(declaration));
    int conversations = advice.conversations();
    String name = declaration < 0 ? "" : columns.argument(declaration);
    String otherwise =
        declaration < 0
            ? ""
            : spell(". If equal ids are one block all the same, add {ignoreColumn=%s}", name);
    if (roles.scope() >= 0 && declaration >= 0) {
      Set<Boolean> kinds = new HashSet<>();
      Predicate<Cells> differs =
          row ->
              !row.isEmpty(declaration)
                  && kinds.add(MessageText.key(row.text(declaration)).equals("global"))
                  && kinds.size() > 1;
      watches.add(
          new Watch(
              declaration,
              differs,
              row ->
                  spell(
                      "the scope of ids changes to %s, so one reading does not fit the whole file; keep one kind, as with {where=%s}",
                      MessageText.quoted(row.text(declaration)), name + "=local")));
    } else if (roles.scope() < 0 && (conversations >= 0 || !roles.has(Column.DEVICE))) {
      Predicate<Cells> recurs = conversations < 0 ? row -> true : recursAcross(conversations);
      String option =
          conversations < 0
              ? spell("name the column of conversations with {scopeColumn=COLUMN}")
              : spell("add {scopeColumn=%s}", columns.argument(conversations));
      alsoRead(conversations);
      watches.add(
          new Watch(
              declaration,
              local.and(recurs),
              row ->
                  "the file declares the scope of its ids local, so equal ids in two conversations are different blocks; "
                      + option
                      + otherwise));
    }
  }

  /** Tells whether a declared scope is less than the whole file. */
  static boolean isLocal(String scope) {
    return MessageText.key(scope)
        .matches("(per)?(local|conversation|session|trace|thread)(local)?");
  }

  /** Returns the test for a row whose id has occurred with another value of a column. */
  private Predicate<Cells> recursAcross(int column) {
    Map<String, String> values = new HashMap<>();
    return row -> {
      String block = row.text(roles.of(Column.ID)) + within(row);
      String value = Numerals.canonical(row.text(column));
      String known =
          values.size() < MOST_REMEMBERED_IDS
              ? values.putIfAbsent(block, value)
              : values.get(block);
      return known != null && !known.equals(value);
    };
  }

  /** Returns the scope and the devices that the options give a row. */
  private String within(Cells row) {
    String place = roles.scope() < 0 ? "" : "/" + row.text(roles.scope());
    for (int given : roles.all(Column.DEVICE)) {
      place += "/" + row.text(given);
    }
    return place;
  }

  /** Returns the test for a row whose value is not that of the first record that is kept. */
  private Predicate<Cells> differs(int column) {
    List<String> first = new ArrayList<>();
    if (roles.options().where().isEmpty() && !columns.records().isEmpty()) {
      first.add(columns.records().get(0).text(column));
    }
    return row -> {
      if (first.isEmpty()) {
        first.add(row.text(column));
      }
      return !row.has(column, first.get(0))
          && !Numerals.canonical(row.text(column)).equals(Numerals.canonical(first.get(0)));
    };
  }

  private void warnUnused(int column, Column role) {
    if (log.isFirst("unused " + column)) {
      String name = MessageText.quoted(columns.label(column));
      log.warnAtEnd(
          "the column %s is not used; if it matters, give %s"
              .formatted(name, advice.option(role, column)));
    }
  }
}
