package dev.stallion.sizing;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;

/** The most stall that is acceptable. Immutable. */
public final class Target {
  private static final BigDecimal MOST = BigDecimal.valueOf(Steps.MAX_TIME);

  private final ToLongFunction<Instance> ticks;

  private Target(ToLongFunction<Instance> ticks) {
    this.ticks = ticks;
  }

  /**
   * Returns the target of a slowdown: the stall over the compute, both after any warm-up.
   *
   * @param share such as 0.1 for 10%
   */
  public static Target slowdown(double share) {
    require(share >= 0 && Double.isFinite(share), "slowdown", share);
    return new Target(
        instance -> {
          Steps steps = instance.steps();
          long compute =
              IntStream.range(instance.warmUp(), steps.count()).mapToLong(steps::compute).sum();
          return BigDecimal.valueOf(share)
              .multiply(BigDecimal.valueOf(compute))
              .min(MOST)
              .longValue();
        });
  }

  /** Returns the target of a stall in ticks, for instances whose times have no units. */
  public static Target stall(long ticks) {
    require(ticks >= 0, "stall", ticks);
    return new Target(
        instance -> {
          if (ticks > 0 && instance.tick().isPresent()) {
            throw new InputException(
                spell("the other times have units, so the target needs one too, as in {stall=2s}"));
          }
          return ticks;
        });
  }

  /** Returns the target of a stall in real time, for instances whose times have units. */
  public static Target stall(Duration time) {
    require(!time.isNegative(), "stall", time);
    return new Target(
        instance -> {
          Duration tick =
              instance
                  .tick()
                  .orElseThrow(
                      () ->
                          new InputException(
                              spell(
                                  "{stall} has a unit but the other times are in ticks; give them all a unit, or none")));
          return time.compareTo(tick.multipliedBy(Steps.MAX_TIME)) > 0
              ? Steps.MAX_TIME
              : time.dividedBy(tick);
        });
  }

  /**
   * Returns the most ticks of stall that meet the target on an instance.
   *
   * @throws InputException if only one of the two has real times
   */
  public long ticksOn(Instance instance) {
    return ticks.applyAsLong(instance);
  }

  private static void require(boolean valid, String name, Object value) {
    if (!valid) {
      throw new InputException("the target " + name + " is " + value + "; it must be at least 0");
    }
  }
}
