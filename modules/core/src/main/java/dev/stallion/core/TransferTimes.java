package dev.stallion.core;

import java.math.BigInteger;
import java.util.Arrays;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * How long an instance's fetches take, or its writes, in ticks. An operation on a block that starts
 * at s ends at max(s + {@linkplain #latency latency}, the previous end on its link) + {@linkplain
 * #transfer transfer}.
 */
public final class TransferTimes {
  private final long[] latencies;
  private final Rational ticksPerUnit;
  private final @Nullable Bandwidth bandwidth;
  private final Sizes sizes;
  private final long longestLatency;
  private final long longestTransfer;

  /** By block, or a single one if all are equal. */
  private final long[] transfers;

  TransferTimes(
      long[] latencies, Rational ticksPerUnit, @Nullable Bandwidth bandwidth, Sizes sizes) {
    this.latencies = latencies;
    this.ticksPerUnit = ticksPerUnit;
    this.bandwidth = bandwidth;
    this.sizes = sizes;
    longestLatency = Arrays.stream(latencies).max().orElseThrow();
    longestTransfer = roundedUp(sizes.largest, ticksPerUnit);
    if (longestTransfer > Steps.MAX_TIME) {
      throw Timing.overflow();
    }
    long[] each = longestTransfer == 0 ? new long[1] : sizes.values();
    transfers = new long[each.length];
    Arrays.setAll(transfers, block -> roundedUp(each[block], ticksPerUnit));
  }

  /** Returns the ticks that pass on a disk before a transfer can begin. */
  public long latency(int disk) {
    return latencies[disk];
  }

  /** Returns the latency of the slowest disk. */
  public long longestLatency() {
    return longestLatency;
  }

  /** Returns the ticks for which a block occupies the link. */
  public long transfer(int block) {
    return transfers.length == 1 ? longestTransfer : transfers[block];
  }

  /** Returns the ticks for which the largest block occupies the link. */
  public long longestTransfer() {
    return longestTransfer;
  }

  /** Returns the exact ticks on the link for each unit of size, which may be 0. */
  public Rational ticksPerUnit() {
    return ticksPerUnit;
  }

  /**
   * Returns a size of at least 0 times {@link #ticksPerUnit()}, rounded up, or {@link
   * Long#MAX_VALUE} if that is less. For the size of a block, it is that block's {@link #transfer}.
   */
  public long transferOf(long size) {
    return roundedUp(size, ticksPerUnit);
  }

  /** Returns the bandwidth, if the speed was given as one. */
  public Optional<Bandwidth> bandwidth() {
    return Optional.ofNullable(bandwidth);
  }

  /** Returns the greatest common divisor of a number and all these times. */
  long commonDivisor(long other) {
    long divisor = Arrays.stream(latencies).reduce(other, Timing::gcd);
    if (bandwidth == null) {
      return Timing.gcd(divisor, ticksPerUnit.numerator());
    }
    for (int block = 0; block < transfers.length && divisor != 1; block++) {
      divisor = Timing.gcd(transfers[block], divisor);
    }
    return divisor;
  }

  /** Returns the same times in ticks that are longer by a common divisor of them all. */
  TransferTimes dividedBy(long divisor) {
    if (divisor == 1) {
      return this;
    }
    Rational part = new Rational(ticksPerUnit.numerator(), divisor);
    if (part.denominator() > Long.MAX_VALUE / ticksPerUnit.denominator()) {
      throw new InputException("the bandwidth " + bandwidth + " has too many digits; round it");
    }
    return new TransferTimes(
        Arrays.stream(latencies).map(latency -> latency / divisor).toArray(),
        new Rational(part.numerator(), part.denominator() * ticksPerUnit.denominator()),
        bandwidth,
        sizes);
  }

  private static long roundedUp(long size, Rational ratio) {
    long product = size * ratio.numerator();
    if (product >= 0 && Math.multiplyHigh(size, ratio.numerator()) == 0) {
      return -Math.floorDiv(-product, ratio.denominator());
    }
    return BigInteger.valueOf(size)
        .multiply(BigInteger.valueOf(ratio.numerator()))
        .add(BigInteger.valueOf(ratio.denominator() - 1))
        .divide(BigInteger.valueOf(ratio.denominator()))
        .min(BigInteger.valueOf(Long.MAX_VALUE))
        .longValueExact();
  }
}
