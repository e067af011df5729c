package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import dev.stallion.internal.text.Wording;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Requests;
import dev.stallion.internal.traces.Roles;
import dev.stallion.internal.traces.RowParser;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Works out, from a table's names and first records, the options that read all of it: the columns,
 * their units and the words for its operations. Refusals quote them, to be followed to the letter.
 */
final class OptionAdvisor {
  private static final long MOST_BLOCKS_IN_A_RUN = 256;

  private static final long MOST_SECTORS_IN_A_RUN = 4096;
  private static final int FEWEST_NUMBERED_ROWS = 5;

  private final Roles roles;
  private final Columns columns;
  private final TraceOptions options;

  /** Advises on a table whose roles are those of the options given, and perhaps a guessed id. */
  OptionAdvisor(Roles roles, TraceOptions given) {
    this.roles = roles;
    columns = roles.columns();
    options = given;
  }

  /** Returns the free columns whose names suggest a role. */
  List<Integer> free(Column role) {
    return ColumnNames.columnsOf(columns, role).stream().filter(roles::isFree).toList();
  }

  /** Explains how to read a table in which no single column is evidently the id. */
  String forUnknownTable() {
    String start =
        columns.names().isEmpty()
            ? columns.records().get(0) + " starts a table in no known format"
            : "the columns " + columns.listed() + " are those of no known format";
    List<Integer> ids = free(Column.ID);
    int offset = offset();
    if (offset >= 0) {
      ids = ids.stream().filter(id -> id != size()).toList();
      return spell(
          "%s. To cut its rows into blocks, %s. To take each row as one request instead, give {idColumn=%s}",
          start, completion(), columns.argument(ids.isEmpty() ? offset : ids.get(0)));
    }
    if (!ids.isEmpty()) {
      return "%s. Say which holds the block: %s"
          .formatted(
              start,
              ids.stream()
                  .map(id -> spell("{idColumn=%s}", columns.argument(id)))
                  .collect(Collectors.joining(" or ")));
    }
    return start
        + spell(
            ". If each row requests one block, give {idColumn=COLUMN}. If it is a range, give {offsetColumn=COLUMN} {offsetUnit=BYTES} {sizeColumn=COLUMN} {sizeUnit=BYTES}, where a unit is 512 for sectors and 1 for bytes. Add {opColumn} and {deviceColumn} if it has them. A column is a name, or a number from 1");
  }

  /** Returns the advice to add the options that the given ones lack. */
  String completion() {
    List<String> words = new ArrayList<>();
    int id = roles.of(Column.ID);
    int offset = roles.has(Column.OFFSET) ? roles.of(Column.OFFSET) : offset();
    boolean run = offset < 0 && runLength() >= 0;
    List<Integer> devices = new ArrayList<>(devices(offset >= 0 || run));
    if (run) {
      addRange(words, id, blockSize(), runLength());
    } else if (offset >= 0) {
      addRange(words, offset, offsetUnit(offset), size());
      if (id >= 0 && holdsOffsets(id, offset)) {
        devices.add(id);
      }
    }
    add(words, Column.COUNT, count());
    String replaced =
        id >= 0 && options.columns().containsKey(Column.ID) && (run || offset >= 0)
            ? spell("{idColumn}")
            : "";
    if (!devices.isEmpty()) {
      IntStream.of(roles.all(Column.DEVICE)).forEach(given -> devices.add(0, given));
      words.add(
          spell(
              "{deviceColumn=%s}",
              devices.stream().map(columns::argument).collect(Collectors.joining(","))));
      if (roles.has(Column.DEVICE)) {
        replaced += (replaced.isEmpty() ? "" : " and ") + spell("{deviceColumn}");
      }
    }
    int operation = roles.has(Column.OP) ? roles.of(Column.OP) : operation();
    add(words, Column.OP, operation);
    String remark = operation < 0 ? "" : addOperations(words, operation);
    String all = String.join(" ", words) + remark;
    if (end() >= 0) {
      return "a range is read from its offset and its size, so replace %s by a column \"size\" that holds each range's length"
          .formatted(Words.quoted(columns.label(end())));
    }
    return replaced.isEmpty() ? "add " + all : "in place of " + replaced + ", give " + all;
  }

  /** Returns the free column of offsets, or -1. */
  int offset() {
    boolean named = options.columns().containsKey(Column.ID);
    return first(
        free(Column.OFFSET).stream()
            .filter(columns::isNumeric)
            .filter(column -> !named || size() >= 0 || !isVague(columns.name(column)))
            .filter(
                column ->
                    !isPosition(columns.name(column))
                        || (size() >= 0 && !columns.isSerial(column) && !hasSteps())));
  }

  /** Tells whether the rows form steps, where a position is that of a token. */
  private boolean hasSteps() {
    return !options.stepColumns().isEmpty()
        || columns.names().stream().anyMatch(name -> Words.key(name).startsWith("expert"));
  }

  /** Returns the free column of where ranges end, if they have offsets and no sizes, or -1. */
  int end() {
    boolean open = size() < 0 && (roles.has(Column.OFFSET) || offset() >= 0);
    return first(
        columns
            .where(column -> open && roles.isFree(column) && columns.isNumeric(column))
            .filter(column -> ColumnNames.meansEnd(columns.name(column)))
            .boxed());
  }

  /** Returns the column of sizes that goes with offsets, or -1. */
  int size() {
    return roles.has(Column.SIZE)
        ? roles.of(Column.SIZE)
        : first(
            Stream.of(free(Column.SIZE), free(Column.COUNT), freeIds("blocks").toList())
                .flatMap(List::stream)
                .filter(
                    column ->
                        !ColumnNames.means(columns.name(column), Column.COUNT)
                            || Words.key(columns.name(column)).matches("count|cnt|n"))
                .filter(columns::isNumeric));
  }

  /** Returns the free column that may make each block number the start of a run, or -1. */
  int runLength() {
    int id = roles.of(Column.ID);
    boolean numbered = id >= 0 && columns.isNumeric(id);
    return first(
        free(Column.SIZE).stream()
            .filter(column -> numbered && columns.isNumeric(column))
            .filter(
                column ->
                    ColumnNames.meansBlocks(columns.name(id))
                        ? !Words.key(columns.name(column)).matches("(block|page)size|(in|out)put.*")
                        : Words.key(columns.name(column))
                            .matches("(n|num)(blocks|pages)|(block|page)count")));
  }

  /** Returns the free column of repeat counts, or -1. */
  int count() {
    boolean ranges = roles.has(Column.OFFSET) || offset() >= 0;
    return first(
        Stream.concat(free(Column.COUNT).stream(), freeIds("requests"))
            .filter(column -> !ranges || (size() >= 0 && column != size()))
            .filter(column -> columns.isNumeric(column) && !isOutcome(column))
            .filter(
                column ->
                    columns.records().size() < FEWEST_NUMBERED_ROWS || !columns.isSerial(column)));
  }

  /** Returns the free columns that name devices. */
  List<Integer> devices(boolean ranges) {
    List<Integer> devices = free(Column.DEVICE);
    boolean disks = columns.names().stream().anyMatch(name -> Words.key(name).startsWith("disk"));
    IntStream hosts =
        columns.where(
            column ->
                ranges
                    && disks
                    && roles.isFree(column)
                    && Words.key(columns.name(column)).matches("host(name)?"));
    return Stream.concat(hosts.boxed(), devices.stream()).toList();
  }

  /** Returns the free column of operations, known by its values or else by its name, or -1. */
  int operation() {
    Stream<Integer> byValues =
        columns
            .where(column -> roles.isFree(column) && OperationWords.areWords(columns.words(column)))
            .boxed();
    Stream<Integer> byName =
        free(Column.OP).stream()
            .filter(
                column ->
                    !Words.key(columns.name(column))
                        .matches("type|cmd|command|re.*type|read|write"));
    Stream<Integer> byCodes =
        free(Column.OP).stream()
            .filter(
                column ->
                    OperationWords.areFlags(columns.words(column))
                        || !(roles.has(Column.ID)
                            || Words.key(columns.name(column)).matches("read|write")))
            .filter(
                column ->
                    !roles.has(Column.ID)
                        || ColumnNames.meansBlocks(columns.name(roles.of(Column.ID)))
                        || !Words.key(columns.name(column)).equals("type"));
    return first(Stream.of(byValues, byName, byCodes).flatMap(found -> found));
  }

  /** Returns the likely bytes in a unit of size, given those in a unit of offset. */
  long sizeUnit(int size, long offsetUnit) {
    String name = columns.name(size);
    OptionalLong stated = ColumnNames.bytesIn(name);
    if (stated.isPresent() || ColumnNames.meansSectors(name)) {
      return stated.orElse(Requests.SECTOR);
    } else if (Words.key(name).matches("(n|num)?(blocks|blks|pages)|(block|page|b)count")) {
      return offsetUnit > 1 ? offsetUnit : blockSize();
    }
    long sizes = columns.numbers(size).count();
    long small =
        columns.numbers(size).filter(value -> value > 0 && value < Requests.SECTOR).count();
    boolean fewBlocks = columns.numbers(size).allMatch(value -> value <= MOST_BLOCKS_IN_A_RUN);
    boolean wholePages =
        columns.numbers(size).allMatch(value -> value % 8 == 0 && value < MOST_SECTORS_IN_A_RUN);
    boolean likeOffsets =
        offsetUnit == Requests.SECTOR ? 2 * small >= sizes || wholePages : fewBlocks;
    return likeOffsets && small > 0 ? offsetUnit : 1;
  }

  long blockSize() {
    return options.blockSize().orElse(Requests.DEFAULT_BLOCK_SIZE);
  }

  private long offsetUnit(int offset) {
    String name = columns.name(offset);
    OptionalLong stated = ColumnNames.bytesIn(name);
    if (stated.isPresent() || ColumnNames.meansSectors(name)) {
      return stated.orElse(Requests.SECTOR);
    }
    int size = size();
    String sizeName = columns.name(size);
    if (ColumnNames.meansBlocks(name) || (size >= 0 && ColumnNames.means(sizeName, Column.COUNT))) {
      return blockSize();
    }
    boolean unaligned = columns.numbers(offset).anyMatch(value -> value % Requests.SECTOR != 0);
    boolean fewSectors =
        size >= 0
            && (ColumnNames.meansSectors(sizeName)
                || (sizeUnit(size, Requests.SECTOR) == Requests.SECTOR
                    && columns.numbers(size).allMatch(value -> value % 8 == 0)));
    return unaligned && fewSectors ? Requests.SECTOR : 1;
  }

  private void addRange(List<String> words, int offset, long likelyUnit, int size) {
    long unit = options.offsetUnit().orElse(likelyUnit);
    if (roles.has(Column.OFFSET) && roles.has(Column.SIZE) && unit == 1 && sizeUnit(size, 1) == 1) {
      return;
    }
    add(words, Column.OFFSET, offset);
    if (options.offsetUnit().isEmpty()) {
      words.add(spell("{offsetUnit=%s}", unit));
    }
    add(words, Column.SIZE, size);
    if (size >= 0 && options.sizeUnit().isEmpty()) {
      words.add(spell("{sizeUnit=%s}", sizeUnit(size, unit)));
    }
  }

  /** Adds the words for reads and writes unless they are the usual ones, and returns any caveat. */
  private String addOperations(List<String> words, int column) {
    List<String> values = columns.words(column);
    if (!options.readOps().isEmpty() || values.stream().allMatch(RowParser::isUsualOperation)) {
      return "";
    }
    String name = Words.key(columns.name(column));
    List<String> reads = OperationWords.reads(values);
    List<String> writes = OperationWords.writes(values);
    String remark = "";
    if (OperationWords.areFlags(values)) {
      boolean numbers = values.get(0).length() == 1;
      boolean setIsRead = name.matches("(is)?read");
      reads = List.of(numbers ? (setIsRead ? "1" : "0") : String.valueOf(setIsRead));
      writes = List.of(numbers ? (setIsRead ? "0" : "1") : String.valueOf(!setIsRead));
      remark =
          name.matches("is.*|read|write")
              ? ""
              : " (swap these two if " + writes.get(0) + " is the read)";
    } else if (!OperationWords.hasWord(values) && !OperationWords.areCodes(values)) {
      words.add(spell("{readOps=READS} {writeOps=WRITES}"));
      return ", with its values for each among " + Words.quoted(String.join(",", values));
    }
    words.add(spell("{readOps=%s}", Words.argument(String.join(",", reads))));
    if (options.writeOps().isEmpty()) {
      words.add(spell("{writeOps=%s}", Words.argument(String.join(",", writes))));
    }
    return remark;
  }

  /** Tells whether an id names what its offsets lie in, and does not number rows or blocks. */
  private boolean holdsOffsets(int id, int offset) {
    List<Cells> rows = columns.records();
    boolean serial = Words.key(columns.name(id)).matches("id|requests?") && columns.isSerial(id);
    long perBlock = Math.max(1, blockSize() / offsetUnit(offset));
    boolean derived =
        rows.stream().allMatch(row -> row.digits(id) == row.amount(offset) / perBlock);
    return !serial && !derived;
  }

  /** Returns the free columns with a name that, beside an id or an offset, stands for a number. */
  private Stream<Integer> freeIds(String plural) {
    return free(Column.ID).stream()
        .filter(column -> Words.key(columns.name(column)).equals(plural));
  }

  /** Tells whether a column counts a cache's hits, which may be none, and not requests. */
  private boolean isOutcome(int column) {
    return Words.key(columns.name(column)).contains("hit")
        && columns.numbers(column).anyMatch(hits -> hits == 0);
  }

  /** Tells whether a name may as well be that of a place in the trace or in a text. */
  private static boolean isPosition(String name) {
    return Words.key(name).matches("off|pos|position");
  }

  private void add(List<String> words, Column role, int column) {
    if (column >= 0 && !roles.has(role)) {
      words.add(Wording.setting(Columns.option(role), columns.argument(column)));
    }
  }

  /** Tells whether a name may as well be that of a time or a client. */
  private static boolean isVague(String name) {
    return Words.key(name).matches("start|address|addr");
  }

  private static int first(Stream<Integer> columns) {
    return columns.findFirst().orElse(-1);
  }
}
