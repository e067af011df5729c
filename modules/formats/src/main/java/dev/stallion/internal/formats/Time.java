package dev.stallion.internal.formats;

import dev.stallion.core.InputException;
import dev.stallion.core.Steps;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Units;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;

/**
 * A length of time as users give it: bare ticks, or a real time with its unit.
 *
 * @param amount ticks, or nanoseconds if the time is real
 */
public record Time(long amount, boolean real) {
  public static Time ticks(long ticks) {
    return new Time(ticks, false);
  }

  public static Time of(Duration time) {
    return new Time(time.toNanos(), true);
  }

  /** Parses text such as {@code 8} or {@code 2.4ms}. Ticks below 1 are left to the instance. */
  public static Time parse(String text) {
    Optional<Units.Quantity> given = Units.Quantity.of(text);
    boolean real = given.flatMap(Units.Quantity::nanos).isPresent();
    BigDecimal amount =
        given
            .flatMap(time -> real ? time.nanos() : time.count())
            .orElseThrow(
                () ->
                    bad(
                        text,
                        "is not an integer number of ticks, or a time in "
                            + Units.OF_TIME
                            + " such as 2.4ms"));
    if (amount.abs().compareTo(BigDecimal.valueOf(Steps.MAX_TIME)) > 0) {
      throw bad(text, "is out of range; the longest time is 2^60 ticks, or 36 years");
    } else if (real && amount.compareTo(BigDecimal.ONE) < 0) {
      throw bad(text, "is too short; the shortest time is 1ns");
    } else if (amount.stripTrailingZeros().scale() > 0) {
      throw bad(text, "is not an integer number of nanoseconds; round it");
    }
    return new Time(amount.longValueExact(), real);
  }

  /** Parses a time that may also be 0 with a unit, as a latency may. */
  public static Time parseOrZero(String text) {
    boolean zero =
        Units.Quantity.of(text)
            .flatMap(Units.Quantity::nanos)
            .filter(nanos -> nanos.signum() == 0)
            .isPresent();
    return zero ? new Time(0, true) : parse(text);
  }

  /** Hands this time to whichever of two functions takes its kind, and returns the answer. */
  <T> T given(LongFunction<T> ofTicks, Function<Duration, T> ofRealTime) {
    return real ? ofRealTime.apply(duration()) : ofTicks.apply(amount);
  }

  /** Returns the length of a real time. */
  public Duration duration() {
    return Duration.ofNanos(amount);
  }

  /** Returns the text that {@link #parse} reads. */
  @Override
  public String toString() {
    return real ? RealTimes.exact(duration()).replace(" ", "") : Long.toString(amount);
  }

  private static InputException bad(String text, String problem) {
    return new InputException(MessageText.quoted(text) + " " + problem);
  }
}
