package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;
import static dev.stallion.internal.text.Wording.spell;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * An instance's times in whole ticks, worked out from what its builder was given.
 *
 * <p>If any time is real, the tick becomes the longest that divides them all, and any tick that was
 * given. So equal ratios give equal instances, whatever the units.
 */
final class Timing {
  /** Times as given: in ticks, or real and in nanoseconds. */
  static final class Given {
    private final long[] values;
    private final boolean real;

    private Given(long[] values, boolean real) {
      this.values = values;
      this.real = real;
    }

    static Given ticks(long... ticks) {
      return new Given(ticks.clone(), false);
    }

    static Given real(Duration... times) {
      return new Given(Arrays.stream(times).mapToLong(Timing::nanos).toArray(), true);
    }

    boolean isOneTick() {
      return !real && values.length == 1 && values[0] == 1;
    }
  }

  final Given givenFetchTimes;
  final @Nullable Given givenCompute;
  final @Nullable Duration givenTick;
  final Steps steps;
  final long[] fetchTimes;
  final @Nullable Duration tick;

  Timing(Trace trace, int disks, Given fetch, @Nullable Given compute, @Nullable Duration tick) {
    givenFetchTimes = fetch;
    givenCompute = compute;
    givenTick = tick;
    long[] times = forEachDisk(fetch.values, disks);
    fetchTimes = times;
    Steps timed = compute == null ? trace.steps() : trace.steps().computing(compute.values[0]);
    boolean realCompute = compute != null && compute.real;
    if (!fetch.real && !realCompute && !trace.hasTimestamps()) {
      steps = timed;
      this.tick = tick;
      return;
    }
    if (tick == null) {
      requireUnits(fetch, compute);
    } else {
      long nanos = nanos(tick);
      Arrays.setAll(times, disk -> times(times[disk], fetch.real ? 1 : nanos));
      timed = realCompute ? timed : timed.rescaled(1, nanos);
    }
    timed = trace.hasTimestamps() ? paced(timed, trace) : timed;
    long common = gcd(timed.commonDivisor(), tick == null ? 0 : nanos(tick));
    long divisor = Arrays.stream(times).reduce(common, Timing::gcd);
    Arrays.setAll(times, disk -> times[disk] / divisor);
    steps = timed.rescaled(divisor, 1);
    this.tick = Duration.ofNanos(divisor);
  }

  private static long[] forEachDisk(long[] given, int disks) {
    if (given.length != 1 && given.length != disks) {
      throw new InputException(
          "there are %s fetch times (%s) but D is %s (%s); give one for each disk"
              .formatted(given.length, field("fetchTimes"), disks, field("disks")));
    }
    long[] times = new long[disks];
    for (int disk = 0; disk < disks; disk++) {
      times[disk] = given[disk % given.length];
      if (times[disk] < 1) {
        String what =
            given.length == 1
                ? "(" + field("fetchTime") + ")"
                : "of disk " + disk + " (" + field("fetchTimes") + ")";
        throw new InputException(
            "the fetch time %s is %s; it must be at least 1".formatted(what, times[disk]));
      }
    }
    return times;
  }

  private static void requireUnits(Given fetch, @Nullable Given compute) {
    if (fetch.real && compute == null) {
      throw new InputException(
          spell(
              "the fetch time has a unit, so the compute time needs one too; say how long a request or step computes, as in {compute=10us}"));
    }
    boolean realCompute = compute != null && compute.real;
    if (!fetch.real && !realCompute) {
      throw new InputException(
          spell(
              "timestamps are real times, so the fetch and compute times need units too, as in {fetchTime=100us} {compute=1us}"));
    }
    if (fetch.real != realCompute) {
      throw new InputException(
          spell(
              "the %s time has a unit but the %s time is in ticks; give both a unit, as in {fetchTime=100us} {compute=10us}, or neither",
              fetch.real ? "fetch" : "compute", fetch.real ? "compute" : "fetch"));
    }
  }

  /** Puts an empty step before each record for the time that the previous one's compute leaves. */
  private static Steps paced(Steps steps, Trace trace) {
    IntArrayList ends = new IntArrayList(steps.count());
    LongArrayList computes = new LongArrayList(steps.count());
    long previous = Trace.NO_TIMESTAMP;
    long computed = 0;
    for (int step = 0; step < steps.count(); step++) {
      long time = trace.timestamp(step);
      if (time != Trace.NO_TIMESTAMP) {
        if (previous != Trace.NO_TIMESTAMP && time - previous > computed) {
          ends.add(steps.start(step));
          computes.add(time - previous - computed);
        }
        previous = time;
        computed = 0;
      }
      ends.add(steps.end(step));
      computes.add(steps.compute(step));
      computed += steps.compute(step);
    }
    return Steps.of(ends.toIntArray(), computes.toLongArray());
  }

  static long nanos(Duration time) {
    if (time.isNegative() || time.isZero()) {
      throw new InputException("a time must be at least 1 ns, but one is " + time);
    }
    if (time.compareTo(Duration.ofNanos(Steps.MAX_TIME)) > 0) {
      throw overflow();
    }
    return time.toNanos();
  }

  static long gcd(long a, long b) {
    return b == 0 ? a : gcd(b, a % b);
  }

  /** Multiplies numbers that are not negative, and refuses a product beyond the limit. */
  static long times(long a, long b) {
    if (b != 0 && a > Steps.MAX_TIME / b) {
      throw overflow();
    }
    return a * b;
  }

  /** Adds numbers that are not negative, and refuses a sum beyond the limit. */
  static long plus(long a, long b) {
    if (a > Steps.MAX_TIME - b) {
      throw overflow();
    }
    return a + b;
  }

  private static InputException overflow() {
    return new InputException(
        "the times overflow: all compute and a fetch for each request must fit in 2^60 ticks, or 36 years; use shorter times or fewer requests");
  }
}
