package dev.stallion.internal.stall.schedule;

import static dev.stallion.internal.core.Tournament.NEVER;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.core.References;
import dev.stallion.internal.core.Tournament;
import dev.stallion.internal.stall.simulator.Simulator;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.Optional;

/**
 * Runs the disks' plans forwards to fix start times and victims.
 *
 * <p>Each disk starts its next fetch as soon as it is idle and the fetch's gap is reached. A fetch
 * whose block is still resident is skipped. A victim is a block that is not needed again, or else
 * the furthest whose next request has a fetch of its own. A slot beyond k is taken only when there
 * is no victim. A created block takes its slot once the step before has ended. O((n + fetches)·log
 * D).
 */
public final class PlanRunner {
  private static final int IDLE = -1;

  // A request is READY unless it has an unfinished fetch of its own. If it has, and its block is
  // resident and not needed before it, the block is EVICTABLE.
  private static final byte READY = 0;
  private static final byte ABSENT = 1;
  private static final byte EVICTABLE = 2;

  private final Instance instance;
  private final int[] next;
  private final Simulator simulator;
  private final Disk[] disks;

  // The idle disks, by the gap that their next fetch waits for.
  private final Tournament waiting;

  private final byte[] states;
  private final PositionSet evictable;
  private final IntArrayList dead = new IntArrayList();
  private int furthest; // no member of evictable is higher

  private static final class Disk {
    final FetchPlan plan;
    int nextFetch;
    int fetching = IDLE;

    Disk(FetchPlan plan) {
      this.plan = plan;
      nextFetch = plan.first;
    }
  }

  /** A schedule with the stall that its maker expects of it. */
  public record Run(Schedule schedule, long stall) {}

  private PlanRunner(Instance instance, int[] next, List<FetchPlan> plans, int extraSlots) {
    this.instance = instance;
    this.next = next;
    simulator = Simulator.of(instance, extraSlots);
    disks = plans.stream().map(Disk::new).toArray(Disk[]::new);
    waiting = new Tournament(disks.length);
    states = new byte[next.length];
    evictable = new PositionSet(next.length);
    for (FetchPlan plan : plans) {
      for (int fetch = plan.first; fetch < plan.requests.length; fetch++) {
        states[plan.requests[fetch]] = ABSENT;
      }
    }
    int[] initialCache = instance.initialCache();
    if (initialCache.length > 0) {
      int[] first = References.first(instance);
      for (int block : initialCache) {
        release(block, first[block]);
      }
    }
  }

  /**
   * Returns the schedule of one plan per disk, or nothing if it needs more extra slots.
   *
   * @param next the links of {@link References#next}
   */
  public static Optional<Run> run(
      Instance instance, int[] next, List<FetchPlan> plans, int extraSlots) {
    PlanRunner runner = new PlanRunner(instance, next, plans, extraSlots);
    return runner.runSteps()
        ? Optional.of(new Run(runner.simulator.schedule(), runner.simulator.stall()))
        : Optional.empty();
  }

  private boolean runSteps() {
    Steps steps = instance.steps();
    boolean creates = instance.trace().createdBlocks() > 0;
    for (int disk = 0; disk < disks.length; disk++) {
      waiting.set(disk, 0);
    }
    for (int step = 0, from = 0; step < steps.count(); step++) {
      int to = steps.end(step);
      for (int t = from; t < to; t++) {
        cancelIfResident(t);
      }
      for (int t = from; t < to && creates; t++) {
        if (simulator.isUnborn(instance.request(t)) && !admit(instance.request(t))) {
          return false;
        }
      }
      if (!runStep(step, from, to)) {
        return false;
      }
      for (; from < to; from++) {
        release(instance.request(from), next[from]);
      }
    }
    return true;
  }

  /** Runs the disks until a step has had its blocks and ended, and tells whether it ever can. */
  private boolean runStep(int step, int from, int to) {
    while (waiting.earliest() <= step) {
      int disk = waiting.winner();
      waiting.set(disk, NEVER);
      if (!turn(disk, step)) {
        return false;
      }
    }
    for (int t = from; t < to; t++) {
      while (states[t] != READY) {
        if (simulator.inFlight() == 0 || !endFetch(step)) {
          return false;
        }
      }
    }
    simulator.runStep();
    while (simulator.nextArrival() < simulator.stepsEnd()) {
      if (!endFetch(step)) {
        return false;
      }
    }
    simulator.awaitStepEnd();
    return true;
  }

  private boolean endFetch(int gap) {
    return turn((int) simulator.awaitArrival(), gap);
  }

  /** Completes an idle disk's fetch and starts the next that is due. Fails if no slot is left. */
  private boolean turn(int index, int gap) {
    Disk disk = disks[index];
    if (disk.fetching != IDLE) {
      states[disk.fetching] = READY;
      disk.fetching = IDLE;
    }
    while (disk.nextFetch < disk.plan.gaps.length) {
      if (disk.plan.gaps[disk.nextFetch] > gap) {
        waiting.set(index, disk.plan.gaps[disk.nextFetch]);
        break;
      }
      int request = disk.plan.requests[disk.nextFetch++];
      cancelIfResident(request);
      if (states[request] == ABSENT) {
        if (!admit(instance.request(request))) {
          return false;
        }
        disk.fetching = request;
        simulator.watch(simulator.arrivalOf(instance.request(request)), index);
        break;
      }
    }
    return true;
  }

  /** Gives a block a slot now, unless none is left. */
  private boolean admit(int block) {
    int victim = simulator.occupied() < instance.cacheSize() ? Blocks.NONE : victim();
    if (victim != Blocks.NONE) {
      simulator.evict(victim, simulator.now());
    } else if (!simulator.hasRoomFor(block)) {
      return false;
    }
    simulator.load(block, simulator.now());
    return true;
  }

  private void cancelIfResident(int request) {
    if (states[request] == EVICTABLE) {
      evictable.remove(request);
      states[request] = READY;
    }
  }

  private int victim() {
    if (!dead.isEmpty()) {
      return dead.popInt();
    }
    int request = evictable.floor(furthest);
    if (request == PositionSet.NONE) {
      return Blocks.NONE;
    }
    furthest = request;
    states[request] = ABSENT;
    evictable.remove(request);
    return instance.request(request);
  }

  private void release(int block, int nextRequest) {
    if (nextRequest == next.length) {
      dead.add(block);
    } else if (states[nextRequest] == ABSENT) {
      states[nextRequest] = EVICTABLE;
      evictable.add(nextRequest);
      furthest = Math.max(furthest, nextRequest);
    }
  }
}
