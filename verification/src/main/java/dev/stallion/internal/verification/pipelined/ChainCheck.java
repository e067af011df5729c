package dev.stallion.internal.verification.pipelined;

import dev.stallion.core.Instance;
import dev.stallion.internal.verification.common.Entries;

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
    int[] seenIn = new int[instance.blocks().size()];
    for (int block : instance.initialCache()) {
      seenIn[block] = -1;
    }
    long cold = distinct(instance, 0, opening - 1, seenIn, -1);
    long stall = cold == 0 ? 0 : cold + instance.fetchTime() - opening;
    long reached = opening - 1L;
    for (int i = 0; i < first.length; i++) {
      if (first[i] < reached) {
        throw entries.invalid("has range " + i + " overlapping the one before");
      }
      reached = last[i];
      long surplus =
          distinct(instance, (int) first[i], (int) last[i], seenIn, i + 1) - instance.cacheSize();
      if (surplus < 1) {
        throw entries.invalid("has range " + i + ", whose blocks fit the cache");
      }
      stall += surplus + instance.fetchTime() - (last[i] - first[i]);
    }
    return stall;
  }

  /** Counts and stamps the blocks of a range that lack this stamp. */
  private static long distinct(Instance instance, int first, int last, int[] seenIn, int stamp) {
    long count = 0;
    for (int t = first; t <= last; t++) {
      count += seenIn[instance.request(t)] == stamp ? 0 : 1;
      seenIn[instance.request(t)] = stamp;
    }
    return count;
  }
}
