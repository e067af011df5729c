package dev.stallion.internal.stall.heuristics;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.core.Use;
import dev.stallion.internal.stall.simulator.OneDiskClock;
import dev.stallion.internal.stall.simulator.Simulator;
import dev.stallion.internal.stall.simulator.StepOrder;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntUnaryOperator;

/**
 * Aggressive (Cao, Felten, Karlin and Li, 1995), on any disks, forwards and in reverse (Kimbrel and
 * Karlin, 1996). {@link Guarantees} has what is proved of it.
 *
 * <p>While it does no harm, the earliest missing block replaces the furthest complete one; see
 * {@link ReplacementCandidates}. A fetch does no harm if its victim is next needed by a later step
 * than its block. A step that creates blocks evicts the furthest complete ones as it starts. In
 * reverse, a created block hands its slot to the earliest missing one as its step ends. The clock
 * jumps from event to event, so m fetches take O((n + m) log n) time.
 *
 * <p>On a device, a disk takes replacements for as long as its queue has room. Each evicts as many
 * harmless victims as it needs, and waits for their writes. A block to be created is treated as a
 * missing one, so that those writes start early.
 */
final class Aggressive {
  private static final int NO_DISK = -1;

  private final Instance instance;
  private final NextUses uses;
  private final StepOrder steps;
  private final Simulator simulator;
  private final IntUnaryOperator lastInReach;
  private final ReplacementCandidates candidates;
  private final boolean device;
  // Whether a step gives slots to the blocks that it creates only as it starts.
  private final boolean creates;
  // How many more replacements each disk can take.
  private final int[] vacancies;
  // The keys that are missing or on their way.
  private final BitSet unavailable;

  // The first step that has not ended, and whether it runs or else its first unavailable position.
  private int step;
  private boolean running;
  private int ready;
  // On a device, no key before this one is missing.
  private int firstHole;

  /** Gives each step, in order, the last one that is less than a fetch's time of compute away. */
  private static final class JustInTime implements IntUnaryOperator {
    private final Steps steps;
    private final long fetchTime;
    private int near;
    private int far;
    // The compute of the steps from near up to far.
    private long between;

    JustInTime(Instance instance) {
      steps = instance.steps();
      fetchTime = instance.longestFetchTime();
    }

    @Override
    public int applyAsInt(int step) {
      while (near <= step && near < steps.count()) {
        between -= steps.compute(near++);
      }
      while (far < steps.count() && between + steps.compute(far) < fetchTime) {
        between += steps.compute(far++);
      }
      return far;
    }
  }

  private Aggressive(
      Instance instance, NextUses uses, Simulator simulator, IntUnaryOperator lastInReach) {
    this.instance = instance;
    this.uses = uses;
    this.simulator = simulator;
    this.lastInReach = lastInReach;
    steps = uses.steps;
    device = instance.needsDeviceModel();
    creates = instance.trace().createdBlocks() > 0 && !steps.isReversed() && !device;
    // With a link of their own, one queue of writes runs ahead of one queue of fetches.
    long links =
        instance.hasDirtyBlocks() && !instance.writeBack().orElseThrow().isShared() ? 2 : 1;
    vacancies = new int[instance.disks()];
    Arrays.fill(vacancies, (int) Math.min(links * instance.queueDepth(), Integer.MAX_VALUE));
    unavailable = new BitSet(uses.needed);
    candidates = new ReplacementCandidates(instance, uses);
  }

  /** Fetches no block that is more than so many steps away. A horizon of 0 is Belady's MIN. */
  static Schedule within(Instance instance, int extraSlots, int horizon) {
    return forward(
        instance, extraSlots, step -> step + Math.min(horizon, Integer.MAX_VALUE - step));
  }

  /** Fetches only blocks that would be late if one more step went by. */
  static Schedule justInTime(Instance instance, int extraSlots) {
    return forward(instance, extraSlots, new JustInTime(instance));
  }

  static Schedule reverse(Instance instance, int extraSlots) {
    NextUses uses = NextUses.reversed(instance, extraSlots);
    if (OneDiskClock.fits(instance, true)) {
      return OneDiskLoops.aggressive(instance, extraSlots, uses, Integer.MAX_VALUE);
    }
    int[] cached = uses.cached.stream().map(uses::block).filter(b -> b != Blocks.NONE).toArray();
    Simulator simulator = Simulator.backwards(instance, extraSlots, cached);
    return new Aggressive(instance, uses, simulator, step -> Integer.MAX_VALUE).run();
  }

  private static Schedule forward(Instance instance, int extraSlots, IntUnaryOperator lastInReach) {
    NextUses uses = NextUses.forward(instance);
    int horizon = lastInReach.applyAsInt(0);
    return OneDiskClock.fits(instance, horizon > 0)
        ? OneDiskLoops.aggressive(instance, extraSlots, uses, horizon)
        : new Aggressive(instance, uses, Simulator.of(instance, extraSlots), lastInReach).run();
  }

  private Schedule run() {
    uses.cached.stream().forEach(candidates::addVictim);
    uses.missing.stream()
        .filter(key -> !creates || !simulator.isUnborn(uses.block(key)))
        .forEach(this::addHole);
    while (true) {
      while (simulator.nextArrival() == simulator.now()) {
        arrive();
      }
      if (!running && step < steps.count()) {
        startStepIfReady();
      }
      startFetches();
      if (running && simulator.stepsEnd() <= simulator.nextArrival()) {
        endStep();
      } else if (simulator.inFlight() > 0) {
        arrive();
      } else {
        return simulator.schedule();
      }
    }
  }

  private void startStepIfReady() {
    int end = steps.start(step + 1);
    while (ready < end && !unavailable.get(ready)) {
      ready++;
    }
    if (ready < end || (creates && !simulator.hasRoomForStep())) {
      return;
    }
    for (int key = steps.start(step); creates && key < end; key++) {
      if (simulator.isUnborn(uses.block(key))) {
        int victim = hasRoomFor(key) ? MaxSet.EMPTY : candidates.takeVictim();
        replace(key, victim);
        addHole(victim);
      }
    }
    simulator.runStep();
    running = true;
  }

  private void endStep() {
    simulator.awaitStepEnd();
    for (int position = steps.start(step); position < ready; position++) {
      int key = uses.next[position];
      if (steps.isReversed() && key >= uses.needed && instance.isCreated(uses.block(key))) {
        int hole = candidates.takeHole();
        long end = simulator.unload(uses.block(key), uses.block(hole), true);
        watch(end, hole, NO_DISK);
      } else {
        candidates.addVictim(key);
      }
    }
    step++;
    running = false;
  }

  private void startFetches() {
    for (int hole = candidates.hole(); hole < uses.needed; hole = candidates.hole()) {
      boolean full = !hasRoomFor(hole);
      if (full && candidates.victim() < hole) {
        return; // the usual end, which needs no search for the step
      }
      int needing = hole < uses.length ? steps.stepOf(hole) : steps.count();
      int harmless = hole < uses.length ? steps.start(needing + 1) : uses.needed;
      if ((full && candidates.victim() < harmless) || needing > lastInReach.applyAsInt(step)) {
        return;
      }
      if (device && !makeRoom(hole, harmless)) {
        return;
      }
      int victim = full && !device ? candidates.takeVictim() : MaxSet.EMPTY;
      candidates.takeHole();
      int disk = candidates.diskOf(hole, victim);
      watch(replace(hole, victim), hole, disk);
      if (--vacancies[disk] > 0) {
        candidates.release(disk);
      }
      addHole(victim);
    }
  }

  /** Evicts keys from a harmless one on until a hole fits, and tells whether it may be loaded. */
  private boolean makeRoom(int hole, int harmless) {
    firstHole = uses.missing.nextSetBit(firstHole);
    if (firstHole < hole && instance.use(hole) == Use.CREATE) {
      return false; // its space could not be taken back for the earlier hole
    }
    while (!hasRoomFor(hole)) {
      if (candidates.victim() < harmless) {
        return false;
      }
      int victim = candidates.takeVictim();
      simulator.evict(uses.evict(victim), simulator.now());
      addHole(victim);
    }
    uses.missing.clear(hole);
    return true;
  }

  /** Tells whether a missing key has a free slot, which in reverse it never has. */
  private boolean hasRoomFor(int hole) {
    return !steps.isReversed() && simulator.hasRoomFor(uses.block(hole));
  }

  /** Brings in a key in place of another, or of {@link MaxSet#EMPTY}, and returns its arrival. */
  private long replace(int hole, int victim) {
    int block = uses.block(hole);
    if (steps.isReversed()) {
      return simulator.unload(uses.block(victim), block, false);
    } else if (victim != MaxSet.EMPTY) {
      simulator.evict(uses.block(victim), simulator.now());
    }
    simulator.load(block, simulator.now());
    return simulator.arrivalOf(block);
  }

  /** Notes that a key is missing, unless it is {@link MaxSet#EMPTY} or is never needed. */
  private void addHole(int key) {
    if (key != MaxSet.EMPTY && key < uses.needed) {
      unavailable.set(key);
      candidates.addHole(key);
    }
  }

  private void watch(long arrival, int key, int disk) {
    simulator.watch(arrival, (long) disk << Integer.SIZE | key);
  }

  private void arrive() {
    long ticket = simulator.awaitArrival();
    int disk = (int) (ticket >> Integer.SIZE);
    unavailable.clear((int) ticket);
    candidates.addVictim((int) ticket);
    if (disk != NO_DISK && vacancies[disk]++ == 0) {
      candidates.release(disk);
    }
  }
}
