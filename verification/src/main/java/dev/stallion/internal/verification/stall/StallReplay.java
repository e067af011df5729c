package dev.stallion.internal.verification.stall;

import static dev.stallion.internal.verification.common.Cache.ABSENT;

import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Rational;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Steps;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.verification.common.Cache;
import dev.stallion.internal.verification.common.Measured;
import dev.stallion.internal.verification.stall.Playback.Listener;
import java.util.Optional;

/**
 * Replays a schedule in the stall or the pipelined model, and reports the first violation.
 *
 * <p>At each time the schedule's events take effect first. Then the next step starts, if the one
 * before has ended and all its blocks are complete. They cannot be evicted until it ends. A fetch
 * at time s takes its slot at s, and its block is complete at s + F. It keeps its disk until then,
 * or for one tick if it is pipelined. A created block is complete at once, and must stay until its
 * step has run. The replay jumps from event to event, so its time does not depend on the tick.
 */
public final class StallReplay {
  private static final Listener NOBODY = new Listener() {};

  private final Instance instance;
  private final Steps steps;
  private final Events events;
  private final Listener listener;
  private final boolean pipelined;
  private final Cache cache;
  private final Counters counters;
  private final long[] diskIdleFrom;

  /** For each created block, the position of its first request. Empty if none is created. */
  private final int[] createdAt;

  /** For each block, what {@link #step} was when it was last marked as in use. */
  private int[] inUseAt = new int[0];

  private int marked;

  // The next step, and when the one before it ends.
  private int step;
  private long clock;

  /** The position of the request that last held up the next step, which is tried first. */
  private int awaited;

  StallReplay(Instance instance, Schedule schedule, int allowedSlots, Listener listener) {
    this.instance = instance;
    events = schedule.events(instance);
    this.listener = listener;
    steps = instance.steps();
    pipelined = instance.model() == Model.PIPELINED;
    cache = new Cache(instance, events.blocks(), allowedSlots, 1);
    counters = new Counters(instance, events.blocks().size());
    diskIdleFrom = new long[instance.disks()];
    createdAt = new int[instance.trace().createdBlocks() > 0 ? instance.blocks().size() : 0];
    for (int t = instance.length() - 1; t >= 0 && createdAt.length > 0; t--) {
      createdAt[instance.request(t)] = t;
    }
  }

  public static Score score(Instance instance, Schedule schedule, int allowedSlots) {
    return new StallReplay(instance, schedule, allowedSlots, NOBODY).run();
  }

  Score run() {
    for (long now = 0; events.next(); ) {
      long time = events.time();
      if (time > now) {
        now = time;
        runBefore(now);
      }
      switch (events.kind()) {
        case FETCH -> fetch(events.block(), time);
        case EVICT -> evict(events.block(), time);
        case CREATE -> create(events.block(), time);
      }
    }
    runBefore(ABSENT);
    if (step < steps.count()) {
      throw neverComes();
    }
    long stall = clock - steps.totalCompute();
    return new Measured(
        stall,
        stall,
        clock,
        counters.fetches(),
        cache.extraSlots(),
        Rational.ONE,
        pipelined ? Optional.empty() : Optional.of(counters.diagnosis()));
  }

  private void fetch(int block, long time) {
    cache.requireInRange(block, time, "fetched");
    int disk = cache.diskOf(block, time);
    if (diskIdleFrom[disk] > time) {
      throw cache.violation(
          time, block, "is fetched while disk " + disk + " is busy until " + diskIdleFrom[disk]);
    }
    long complete = time + instance.fetchTimeOf(disk);
    int victim = cache.admit(block, time, complete, "fetched");
    diskIdleFrom[disk] = pipelined ? time + 1 : complete;
    counters.fetched(block, disk, time, complete);
    listener.fetched(block, victim, disk, time, complete, step);
  }

  private void create(int block, long time) {
    cache.requireInRange(block, time, "created");
    int victim = cache.admit(block, time, time, "created");
    counters.created(block);
    listener.created(block, victim, time);
  }

  private void evict(int block, long time) {
    cache.evict(block);
    if (clock > time && step > 0 && isInUse(block)) {
      throw cache.violation(
          time, block, "is evicted while step " + step + " uses it until " + clock);
    } else if (awaitsCreation(block) && cache.usableFrom(block) != ABSENT) {
      throw cache.violation(time, block, "is evicted before the step that creates it has run");
    }
  }

  /** Runs every step that can start before this time. */
  private void runBefore(long time) {
    if (steps.hasOneRequestEach()) {
      runRequestsBefore(time);
    } else {
      for (long start; clock < time && step < steps.count() && (start = startStep(time)) < time; ) {
        clock = ran(step++, clock, start);
      }
    }
    if (step == steps.count()) {
      counters.endAt(clock);
    }
  }

  /** The same without the loops over a step's blocks, which would double the replay's time. */
  private void runRequestsBefore(long time) {
    int t = step;
    long now = clock;
    for (; t < instance.length(); t++) {
      int block = instance.request(t);
      long start = Math.max(now, cache.usableFrom(block));
      if (start >= time) {
        break;
      }
      counters.served(block, now, start);
      now = ran(t, now, start);
    }
    step = t;
    clock = now;
  }

  /** Tells the listener of a step, and returns when it ends. */
  private long ran(int index, long turn, long start) {
    long end = start + steps.compute(index);
    listener.ran(index, turn, start, end);
    return end;
  }

  /**
   * Returns when the next step starts, if that is before a limit, and else a time that is not.
   * Going on from the awaited request keeps a wide step from being scanned at each of its fetches.
   */
  private long startStep(long limit) {
    int first = steps.start(step);
    int end = steps.end(step);
    long start = clock;
    for (int left = end - first, t = Math.max(first, awaited); left > 0; left--) {
      start = Math.max(start, cache.usableFrom(instance.request(t)));
      if (start >= limit) {
        awaited = t;
        return start;
      }
      t = t + 1 == end ? first : t + 1;
    }
    for (int t = first; t < end; t++) {
      counters.served(instance.request(t), clock, cache.usableFrom(instance.request(t)));
    }
    return start;
  }

  /** Tells whether the running step needs a block. Its blocks are marked when first asked for. */
  private boolean isInUse(int block) {
    if (marked != step) {
      inUseAt = marked == 0 ? new int[events.blocks().size()] : inUseAt;
      marked = step;
      for (int t = steps.start(step - 1); t < steps.end(step - 1); t++) {
        inUseAt[instance.request(t)] = step;
      }
    }
    return inUseAt[block] == step;
  }

  private boolean awaitsCreation(int block) {
    return block < createdAt.length
        && instance.isCreated(block)
        && createdAt[block] >= steps.start(step);
  }

  private VerificationException neverComes() {
    int t = steps.start(step);
    while (cache.usableFrom(instance.request(t)) != ABSENT) {
      t++;
    }
    int block = instance.request(t);
    String user = (steps.hasOneRequestEach() ? "request " : "step ") + (step + 1);
    return cache.violation(
        clock,
        block,
        awaitsCreation(block)
            ? "is created by step " + (step + 1) + ", but no entry gives it a slot"
            : "is needed by " + user + ", but it is not cached and no fetch brings it");
  }
}
