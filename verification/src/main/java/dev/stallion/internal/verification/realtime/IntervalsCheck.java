package dev.stallion.internal.verification.realtime;

import dev.stallion.core.Instance;
import dev.stallion.core.Windows;
import dev.stallion.internal.verification.common.Entries;
import java.util.Arrays;

/**
 * Checks the real-time model's certificate, a list of time intervals [u, v].
 *
 * <p>A stay of a block in the cache runs from its first deadline to its last evict time, and costs
 * one fetch. At most k + v − u stays touch an interval. So the fetches are at least the least total
 * of 1 + (intervals touched) over all ways to group requests into stays, less those limits.
 */
public final class IntervalsCheck {
  private static final long UNSEEN = -1;

  private IntervalsCheck() {}

  /** Returns the slots with which whole times can do whatever k slots do on the given times. */
  static long slots(Instance instance) {
    return instance.cacheSize() + (instance.windows().orElseThrow().isRounded() ? 1L : 0L);
  }

  public static long provedBound(Instance instance, Entries entries) {
    long[] from = entries.column("from", 0, Windows.MAX_TIME);
    long[] to = entries.column("to", 0, Windows.MAX_TIME, from.length);
    entries.requireOrdered("interval", from, to);
    long bound = 0;
    for (int i = 0; i < from.length; i++) {
      bound = Math.subtractExact(bound, slots(instance) + to[i] - from[i]);
    }
    Arrays.sort(from);
    Arrays.sort(to);
    Windows windows = instance.windows().orElseThrow();
    long[] neededUntil = new long[instance.blocks().size()];
    Arrays.fill(neededUntil, UNSEEN);
    int[] begunBefore = new int[neededUntil.length];
    int ended = 0;
    for (int t = 0; t < instance.length(); t++) {
      int block = instance.request(t);
      while (ended < to.length && to[ended] < windows.deadline(t)) {
        ended++;
      }
      long until = Math.max(neededUntil[block], windows.evictTime(t));
      int begun = countUpTo(from, ended, until);
      long newStay = 1L + begun - ended;
      long longerStay = (long) begun - begunBefore[block];
      if (neededUntil[block] == UNSEEN) {
        bound += newStay;
      } else {
        bound +=
            windows.deadline(t) <= neededUntil[block] ? longerStay : Math.min(newStay, longerStay);
      }
      neededUntil[block] = until;
      begunBefore[block] = begun;
    }
    return bound;
  }

  /** Counts the values up to a limit, of which there are at least so many. */
  private static int countUpTo(long[] ascending, int atLeast, long limit) {
    int low = atLeast;
    int high = low < ascending.length && ascending[low] <= limit ? ascending.length : low;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (ascending[middle] <= limit) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
