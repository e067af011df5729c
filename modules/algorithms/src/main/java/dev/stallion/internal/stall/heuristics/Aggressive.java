package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.internal.stall.simulator.Simulator;
import dev.stallion.internal.stall.simulator.StepOrder;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Aggressive (Cao, Felten, Karlin and Li, 1995), on any disks, forwards and in reverse (Kimbrel and
 * Karlin, 1996). {@link Guarantees} has what is proved of it.
 *
 * <p>While it does no harm, the earliest missing block replaces the furthest complete one; see
 * {@link Candidates}. A fetch does no harm if its victim is next needed by a later step than its
 * block. A step that creates blocks evicts the furthest complete ones as it starts. In reverse, a
 * created block hands its slot to the earliest missing one as its step ends. The clock jumps from
 * event to event, so m fetches take O((n + m) log n) time.
 */
final class Aggressive {
  private static final int NO_DISK = -1;

  private final Instance instance;
  private final NextUses uses;
  private final StepOrder steps;
  private final Simulator simulator;
  private final IntUnaryOperator lastInReach;

  // The first step that has not ended, and whether it runs or else its first unavailable position.
  private int step;
  private boolean running;
  private int ready;

  private Aggressive(
      Instance instance, NextUses uses, Simulator simulator, IntUnaryOperator lastInReach) {
    this.instance = instance;
    this.uses = uses;
    this.simulator = simulator;
    this.lastInReach = lastInReach;
    steps = uses.steps;
  }

  /** Fetches no block that is more than so many steps away. A horizon of 0 is Belady's MIN. */
  static Schedule within(Instance instance, int extraSlots, int horizon) {
    return forward(
        instance, extraSlots, step -> step + Math.min(horizon, Integer.MAX_VALUE - step));
  }

  /** Fetches only blocks that would be late if one more step went by. */
  static Schedule justInTime(Instance instance, int extraSlots) {
    Steps steps = instance.steps();
    int[] last = new int[steps.count()];
    // The compute of the steps after this one and before the far one.
    long between = 0;
    for (int step = 0, far = 1; step < last.length; step++) {
      while (far < last.length && between + steps.compute(far) < instance.longestFetchTime()) {
        between += steps.compute(far++);
      }
      last[step] = far;
      if (far == step + 1) {
        far++;
      } else {
        between -= steps.compute(step + 1);
      }
    }
    return forward(instance, extraSlots, step -> last[step]);
  }

  static Schedule reverse(Instance instance, int extraSlots) {
    NextUses uses = NextUses.reversed(instance, extraSlots);
    int[] cached = uses.cached.stream().map(uses::block).filter(b -> b != Blocks.NONE).toArray();
    Simulator simulator = Simulator.backwards(instance, extraSlots, cached);
    return new Aggressive(instance, uses, simulator, step -> Integer.MAX_VALUE).run();
  }

  private static Schedule forward(Instance instance, int extraSlots, IntUnaryOperator lastInReach) {
    Simulator simulator = Simulator.of(instance, extraSlots);
    return new Aggressive(instance, NextUses.forward(instance), simulator, lastInReach).run();
  }

  private Schedule run() {
    if (instance.disks() == 1
        && instance.steps().hasOneRequestEach()
        && instance.trace().createdBlocks() == 0) {
      runInOrderOfNeed();
    } else {
      runByEvents(new Candidates(instance, uses));
    }
    return simulator.schedule();
  }

  /**
   * Makes the same choices as {@link #runByEvents} in a third of the time, where one disk serves
   * single requests. Blocks are then fetched in the order of need, and the one in flight is never
   * the furthest, so no arrival need be watched. Served keys stay in the set, as they are the
   * least.
   */
  private void runInOrderOfNeed() {
    MaxSet cache = uses.initialCache();
    BitSet missing = uses.missing;
    int served = 0;
    for (int hole = missing.nextSetBit(0); hole >= 0; hole = missing.nextSetBit(hole + 1)) {
      boolean full = !hasRoomFor(hole);
      int harmless = hole < uses.length ? hole + 1 : uses.needed;
      for (int last = Math.min(hole, uses.length); served < last; cache.add(uses.next[served++])) {
        boolean waits = (full && cache.max() < harmless) || hole > lastInReach.applyAsInt(served);
        if (!simulator.runStepBy(waits ? Simulator.NEVER : simulator.idleFrom(0))) {
          break;
        }
      }
      int victim = full ? cache.removeMax() : MaxSet.EMPTY;
      replace(hole, victim, simulator.stepsEnd());
      if (full && victim < uses.needed) {
        missing.set(victim);
      }
    }
    for (; served < uses.length; served++) {
      simulator.runStep();
    }
  }

  private void runByEvents(Candidates candidates) {
    uses.cached.stream().forEach(candidates::addVictim);
    uses.missing.stream()
        .filter(key -> steps.isReversed() || !simulator.isUnborn(uses.block(key)))
        .forEach(candidates::addHole);
    while (true) {
      while (simulator.nextArrival() == simulator.now()) {
        arrive(candidates);
      }
      if (!running && step < steps.count()) {
        startStepIfReady(candidates);
      }
      startFetches(candidates);
      if (running && simulator.stepsEnd() <= simulator.nextArrival()) {
        endStep(candidates);
      } else if (simulator.inFlight() > 0) {
        arrive(candidates);
      } else {
        return;
      }
    }
  }

  private void startStepIfReady(Candidates candidates) {
    int end = steps.start(step + 1);
    while (ready < end
        && (simulator.isAvailable(uses.block(ready)) || simulator.isUnborn(uses.block(ready)))) {
      ready++;
    }
    if (ready < end || !simulator.hasRoomForStep()) {
      return;
    }
    for (int key = steps.start(step); key < end; key++) {
      if (simulator.isUnborn(uses.block(key))) {
        int victim = hasRoomFor(key) ? MaxSet.EMPTY : candidates.takeVictim();
        replace(key, victim, simulator.now());
        candidates.addHole(victim);
      }
    }
    simulator.runStep();
    running = true;
  }

  private void endStep(Candidates candidates) {
    simulator.awaitStepEnd();
    for (int position = steps.start(step); position < ready; position++) {
      int key = uses.next[position];
      if (steps.isReversed() && key >= uses.needed && instance.isCreated(uses.block(key))) {
        int hole = candidates.takeHole();
        long end = simulator.unload(uses.block(key), uses.block(hole), true, simulator.now());
        watch(end, hole, NO_DISK);
      } else {
        candidates.addVictim(key);
      }
    }
    step++;
    running = false;
  }

  private void startFetches(Candidates candidates) {
    for (int hole = candidates.hole(); hole < uses.needed; hole = candidates.hole()) {
      int needing = hole < uses.length ? steps.stepOf(hole) : steps.count();
      int harmless = hole < uses.length ? steps.start(needing + 1) : uses.needed;
      boolean full = !hasRoomFor(hole);
      if ((full && candidates.victim() < harmless) || needing > lastInReach.applyAsInt(step)) {
        return;
      }
      int victim = full ? candidates.takeVictim() : MaxSet.EMPTY;
      candidates.takeHole();
      int disk = instance.diskOf(uses.block(steps.isReversed() ? victim : hole));
      watch(replace(hole, victim, simulator.now()), hole, disk);
      candidates.addHole(victim);
    }
  }

  /**
   * Tells whether a missing key needs no victim. In reverse, the free slots come only at the end.
   */
  private boolean hasRoomFor(int hole) {
    return !steps.isReversed() && simulator.hasRoomFor(uses.block(hole));
  }

  /** Brings in a key in place of another, or of {@link MaxSet#EMPTY}, and returns its arrival. */
  private long replace(int hole, int victim, long notBefore) {
    int block = uses.block(hole);
    if (steps.isReversed()) {
      return simulator.unload(uses.block(victim), block, false, notBefore);
    } else if (victim != MaxSet.EMPTY) {
      simulator.evict(uses.block(victim));
    }
    simulator.load(block, notBefore);
    return simulator.arrivalOf(block);
  }

  private void watch(long arrival, int key, int disk) {
    simulator.watch(arrival, (long) disk << Integer.SIZE | key);
  }

  private void arrive(Candidates candidates) {
    long ticket = simulator.awaitArrival();
    int disk = (int) (ticket >> Integer.SIZE);
    candidates.addVictim((int) ticket);
    if (disk != NO_DISK) {
      candidates.release(disk);
    }
  }
}
