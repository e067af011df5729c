package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Instance;
import java.util.stream.IntStream;

/** The disks' queues: when each can start a transfer, and when that transfer ends. */
final class Disks {
  private final long[] fetchTimes;
  // Disks that take turns share the first queue.
  private boolean takeTurns;
  private final long[] idleFrom;

  Disks(Instance instance) {
    fetchTimes = IntStream.range(0, instance.disks()).mapToLong(instance::fetchTimeOf).toArray();
    idleFrom = new long[instance.disks()];
  }

  void takeTurns() {
    takeTurns = true;
  }

  long idleFrom(int disk) {
    return idleFrom[takeTurns ? 0 : disk];
  }

  /** Starts a transfer on a disk that is idle by then, and returns when the block arrives. */
  long transfer(int disk, long start) {
    long arrival = start + fetchTimes[disk];
    idleFrom[takeTurns ? 0 : disk] = arrival;
    return arrival;
  }
}
