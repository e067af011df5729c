package dev.stallion.internal.detection;

import static dev.stallion.internal.text.Wording.spell;
import static java.util.stream.Collectors.joining;
import static java.util.stream.IntStream.concat;

import dev.stallion.core.TraceOptions;
import dev.stallion.core.TraceOptions.Column;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.text.Wording;
import dev.stallion.internal.traces.Columns;
import dev.stallion.internal.traces.Requests;
import dev.stallion.internal.traces.Roles;
import dev.stallion.internal.traces.RowParser;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Works out, from a table's names and first records, the options that read all of it: the columns,
 * their units and the words for its operations. Refusals quote them, to be followed to the letter.
 */
final class OptionAdvisor {
  private static final long MOST_BLOCKS_IN_A_RUN = 256;

  private static final String ENDS =
      "(range|byte|offset)?end|(end|last)(offset|byte|sector|lba|block|pos|addr(ess)?)";
  private static final long MOST_SECTORS_IN_A_RUN = 4096;
  private static final int FEWEST_NUMBERED_ROWS = 5;

  private final Roles roles;
  private final Columns columns;
  private final TraceOptions options;
  private final ListDetector lists;

  /** Advises on a table whose roles are those of the options given, and perhaps a guessed id. */
  OptionAdvisor(Roles roles, TraceOptions given) {
    this.roles = roles;
    columns = roles.columns();
    options = given;
    lists = new ListDetector(columns);
  }

  /** Returns the free columns whose names suggest a role. */
  IntStream free(Column role) {
    return ColumnNames.columnsOf(columns, role).filter(roles::isFree);
  }

  /**
   * Returns the free columns that may hold the ids. Beside lists of ids, or numbered columns of
   * them, a plain id only names the record.
   */
  int[] ids(boolean numbered) {
    int[] usual =
        free(Column.ID)
            .filter(column -> !columns.recurs(column) || !lists.holdsListsOfIds(column))
            .toArray();
    int[] listed =
        free(".*")
            .filter(column -> !columns.recurs(column) && lists.holdsListsOfIds(column))
            .toArray();
    boolean several =
        numbered || listed.length > 0 || IntStream.of(usual).anyMatch(lists::holdsLists);
    int[] kept =
        IntStream.of(usual)
            .filter(column -> !several || !isOfRecord(column, listed.length > 0))
            .toArray();
    return kept.length > 0 || numbered ? kept : listed;
  }

  private boolean isOfRecord(int column, boolean besideLists) {
    boolean top = isNamed(column, "id|request") && !lists.holdsLists(column);
    return top || (besideLists && columns.name(column).endsWith(".id"));
  }

  /** Explains how to read a table in which none of these columns is evidently the id. */
  String forUnknownTable(int[] candidates) {
    String start =
        columns.names().isEmpty()
            ? columns.records().get(0) + " starts a table in no known format"
            : "the columns " + columns.listed() + " are those of no known format";
    if (offset() >= 0) {
      int id = free(Column.ID).filter(column -> column != size()).findFirst().orElse(offset());
      return spell(
          "%s. To cut its rows into blocks, %s. To take each row as one request instead, give {idColumn=%s}",
          start, completion(), columns.argument(id));
    }
    List<String> ids = IntStream.of(candidates).mapToObj(id -> option(Column.ID, id)).toList();
    return start
        + (ids.isEmpty()
            ? spell(
                ". If each row requests one block, give {idColumn=COLUMN}. If it is a range, give {offsetColumn=COLUMN} {offsetUnit=BYTES} {sizeColumn=COLUMN} {sizeUnit=BYTES}, where a unit is 512 for sectors and 1 for bytes. Add {opColumn} and {deviceColumn} if it has them. A column is a name, or a number from 1")
            : ". Say which holds the block: " + String.join(" or ", ids));
  }

  /** Returns the option that gives a role to some columns. */
  String option(Column role, int... given) {
    String names = IntStream.of(given).mapToObj(columns::argument).collect(joining(","));
    return Wording.setting(Columns.option(role), names);
  }

  /** Returns the advice to add the options that the given ones lack. */
  String completion() {
    if (end() >= 0) {
      return "a range is read from its offset and its size, so replace %s by a column \"size\" that holds each range's length"
          .formatted(MessageText.quoted(columns.label(end())));
    }
    List<String> words = new ArrayList<>();
    List<String> replaced = new ArrayList<>();
    int id = roles.of(Column.ID);
    int offset = roles.has(Column.OFFSET) ? roles.of(Column.OFFSET) : offset();
    if (offset >= 0) {
      addRange(words, offset, offsetUnit(offset), size());
    } else if (runLength() >= 0) {
      addRange(words, id, blockSize(), runLength());
    }
    boolean ranges = offset >= 0 || runLength() >= 0;
    if (ranges && options.columns().containsKey(Column.ID)) {
      replaced.add(spell("{idColumn}"));
    }
    add(words, Column.COUNT, count());
    IntStream holder =
        IntStream.of(id).filter(any -> id >= 0 && offset >= 0 && holdsOffsets(id, offset));
    int[] devices =
        concat(
                IntStream.of(roles.all(Column.DEVICE)),
                concat(concat(devices(ranges), holder), ranges ? shards() : IntStream.empty()))
            .toArray();
    if (devices.length > roles.all(Column.DEVICE).length) {
      words.add(option(Column.DEVICE, devices));
      replaced.addAll(roles.has(Column.DEVICE) ? List.of(spell("{deviceColumn}")) : List.of());
    }
    int operation = roles.has(Column.OP) ? roles.of(Column.OP) : operation();
    add(words, Column.OP, operation);
    String remark = operation < 0 ? "" : addOperations(words, operation);
    String verb =
        replaced.isEmpty() ? "add " : "in place of " + String.join(" and ", replaced) + ", give ";
    return verb + String.join(" ", words) + remark;
  }

  /** Returns the free column of offsets, or -1. */
  int offset() {
    // A start or an address may be that of a time or a client, and a position that of a token.
    boolean vague = options.columns().containsKey(Column.ID) && size() < 0;
    boolean tokens = size() < 0 || !options.stepColumns().isEmpty() || hasColumn("expert.*");
    return first(
        free(Column.OFFSET)
            .filter(column -> columns.isNumeric(column) || columns.isHexadecimal(column))
            .filter(column -> !vague || !isNamed(column, "start|address|addr"))
            .filter(
                column ->
                    !isNamed(column, "off|pos|position") || !(tokens || columns.isSerial(column))));
  }

  /** Returns the free column of where ranges end, if they have offsets and no sizes, or -1. */
  int end() {
    boolean open = size() < 0 && (roles.has(Column.OFFSET) || offset() >= 0);
    return open ? first(free(ENDS).filter(columns::isNumeric)) : -1;
  }

  /** Returns the column of sizes that goes with offsets, or -1. */
  int size() {
    IntStream counts = concat(free("count|cnt|n"), free("blocks"));
    int likely = first(concat(free(Column.SIZE), counts).filter(columns::isNumeric));
    return roles.has(Column.SIZE) ? roles.of(Column.SIZE) : likely;
  }

  /** Returns the free column that may make each block number the start of a run, or -1. */
  int runLength() {
    int id = roles.of(Column.ID);
    IntStream lengths =
        ColumnNames.meansBlocks(columns.name(id))
            ? free(Column.SIZE).filter(size -> !isNamed(size, "(block|page)size|(in|out)put.*"))
            : free("(n|num)(blocks|pages)|(block|page)count");
    return id >= 0 && columns.isNumeric(id) ? first(lengths.filter(columns::isNumeric)) : -1;
  }

  /** Returns the free column of repeat counts, or -1. */
  int count() {
    boolean ranges = roles.has(Column.OFFSET) || offset() >= 0;
    return first(
        concat(free(Column.COUNT), free("requests"))
            .filter(column -> !ranges || (size() >= 0 && column != size()))
            .filter(column -> columns.isNumeric(column) && !isOutcome(column))
            .filter(
                column ->
                    columns.records().size() < FEWEST_NUMBERED_ROWS || !columns.isSerial(column)));
  }

  /** Returns the free columns that name devices. */
  IntStream devices(boolean ranges) {
    IntStream hosts = ranges && hasColumn("disk.*") ? free("host(name)?") : IntStream.empty();
    IntStream layers =
        IntStream.of(layers())
            .filter(column -> column >= 0 && lists.areExperts(roles.of(Column.ID)));
    return concat(concat(hosts, free(Column.DEVICE)), layers);
  }

  /** Returns the free columns of the shards within which offsets count. */
  IntStream shards() {
    return free(".*shard(id|no|idx|index|num)?");
  }

  /** Returns the free position in lists of ids that may count layers, or -1. */
  int layers() {
    int position =
        roles.has(Column.ID) && !roles.has(Column.DEVICE)
            ? lists.layerPosition(roles.all(Column.ID))
            : -1;
    return position >= 0 && roles.isFree(position) ? position : -1;
  }

  /** Returns the free column that declares whether ids are local, or -1. */
  int scopeDeclaration() {
    boolean listed = roles.has(Column.ID) && lists.holdsLists(roles.of(Column.ID));
    return roles.has(Column.ID)
        ? first(free("(.*(hash|id|ids|block|hashes))" + (listed ? "?scope" : "scope")))
        : -1;
  }

  /** Returns the column of the conversations that ids may be local to, or -1 if none is evident. */
  int conversations() {
    IntPredicate filled =
        column -> columns.records().stream().noneMatch(row -> row.isEmpty(column));
    boolean nested =
        columns.path(roles.of(Column.ID)).size() > 1 && lists.isInRecords(roles.of(Column.ID));
    IntStream named =
        free("(conversation|conv|session|trace|thread|dialog(ue)?)(id)?" + (nested ? "|id" : ""));
    return first(
        concat(
            named.filter(filled),
            nested ? IntStream.of(columns.width() + Columns.LINE) : IntStream.empty()));
  }

  /** Returns the free column of operations, known by its values or else by its name, or -1. */
  int operation() {
    boolean ids = roles.has(Column.ID);
    boolean objects = ids && !ColumnNames.meansBlocks(columns.name(roles.of(Column.ID)));
    IntStream byValues =
        free(".*").filter(column -> OperationWords.areWords(columns.words(column)));
    IntStream byName =
        free(Column.OP).filter(column -> !isNamed(column, "type|cmd|command|re.*type|read|write"));
    IntStream byCodes =
        free(Column.OP)
            .filter(
                column ->
                    OperationWords.areFlags(columns.words(column))
                        || !(ids || isNamed(column, "read|write")))
            .filter(column -> !objects || !isNamed(column, "type"));
    return first(concat(byValues, concat(byName, byCodes)));
  }

  /** Returns the likely bytes in a unit of size, given those in a unit of offset. */
  long sizeUnit(int size, long offsetUnit) {
    String name = columns.name(size);
    OptionalLong stated = ColumnNames.bytesIn(name);
    if (stated.isPresent() || ColumnNames.meansSectors(name)) {
      return stated.orElse(Requests.SECTOR);
    } else if (MessageText.key(name).matches("(n|num)?(blocks|blks|pages)|(block|page|b)count")) {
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
    String name = MessageText.key(columns.name(column));
    List<String> reads = OperationWords.likely(values, false);
    List<String> writes = OperationWords.likely(values, true);
    String remark = "";
    if (name.equals("opname")
        && hasColumn("iooffset")
        && values.stream().allMatch(code -> code.matches("[1-9]"))) {
      // Meta's Tectonic traces number the gets and puts of temporary, permanent and new blocks.
      reads = List.of("1", "2", "5");
      writes = List.of("3", "4", "6");
    } else if (OperationWords.areFlags(values)) {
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
      return ", with its values for each among " + MessageText.quoted(String.join(",", values));
    }
    words.add(spell("{readOps=%s}", MessageText.argument(String.join(",", reads))));
    if (options.writeOps().isEmpty()) {
      words.add(spell("{writeOps=%s}", MessageText.argument(String.join(",", writes))));
    }
    return remark;
  }

  /** Tells whether an id names what its offsets lie in, and does not number rows or blocks. */
  private boolean holdsOffsets(int id, int offset) {
    List<Cells> rows = columns.records();
    boolean serial = isNamed(id, "id|requests?") && columns.isSerial(id);
    long perBlock = Math.max(1, blockSize() / offsetUnit(offset));
    boolean derived =
        rows.stream().allMatch(row -> row.digits(id) == row.amount(offset) / perBlock);
    return !serial && !derived;
  }

  /** Tells whether a column counts a cache's hits, which may be none, and not requests. */
  private boolean isOutcome(int column) {
    return MessageText.key(columns.name(column)).contains("hit")
        && columns.numbers(column).anyMatch(hits -> hits == 0);
  }

  private void add(List<String> words, Column role, int column) {
    if (column >= 0 && !roles.has(role)) {
      words.add(option(role, column));
    }
  }

  /** Tells whether a column's name, as names are compared, matches a pattern. */
  private boolean isNamed(int column, String pattern) {
    return MessageText.key(columns.name(column)).matches(pattern);
  }

  private boolean hasColumn(String pattern) {
    return columns.where(column -> isNamed(column, pattern)).findAny().isPresent();
  }

  /** Returns the free columns whose names match a pattern. */
  private IntStream free(String pattern) {
    return columns.where(column -> roles.isFree(column) && isNamed(column, pattern));
  }

  private static int first(IntStream columns) {
    return columns.findFirst().orElse(-1);
  }
}
