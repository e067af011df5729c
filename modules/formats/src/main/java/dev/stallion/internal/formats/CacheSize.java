package dev.stallion.internal.formats;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.InputException;
import dev.stallion.core.Trace;
import dev.stallion.internal.io.MessageText;
import dev.stallion.internal.io.Units;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.BitSet;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A cache size as users give it: slots, a percentage of the distinct blocks, or bytes. Where blocks
 * have sizes of their own, a bare number is in their unit, and a percentage is of their total.
 */
public record CacheSize(BigDecimal amount, Unit unit) {
  /** What the amount counts. */
  public enum Unit {
    SLOTS("", "cacheSize"),
    PERCENT("%", "cachePercent"),
    BYTES("B", "cacheBytes");

    private final String symbol;
    private final String column;

    Unit(String symbol, String column) {
      this.symbol = symbol;
      this.column = column;
    }

    /** Returns the name of such an amount in tables. */
    public String column() {
      return column;
    }
  }

  private static final BigDecimal LARGEST = BigDecimal.valueOf(Integer.MAX_VALUE);

  private static final BigDecimal LARGEST_SIZE = BigDecimal.valueOf(1L << 60);

  /** Room for all blocks, and more. */
  public static final CacheSize UNLIMITED = new CacheSize(LARGEST, Unit.PERCENT);

  /** Returns the size of this many slots. */
  public static CacheSize of(long slots) {
    return new CacheSize(BigDecimal.valueOf(slots), Unit.SLOTS);
  }

  private static Optional<CacheSize> of(Units.Quantity given) {
    String unit = given.unit().toUpperCase(Locale.ROOT);
    if (unit.equals("%")) {
      return Optional.of(new CacheSize(given.number(), Unit.PERCENT));
    } else if (given.bytes().isPresent() && !unit.endsWith("B")) {
      throw new InputException(
          "the cache size %1$s%2$s could be bytes or slots; give %1$s%3$siB for bytes, or %4$s for slots"
              .formatted(given.number(), given.unit(), unit, given.bytes().orElseThrow()));
    }
    return given
        .count()
        .map(slots -> new CacheSize(slots, Unit.SLOTS))
        .or(() -> given.bytes().map(bytes -> new CacheSize(bytes, Unit.BYTES)));
  }

  /** Parses text such as {@code 500}, {@code 2.5%} or {@code 4GiB}; prefixes count 1024s. */
  public static CacheSize parse(String text) {
    return Units.Quantity.of(text)
        .flatMap(CacheSize::of)
        .filter(size -> size.amount.signum() > 0)
        .filter(
            size ->
                size.unit == Unit.BYTES
                    || size.amount.compareTo(size.unit == Unit.SLOTS ? LARGEST_SIZE : LARGEST) <= 0)
        .orElseThrow(
            () ->
                new InputException(
                    "the cache size is %s; give an integer of at least 1, a share of the distinct blocks such as 10%%, or bytes such as 4GiB"
                        .formatted(MessageText.quoted(text))));
  }

  /** Returns an instance's cache size, for a workload under some parameters, rounded down. */
  public long capacity(Workload workload, Parameters all) {
    Trace trace = workload.trace();
    long each = workload.commonSize(all).orElse(0L);
    if (!trace.hasSizes() && each == 0) {
      return slots(workload);
    }
    BigDecimal size =
        unit == Unit.BYTES || (unit == Unit.SLOTS && trace.hasSizes())
            ? amount
            : trace.hasSizes()
                ? amount.multiply(BigDecimal.valueOf(footprint(trace))).movePointLeft(2)
                : BigDecimal.valueOf(slots(workload)).multiply(BigDecimal.valueOf(each));
    return Math.max(1, size.min(LARGEST_SIZE).setScale(0, RoundingMode.FLOOR).longValueExact());
  }

  /** Returns the sizes of a trace's distinct blocks together, up to 2^60. */
  public static long footprint(Trace trace) {
    BitSet requested = new BitSet();
    IntStream.range(0, trace.length()).map(trace::block).forEach(requested::set);
    return requested.stream()
        .mapToLong(trace::sizeOf)
        .reduce(0, (total, size) -> Math.min(total + size, 1L << 60));
  }

  /** A share gives no less than one slot. */
  private long slots(Workload workload) {
    BigDecimal slots =
        switch (unit) {
          case SLOTS -> amount;
          case PERCENT ->
              amount
                  .multiply(BigDecimal.valueOf(workload.trace().distinctBlocks()))
                  .movePointLeft(2);
          case BYTES -> blocksOf(workload.blockSize().orElseThrow(CacheSize::noBlockSize));
        };
    BigDecimal most = unit == Unit.SLOTS ? LARGEST_SIZE : LARGEST;
    return Math.max(1, slots.min(most).setScale(0, RoundingMode.FLOOR).longValueExact());
  }

  private BigDecimal blocksOf(long blockSize) {
    BigDecimal blocks = amount.divideToIntegralValue(BigDecimal.valueOf(blockSize));
    if (blocks.signum() == 0) {
      throw new InputException(
          spell(
              "a cache of %s bytes holds no block of %s bytes; raise {cacheSize}, or lower {blockSize}",
              amount.toPlainString(), blockSize));
    }
    return blocks;
  }

  private static InputException noBlockSize() {
    return new InputException(
        spell(
            "{cacheSize} is in bytes, but the blocks have no size; give {blockSize}, or {cacheSize} in slots"));
  }

  @Override
  public String toString() {
    return amount.toPlainString() + unit.symbol;
  }
}
