package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;
import static dev.stallion.internal.text.Wording.spell;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.time.Duration;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An instance's times in whole ticks, worked out from what its builder was given.
 *
 * <p>If any time is real, the tick becomes the longest that divides them all, and any tick that was
 * given. So equal ratios give equal instances, whatever the units. With a bandwidth, the times
 * include each block's transfer, rounded up to a nanosecond.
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

    /** Returns real times that may be 0, as a latency may. */
    static Given realOrZero(Duration... times) {
      return new Given(
          Arrays.stream(times).mapToLong(time -> time.isZero() ? 0 : nanos(time)).toArray(), true);
    }

    boolean isOneTick() {
      return !real && values.length == 1 && values[0] == 1;
    }

    /** Tells whether these are bare ticks, other than a 0 that would be the same in any unit. */
    private boolean needsTick() {
      return !real && Arrays.stream(values).anyMatch(value -> value != 0);
    }
  }

  /** The speed of a link as given: a time for each unit of size, or a bandwidth in its place. */
  record Speed(Given perUnit, @Nullable Bandwidth bandwidth) {
    static final Speed INSTANT = of(Given.ticks(0));

    static Speed of(Given perUnit) {
      return new Speed(perUnit, null);
    }

    static Speed of(Bandwidth bandwidth) {
      return new Speed(Given.ticks(0), Objects.requireNonNull(bandwidth, "bandwidth"));
    }

    boolean takesTime() {
      return bandwidth != null || perUnit.values[0] != 0;
    }
  }

  /** The times of fetches, or of writes, as given. */
  record Direction(Given latency, Speed speed) {
    private boolean isReal() {
      return latency.real || speed.perUnit.real || speed.bandwidth != null;
    }
  }

  final Direction givenReads;
  final @Nullable Given givenCompute;
  final @Nullable Duration givenTick;
  final Steps steps;
  final TransferTimes reads;
  final TransferTimes writes;
  final @Nullable Duration tick;

  Timing(
      Trace trace,
      int disks,
      Direction read,
      @Nullable WriteBack writeBack,
      @Nullable Given compute,
      @Nullable Duration tick) {
    givenReads = read;
    givenCompute = compute;
    givenTick = tick;
    Direction write = writeBack == null ? read : writeBack.times(read);
    requireFetchTimes(read, disks);
    requireValid(read, write, trace);
    Steps timed = compute == null ? trace.steps() : trace.steps().computing(compute.values[0]);
    boolean realCompute = compute == null ? trace.hasRealSteps() : compute.real;
    boolean real = read.isReal() || write.isReal() || realCompute || trace.hasTimestamps();
    if (real && tick == null) {
      requireUnits(read, write, realCompute ? Given.real() : compute);
    }
    long unit = real && tick != null ? nanos(tick) : 1;
    timed = realCompute || unit == 1 ? timed : timed.rescaled(1, unit);
    timed = trace.hasTimestamps() ? paced(timed, trace) : timed;
    TransferTimes in = inUnits(read, unit, disks, trace);
    TransferTimes out = write.equals(read) ? in : inUnits(write, unit, disks, trace);
    long divisor =
        real
            ? out.commonDivisor(
                in.commonDivisor(gcd(timed.commonDivisor(), tick == null ? 0 : unit)))
            : 1;
    reads = in.dividedBy(divisor);
    writes = write.equals(read) ? reads : out.dividedBy(divisor);
    steps = divisor == 1 ? timed : timed.rescaled(divisor, 1);
    this.tick = real ? Duration.ofNanos(divisor) : tick;
  }

  /** Returns a direction's times, with those that are bare multiplied by a unit. */
  private static TransferTimes inUnits(Direction given, long unit, int disks, Trace trace) {
    long[] values = given.latency.values;
    long[] latencies = new long[disks];
    Arrays.setAll(
        latencies, disk -> times(values[disk % values.length], given.latency.real ? 1 : unit));
    Given perUnit = given.speed.perUnit;
    Bandwidth bandwidth = given.speed.bandwidth;
    Rational speed =
        bandwidth == null
            ? Rational.of(times(perUnit.values[0], perUnit.real ? 1 : unit))
            : bandwidth.nanosPerByte();
    return new TransferTimes(latencies, speed, bandwidth, trace.sizes());
  }

  private static void requireFetchTimes(Direction read, int disks) {
    long[] given = read.latency.values;
    if (given.length != 1 && given.length != disks) {
      throw new InputException(
          "there are %s fetch times (%s) but D is %s (%s); give one for each disk"
              .formatted(given.length, field("fetchTimes"), disks, field("disks")));
    }
    int least = read.speed.takesTime() ? 0 : 1;
    for (int disk = 0; disk < given.length; disk++) {
      if (given[disk] < least) {
        String what =
            given.length == 1
                ? "(" + field("fetchTime") + ")"
                : "of disk " + disk + " (" + field("fetchTimes") + ")";
        throw new InputException(
            "the fetch time %s is %s; it must be at least %s%s"
                .formatted(
                    what,
                    given[disk],
                    least,
                    read.latency.real ? " ns, unless transfers take time" : ""));
      }
    }
  }

  private static void requireValid(Direction read, Direction write, Trace trace) {
    for (Speed speed : new Speed[] {read.speed, write.speed}) {
      if (speed.perUnit.values[0] < 0) {
        throw new InputException(
            "a transfer time (transferTime) is %s; it must be at least 0"
                .formatted(speed.perUnit.values[0]));
      } else if (speed.bandwidth != null && !trace.hasSizes()) {
        throw new InputException(
            spell(
                "a bandwidth needs sizes in bytes, but the blocks have none; give {blockSize}, or a size for each block"));
      }
    }
    long latency = Arrays.stream(write.latency.values).min().orElseThrow();
    if (latency < (write.speed.takesTime() ? 0 : 1)) {
      throw new InputException(
          "the write time (%s) is %s; it must be at least 1, or 0 if a write's transfer takes time"
              .formatted(field("writeTime"), latency));
    }
  }

  /** Requires that all times are real, given that one is and that a tick has no length. */
  private static void requireUnits(Direction read, Direction write, @Nullable Given compute) {
    boolean realCompute = compute != null && compute.real;
    if ((read.speed.bandwidth != null || write.speed.bandwidth != null)
        && (!realCompute || read.latency.needsTick())) {
      throw new InputException(
          spell(
              "a bandwidth needs real times; give the fetch and compute times units, as in {fetchTime=80us} {compute=5us}"));
    }
    if (!realCompute && !read.latency.real && (read.isReal() || write.isReal())) {
      throw new InputException(
          spell(
              "a write or transfer time has a unit, so the fetch and compute times need units too, as in {fetchTime=80us} {compute=5us}"));
    }
    requireUnits(read.latency.real || (realCompute && !read.latency.needsTick()), compute);
    if (write.latency.needsTick()) {
      throw new InputException(
          spell(
              "the write time is in ticks but other times have units; give it one too, as in {writeTime=20us}"));
    } else if (read.speed.perUnit.needsTick() || write.speed.perUnit.needsTick()) {
      throw new InputException(
          spell(
              "transferTime is in ticks but other times have units; give it one too, or give {bandwidth} in its place"));
    }
  }

  private static void requireUnits(boolean realFetch, @Nullable Given compute) {
    if (realFetch && compute == null) {
      throw new InputException(
          spell(
              "the fetch time has a unit, so the compute time needs one too; say how long a request or step computes, as in {compute=10us}"));
    }
    boolean realCompute = compute != null && compute.real;
    if (!realFetch && !realCompute) {
      throw new InputException(
          spell(
              "timestamps are real times, so the fetch and compute times need units too, as in {fetchTime=100us} {compute=1us}"));
    }
    if (realFetch != realCompute) {
      throw new InputException(
          spell(
              "the %s time has a unit but the %s time is in ticks; give both a unit, as in {fetchTime=100us} {compute=10us}, or neither",
              realFetch ? "fetch" : "compute", realFetch ? "compute" : "fetch"));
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

  static InputException overflow() {
    return new InputException(
        "the times overflow: all compute and a fetch for each request must fit in 2^60 ticks, or 36 years; use shorter times or fewer requests");
  }
}
