package dev.stallion.internal.verification.realtime;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.VerificationException;
import dev.stallion.core.Windows;
import dev.stallion.internal.verification.common.Cache;
import dev.stallion.internal.verification.common.Measured;

/**
 * Replays a schedule in the real-time model and reports the first violation.
 *
 * <p>A fetch that starts at f takes its slot and loses its victim at f, and holds the disk until f
 * + 1/s. The deadlines at an instant are checked before a fetch starts at it. Times are counted in
 * a tick that divides every start and 1/s, so the replay is exact.
 */
public final class RealtimeReplay {
  private final Instance instance;
  private final Windows windows;
  private final Schedule schedule;
  private final Events events;
  private final Cache cache;
  private final long ticksPerUnit;
  private final long fetchTicks;
  private final long[] neededUntil;
  private long diskIdleFrom;
  private long lastEvictTime;
  private int met;

  private RealtimeReplay(Instance instance, Schedule schedule, int allowedSlots) {
    this.instance = instance;
    this.schedule = schedule;
    windows = instance.windows().orElseThrow();
    events = schedule.events(instance);
    Rational ticks = new Rational(schedule.ticksPerUnit(), schedule.speed().numerator());
    ticksPerUnit = times(schedule.ticksPerUnit(), ticks.denominator());
    fetchTicks = times(ticks.numerator(), schedule.speed().denominator());
    cache = new Cache(instance, events.blocks(), allowedSlots, ticksPerUnit);
    neededUntil = new long[events.blocks().size()];
  }

  public static Score score(Instance instance, Schedule schedule, int allowedSlots) {
    RealtimeReplay replay = new RealtimeReplay(instance, schedule, allowedSlots);
    int missed = replay.run();
    if (missed < instance.length()) {
      throw replay.cache.violation(
          replay.windows.deadline(missed) * replay.ticksPerUnit,
          instance.request(missed),
          "is due for request " + (missed + 1) + ", but it is not complete in the cache");
    }
    int extraSlots = replay.cache.extraSlots();
    return new Measured(
        schedule.size(), 0, replay.lastEvictTime, schedule.size(), extraSlots, schedule.speed());
  }

  /** Returns the first request whose deadline an otherwise legal schedule misses, or else n. */
  static int firstMiss(Instance instance, Schedule schedule, int allowedSlots) {
    return new RealtimeReplay(instance, schedule, allowedSlots).run();
  }

  private int run() {
    long scale = ticksPerUnit / schedule.ticksPerUnit();
    while (events.next()) {
      long time = times(events.time(), scale);
      if (!meetsDeadlinesUpTo(time)) {
        return met;
      } else if (events.kind() == Events.Kind.EVICT) {
        cache.evict(events.block());
      } else {
        fetch(events.block(), time);
      }
    }
    meetsDeadlinesUpTo(Cache.ABSENT);
    return met;
  }

  private boolean meetsDeadlinesUpTo(long time) {
    for (; met < instance.length(); met++) {
      long deadline = times(windows.deadline(met), ticksPerUnit);
      int block = instance.request(met);
      if (deadline > time) {
        break;
      } else if (cache.usableFrom(block) > deadline) {
        return false;
      }
      neededUntil[block] =
          Math.max(neededUntil[block], times(windows.evictTime(met), ticksPerUnit));
      lastEvictTime = Math.max(lastEvictTime, windows.evictTime(met));
    }
    return true;
  }

  private void fetch(int block, long time) {
    if (time < 0) {
      throw cache.violation(time, block, "is fetched before time 0");
    } else if (time < diskIdleFrom) {
      throw cache.violation(
          time, block, "is fetched while the disk is busy until " + cache.at(diskIdleFrom));
    }
    diskIdleFrom = time + fetchTicks;
    int victim = cache.admit(block, time, diskIdleFrom, "fetched");
    if (victim != Blocks.NONE && neededUntil[victim] > time) {
      throw cache.violation(
          time, victim, "is evicted though it is needed until " + cache.at(neededUntil[victim]));
    }
  }

  /** Multiplies, and leaves room to add two such products. */
  private static long times(long value, long positive) {
    long most = Windows.MAX_TIME / positive;
    if (value > most || value < -most) {
      throw new VerificationException(
          "the schedule's times pass 2^61 when counted in its finest tick");
    }
    return value * positive;
  }
}
