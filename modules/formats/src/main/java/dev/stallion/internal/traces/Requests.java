package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Limits;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Source;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalLong;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a format's records into block requests. All that formats share happens here: cutting ranges
 * into blocks, filtering by device and operation, skipping, steps and limits.
 */
public final class Requests {
  public static final long SECTOR = 512;
  public static final long DEFAULT_BLOCK_SIZE = 4096;

  private static final int SPARE_REQUESTS = 1 << 10;

  private final Source source;
  private final TraceOptions options;
  private final Format format;
  private final ReadingLog log;
  private final Devices devices;
  private final TraceBuilder trace = new TraceBuilder();
  private final StepGrouper grouping;
  private final Timestamps times;
  private final RowConditions conditions = new RowConditions();
  private final long limit;
  private final boolean writes;
  private final boolean writeBack;
  private final boolean objects;
  private String counted = "every record";
  // The current record; null in a binary file.
  private @Nullable Cells row;
  private long binaryTime;
  private boolean writing;
  private boolean metWrite;
  private boolean tallied;
  private boolean timed;
  private boolean grouped;
  private long nanos;
  // The requests that the heap is known to hold.
  private long spare;
  private long toSkip;
  private long records;
  // All three are 0 unless records are ranges of bytes.
  private long blockSize;
  private long offsetUnit;
  private long sizeUnit;

  Requests(Source source, Format format, TraceOptions options, ReadingLog log) {
    this.format = format;
    this.source = source;
    this.options = options;
    this.log = log;
    devices = new Devices(source.name(), options.devices());
    limit = options.limit().orElse(Long.MAX_VALUE);
    writes = options.writes() || options.writeBack();
    writeBack = options.writeBack();
    objects = options.objects();
    toSkip = options.skip();
    grouping = new StepGrouper(options);
    times = new Timestamps(options, this::place);
  }

  Format format() {
    return format;
  }

  ReadingLog log() {
    return log;
  }

  Timestamps times() {
    return times;
  }

  /** Finds the columns of steps and conditions among a table's. */
  void locate(Columns columns) {
    conditions.locate(options.where(), columns);
    log.setting("where", String.join(" ", options.where()));
    grouping.locate(columns, log);
    times.requireOwnColumn(columns);
  }

  /** Returns the columns of steps, times and conditions. */
  IntStream columns() {
    return Stream.of(
            IntStream.of(grouping.columns()),
            IntStream.of(grouping.computeColumn(), times.column()),
            conditions.columns())
        .flatMapToInt(some -> some)
        .filter(column -> column >= 0);
  }

  /** Declares that records are reads or writes. */
  void expectOperations() {
    counted(writes ? "reads and writes" : "reads only");
  }

  /** Tells whether writes become requests. */
  boolean countsWrites() {
    return writes;
  }

  /** Says which records become requests. */
  void counted(String records) {
    counted = records;
  }

  /** Starts a record of a table. */
  void begin(Cells row) {
    this.row = row;
    begin(0);
  }

  /** Starts a binary record with this time. */
  void begin(long time) {
    binaryTime = time;
    tallied = false;
    timed = false;
    grouped = false;
  }

  /** Moves to a further row of the same record, which may have its own time and step columns. */
  void proceed() {
    timed = false;
    grouped &= grouping.columns().length == 0;
  }

  /** Takes a record with an empty list of ids. As a step, it is time in which the disks work on. */
  void idle() {
    if (row != null && !meetsConditions(row)) {
      return;
    }
    if (grouping.byRecords() && toSkip == 0 && options.devices().isEmpty()) {
      tally();
      enter();
    } else {
      ignore("records with no id");
    }
  }

  /** Tells whether a row meets the user's conditions, and counts it as skipped if not. */
  boolean meetsConditions(Cells candidate) {
    boolean kept = conditions.keeps(candidate, log);
    if (!kept) {
      ignore(spell("rows under {where}"));
    }
    return kept;
  }

  /** Counts a -1 among ids, which fills a list up to the length of others. */
  void padding(String where) {
    log.warnOnce("padding", where, "took -1 as padding, which requests nothing");
    log.skip("padding", 1);
  }

  TraceOptions options() {
    return options;
  }

  /** Declares that records are ranges in these units of bytes, unless the options name others. */
  void expectRanges(long offsetUnit, long sizeUnit) {
    blockSize = options.blockSize().orElse(DEFAULT_BLOCK_SIZE);
    this.offsetUnit = options.offsetUnit().orElse(offsetUnit);
    this.sizeUnit = options.sizeUnit().orElse(sizeUnit);
  }

  /** Tells whether the limit is reached, so that reading can stop. */
  boolean isFull() {
    return trace.length() >= limit;
  }

  /** Counts a record, and tells whether its device and operation are wanted. */
  boolean admits(@Nullable String device, boolean write) {
    tally();
    boolean kept = devices.keeps(device);
    if (kept && (!write || writes)) {
      writing = write && writeBack;
      metWrite |= write;
      return true;
    }
    log.skip(kept ? "writes" : "records of other devices", 1);
    return false;
  }

  /** Counts a record that requests nothing. */
  void ignore(String reason) {
    tally();
    log.skip(reason, 1);
  }

  /** Takes a record that requests each block that a range touches. */
  void range(@Nullable String device, boolean write, long offset, long size) {
    if (admits(device, write)) {
      extent(device, offset, size, 1);
    }
  }

  /** Requests each block that a range in the declared units touches, this many times over. */
  void extent(@Nullable String device, long offset, long size, long times) {
    try {
      long bytes = Math.multiplyExact(size, sizeUnit);
      if (objects) {
        object(device, offset, bytes, times);
        return;
      }
      long firstByte = Math.multiplyExact(offset, offsetUnit);
      long lastByte = Math.addExact(firstByte, bytes - 1);
      // The address of a kernel's memory has its highest bit set.
      long first = offset < 0 ? Long.divideUnsigned(firstByte, blockSize) : firstByte / blockSize;
      long length = (lastByte - first * blockSize) / blockSize + 1;
      boolean firstInPart = writing && firstByte != first * blockSize;
      boolean lastInPart = writing && lastByte + 1 != (first + length) * blockSize;
      run(device, first, size == 0 ? 0 : length, times, firstInPart, lastInPart);
    } catch (ArithmeticException e) {
      throw new InputException(
          place()
              + spell(
                  ": the range ends beyond 2^63 bytes; check the line, {offsetUnit} and {sizeUnit}"),
          e);
    }
  }

  /** Requests {@code length} consecutive block numbers, this many times in a row. */
  void run(@Nullable String device, long first, long length, long times) {
    run(device, first, length, times, false, false);
  }

  private void run(
      @Nullable String device,
      long first,
      long length,
      long times,
      boolean firstInPart,
      boolean lastInPart) {
    long count = Math.multiplyExact(length, times);
    long passed = pass(count);
    long from = passed == 0 ? 0 : passed % length;
    for (int left = allowance(count - passed); left > 0; from = 0) {
      int taken = (int) Math.min(left, length - from);
      trace.addRun(device, first + from, taken);
      if (writing) {
        trace.markWritten(taken, firstInPart && from == 0, lastInPart && from + taken == length);
      }
      left -= taken;
    }
  }

  /** Requests a row's id {@code count} times. A decimal id is a number, and any other a name. */
  void id(Cells row, int column, @Nullable String device, long count) {
    long plain = row.digits(column);
    if (plain >= 0 || row.unsigned(column).isPresent()) {
      run(device, plain >= 0 ? plain : row.unsigned(column).orElseThrow(), 1, count);
    } else {
      String name = name(row, column, device);
      take(count, taken -> trace.addNamed(name, taken));
    }
  }

  /** Requests a row's id {@code count} times, as an object of so many bytes. */
  void object(Cells row, int column, @Nullable String device, long bytes, long count) {
    OptionalLong number = row.unsigned(column);
    if (number.isPresent()) {
      object(device, number.getAsLong(), bytes, count);
    } else {
      String name = name(row, column, device);
      take(bytes == 0 ? 0 : count, taken -> trace.addObject(name, bytes, taken));
    }
  }

  /** Requests a numbered object of so many bytes {@code count} times. */
  void object(@Nullable String device, long number, long bytes, long count) {
    take(bytes == 0 ? 0 : count, taken -> trace.addObject(device, number, bytes, taken));
  }

  private String name(Cells row, int column, @Nullable String device) {
    String name = device == null ? row.name(column, "id") : device + ":" + row.name(column, "id");
    // A long name takes the room of many numbers.
    spare -= name.length() / Long.BYTES;
    return name;
  }

  /** Adds as many of a whole block's requests as are wanted. */
  private void take(long count, IntConsumer add) {
    int taken = allowance(count - pass(count));
    if (taken > 0) {
      add.accept(taken);
      if (writing) {
        trace.markWritten(taken, false, false);
      }
    }
  }

  /** Returns the trace, with how it was read. */
  Reading finish() {
    if (!isFull()) {
      conditions.reportMissing(source.name(), log);
      devices.reportMissing(log);
    }
    log.close();
    if (trace.length() == 0 && limit > 0) {
      log.warn("no request was read" + whyEmpty());
    }
    Map<String, Long> units = new LinkedHashMap<>();
    if (blockSize > 0) {
      units.put("offsetUnit", offsetUnit);
      units.put("sizeUnit", sizeUnit);
    } else if (objects && format != Format.ORACLE_GENERAL) {
      units.put("sizeUnit", options.sizeUnit().orElse(1L));
    } else if (options.offsetUnit().or(options::sizeUnit).isPresent()) {
      log.warn(spell("each id is one block, so {offsetUnit} and {sizeUnit} play no part"));
    }
    warnOfWrites();
    grouping.report(log);
    times.report(log);
    return new Reading(
        grouping.apply(trace.build(), log),
        format.toString(),
        source.packing(),
        options,
        blockSize > 0 && !objects ? OptionalLong.of(blockSize) : OptionalLong.empty(),
        Collections.unmodifiableMap(units),
        log.settings(),
        objects || format == Format.ORACLE_GENERAL,
        counted,
        times.span(),
        records,
        devices.count(),
        log.skipped(),
        isFull());
  }

  private void warnOfWrites() {
    if (metWrite && !writeBack) {
      log.warn(
          spell(
              "{writes} fetches each block that is written, as if it were read, and never writes it out; {writeBack} models writes"));
    } else if (writeBack && !metWrite && !options.createsAtFirstUse()) {
      log.warn(spell("no record is a write, so {writeBack} changes nothing"));
    }
  }

  private void tally() {
    records += tallied ? 0 : 1;
    tallied = true;
  }

  /** Takes the time and the step of a record that is about to request something. */
  private void enter() {
    if (!timed && times.isWanted()) {
      timed = true;
      nanos = row == null ? times.take(Duration.ofSeconds(binaryTime)) : times.read(row);
    }
    if (!grouped && grouping.isKept() && (row == null || !grouping.continues(row))) {
      grouping.start(trace.length(), nanos, row);
    } else if (!grouped && row != null && grouping.isKept()) {
      grouping.extend(row);
    }
    grouped = true;
  }

  private String whyEmpty() {
    if (toSkip < options.skip()) {
      return spell("; {skip} passed over all ") + MessageText.grouped(options.skip() - toSkip);
    }
    return log.skipped().containsKey("writes")
        ? spell("; it holds only writes, which {writes} counts")
        : "";
  }

  /** Returns how many of a record's requests fall under the option to skip. */
  private long pass(long count) {
    if (count == 0) {
      log.skip("records of size 0", 1);
    }
    if (toSkip == 0) {
      return 0;
    }
    long passed = Math.min(toSkip, count);
    toSkip -= passed;
    log.skip("requests under --skip", passed);
    return passed;
  }

  /** Returns how many of these requests are within the user's limit, and fails at Stallion's. */
  private int allowance(long count) {
    long taken = Math.min(count, limit - trace.length());
    if (taken > Limits.RECORD_BLOCKS) {
      throw new LimitException(
          spell(
              "%s: the record expands to %s, and the limit is %s; check the line and its units, raise {blockSize}, or stop earlier with {limit}",
              place(),
              MessageText.count(count, "block request"),
              MessageText.grouped(Limits.RECORD_BLOCKS)));
    }
    spare -= taken;
    if (spare < 0 && !reserve(taken)) {
      double wholeToPart =
          Math.min(1 / source.shareRead(), (double) limit / Math.max(1, trace.length()));
      throw new LimitException(
          spell(
              "%s: the trace outgrows %s after %s; read a part with {limit}, or %s",
              place(),
              Limits.heap(),
              MessageText.count(trace.length(), "request"),
              trace.heapFor(wholeToPart, grouping.bytes(trace.length()))));
    }
    if (taken > 0 && (grouping.isKept() || times.isWanted())) {
      enter();
    }
    return (int) taken;
  }

  /**
   * Tells whether the heap holds more requests, and looks ahead to spare the next ones the test.
   */
  private boolean reserve(long requests) {
    spare = hasRoomFor(requests + SPARE_REQUESTS) ? SPARE_REQUESTS : 0;
    return spare > 0 || hasRoomFor(requests);
  }

  private boolean hasRoomFor(long requests) {
    return trace.hasRoomFor(requests, grouping.bytes(trace.length() + requests));
  }

  /** Returns the current record's place, for a message. */
  private String place() {
    return row == null ? source.name() + ", record " + records : row.place();
  }
}
