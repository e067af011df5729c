package dev.stallion.sizing;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Bandwidth;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Steps;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.function.LongFunction;
import java.util.stream.IntStream;

/**
 * The sizes that a resource can have.
 *
 * @param least the smallest legal size
 * @param most a size beyond which more cannot lower the stall
 * @param first where a search starts
 * @param coarse whether four significant digits are enough, as they are for bytes
 */
record Scale(long least, long most, long first, boolean coarse, LongFunction<Instance> instanceAt) {
  private static final int DIGITS = 4;
  private static final long NANOS_PER_SECOND = 1_000_000_000;
  private static final long USUAL_BANDWIDTH = 1_000_000_000;

  static Scale of(Instance instance, Resource resource) {
    if (instance.model() != Model.STALL) {
      throw new InputException("sizing is for the stall model, and not for " + instance.model());
    }
    return resource == Resource.CACHE ? ofCache(instance) : ofBandwidth(instance);
  }

  private static Scale ofCache(Instance instance) {
    Steps steps = instance.steps();
    long unit = instance.hasCommonSize() ? instance.largestSize() : 1;
    long least =
        Math.max(unit, Arrays.stream(instance.initialCache()).mapToLong(instance::sizeOf).sum());
    for (int step = 0; step < steps.count(); step++) {
      long width = 0;
      for (int position = steps.start(step); position < steps.end(step); position++) {
        width += instance.sizeOf(instance.request(position));
      }
      least = Math.max(least, width);
    }
    long all =
        Math.max(
            least, IntStream.range(0, instance.blocks().size()).mapToLong(instance::sizeOf).sum());
    return new Scale(
        least / unit,
        all / unit,
        Math.max(least, all / 4) / unit,
        !instance.hasCommonSize(),
        size -> instance.toBuilder().cacheSize(size * unit).build());
  }

  private static Scale ofBandwidth(Instance instance) {
    if (!instance.hasSizes() || instance.tick().isEmpty()) {
      throw new InputException(
          spell(
              "a bandwidth needs real times, and sizes in bytes; give {blockSize}, and units as in {fetchTime=80us} {compute=5us}"));
    }
    // At the most, every transfer takes one nanosecond. At the least, all take a year or so.
    long most =
        Math.min(instance.largestSize(), Steps.MAX_TIME / NANOS_PER_SECOND) * NANOS_PER_SECOND;
    double slowest =
        32.0
            * NANOS_PER_SECOND
            * instance.largestSize()
            * (instance.length() + 1L)
            / Steps.MAX_TIME;
    long least = Math.min(most, (long) slowest + 1);
    long given =
        instance
            .readTimes()
            .bandwidth()
            .map(rate -> rate.bytesPerSecond().min(BigDecimal.valueOf(most)).longValue())
            .orElse(USUAL_BANDWIDTH);
    return new Scale(
        least,
        most,
        Math.max(least, Math.min(most, given)),
        true,
        rate -> instance.toBuilder().bandwidth(Bandwidth.ofBytesPerSecond(rate)).build());
  }

  /** Returns a size near a guess and strictly between two others, or 0 if none is worth a run. */
  long between(long low, long high, double guess) {
    long unit =
        coarse
            ? Math.max(
                1, (long) Math.pow(10, Math.floor(Math.log10(Math.max(1, guess))) - DIGITS + 1))
            : 1;
    long lowest = (low / unit + 1) * unit;
    long highest = (high - 1) / unit * unit;
    return lowest > highest
        ? 0
        : Math.max(lowest, Math.min(highest, Math.round(guess / unit) * unit));
  }
}
