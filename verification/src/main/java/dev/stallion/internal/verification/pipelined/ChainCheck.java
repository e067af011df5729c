package dev.stallion.internal.verification.pipelined;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.Entries;
import dev.stallion.internal.verification.stall.WindowCounts;

/**
 * Checks the pipelined model's certificate, a chain of request ranges that share only their ends.
 *
 * <p>If positions i to j name m > k blocks, then m − k fetches start after request i is served, one
 * a tick, so request j is served at least m − k + F ticks after it. Likewise the first requests
 * wait for those of their blocks that the initial cache lacks.
 */
public final class ChainCheck {
  private ChainCheck() {}

  public static long provedBound(Instance instance, Entries entries) {
    int opening = (int) entries.number("opening", 0, instance.length());
    long[] first = entries.column("first", 0, instance.length() - 1L);
    long[] last = entries.column("last", 0, instance.length() - 1L, first.length);
    entries.requireOrdered("range", first, last);
    int[] blocks = WindowCounts.count(instance, first, last);
    long cold = opening == 0 ? 0 : WindowCounts.cold(instance, opening - 1L);
    long stall = cold == 0 ? 0 : cold + instance.fetchTime() - opening;
    long reached = opening - 1L;
    for (int i = 0; i < first.length; i++) {
      if (first[i] < reached) {
        throw entries.invalid("has range " + i + " overlapping the one before");
      }
      reached = last[i];
      long surplus = (long) blocks[i] - instance.cacheSize();
      if (surplus < 1) {
        throw entries.invalid("has range " + i + ", whose blocks fit the cache");
      }
      stall += surplus + instance.fetchTime() - (last[i] - first[i]);
    }
    return stall;
  }
}
