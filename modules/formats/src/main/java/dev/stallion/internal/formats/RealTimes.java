package dev.stallion.internal.formats;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Figure;
import dev.stallion.internal.io.MessageText;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Shows an instance's ticks as real times, if it has units. Nothing is rounded. */
public final class RealTimes {
  private static final List<String> UNITS = List.of("s", "ms", "us", "ns");

  private RealTimes() {}

  /** Returns so many ticks for people: "9.702 s" with units, and "97,020" without. */
  public static String text(Instance instance, long ticks) {
    return Figure.seconds(instance, ticks)
        .map(RealTimes::exact)
        .orElseGet(() -> MessageText.grouped(ticks));
  }

  /** Returns the fetch time for people, or each disk's if they differ. */
  public static String fetchTimes(Instance instance) {
    String times =
        IntStream.range(0, instance.hasCommonFetchTime() ? 1 : instance.disks())
            .mapToObj(disk -> text(instance, instance.readTimes().latency(disk)))
            .collect(Collectors.joining(", "));
    return instance.hasCommonFetchTime() ? times : "[" + times + "]";
  }

  static String exact(Duration time) {
    return exact(BigDecimal.valueOf(time.toNanos(), 9));
  }

  /** Returns seconds in the largest unit of which there is at least one. */
  public static String exact(BigDecimal seconds) {
    int unit = 0;
    BigDecimal amount = seconds;
    while (amount.signum() > 0 && amount.compareTo(BigDecimal.ONE) < 0 && unit < UNITS.size() - 1) {
      amount = amount.movePointRight(3);
      unit++;
    }
    return amount.stripTrailingZeros().toPlainString() + " " + UNITS.get(unit);
  }
}
