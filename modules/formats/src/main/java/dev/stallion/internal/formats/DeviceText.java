package dev.stallion.internal.formats;

import dev.stallion.core.Instance;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.io.MessageText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** Shows an instance's sizes and links to people. */
public final class DeviceText {
  private static final List<String> UNITS = List.of("bytes", "KiB", "MiB", "GiB", "TiB");

  private DeviceText() {}

  /** Returns a size: as bytes if a bandwidth says that it counts those, and else as a number. */
  public static String size(Instance instance, long size) {
    boolean bytes =
        instance.readTimes().bandwidth().or(instance.writeTimes()::bandwidth).isPresent();
    return bytes ? bytes(size) : MessageText.grouped(size);
  }

  /** Returns text such as "3 MiB", or "about 5.21 GiB" where four digits are not exact. */
  public static String bytes(long bytes) {
    int unit = Math.min(UNITS.size() - 1, (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10);
    if (unit == 0) {
      return MessageText.count(bytes, "byte");
    }
    BigDecimal exact = BigDecimal.valueOf(bytes).divide(BigDecimal.valueOf(1L << (10 * unit)));
    BigDecimal shown = exact.round(new MathContext(4)).stripTrailingZeros();
    return (shown.compareTo(exact) == 0 ? "" : "about ")
        + shown.toPlainString()
        + " "
        + UNITS.get(unit);
  }

  /** Returns what a schedule has to work with, such as "64 slots" or "a cache of 1 GiB". */
  public static String cache(Instance instance) {
    return instance.hasSizes()
        ? "a cache of " + size(instance, instance.capacity())
        : MessageText.count(instance.cacheSize(), "slot");
  }

  /** Returns the blocks' sizes, the speed of fetches and the queue depth. */
  public static String reads(Instance instance) {
    List<String> parts = new ArrayList<>();
    if (instance.hasSizes()) {
      String largest = size(instance, instance.largestSize());
      parts.add(
          "block size "
              + (instance.hasCommonSize() ? "" : size(instance, instance.smallestSize()) + " to ")
              + largest);
    }
    parts.add(speed(instance, instance.readTimes()));
    parts.add("queue depth " + MessageText.grouped(instance.queueDepth()));
    return String.join(", ", parts);
  }

  /** Returns the times and the rules of writes. */
  public static String writes(Instance instance, WriteBack writeBack) {
    TransferTimes times = instance.writeTimes();
    return "write time %s%s, %s, %s link, %s"
        .formatted(
            times.latency(0) == times.longestLatency() && instance.hasCommonFetchTime()
                ? ""
                : "up to ",
            RealTimes.text(instance, times.longestLatency()),
            speed(instance, times),
            writeBack.link(),
            writeBack.isDurable() ? "durable" : "not durable");
  }

  private static String speed(Instance instance, TransferTimes times) {
    return times
        .bandwidth()
        .map(bandwidth -> "bandwidth " + bandwidth)
        .orElseGet(
            () ->
                times.longestTransfer() == 0
                    ? "no transfer time"
                    : "transfer time %s for each %s"
                        .formatted(
                            RealTimes.text(instance, times.ticksPerUnit().numerator()),
                            instance.hasSizes() ? "unit of size" : "block"));
  }
}
