package dev.stallion.internal.traces;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.io.Cells;
import dev.stallion.internal.io.Words;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Where a trace's steps start, and when. A group is a record, or a run of records that agree in the
 * step columns. It is one step if the options ask for steps, and else one step for each request.
 * Nothing is kept for a trace with neither steps nor timestamps.
 */
final class StepGrouper {
  /** What a group takes while the trace is read and divided. */
  private static final long BYTES_PER_GROUP = 48;

  private static final Pattern STEP_FIELDS = Pattern.compile("compute(time)?([num]?s)?|creates");

  private final TraceOptions options;
  private final boolean stepped;
  private final boolean kept;
  private final IntArrayList starts = new IntArrayList();
  private final LongArrayList times = new LongArrayList();
  private int[] columns = {};
  private String[] key = {};

  StepGrouper(TraceOptions options) {
    this.options = options;
    stepped = options.recordSteps() || !options.stepColumns().isEmpty();
    kept = stepped || options.timestamps();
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
    table
        .where(column -> stepped && STEP_FIELDS.matcher(Words.key(table.name(column))).matches())
        .forEach(
            column ->
                log.warn(
                    "the column %s is not used; to give each step its own compute time or created blocks, write an instance file with \"steps\""
                        .formatted(Words.quoted(table.name(column)))));
    log.setting("stepColumn", table.labels(columns));
  }

  /** Notes the choices that results must state. */
  void report(ReadingLog log) {
    log.setting("step", options.recordSteps() ? "record" : "");
    log.setting("create", options.createsAtFirstUse() ? "first-use" : "");
  }

  int[] columns() {
    return columns;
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
  void start(int position, long nanos) {
    starts.add(position);
    if (options.timestamps()) {
      times.add(nanos);
    }
  }

  /** Returns the bytes that dividing a trace of this length takes. */
  long bytes(long requests) {
    long stamped = options.timestamps() && !stepped ? 2 * Long.BYTES * requests : 0;
    return isKept() ? BYTES_PER_GROUP * starts.size() + stamped : 0;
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
    int[] lastStep = new int[flat.blocks().size()];
    int length = 0;
    for (int step = 0; step < ends.length; step++) {
      int end = step + 1 < ends.length ? starts.getInt(step + 1) : ids.length;
      for (int position = starts.getInt(step); position < end; position++) {
        if (lastStep[ids[position]] != step + 1) {
          lastStep[ids[position]] = step + 1;
          ids[length++] = ids[position];
        }
      }
      ends[step] = length;
    }
    log.skip("repeats within a step", ids.length - length);
    Trace sets = length == ids.length ? flat : Trace.of(flat.blocks(), ids, length);
    return sets.withSteps(Steps.of(ends));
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
