package dev.stallion.internal.reports;

import dev.stallion.core.Instance;
import dev.stallion.core.TransferTimes;

/**
 * Numbers an instance's links: one for each disk, and then one more each if writes have their own.
 */
record Links(Instance instance) {
  int count() {
    return hasWriteLinks() ? 2 * instance.disks() : instance.disks();
  }

  /** Returns the link that carries a disk's fetches, or its writes. */
  int of(int disk, boolean writes) {
    return writes && hasWriteLinks() ? instance.disks() + disk : disk;
  }

  TransferTimes times(boolean writes) {
    return writes ? instance.writeTimes() : instance.readTimes();
  }

  /** Names the links from one to another, which have the same direction. */
  String name(int first, int last) {
    int disks = instance.disks();
    String kind = !hasWriteLinks() ? "link" : first < disks ? "fetch link" : "write link";
    if (disks == 1) {
      return kind;
    }
    return first == last
        ? kind + " " + first % disks
        : "%ss %s–%s".formatted(kind, first % disks, last % disks);
  }

  private boolean hasWriteLinks() {
    return instance.hasDirtyBlocks() && !instance.writeBack().orElseThrow().isShared();
  }
}
