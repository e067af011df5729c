package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Instance;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.WriteBack;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * The disks' links: when each can start an operation, and when that ends. A link takes its
 * operations in the order in which they are given.
 */
final class Links {
  private final TransferTimes reads;
  private final TransferTimes writes;
  private final long[] fetchTimes;
  private final int depth;
  // Whether a fetch simply has its disk for that disk's fetch time.
  private final boolean plain;
  // What is added to a disk's number to give the link of its writes.
  private final int writeOffset;
  // Disks that take turns share the first link.
  private boolean takeTurns;
  private final long[] idleFrom;
  // The ends of each link's operations in flight, in order.
  private final LongArrayFIFOQueue[] ends;

  Links(Instance instance) {
    reads = instance.readTimes();
    writes = instance.writeTimes();
    fetchTimes = IntStream.range(0, instance.disks()).mapToLong(instance::fetchTimeOf).toArray();
    depth = instance.queueDepth();
    plain = depth == 1 && instance.hasCommonSize();
    writeOffset = instance.writeBack().map(WriteBack::isShared).orElse(true) ? 0 : instance.disks();
    idleFrom = new long[instance.disks() + writeOffset];
    ends = new LongArrayFIFOQueue[depth == 1 ? 0 : idleFrom.length];
    Arrays.setAll(ends, link -> new LongArrayFIFOQueue());
  }

  void takeTurns() {
    takeTurns = true;
  }

  long fetchFrom(int disk) {
    return idleFrom[takeTurns ? 0 : disk];
  }

  long writeFrom(int disk) {
    return idleFrom[disk + writeOffset];
  }

  /** Starts a fetch, no sooner than {@link #fetchFrom}, and returns when the block arrives. */
  long fetch(int block, int disk, long start) {
    if (!plain) {
      return start(disk, start, reads.latency(disk), reads.transfer(block));
    }
    long arrival = start + fetchTimes[disk];
    idleFrom[takeTurns ? 0 : disk] = arrival;
    return arrival;
  }

  /** Starts a write, no sooner than {@link #writeFrom}, and returns when it ends. */
  long write(int block, int disk, long start) {
    return start(disk + writeOffset, start, writes.latency(disk), writes.transfer(block));
  }

  private long start(int link, long start, long latency, long transfer) {
    if (depth == 1) {
      idleFrom[link] = start + latency + transfer;
      return idleFrom[link];
    }
    LongArrayFIFOQueue queue = ends[link];
    long end = Math.max(start + latency, queue.isEmpty() ? 0 : queue.lastLong()) + transfer;
    queue.enqueue(end);
    while (queue.firstLong() <= start && queue.size() > 1) {
      queue.dequeueLong();
    }
    idleFrom[link] = queue.size() < depth ? start : queue.firstLong();
    return end;
  }
}
