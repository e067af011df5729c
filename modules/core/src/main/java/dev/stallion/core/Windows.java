package dev.stallion.core;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The immutable time windows of the real-time model, one for each request. A request's block must
 * be complete at its deadline, and stay cached until its evict time.
 */
public final class Windows {
  /** The latest time that a window may name. */
  public static final long MAX_TIME = 1L << 61;

  private final long[] deadlines;
  private final long[] evictTimes;
  private final boolean rounded;

  private Windows(long[] deadlines, long[] evictTimes, boolean rounded) {
    this.deadlines = deadlines;
    this.evictTimes = evictTimes;
    this.rounded = rounded;
  }

  /** Starts a list of windows, to be added in the order of their requests. */
  public static Builder builder() {
    return new Builder();
  }

  /** Returns the number of windows. */
  public int size() {
    return deadlines.length;
  }

  /** Returns the time at which a request's block must be complete. */
  public long deadline(int position) {
    return deadlines[position];
  }

  /** Returns the time from which a request's block may leave. */
  public long evictTime(int position) {
    return evictTimes[position];
  }

  /**
   * Tells whether the windows were widened to whole times. Schedules may then need one extra slot,
   * while bounds and conflicts are proved for the times as they were given.
   */
  public boolean isRounded() {
    return rounded;
  }

  /** Returns the positions, sorted stably by deadline. */
  int[] byDeadline() {
    int[] order = IntStream.range(0, size()).toArray();
    IntArrays.mergeSort(order, (a, b) -> Long.compare(deadlines[a], deadlines[b]));
    return order;
  }

  Windows inOrder(int[] order) {
    return new Windows(
        Arrays.stream(order).mapToLong(this::deadline).toArray(),
        Arrays.stream(order).mapToLong(this::evictTime).toArray(),
        rounded);
  }

  /**
   * Collects windows. Adding one that is out of range or reversed throws {@link InputException}.
   */
  public static final class Builder {
    private static final int MOST_PLACES = 400;

    private final LongArrayList deadlines = new LongArrayList();
    private final LongArrayList evictTimes = new LongArrayList();
    private boolean rounded;

    private Builder() {}

    /** Adds a window, whose evict time may equal its deadline. */
    public Builder add(long deadline, long evictTime) {
      if (deadline < 0 || evictTime < deadline || evictTime > MAX_TIME) {
        throw invalid(deadline, evictTime);
      }
      deadlines.add(deadline);
      evictTimes.add(evictTime);
      return this;
    }

    /** Adds a window with its deadline rounded down and its evict time rounded up. */
    public Builder add(BigDecimal deadline, BigDecimal evictTime) {
      if (deadline.signum() < 0
          || evictTime.compareTo(deadline) < 0
          || evictTime.compareTo(BigDecimal.valueOf(MAX_TIME)) > 0) {
        throw invalid(deadline, evictTime);
      }
      return add(whole(deadline, RoundingMode.FLOOR), whole(evictTime, RoundingMode.CEILING));
    }

    /** States that the windows have already been widened to whole times. */
    public Builder rounded() {
      rounded = true;
      return this;
    }

    /** Returns the windows. */
    public Windows build() {
      return new Windows(deadlines.toLongArray(), evictTimes.toLongArray(), rounded);
    }

    private long whole(BigDecimal time, RoundingMode mode) {
      if (time.scale() > MOST_PLACES) {
        throw new InputException("a time has over " + MOST_PLACES + " decimal places; write fewer");
      }
      BigDecimal whole = time.setScale(0, mode);
      rounded |= whole.compareTo(time) != 0;
      return whole.longValueExact();
    }

    private static InputException invalid(Number deadline, Number evictTime) {
      return new InputException(
          "the deadline is %s and the evict time %s; give times from 0 to 2^61, with the evict time no earlier than the deadline"
              .formatted(deadline, evictTime));
    }
  }
}
