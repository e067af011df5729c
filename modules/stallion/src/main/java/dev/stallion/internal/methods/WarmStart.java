package dev.stallion.internal.methods;

import dev.stallion.core.Events;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.WarmUp;
import dev.stallion.internal.stall.device.DeviceProblem;
import dev.stallion.internal.stall.device.PlanSearch;
import dev.stallion.internal.verification.stall.Playback;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Puts a warm-up before a schedule of {@link WarmUp#rest}. It runs the warm-up's steps, and draws
 * out the last of them: while that lasts, it writes and evicts all else, and then starts the other
 * schedule. It takes O(n log n) time.
 */
final class WarmStart implements Playback.Listener {
  private final Instance instance;
  private final Schedule.Builder events = Schedule.builder();
  private final BitSet held = new BitSet();
  private final BitSet dirty = new BitSet();
  private boolean inLastStep;
  private long idleFrom;

  private WarmStart(Instance instance) {
    this.instance = instance;
    Arrays.stream(instance.initialCache()).forEach(held::set);
  }

  /** Returns an answer for an instance, from the answer for its rest. */
  static Answer before(Instance instance, Instance rest, Answer answer) {
    Instance first = WarmUp.steps(instance);
    WarmStart start = new WarmStart(instance);
    new Playback(first, PlanSearch.first(new DeviceProblem(first)).schedule()).play(start);
    start.emptyCache();
    return Answer.of(
            start.followedBy(rest, answer.schedule()), answer.allowedSlots(), answer.bound())
        .endedBy(answer.termination());
  }

  private void emptyCache() {
    Steps steps = instance.steps();
    for (int position = steps.start(instance.warmUp() - 1);
        position < steps.end(instance.warmUp() - 1);
        position++) {
      held.clear(instance.request(position));
      if (instance.use(position) != Use.READ) {
        dirty.clear(instance.request(position));
      }
    }
    for (int block : dirty.stream().toArray()) {
      events.write(block, idleFrom);
      idleFrom +=
          instance.writeTimes().latency(instance.diskOf(block))
              + instance.writeTimes().transfer(block);
    }
    held.stream().forEach(block -> events.evict(block, idleFrom));
  }

  private Schedule followedBy(Instance rest, Schedule schedule) {
    for (Events later = schedule.events(rest); later.next(); ) {
      long time = idleFrom + later.time();
      switch (later.kind()) {
        case FETCH -> events.fetch(later.block(), time);
        case CREATE -> events.create(later.block(), time);
        case EVICT -> events.evict(later.block(), time);
        case WRITE -> events.write(later.block(), time);
      }
    }
    return events.build(instance.blocks()).withWarmUpEnd(idleFrom + rest.steps().compute(0));
  }

  @Override
  public void ran(int step, long waitingFrom, long start, long end) {
    inLastStep = step == instance.warmUp() - 1;
    idleFrom = Math.max(idleFrom, end);
  }

  @Override
  public void fetched(int block, int victim, int disk, long start, long end, int steps) {
    events.fetch(block, start);
    held.set(block);
    idleFrom = Math.max(idleFrom, end);
  }

  @Override
  public void created(int block, int victim, long time) {
    events.create(block, time);
    held.set(block);
  }

  @Override
  public void dirtied(int block, long time) {
    dirty.set(block);
  }

  @Override
  public void written(int block, int disk, long start, long end) {
    if (!inLastStep) {
      events.write(block, start);
      dirty.clear(block);
      idleFrom = Math.max(idleFrom, end);
    }
  }

  @Override
  public void evicted(int block, long time) {
    if (!inLastStep) {
      events.evict(block, time);
      held.clear(block);
      dirty.clear(block);
    }
  }
}
