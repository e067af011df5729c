package dev.stallion.internal.verification.device;

import static java.lang.Math.addExact;
import static java.lang.Math.multiplyExact;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.core.TransferTimes;
import dev.stallion.core.Use;
import dev.stallion.core.WriteBack;
import dev.stallion.internal.verification.common.Entries;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Checks a chain of windows in exact integers. It recounts the volume that each must fetch or
 * write, and adds up by how much the links' least time outlasts the compute in it. The page
 * docs/research/device-certificates.md has the proof. It takes O(n) time.
 */
public final class WindowsCheck {
  private static final int ALL_DISKS = -1;

  private final Instance instance;
  private final Steps steps;
  private final Entries entries;

  /** For each block, the last window that has counted it or passed it over. */
  private final int[] seenIn;

  /** The requests after which nobody needs their block's content. */
  private final BitSet deadAfter = new BitSet();

  private long smallest = Long.MAX_VALUE;
  private long largest = 1;
  private int window;
  private int disk;

  private WindowsCheck(Instance instance, Entries entries) {
    this.instance = instance;
    this.entries = entries;
    steps = instance.steps();
    seenIn = new int[instance.blocks().size()];
    Arrays.fill(seenIn, -1);
    boolean[] needed = new boolean[seenIn.length];
    Arrays.fill(needed, instance.writeBack().map(WriteBack::isDurable).orElse(false));
    for (int position = instance.length() - 1; position >= 0; position--) {
      int block = instance.request(position);
      if (!needed[block]) {
        deadAfter.set(position);
      }
      needed[block] = instance.use(position) != Use.CREATE;
      smallest = Math.min(smallest, instance.sizeOf(block));
      largest = Math.max(largest, instance.sizeOf(block));
    }
  }

  public static long provedBound(Instance instance, Entries entries) {
    return new WindowsCheck(instance, entries).run();
  }

  private long run() {
    long[] from = entries.column("windowFrom", -1, steps.count() - 1L);
    long[] to = entries.column("windowTo", 0, steps.count() - 1L, from.length);
    long[] writes = entries.column("windowWrites", 0, 1, from.length);
    long[] disks = entries.column("windowDisk", ALL_DISKS, instance.disks() - 1L, from.length);
    long stall = 0;
    for (window = 0; window < from.length; window++) {
      if (to[window] <= from[window] || (window > 0 && from[window] < to[window - 1])) {
        throw entries.invalid("has window " + window + " out of order");
      }
      disk = (int) disks[window];
      long time = leastTime(writes[window] == 1, (int) from[window], (int) to[window]);
      for (int step = (int) from[window] + 1; step < to[window]; step++) {
        time -= steps.compute(step);
      }
      stall = addExact(stall, Math.max(0, time));
    }
    return stall;
  }

  private long leastTime(boolean writes, int from, int to) {
    if (writes && (from < 0 || instance.writeBack().isEmpty())) {
      throw entries.invalid("has window " + window + " write what no step has made dirty");
    } else if (from < 0 && disk == ALL_DISKS) {
      throw entries.invalid("has window " + window + " from time 0, but of no one disk");
    } else if (from < 0) {
      return coldTime(to);
    }
    TransferTimes times = writes ? instance.writeTimes() : instance.readTimes();
    long volume =
        (writes ? toHoldOrWrite(from, to) : toHoldOrFetch(from, to)) - instance.capacity();
    long share = disk == ALL_DISKS ? divideUp(volume, instance.disks()) : volume;
    return linkTime(times, share, divideUp(share, largest));
  }

  private long coldTime(int to) {
    Arrays.stream(instance.initialCache()).forEach(this::isNew);
    long volume = 0;
    long count = 0;
    for (int position = 0; position < steps.end(to); position++) {
      if (isNew(instance.request(position)) && mustBeFetched(position)) {
        volume = addExact(volume, instance.sizeOf(instance.request(position)));
        count++;
      }
    }
    return linkTime(instance.readTimes(), volume, count);
  }

  /**
   * Returns the size of what is in the cache as a step ends, or is fetched from then to another.
   */
  private long toHoldOrFetch(int from, int to) {
    long volume = sizeOfStep(from);
    for (int position = steps.end(from); position < steps.end(to); position++) {
      if (isNew(instance.request(position)) && mustBeFetched(position)) {
        volume = addExact(volume, instance.sizeOf(instance.request(position)));
      }
    }
    return volume;
  }

  /** Returns the size of what is in the cache as a step starts, or is written since another. */
  private long toHoldOrWrite(int from, int to) {
    long volume = sizeOfStep(to);
    // Going backwards, a block that is dead is met as such before any of its changes.
    for (int position = steps.start(to) - 1; position >= steps.start(from); position--) {
      int block = instance.request(position);
      boolean dead = deadAfter.get(position);
      if ((dead || instance.use(position) != Use.READ)
          && isNew(block)
          && !dead
          && isOnDisk(block)) {
        volume = addExact(volume, instance.sizeOf(block));
      }
    }
    return volume;
  }

  private long sizeOfStep(int step) {
    return IntStream.range(steps.start(step), steps.end(step))
        .map(instance::request)
        .filter(this::isNew)
        .mapToLong(instance::sizeOf)
        .sum();
  }

  private boolean isNew(int block) {
    boolean unseen = seenIn[block] != window;
    seenIn[block] = window;
    return unseen;
  }

  private boolean mustBeFetched(int position) {
    return instance.use(position) != Use.CREATE && isOnDisk(instance.request(position));
  }

  private boolean isOnDisk(int block) {
    return disk == ALL_DISKS || instance.diskOf(block) == disk;
  }

  /** Returns the least time in which one link moves a volume in at least so many operations. */
  private long linkTime(TransferTimes times, long volume, long count) {
    if (volume <= 0) {
      return 0;
    }
    long latency =
        disk != ALL_DISKS
            ? times.latency(disk)
            : IntStream.range(0, instance.disks()).mapToLong(times::latency).min().orElseThrow();
    int depth = instance.queueDepth();
    long shortest = times.transferOf(smallest);
    long transfers = Math.max(times.transferOf(volume), multiplyExact(count, shortest));
    long queued = divideUp(addExact(multiplyExact(count, latency), transfers), depth);
    long inTurn =
        addExact(
            multiplyExact(divideUp(count, depth), latency + shortest),
            (count - 1) % depth * shortest);
    return Math.max(addExact(latency, transfers), Math.max(queued, inTurn));
  }

  private static long divideUp(long dividend, long divisor) {
    return -Math.floorDiv(-dividend, divisor);
  }
}
