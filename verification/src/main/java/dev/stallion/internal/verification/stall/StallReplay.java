package dev.stallion.internal.verification.stall;

import static dev.stallion.internal.verification.common.Cache.ABSENT;

import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Score;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.verification.common.Cache;
import dev.stallion.internal.verification.stall.Playback.Listener;
import org.jspecify.annotations.Nullable;

/**
 * Replays a schedule in the stall or the pipelined model, and reports the first violation.
 *
 * <p>At each time the schedule's events take effect first. Then the next step starts, if the one
 * before has ended and all its blocks are complete. They cannot be evicted until it ends. A fetch
 * takes its space when it starts, and its block is complete when {@link Links} says so. A created
 * block is complete at once. {@link Cache} holds events to the rules of space, and {@link Contents}
 * to those of creation and write-back. The replay jumps from event to event, so its time does not
 * depend on the tick.
 */
public final class StallReplay {
  private static final Listener NOBODY = new Listener() {};

  private final Instance instance;
  private final Steps steps;
  private final Events events;
  private final Listener listener;
  private final Cache cache;
  private final Counters counters;
  private final Links links;
  private final long warmUpEnd;

  /** Null if no step creates a block or makes one dirty. */
  private final @Nullable Contents contents;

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
    warmUpEnd = schedule.warmUpEnd();
    steps = instance.steps();
    cache = new Cache(instance, events.blocks(), allowedSlots, 1);
    counters = new Counters(instance, events.blocks().size());
    links = new Links(instance, cache);
    contents =
        instance.hasDirtyBlocks() || instance.trace().count(Use.CREATE) > 0
            ? new Contents(instance, events.blocks().size(), cache, listener)
            : null;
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
        case WRITE -> write(events.block(), time);
      }
    }
    runBefore(ABSENT);
    if (step < steps.count()) {
      throw neverComes();
    }
    return counters.score(cache.extraSlots());
  }

  private void fetch(int block, long time) {
    cache.requireInRange(block, time, "fetched");
    int disk = cache.diskOf(block, time);
    long complete = links.fetch(block, disk, time);
    int victim = cache.admit(block, time, complete, "fetched");
    if (contents != null) {
      contents.fetch(block, time);
    }
    counters.fetched(block, disk, time, complete);
    listener.fetched(block, victim, disk, time, complete, step);
  }

  private void create(int block, long time) {
    cache.requireInRange(block, time, "created");
    if (contents == null || !contents.isCreatedNext(block)) {
      throw cache.violation(time, block, "is created, but its next use does not create it");
    }
    int victim = cache.admit(block, time, time, "created");
    contents.reserve(block);
    listener.created(block, victim, time);
  }

  private void write(int block, long time) {
    cache.requireInRange(block, time, "written");
    if (instance.writeBack().isEmpty()) {
      throw cache.violation(time, block, "is written, but the instance has no write-back");
    } else if (cache.usableFrom(block) == ABSENT) {
      throw cache.violation(time, block, "is written though it is not in the cache");
    } else if (contents == null) {
      throw cache.violation(time, block, Contents.WRITTEN_THOUGH_CLEAN);
    }
    contents.requireWritable(block, time);
    int disk = instance.diskOf(block);
    long end = links.write(block, disk, time);
    contents.write(block, end);
    counters.written(block);
    listener.written(block, disk, time, end);
  }

  private void evict(int block, long time) {
    if (clock > time && step > 0 && isInUse(block)) {
      throw cache.violation(
          time, block, "is evicted while step " + step + " uses it until " + clock);
    } else if (contents != null && cache.usableFrom(block) != ABSENT) {
      contents.evict(block, time);
    }
    if (events.isVictim()) {
      cache.evict(block);
    } else {
      cache.requireInRange(block, time, "evicted");
      cache.free(block, time);
    }
    listener.evicted(block, time);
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
      long start = Math.max(now, readyFrom(t, block));
      if (start >= time) {
        break;
      }
      serve(t, block, now);
      now = ran(t, now, start);
    }
    step = t;
    clock = now;
  }

  /** Returns the time from which the request at a position can have its block. */
  private long readyFrom(int position, int block) {
    long usable = cache.usableFrom(block);
    return contents == null ? usable : Math.max(usable, contents.freeFrom(position, block));
  }

  private void serve(int position, int block, long turn) {
    if (contents != null && instance.use(position) == Use.CREATE) {
      counters.created(block);
    } else {
      counters.served(block, turn, cache.usableFrom(block));
    }
  }

  /** Records what a step does to its blocks, tells the listener, and returns when it ends. */
  private long ran(int index, long turn, long start) {
    long end = start + steps.compute(index);
    if (index + 1 == counters.earlySteps) {
      end = instance.warmUp() > 0 ? Math.max(end, warmUpEnd) : end;
      counters.earlyEndAt(end);
    }
    listener.ran(index, turn, start, end);
    if (contents != null) {
      contents.run(index, start, end);
    }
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
      start = Math.max(start, readyFrom(t, instance.request(t)));
      if (start >= limit) {
        awaited = t;
        return start;
      }
      t = t + 1 == end ? first : t + 1;
    }
    for (int t = first; t < end; t++) {
      serve(t, instance.request(t), clock);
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
        instance.use(t) == Use.CREATE
            ? "is created by step " + (step + 1) + ", but no entry gives it a slot"
            : "is needed by " + user + ", but it is not cached and no fetch brings it");
  }
}
