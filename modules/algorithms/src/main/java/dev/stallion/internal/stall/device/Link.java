package dev.stallion.internal.stall.device;

import dev.stallion.core.TransferTimes;

/**
 * The timing of one direction of one device.
 *
 * @param latency the ticks before an operation's transfer can begin
 * @param depth the most operations in flight
 */
record Link(long latency, TransferTimes times, int depth) {
  /** Returns the ticks that this size takes on the link, rounded up. */
  long transfer(long size) {
    return times.transferOf(size);
  }

  double ticksPerUnit() {
    return (double) times.ticksPerUnit().numerator() / times.ticksPerUnit().denominator();
  }

  /** Returns how long an operation with this transfer holds up the next on a busy link. */
  double spacing(double transfer) {
    return Math.max(transfer, (latency + transfer) / depth);
  }
}
