package dev.stallion.internal.verification.pdm;

import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.internal.verification.common.Cache;
import dev.stallion.internal.verification.common.Measured;

/**
 * Replays a schedule in the parallel disk model and reports the first violation.
 *
 * <p>A fetch's start is its step, counted from 0. Before each step, and after the last, requests
 * are served for as long as their blocks are cached. A fetch may evict its own block, which is how
 * an algorithm that has discarded a block pays to read it again.
 */
public final class PdmReplay {
  private PdmReplay() {}

  public static Score score(Instance instance, Schedule schedule, int allowedSlots) {
    Events events = schedule.events(instance);
    Cache cache = new Cache(instance, events.blocks(), allowedSlots, 1);
    long[] diskIdleFrom = new long[instance.disks()];
    long steps = 0;
    int served = 0;
    while (events.next()) {
      int block = events.block();
      long step = events.time();
      if (step >= steps) {
        served = serve(instance, cache, served);
      }
      steps = step + 1;
      if (events.kind() == Events.Kind.EVICT) {
        cache.evict(block);
        continue;
      }
      cache.requireInRange(block, step, "read");
      int disk = cache.diskOf(block, step);
      if (diskIdleFrom[disk] > step) {
        throw cache.violation(step, block, "is the second block read from disk " + disk);
      }
      diskIdleFrom[disk] = step + 1;
      cache.admit(block, step, step, "read");
    }
    served = serve(instance, cache, served);
    if (served < instance.length()) {
      throw cache.violation(
          steps,
          instance.request(served),
          "is needed by request " + (served + 1) + ", but it is not cached and no step reads it");
    }
    return new Measured(steps, steps, steps, schedule.size(), cache.extraSlots());
  }

  /** Returns the first request from this one on whose block is not cached, or else n. */
  private static int serve(Instance instance, Cache cache, int from) {
    int next = from;
    while (next < instance.length() && cache.usableFrom(instance.request(next)) != Cache.ABSENT) {
      next++;
    }
    return next;
  }
}
