package dev.stallion.core;

import static java.util.Objects.requireNonNull;

import dev.stallion.internal.text.Wording;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * Immutable settings for reading a trace file. Each {@code with} method returns a changed copy. The
 * page docs/traces.md describes the formats.
 */
public final class TraceOptions {
  private static final long LARGEST_UNIT = 1L << 40;
  private static final TraceOptions DEFAULTS = new TraceOptions(Map.of());

  private final Map<String, Object> values;

  /** What a column of a generic table, or a field of JSON Lines, holds. */
  public enum Column {
    /** The block's name or number. Several columns, with commas between, are a request each. */
    ID,
    /** How many times in a row the id or the range is requested. */
    COUNT,
    /** Where a range of bytes starts, in offset units. */
    OFFSET,
    /** The length of that range, in size units. */
    SIZE,
    /** The device that the block is on. Several columns, with commas between, may name it. */
    DEVICE,
    /** Whether the row is a read or a write. */
    OP
  }

  private TraceOptions(Map<String, Object> values) {
    this.values = values;
  }

  /** Returns the defaults: detect the format and take every read, in blocks of 4096 bytes. */
  public static TraceOptions defaults() {
    return DEFAULTS;
  }

  /** Returns the format, if set. */
  public Optional<String> format() {
    return get("format");
  }

  /** Sets the format, by the name that {@code --format} takes. */
  public TraceOptions withFormat(String format) {
    return with("format", format.toLowerCase(Locale.ROOT));
  }

  /** Returns the bytes in a block, if set. */
  public Optional<Long> blockSize() {
    return get("blockSize");
  }

  /** Sets the bytes in a block, into which ranges are cut. */
  public TraceOptions withBlockSize(long bytes) {
    return withUnit("blockSize", bytes);
  }

  /** Returns whether writes count as requests. */
  public boolean writes() {
    return get("writes", false);
  }

  /** Sets whether writes count as requests. */
  public TraceOptions withWrites(boolean writes) {
    return with("writes", writes);
  }

  /** Returns whether writes change blocks, which must then be written back. */
  public boolean writeBack() {
    return get("writeBack", false);
  }

  /**
   * Sets whether writes change blocks, which must then be written back. A write of a whole block
   * creates it, and a write of a part reads and changes it.
   */
  public TraceOptions withWriteBack(boolean writeBack) {
    return with("writeBack", writeBack);
  }

  /** Returns whether each record is one object of its own size. */
  public boolean objects() {
    return get("objects", false);
  }

  /**
   * Sets whether each record is one object of its own size in bytes, and the cache size then counts
   * bytes. An object that changes its size is a new one.
   */
  public TraceOptions withObjects(boolean objects) {
    return with("objects", objects);
  }

  /** Returns the devices to keep; none means all. */
  public List<String> devices() {
    return get("devices", List.of());
  }

  /** Sets the devices to keep; none means all. */
  public TraceOptions withDevices(List<String> devices) {
    return with("devices", List.copyOf(devices));
  }

  /** Returns the number of block requests to pass over first. */
  public long skip() {
    return get("skip", 0L);
  }

  /** Sets the number of block requests to pass over first. */
  public TraceOptions withSkip(long requests) {
    return withCount("skip", requests);
  }

  /** Returns the number of block requests after which reading stops, if set. */
  public Optional<Long> limit() {
    return get("limit");
  }

  /** Sets the number of block requests after which reading stops. */
  public TraceOptions withLimit(long requests) {
    return withCount("limit", requests);
  }

  /** Returns the encoding of a file without a byte-order mark, if set. */
  public Optional<Charset> encoding() {
    return get("encoding");
  }

  /** Sets the encoding of a file without a byte-order mark. */
  public TraceOptions withEncoding(Charset encoding) {
    return with("encoding", encoding);
  }

  /** Returns the character between cells, if set. */
  public Optional<Character> delimiter() {
    return get("delimiter");
  }

  /** Sets the ASCII character between cells. A space stands for any run of spaces and tabs. */
  public TraceOptions withDelimiter(char delimiter) {
    boolean printable = delimiter >= ' ' && delimiter <= '~' && delimiter != '"';
    require(
        printable || delimiter == '\t',
        "delimiter",
        "must be a tab or an ASCII character other than \"");
    return with("delimiter", delimiter);
  }

  /** Returns whether a header precedes the records, if set. */
  public Optional<Boolean> header() {
    return get("header");
  }

  /** Sets whether a header precedes the records. */
  public TraceOptions withHeader(boolean header) {
    return with("header", header);
  }

  /** Returns the columns of a generic CSV trace that are set. */
  public Map<Column, String> columns() {
    return get("columns", Map.of());
  }

  /** Sets a column of a generic CSV trace, by its name in the header or its number from 1. */
  public TraceOptions withColumn(Column role, String nameOrNumber) {
    requireNonNull(role, "role");
    requireNonNull(nameOrNumber, "nameOrNumber");
    Map<Column, String> columns = new TreeMap<>(columns());
    columns.put(role, nameOrNumber);
    return with("columns", Collections.unmodifiableMap(columns));
  }

  /** Returns the bytes in one unit of a record's offset, if set. */
  public Optional<Long> offsetUnit() {
    return get("offsetUnit");
  }

  /** Sets the bytes in one unit of a record's offset, in place of the format's own. */
  public TraceOptions withOffsetUnit(long bytes) {
    return withUnit("offsetUnit", bytes);
  }

  /** Returns the bytes in one unit of a record's size, if set. */
  public Optional<Long> sizeUnit() {
    return get("sizeUnit");
  }

  /** Sets the bytes in one unit of a record's size, in place of the format's own. */
  public TraceOptions withSizeUnit(long bytes) {
    return withUnit("sizeUnit", bytes);
  }

  /** Returns the values of the operation column that mean a read; none means the usual words. */
  public List<String> readOps() {
    return get("readOps", List.of());
  }

  /** Returns the values of the operation column that mean a write; none means the usual words. */
  public List<String> writeOps() {
    return get("writeOps", List.of());
  }

  /** Sets the values of the operation column that mean a read and a write, in any letter case. */
  public TraceOptions withOps(List<String> reads, List<String> writes) {
    return with("readOps", List.copyOf(reads)).with("writeOps", List.copyOf(writes));
  }

  /** Returns the blkparse action that is counted, if set. */
  public Optional<String> stage() {
    return get("stage");
  }

  /** Sets the blkparse action that is counted: Q (queued), D (issued) or C (completed). */
  public TraceOptions withStage(String stage) {
    String action = stage.toUpperCase(Locale.ROOT);
    require(action.matches("[QDC]"), "stage", "is \"" + stage + "\"; use Q, D or C");
    return with("stage", action);
  }

  /** Returns the columns that are declared to play no part. */
  public List<String> ignoredColumns() {
    return get("ignoredColumns", List.of());
  }

  /** Declares that columns play no part, though they seem to hold operations, sizes or the like. */
  public TraceOptions withIgnoredColumns(List<String> namesOrNumbers) {
    return with("ignoredColumns", List.copyOf(namesOrNumbers));
  }

  /** Returns whether each record's blocks are one step. */
  public boolean recordSteps() {
    return get("recordSteps", false);
  }

  /** Sets whether each record's blocks are one step. By default, each request is. */
  public TraceOptions withRecordSteps(boolean recordSteps) {
    return with("recordSteps", recordSteps);
  }

  /** Returns the columns that tell steps apart, if any. */
  public List<String> stepColumns() {
    return get("stepColumns", List.of());
  }

  /** Makes one step of consecutive records that agree in these columns, by name or number. */
  public TraceOptions withStepColumns(List<String> namesOrNumbers) {
    return with("stepColumns", List.copyOf(namesOrNumbers));
  }

  /** Returns whether each block is created at its first use, and so is not fetched then. */
  public boolean createsAtFirstUse() {
    return get("createsAtFirstUse", false);
  }

  /** Sets whether each block is created at its first use, as in a KV cache. */
  public TraceOptions withCreationAtFirstUse(boolean create) {
    return with("createsAtFirstUse", create);
  }

  /** Returns whether the trace keeps its records' times. */
  public boolean timestamps() {
    return get("timestamps", false);
  }

  /**
   * Sets whether the trace keeps its records' times. A record then starts no sooner after the
   * previous one's start than their times differ.
   */
  public TraceOptions withTimestamps(boolean timestamps) {
    return with("timestamps", timestamps);
  }

  /** Returns the column of a generic table that holds the times, if set. */
  public Optional<String> timeColumn() {
    return get("timeColumn");
  }

  /** Sets the column of a generic table that holds the times, by name or number from 1. */
  public TraceOptions withTimeColumn(String nameOrNumber) {
    requireNonNull(nameOrNumber, "nameOrNumber");
    return with("timeColumn", nameOrNumber);
  }

  /** Returns the time that 1 stands for in a record, if set. */
  public Optional<Duration> timeUnit() {
    return get("timeUnit");
  }

  /** Sets the time that 1 stands for in a record, in place of the format's own. */
  public TraceOptions withTimeUnit(Duration unit) {
    return withTime("timeUnit", unit);
  }

  /** Returns the column within whose values ids count, if set. */
  public Optional<String> scopeColumn() {
    return get("scopeColumn");
  }

  /** Makes ids local to a column, such as a conversation: equal ids in two are two blocks. */
  public TraceOptions withScopeColumn(String nameOrNumber) {
    return with("scopeColumn", nameOrNumber);
  }

  /** Returns whether an id in a list stands for its whole prefix, if set. */
  public Optional<Boolean> chainedIds() {
    return get("chain");
  }

  /**
   * Sets whether equal ids in two lists are one block only if all the ids before them are equal
   * too, as in a prefix cache.
   */
  public TraceOptions withChainedIds(boolean chained) {
    return with("chain", chained);
  }

  /** Returns whether text in a column of ids is a list, if set. */
  public Optional<Boolean> listCells() {
    return get("idCell");
  }

  /** Sets whether text such as {@code 3 5 9} in a column of ids is a list, or else one name. */
  public TraceOptions withListCells(boolean lists) {
    return with("idCell", lists);
  }

  /** Returns whether offsets are hexadecimal even without 0x, if set. */
  public Optional<Boolean> hexOffsets() {
    return get("offsetBase");
  }

  /** Sets whether offsets are hexadecimal even without 0x. */
  public TraceOptions withHexOffsets(boolean hexadecimal) {
    return with("offsetBase", hexadecimal);
  }

  /** Returns the conditions that rows must meet, if any. */
  public List<String> where() {
    return get("where", List.of());
  }

  /**
   * Keeps only the rows that meet conditions of the forms {@code COLUMN=VALUE} and {@code
   * COLUMN!=VALUE}. Of several values that one column is to equal, any will do.
   */
  public TraceOptions withWhere(List<String> conditions) {
    for (String condition : conditions) {
      require(
          condition.matches("(?s)[^=!][^=]*=.*"),
          "where",
          "is \"" + condition + "\"; give a column and its value, as in phase=decode");
    }
    return with("where", List.copyOf(conditions));
  }

  /** Returns the column that holds the compute time of each step, if set. */
  public Optional<String> computeColumn() {
    return get("computeColumn");
  }

  /**
   * Sets the column that holds the compute time of each step. Without step columns, each record is
   * then a step.
   */
  public TraceOptions withComputeColumn(String nameOrNumber) {
    return with("computeColumn", nameOrNumber);
  }

  /** Returns the time that 1 stands for in the column of compute times, if set. */
  public Optional<Duration> computeUnit() {
    return get("computeUnit");
  }

  /** Sets the time that 1 stands for in that column. Unless its name has a unit, it is a tick. */
  public TraceOptions withComputeUnit(Duration unit) {
    return withTime("computeUnit", unit);
  }

  @SuppressWarnings("unchecked") // Each name is set by one method, and read by its getter.
  private <T> Optional<T> get(String name) {
    return Optional.ofNullable((T) values.get(name));
  }

  private <T> T get(String name, T usual) {
    return this.<T>get(name).orElse(usual);
  }

  private TraceOptions with(String name, Object value) {
    Map<String, Object> changed = new HashMap<>(values);
    changed.put(name, requireNonNull(value, name));
    return new TraceOptions(changed);
  }

  private TraceOptions withUnit(String name, long bytes) {
    require(
        bytes >= 1 && bytes <= LARGEST_UNIT,
        name,
        "is " + bytes + "; give a number of bytes from 1 to 2^40");
    return with(name, bytes);
  }

  private TraceOptions withTime(String name, Duration unit) {
    boolean valid =
        unit.compareTo(Duration.ofNanos(1)) >= 0 && unit.compareTo(Duration.ofDays(1)) <= 0;
    require(valid, name, "must be a time from 1 ns to a day, such as 1ms");
    return with(name, unit);
  }

  private TraceOptions withCount(String name, long requests) {
    require(requests >= 0, name, "is " + requests + "; it must be at least 0");
    return with(name, requests);
  }

  private static void require(boolean holds, String name, String otherwise) {
    if (!holds) {
      throw new InputException(Wording.setting(name) + " " + otherwise);
    }
  }
}
