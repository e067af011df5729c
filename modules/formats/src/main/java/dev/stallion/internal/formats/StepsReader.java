package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.core.Step;
import dev.stallion.core.Steps;
import dev.stallion.core.Trace;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the list {@code steps} of an instance, one step at a time. */
final class StepsReader {
  /** The steps with their compute times, which count a real unit if they had units. */
  record Timed(Trace trace, @Nullable Time unit) {}

  private static final long UNSTATED = 0;
  private static final int ENTRIES_PER_STEP = 10;

  private final JsonReader json;
  private final LongArrayList computes = new LongArrayList();
  private @Nullable Time firstCompute;
  private long requests;
  private final Trace untimed;

  StepsReader(JsonReader json) {
    this.json = json;
    json.beginArray("steps");
    Iterator<Step> steps =
        Stream.generate(json::nextElement)
            .takeWhile(more -> more)
            .map(more -> readStep())
            .iterator();
    try {
      untimed = Trace.ofSteps(() -> steps);
    } catch (InputException e) {
      throw json.placed(e);
    }
  }

  /** Tells whether any step states its compute time. */
  boolean hasComputeTimes() {
    return firstCompute != null;
  }

  Trace untimed() {
    return untimed;
  }

  /** Returns the steps, where those that state no compute time take the usual one, or one tick. */
  Timed timed(@Nullable Time usual) {
    Time fallback = Objects.requireNonNullElse(usual, Time.ticks(1));
    boolean real = Objects.requireNonNull(firstCompute).real();
    int unstated = computes.indexOf(UNSTATED);
    if (unstated >= 0 && fallback.real() != real) {
      throw json.error(
          "step %s takes the usual compute time %s, but another has %s; give each a unit, or none"
              .formatted(unstated + 1, fallback, firstCompute));
    }
    long[] times =
        computes.longStream().map(time -> time == UNSTATED ? fallback.amount() : time).toArray();
    long unit =
        real
            ? Arrays.stream(times)
                .mapToObj(BigInteger::valueOf)
                .reduce(BigInteger.ZERO, BigInteger::gcd)
                .longValueExact()
            : 1;
    Arrays.setAll(times, step -> times[step] / unit);
    int[] ends = IntStream.range(0, times.length).map(untimed.steps()::end).toArray();
    try {
      return new Timed(
          untimed.withSteps(Steps.of(ends, times)), real ? new Time(unit, true) : null);
    } catch (InputException e) {
      throw json.placed(e);
    }
  }

  private Step readStep() {
    json.beginObject("a step");
    List<String> blocks = List.of();
    List<String> creates = List.of();
    List<String> writes = List.of();
    long compute = UNSTATED;
    while (json.nextField()) {
      switch (json.field()) {
        case "blocks" -> blocks = readNames("blocks");
        case "creates" -> creates = readNames("creates");
        case "writes" -> writes = readNames("writes");
        case "compute" -> compute = json.isNull() ? UNSTATED : readCompute();
        default -> throw json.unknownField("a step", "blocks, compute, creates and writes");
      }
    }
    computes.add(compute);
    requests += blocks.size();
    json.requireRoom(requests + (long) ENTRIES_PER_STEP * computes.size(), 0);
    return new Step(blocks, 1, creates, writes);
  }

  private long readCompute() {
    Time time = json.time("compute");
    if (firstCompute == null) {
      firstCompute = time;
    } else if (time.real() != firstCompute.real()) {
      throw json.error(
          "compute is %s, but an earlier step has %s; give each a unit, or none"
              .formatted(time, firstCompute));
    }
    return time.amount();
  }

  private List<String> readNames(String field) {
    return json.isNull() ? List.of() : json.blockNames(field);
  }
}
