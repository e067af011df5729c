package dev.stallion.core;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable sequence of block requests. Positions count from 0.
 *
 * <p>Each request is a step of its own, unless the trace is {@linkplain #withSteps divided}
 * otherwise. It may also say how large its blocks are, which requests change or create them, and
 * when its steps were recorded.
 */
public final class Trace {
  /** The timestamp of a step that continues the record of the step before. */
  public static final long NO_TIMESTAMP = -1;

  private final Blocks blocks;
  private final int[] requests;
  private final int distinctBlocks;
  private final Steps steps;
  private final boolean realCompute;
  private final Uses uses;
  private final Sizes sizes;
  private final long @Nullable [] timestamps;

  private Trace(
      Trace same,
      Blocks blocks,
      Steps steps,
      boolean realCompute,
      Uses uses,
      Sizes sizes,
      long @Nullable [] timestamps) {
    requests = same.requests;
    distinctBlocks = same.distinctBlocks;
    this.blocks = blocks;
    this.steps = steps;
    this.realCompute = realCompute;
    this.uses = uses;
    this.sizes = sizes;
    this.timestamps = timestamps;
  }

  private Trace(Blocks blocks, int[] requests) {
    steps = Steps.classic(requests.length);
    realCompute = false;
    uses = Uses.READS;
    sizes = Sizes.SLOTS;
    timestamps = null;
    this.blocks = blocks;
    this.requests = requests;
    boolean[] seen = new boolean[blocks.size()];
    for (int block : requests) {
      if (block < 0 || block >= seen.length) {
        throw new InputException(
            "block id " + block + " is not in the table of " + seen.length + " blocks");
      }
      seen[block] = true;
    }
    int distinct = 0;
    for (boolean requested : seen) {
      distinct += requested ? 1 : 0;
    }
    distinctBlocks = distinct;
  }

  /** Returns the trace that requests these names in order. */
  public static Trace of(List<String> names) {
    Blocks.Builder blocks = Blocks.builder();
    int[] requests = names.stream().mapToInt(blocks::add).toArray();
    return new Trace(blocks.build(), requests);
  }

  /** Returns the trace that requests these block numbers in order. */
  public static Trace of(long... numbers) {
    Blocks.Builder blocks = Blocks.builder();
    int[] requests =
        Arrays.stream(numbers).mapToInt(number -> blocks.add(Blocks.NO_DEVICE, number)).toArray();
    return new Trace(blocks.build(), requests);
  }

  /**
   * Returns the trace that requests the first {@code length} of these ids from a table.
   *
   * @throws InputException if there are not so many ids, or one of them is not in the table
   */
  public static Trace of(Blocks blocks, int[] ids, int length) {
    if (length < 0 || length > ids.length) {
      throw new InputException(
          "the trace's length is %s; give a number from 0 to the %s ids"
              .formatted(length, ids.length));
    }
    return new Trace(blocks, Arrays.copyOf(ids, length));
  }

  /**
   * Returns the trace of these steps.
   *
   * @throws InputException if a step lists a block twice, creates or writes one that it lacks, or
   *     does both to one
   */
  public static Trace ofSteps(Iterable<Step> steps) {
    StepCollector collector = new StepCollector();
    steps.forEach(collector::add);
    return collector.build();
  }

  /**
   * Returns these requests divided into other steps, and without timestamps.
   *
   * @throws InputException if the steps do not cover the requests, or one lists a block twice
   */
  public Trace withSteps(Steps steps) {
    if (steps.start(steps.count()) != length()) {
      throw new InputException(
          "the steps cover %s requests, but the trace has %s"
              .formatted(steps.start(steps.count()), length()));
    }
    int[] usedBefore = new int[blocks.size()];
    for (int step = 0; step < steps.count(); step++) {
      int start = steps.start(step);
      for (int position = start; position < steps.end(step); position++) {
        int block = requests[position];
        if (usedBefore[block] > start) {
          throw new InputException(
              "step %s lists block \"%s\" twice; list it once"
                  .formatted(step + 1, blocks.name(block)));
        }
        usedBefore[block] = position + 1;
      }
    }
    return new Trace(this, blocks, steps, false, uses, sizes, null);
  }

  /**
   * Does as {@link #withSteps}, for steps whose compute times are nanoseconds and not ticks. An
   * instance's other times must then be real too.
   */
  public Trace withRealSteps(Steps steps) {
    return new Trace(withSteps(steps), blocks, steps, true, uses, sizes, null);
  }

  /** Tells whether the compute times of the {@link #steps()} are nanoseconds. */
  public boolean hasRealSteps() {
    return realCompute;
  }

  /** Returns this trace with just those blocks created at their first use whose ids pass a test. */
  public Trace withCreated(IntPredicate isCreated) {
    BitSet seen = new BitSet();
    return withUses(
        position -> {
          int block = requests[position];
          Use use = uses.at(position);
          if (seen.get(block)) {
            return use;
          }
          seen.set(block);
          return isCreated.test(block) ? Use.CREATE : use == Use.CREATE ? Use.READ : use;
        });
  }

  /**
   * Returns this trace with the use that a function gives each position, asked once and in order.
   */
  public Trace withUses(IntFunction<Use> useAt) {
    return new Trace(this, blocks, steps, realCompute, Uses.of(requests, useAt), sizes, timestamps);
  }

  /**
   * Returns this trace with the size that a function gives each block id. An instance's cache size
   * is then in the same unit.
   *
   * @throws InputException if a size is below 1 or above 2^60
   */
  public Trace withSizes(IntToLongFunction sizeOf) {
    return with(blocks, Sizes.of(blocks, sizeOf));
  }

  /**
   * Returns this trace with a timestamp for each step: nanoseconds, or {@link #NO_TIMESTAMP}. In an
   * instance, a step with a timestamp starts no sooner after the previous such step than the two
   * timestamps differ.
   *
   * @throws InputException if there is not one for each step, or they run backwards
   */
  public Trace withTimestamps(long[] nanos) {
    if (nanos.length != steps.count()) {
      throw new InputException(
          "there are %s timestamps for %s steps".formatted(nanos.length, steps.count()));
    }
    long latest = 0;
    for (int step = 0; step < nanos.length; step++) {
      if (nanos[step] != NO_TIMESTAMP && nanos[step] < latest) {
        throw new InputException(
            "time runs backwards at step %s, from %s ns to %s ns; sort the trace by time"
                .formatted(step + 1, latest, nanos[step]));
      }
      latest = Math.max(latest, nanos[step]);
    }
    return new Trace(this, blocks, steps, realCompute, uses, sizes, nanos.clone());
  }

  /** Returns this trace with a table that extends its own, and the sizes of its blocks. */
  Trace with(Blocks extended, Sizes given) {
    return extended.equals(blocks) && given.equals(sizes)
        ? this
        : new Trace(this, extended, steps, realCompute, uses, given, timestamps);
  }

  Sizes sizes() {
    return sizes;
  }

  /** Tells whether the blocks were given sizes. */
  public boolean hasSizes() {
    return sizes.areGiven();
  }

  /** Returns the size of a block, which is 1 if none was given. */
  public long sizeOf(int block) {
    return sizes.get(block);
  }

  /** Returns what the request at a position does with its block. */
  public Use use(int position) {
    return uses.at(Objects.checkIndex(position, requests.length));
  }

  /** Returns the number of requests that have this use. */
  public int count(Use use) {
    return switch (use) {
      case READ -> length() - count(Use.CHANGE) - count(Use.CREATE);
      case CHANGE -> uses.changing().cardinality();
      case CREATE -> uses.creating().cardinality();
    };
  }

  /** Tells whether a step creates a block that an earlier step has used. */
  public boolean createsAfterFirstUse() {
    return uses.createsLater();
  }

  /** Returns the steps as recorded. {@link Instance#steps()} has the ones that run. */
  public Steps steps() {
    return steps;
  }

  /** Tells whether the step that first uses a block creates it. */
  public boolean isCreated(int block) {
    return uses.createdFirst().get(block);
  }

  /** Returns the number of blocks that are created at their first use. */
  public int createdBlocks() {
    return uses.createdFirst().cardinality();
  }

  /** Tells whether the steps have timestamps. */
  public boolean hasTimestamps() {
    return timestamps != null;
  }

  /** Returns a step's timestamp in nanoseconds, or {@link #NO_TIMESTAMP}. */
  public long timestamp(int step) {
    return timestamps == null ? NO_TIMESTAMP : timestamps[step];
  }

  /** Returns the table of names. It may hold blocks that are never requested. */
  public Blocks blocks() {
    return blocks;
  }

  /** Returns the number of requests. */
  public int length() {
    return requests.length;
  }

  /** Returns the id of the block requested at a position. */
  public int block(int position) {
    return requests[position];
  }

  /** Returns the number of different blocks requested. */
  public int distinctBlocks() {
    return distinctBlocks;
  }

  /** Returns the ids of all requests, in a new array. */
  public int[] toArray() {
    return requests.clone();
  }

  /**
   * Returns the first requests as a trace of its own, whose table holds no other blocks. A length
   * beyond the end takes them all. The last step may be cut short.
   *
   * @throws InputException if the length is negative
   */
  public Trace prefix(int length) {
    if (length < 0) {
      throw new InputException("the prefix's length is " + length + "; it must be at least 0");
    }
    Blocks.Builder kept = Blocks.builder();
    int[] renamed = new int[blocks.size()];
    Arrays.fill(renamed, Blocks.NONE);
    int[] original = new int[hasSizes() ? blocks.size() : 0];
    int[] ids = new int[Math.min(length, requests.length)];
    for (int position = 0; position < ids.length; position++) {
      int block = requests[position];
      if (renamed[block] == Blocks.NONE) {
        renamed[block] = kept.add(blocks.name(block));
        if (hasSizes()) {
          original[renamed[block]] = block;
        }
      }
      ids[position] = renamed[block];
    }
    Trace cut = new Trace(kept.build(), ids);
    Steps first = steps.prefix(ids.length);
    long[] times = timestamps == null ? null : Arrays.copyOf(timestamps, first.count());
    Sizes keptSizes = hasSizes() ? Sizes.of(cut.blocks, id -> sizes.get(original[id])) : sizes;
    Uses keptUses = count(Use.READ) == length() ? Uses.READS : Uses.of(ids, uses::at);
    return new Trace(cut, cut.blocks, first, realCompute, keptUses, keptSizes, times);
  }
}
