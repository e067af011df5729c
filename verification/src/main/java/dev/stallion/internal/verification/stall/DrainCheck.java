package dev.stallion.internal.verification.stall;

import static java.lang.Math.addExact;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.Entries;
import java.util.Arrays;

/**
 * Checks a drain certificate in exact integers. Each row claims that at least so much time remains
 * when a request is served; with one unit less, its windows must need more than k slots. The page
 * docs/research/certificates.md has the proof.
 */
public final class DrainCheck {
  private final Instance instance;
  private final Entries entries;
  private final long[] stallAt;
  private final long[] tail;

  private DrainCheck(Instance instance, Entries entries) {
    this.instance = instance;
    this.entries = entries;
    stallAt = entries.column("stallAt", 0, instance.length() - 1L);
    tail = entries.column("stallTail", 1, Long.MAX_VALUE / 2, stallAt.length);
    entries.requireAscending("stallAt", stallAt);
  }

  public static long provedBound(Instance instance, Entries entries) {
    return new DrainCheck(instance, entries).run();
  }

  private long run() {
    long last = instance.length() - 1L;
    long[] from = entries.column("windowFrom", 0, last);
    long[] to = entries.column("windowTo", 0, last, from.length);
    entries.requireOrdered("window", from, to);
    int[] blocks = WindowCounts.count(instance, from, to);
    int[] usedInRow = new int[instance.disks()];
    Arrays.fill(usedInRow, -1);
    int w = 0;
    for (int row = 0; row < stallAt.length; row++) {
      int requested = diskAt(stallAt[row]);
      long occupied = 1;
      for (; w < from.length && from[w] == stallAt[row]; w++) {
        int disk = diskAt(to[w]);
        if (usedInRow[disk] == row) {
          throw entries.invalid("has two windows of disk " + disk + " from position " + from[w]);
        }
        usedInRow[disk] = row;
        long time = Math.max(0, tail[row] - 2 - tailAt(to[w]));
        long slots = blocks[w] - time / instance.fetchTime();
        occupied += Math.max(0, disk == requested ? slots - 1 : slots);
      }
      if (occupied <= instance.cacheSize()) {
        throw entries.invalid(
            "claims a stall at position %s, but its windows fill only %s slots"
                .formatted(stallAt[row], occupied));
      }
    }
    if (w < from.length) {
      throw entries.invalid("has window " + w + " out of order, or from no listed stall");
    }
    long start = entries.number("start", 0, last);
    int cold = WindowCounts.cold(instance, start);
    return addExact(tailAt(start), (long) instance.fetchTime() * cold) - instance.length();
  }

  /** Returns the time that is known to remain when a position is served. */
  private long tailAt(long position) {
    int found = Arrays.binarySearch(stallAt, position);
    int row = found >= 0 ? found : -found - 1;
    return row < stallAt.length
        ? tail[row] + stallAt[row] - position
        : instance.length() - position;
  }

  private int diskAt(long position) {
    return instance.diskOf(instance.request((int) position));
  }
}
