package dev.stallion.internal.stall.flow;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.References;
import dev.stallion.internal.core.Slices;
import dev.stallion.internal.stall.schedule.CurveScheduler;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;

/**
 * Does the work of {@link CurveScheduler} in one forward pass, if each gap has one request and no
 * block is created. That saves about a quarter of the flow's time, and half of its memory.
 *
 * <p>Each fetch starts once the disk is idle and its gap is reached. It brings the next missing
 * block and evicts the furthest, or is dropped if that would do harm. By the domination lemma of
 * Cao, Felten, Karlin and Li (1995), no other choice of blocks for these gaps is ever ahead. O(n +
 * fetches).
 *
 * <p>A block is known by the position of its next request. Those that are served stay in the
 * cache's set, since they are never the furthest.
 */
final class GreedyFetches {
  private final Instance instance;
  private final Ticks ticks;
  private final int[] next;
  private final PositionSet missing;
  private final PositionSet cached;
  private final IntArrayList finished = new IntArrayList(); // cached, and not needed again
  private final Schedule.Builder schedule;
  private int furthest = PositionSet.NONE;
  private int freeSlots;
  private int hole;
  private int served;

  // The disk falls idle at this time, in units, with this request next.
  private long clock;
  private int cursor;

  private GreedyFetches(Ticks ticks, int[] links, int fetches) {
    this.ticks = ticks;
    instance = ticks.instance;
    next = links;
    missing = new PositionSet(links.length);
    cached = new PositionSet(links.length);
    schedule = Schedule.builder(Math.min(fetches, links.length));
    int[] initialCache = instance.initialCache();
    freeSlots = instance.cacheSize() - initialCache.length;
    IntSet requested = new IntOpenHashSet();
    for (int from = 0; from < links.length; from += Slices.length(from, links.length)) {
      turnLinks(from, from + Slices.length(from, links.length), requested);
    }
    for (int block : initialCache) {
      if (!requested.contains(block)) {
        finished.add(block);
      }
    }
    hole = missing.ceiling(0);
  }

  /**
   * Returns the schedule of valid curves that fit the cache.
   *
   * @param previous the links of {@link References#previous}, which are overwritten
   */
  static Schedule schedule(Ticks ticks, int[] previous, int[] started) {
    GreedyFetches fetches = new GreedyFetches(ticks, previous, started[started.length - 1]);
    for (int from = 0; from < started.length; from += Slices.length(from, started.length)) {
      fetches.run(started, from, from + Slices.length(from, started.length));
    }
    return fetches.schedule.build(ticks.instance.blocks());
  }

  /** Turns the links to previous requests into links to next ones, and notes the first requests. */
  private void turnLinks(int from, int to, IntSet requested) {
    for (int u = from; u < to; u++) {
      int previous = next[u];
      next[u] = next.length;
      if (previous > 0) {
        next[previous - 1] = u;
      } else if (previous == References.COLD) {
        missing.add(u);
      } else {
        cached.add(u);
        furthest = u;
        requested.add(instance.request(u));
      }
    }
  }

  private void run(int[] started, int from, int to) {
    int count = from == 0 ? 0 : started[from - 1];
    for (int gap = from; gap < to; gap++) {
      for (; count < started[gap] && hole != PositionSet.NONE; count++) {
        fetch(Math.max(gap, cursor));
      }
    }
  }

  private void fetch(int position) {
    if (position > hole) {
      throw new VerificationException("the flow's curves fit no schedule");
    }
    for (; served < position; served++) {
      if (next[served] == next.length) {
        finished.add(instance.request(served));
      } else {
        cached.add(next[served]);
        furthest = Math.max(furthest, next[served]);
      }
    }
    int victim;
    if (freeSlots > 0) {
      freeSlots--;
      victim = Blocks.NONE;
    } else if (!finished.isEmpty()) {
      victim = finished.popInt();
    } else if (furthest > hole) {
      victim = instance.request(furthest);
      missing.add(furthest);
      cached.remove(furthest);
      furthest = cached.floor(furthest);
    } else {
      return;
    }
    long start = clock + (position - cursor);
    schedule.add(instance.request(hole), start * ticks.unit, victim);
    clock = start + ticks.fetchTime;
    cursor = position + Math.min(ticks.fetchTime, hole - position);
    hole = missing.ceiling(hole + 1);
  }
}
