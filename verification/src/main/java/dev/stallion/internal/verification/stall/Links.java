package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.VerificationException;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.common.Cache;
import it.unimi.dsi.fastutil.longs.LongArrayFIFOQueue;
import java.util.Arrays;

/**
 * The disks' links during a replay. An operation may start while fewer than Q are in flight on its
 * link. It ends at max(start + latency, the previous end on that link) + its transfer. In the
 * pipelined model a fetch keeps the link for just one tick.
 */
final class Links {
  private static final long LATEST_END = 3L << 61;

  private final Cache cache;
  private final TransferTimes reads;
  private final TransferTimes writes;
  private final int depth;
  private final boolean pipelined;

  /** What is added to a disk's number to give the link of its writes. */
  private final int writeOffset;

  private final long[] busyUntil;

  /** The ends of each link's operations in flight, in order. At depth 1 there is no need. */
  private final LongArrayFIFOQueue[] inFlight;

  Links(Instance instance, Cache cache) {
    this.cache = cache;
    reads = instance.readTimes();
    writes = instance.writeTimes();
    depth = instance.queueDepth();
    pipelined = instance.model() == Model.PIPELINED;
    writeOffset = instance.writeBack().map(WriteBack::isShared).orElse(true) ? 0 : instance.disks();
    busyUntil = new long[instance.disks() + writeOffset];
    inFlight = new LongArrayFIFOQueue[depth == 1 ? 0 : busyUntil.length];
    Arrays.setAll(inFlight, link -> new LongArrayFIFOQueue());
  }

  /** Starts a fetch, and returns when it ends. */
  long fetch(int block, int disk, long time) {
    long end = start(reads, block, disk, disk, time, "fetched");
    if (pipelined) {
      busyUntil[disk] = time + 1;
    }
    return end;
  }

  /** Starts a write, and returns when it ends. */
  long write(int block, int disk, long time) {
    return start(writes, block, disk, disk + writeOffset, time, "written");
  }

  private long start(TransferTimes times, int block, int disk, int link, long time, String verb) {
    long end = Math.max(time + times.latency(disk), busyUntil[link]) + times.transfer(block);
    if (depth > 1) {
      enqueue(block, disk, inFlight[link], time, end, verb);
    } else if (busyUntil[link] > time) {
      throw full(block, disk, time, verb, busyUntil[link]);
    }
    busyUntil[link] = end;
    return end;
  }

  private void enqueue(
      int block, int disk, LongArrayFIFOQueue queue, long time, long end, String verb) {
    while (!queue.isEmpty() && queue.firstLong() <= time) {
      queue.dequeueLong();
    }
    if (queue.size() == depth) {
      throw full(block, disk, time, verb, queue.firstLong());
    } else if (end > LATEST_END) {
      throw cache.violation(time, block, "is " + verb + " so late that the times overflow");
    }
    queue.enqueue(end);
  }

  private VerificationException full(int block, int disk, long time, String verb, long until) {
    String problem =
        depth == 1 && writeOffset == 0 && verb.equals("fetched")
            ? "disk " + disk + " is busy"
            : "the queue of disk " + disk + " is full, with " + depth + " in flight";
    return cache.violation(time, block, "is %s while %s until %s".formatted(verb, problem, until));
  }
}
