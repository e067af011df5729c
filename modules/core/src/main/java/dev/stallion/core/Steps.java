package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An immutable division of requests into steps, each with its compute time. Step i needs the blocks
 * at positions {@link #start start(i)} up to, but not including, {@link #end end(i)}, all at once.
 * It may need none. Steps count from 0.
 */
public final class Steps {
  /** The most ticks that an instance's compute and fetches may take together. */
  public static final long MAX_TIME = 1L << 60;

  private final int count;
  // Null if each step has one request, and if all steps compute for equally long.
  private final int @Nullable [] ends;
  private final long @Nullable [] computes;
  private final long commonCompute;
  private final long totalCompute;
  private final int widest;

  private Steps(int count, int @Nullable [] ends, long @Nullable [] computes, long commonCompute) {
    this.count = count;
    this.ends = ends == null || isOneEach(ends) ? null : ends;
    this.computes = computes == null || isConstant(computes) ? null : computes;
    this.commonCompute = count == 0 ? 1 : computes == null ? commonCompute : computes[0];
    totalCompute = computes == null ? total(count, commonCompute) : total(computes);
    widest = ends == null ? Math.min(count, 1) : widest(ends);
  }

  /** Returns so many steps of one request and one tick. */
  static Steps classic(int requests) {
    return new Steps(requests, null, null, 1);
  }

  /**
   * Returns steps of one tick that end before these positions.
   *
   * @throws InputException if the ends fall, or are negative
   */
  public static Steps of(int... ends) {
    return new Steps(ends.length, ends.clone(), null, 1);
  }

  /**
   * Returns steps that end before these positions and compute for so many ticks.
   *
   * @throws InputException if the ends fall, the lengths differ, or a time is out of range
   */
  public static Steps of(int[] ends, long[] computes) {
    if (ends.length != computes.length) {
      throw new InputException(
          "there are %s steps but %s compute times".formatted(ends.length, computes.length));
    }
    return new Steps(ends.length, ends.clone(), computes.clone(), 1);
  }

  /** Returns the number of steps. */
  public int count() {
    return count;
  }

  /** Returns the position of a step's first request; for step {@link #count()}, that is n. */
  public int start(int step) {
    return step == 0 ? 0 : end(step - 1);
  }

  /** Returns the position after a step's last request. */
  public int end(int step) {
    return ends == null ? Objects.checkIndex(step, count) + 1 : ends[step];
  }

  /** Returns the step of the request at a position, in O(log n) time. */
  public int stepOf(int position) {
    Objects.checkIndex(position, start(count));
    if (ends == null) {
      return position;
    }
    int low = 0;
    for (int high = count - 1; low < high; ) {
      int middle = (low + high) >>> 1;
      if (ends[middle] > position) {
        high = middle;
      } else {
        low = middle + 1;
      }
    }
    return low;
  }

  /** Returns the ticks for which a step computes, at least 1. */
  public long compute(int step) {
    Objects.checkIndex(step, count);
    return computes == null ? commonCompute : computes[step];
  }

  /** Returns the ticks for which all steps compute together. */
  public long totalCompute() {
    return totalCompute;
  }

  /** Returns the most blocks that a step needs, which is the least k. */
  public int widest() {
    return widest;
  }

  /** Tells whether each step has exactly one request, so that steps and positions coincide. */
  public boolean hasOneRequestEach() {
    return ends == null;
  }

  /** Tells whether each step has one request and computes for one tick. */
  public boolean isClassic() {
    return ends == null && totalCompute == count;
  }

  /** Returns the same steps, each computing for so many ticks. */
  Steps computing(long ticks) {
    return new Steps(count, ends, null, ticks);
  }

  /** Returns the greatest common divisor of the compute times; 0 if there are no steps. */
  long commonDivisor() {
    return computes == null
        ? count == 0 ? 0 : commonCompute
        : Arrays.stream(computes).reduce(0, Timing::gcd);
  }

  /** Returns the same steps with each time divided by its divisor, and then multiplied. */
  Steps rescaled(long divisor, long factor) {
    return computes == null
        ? computing(Timing.times(Math.max(1, commonCompute / divisor), factor))
        : new Steps(
            count,
            ends,
            Arrays.stream(computes).map(time -> Timing.times(time / divisor, factor)).toArray(),
            1);
  }

  /** Returns the steps that hold the first requests, of which the last may be cut short. */
  Steps prefix(int requests) {
    if (requests >= start(count)) {
      return this;
    }
    int kept = requests == 0 ? 0 : stepOf(requests - 1) + 1;
    int[] cut = ends == null ? null : Arrays.copyOf(ends, kept);
    if (cut != null && kept > 0) {
      cut[kept - 1] = requests;
    }
    return new Steps(
        kept, cut, computes == null ? null : Arrays.copyOf(computes, kept), commonCompute);
  }

  private static boolean isOneEach(int[] ends) {
    for (int step = 0; step < ends.length; step++) {
      if (ends[step] != step + 1) {
        return false;
      }
    }
    return true;
  }

  private static boolean isConstant(long[] times) {
    return Arrays.stream(times).allMatch(time -> time == times[0]);
  }

  private static int widest(int[] ends) {
    int widest = 0;
    for (int step = 0, start = 0; step < ends.length; start = ends[step++]) {
      if (ends[step] < start) {
        throw new InputException(
            "step %s ends at position %s, before it starts at %s"
                .formatted(step + 1, ends[step], start));
      }
      widest = Math.max(widest, ends[step] - start);
    }
    return widest;
  }

  private static long total(int count, long each) {
    if (each < 1) {
      throw new InputException(
          "the compute time (" + field("compute") + ") is " + each + "; it must be at least 1");
    }
    return Timing.times(count, each);
  }

  private static long total(long[] computes) {
    long total = 0;
    for (int step = 0; step < computes.length; step++) {
      if (computes[step] < 1) {
        throw new InputException(
            "the compute time of step %s is %s; it must be at least 1"
                .formatted(step + 1, computes[step]));
      }
      total = Timing.plus(total, computes[step]);
    }
    return total;
  }
}
