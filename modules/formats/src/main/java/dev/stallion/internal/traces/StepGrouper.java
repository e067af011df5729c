package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.core.Use;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.MessageText;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where a trace's steps start, and when. A group is a record, or a run of records that agree in the
 * step columns. It is one step if the options ask for steps, and else one step for each request.
 * Nothing is kept for a trace with neither steps nor timestamps.
 */
final class StepGrouper {
  /** What a group takes while the trace is read and divided. */
  private static final long BYTES_PER_GROUP = 48;

  private static final BigDecimal HALF = new BigDecimal("0.5");

  private final TraceOptions options;
  private final boolean stepped;
  private final boolean kept;
  private final IntArrayList starts = new IntArrayList();
  private final LongArrayList times = new LongArrayList();
  private final LongArrayList computes = new LongArrayList();
  private final BigDecimal computeUnit;
  private final boolean byRecords;
  private int computeColumn = -1;
  private int[] columns = {};
  private String[] key = {};

  StepGrouper(TraceOptions options) {
    this.options = options;
    byRecords =
        options.recordSteps()
            || (options.computeColumn().isPresent() && options.stepColumns().isEmpty());
    stepped = byRecords || !options.stepColumns().isEmpty();
    computeUnit = BigDecimal.valueOf(options.computeUnit().map(Duration::toNanos).orElse(1L));
    kept = stepped || options.timestamps();
    if (options.computeUnit().isPresent() && options.computeColumn().isEmpty()) {
      throw new InputException(spell("{computeUnit} needs {computeColumn}"));
    }
    if (options.recordSteps() && !options.stepColumns().isEmpty()) {
      throw new InputException(
          spell("{step=record} and {stepColumn} contradict each other; give one"));
    }
  }

  /** Finds the step columns, if the options name any. */
  void locate(Columns table, ReadingLog log) {
    columns =
        options.stepColumns().stream().mapToInt(name -> table.find("stepColumn", name)).toArray();
    key = new String[columns.length];
    computeColumn =
        options.computeColumn().map(name -> table.find("computeColumn", name)).orElse(-1);
    if (computeColumn >= 0) {
      log.setting("computeColumn", table.label(computeColumn));
    }
    log.setting("stepColumn", table.labels(columns));
  }

  /** Notes the choices that results must state. */
  void report(ReadingLog log) {
    log.setting("computeUnit", options.computeUnit().map(Timestamps::unitName).orElse(""));
    log.setting("step", byRecords ? "record" : "");
    log.setting("create", options.createsAtFirstUse() ? "first-use" : "");
  }

  int[] columns() {
    return columns;
  }

  int computeColumn() {
    return computeColumn;
  }

  /** Tells whether each record is a step. */
  boolean byRecords() {
    return byRecords;
  }

  boolean isKept() {
    return kept;
  }

  /** Tells whether a row agrees with the one before in the step columns, if there are any. */
  boolean continues(Cells row) {
    boolean same = columns.length > 0;
    for (int i = 0; i < columns.length; i++) {
      if (key[i] == null || !row.has(columns[i], key[i])) {
        String value = row.block(columns[i], "step");
        same &= value.equals(key[i]);
        key[i] = value;
      }
    }
    return same;
  }

  /** Starts a group at a position and time. */
  void start(int position, long nanos, @Nullable Cells row) {
    starts.add(position);
    if (computeColumn >= 0 && row != null) {
      computes.add(compute(row));
    }
    if (options.timestamps()) {
      times.add(nanos);
    }
  }

  /** Notes a further row of the current group, whose compute time is that of its first. */
  void extend(Cells row) {
    if (computeColumn >= 0
        && !row.isEmpty(computeColumn)
        && row.amount(computeColumn) != 0
        && compute(row) != computes.topLong()) {
      throw row.error(
          "the compute time (%s) is not that of the step's first row; give the step's whole time there, and repeat it or leave it empty below"
              .formatted(row.column(computeColumn)));
    }
  }

  /** Returns a row's compute time in nanoseconds, to the nearest, or else in ticks. */
  private long compute(Cells row) {
    BigDecimal exact = row.decimal(computeColumn, "compute time").multiply(computeUnit);
    boolean small = exact.compareTo(HALF) < 0;
    if (small || exact.compareTo(BigDecimal.valueOf(Steps.MAX_TIME)) > 0) {
      throw row.error(
          "the compute time (%s) is %s; it must be from %s"
              .formatted(
                  row.column(computeColumn),
                  MessageText.quoted(row.text(computeColumn)),
                  options.computeUnit().isEmpty() ? "1 to 2^60 ticks" : "1 ns to 36 years"));
    } else if (options.computeUnit().isEmpty() && exact.stripTrailingZeros().scale() > 0) {
      throw row.error(
          spell(
              "the compute time (%s) is %s, which is not an integer number of ticks; give its unit, as in {computeUnit=ms}",
              row.column(computeColumn), MessageText.quoted(row.text(computeColumn))));
    }
    return exact.setScale(0, RoundingMode.HALF_UP).longValueExact();
  }

  /** Returns the bytes that dividing a trace of this length takes. */
  long bytes(long requests) {
    long stamped = options.timestamps() && !stepped ? 2 * Long.BYTES * requests : 0;
    return isKept()
        ? BYTES_PER_GROUP * starts.size() + 2L * Long.BYTES * computes.size() + stamped
        : 0;
  }

  /** Returns the requests with their steps, timestamps and created blocks. */
  Trace apply(Trace flat, ReadingLog log) {
    Trace trace = stepped ? divided(flat, log) : flat;
    if (options.timestamps()) {
      trace = trace.withTimestamps(stepped ? times.toLongArray() : timesOfRequests(flat.length()));
    }
    return options.createsAtFirstUse() ? trace.withCreated(block -> true) : trace;
  }

  /** A step is a set, so a block that it repeats is kept once. */
  private Trace divided(Trace flat, ReadingLog log) {
    int[] ids = flat.toArray();
    int[] ends = new int[starts.size()];
    // One more than where each block was last kept.
    int[] kept = new int[flat.blocks().size()];
    boolean written = flat.count(Use.READ) < ids.length;
    Use[] uses = new Use[written ? ids.length : 0];
    int length = 0;
    for (int step = 0; step < ends.length; step++) {
      int start = length;
      int end = step + 1 < ends.length ? starts.getInt(step + 1) : ids.length;
      for (int position = starts.getInt(step); position < end; position++) {
        int block = ids[position];
        if (kept[block] <= start) {
          ids[length++] = block;
          kept[block] = length;
        }
        if (written) {
          uses[kept[block] - 1] = after(uses[kept[block] - 1], flat.use(position));
        }
      }
      ends[step] = length;
    }
    log.skip("repeats within a step", ids.length - length);
    Trace sets = flat;
    if (length < ids.length) {
      sets = Trace.of(flat.blocks(), ids, length);
      sets = flat.hasSizes() ? sets.withSizes(flat::sizeOf) : sets;
      sets = written ? sets.withUses(position -> uses[position]) : sets;
    }
    Steps steps = computeColumn < 0 ? Steps.of(ends) : Steps.of(ends, computes.toLongArray());
    return options.computeUnit().isPresent() ? sets.withRealSteps(steps) : sets.withSteps(steps);
  }

  /**
   * Returns what a step does with a block that it uses again: once read, it can only be changed.
   */
  private static Use after(@Nullable Use first, Use next) {
    return first == null ? next : first == Use.READ && next != Use.READ ? Use.CHANGE : first;
  }

  private long[] timesOfRequests(int length) {
    long[] nanos = new long[length];
    Arrays.fill(nanos, Trace.NO_TIMESTAMP);
    for (int group = 0; group < starts.size(); group++) {
      nanos[starts.getInt(group)] = times.getLong(group);
    }
    return nanos;
  }
}
