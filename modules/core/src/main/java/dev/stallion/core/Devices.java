package dev.stallion.core;

import static dev.stallion.internal.text.Wording.field;

import java.util.Arrays;

/** An instance's disks: which holds each block, and how many ticks a fetch takes on each. */
final class Devices {
  final Layout layout;
  final int[] diskOf;
  final long[] fetchTimes;
  final long slowest;
  final boolean alike;

  Devices(Layout layout, Blocks blocks, int disks, TransferTimes reads) {
    this.layout = layout;
    fetchTimes = new long[disks];
    Arrays.setAll(fetchTimes, disk -> Timing.plus(reads.latency(disk), reads.longestTransfer()));
    slowest = Arrays.stream(fetchTimes).max().orElseThrow();
    alike = Arrays.stream(fetchTimes).min().orElseThrow() == slowest;
    diskOf = new int[blocks.size()];
    Arrays.setAll(diskOf, block -> layout.diskOf(blocks, block, fetchTimes.length));
  }

  static void requireDepth(int queueDepth) {
    if (queueDepth < 1) {
      throw new InputException(
          "the queue depth (%s) is %s; it must be at least 1"
              .formatted(field("queueDepth"), queueDepth));
    }
  }

  static void requireCount(int disks) {
    if (disks < 1 || disks > Instance.MAX_DISKS) {
      String rule = disks < 1 ? "it must be at least 1" : "use at most " + Instance.MAX_DISKS;
      throw new InputException(
          "the number of disks (%s) is %s; %s".formatted(field("disks"), disks, rule));
    }
  }
}
