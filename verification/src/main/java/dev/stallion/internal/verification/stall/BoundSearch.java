package dev.stallion.internal.verification.stall;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.stream.LongStream;

/**
 * Confirms a lower bound that has no certificate in the stall model, by looking for a schedule that
 * beats it. It is an A* search forwards in time, and exponential in the worst case.
 *
 * <p>It knows a block by the position of its next request, and frees the slot of one that has none.
 * It leaves out only the schedules that an exchange makes no worse: those in which
 *
 * <ul>
 *   <li>a disk fetches a block while an earlier one of its blocks is missing;
 *   <li>a block is evicted while a slot is free, or a later block of its disk is cached;
 *   <li>a fetch starts although nothing has changed since the tick before;
 *   <li>a block to be created takes its slot before the previous step has ended.
 * </ul>
 *
 * Its tests hold it to a plain search over time, which leaves out nothing.
 */
public final class BoundSearch {
  /** Each fetch that starts is one level of recursion, so the search gives up past this many. */
  private static final int MOST_IN_FLIGHT = 64;

  private static final int NONE = -1;
  private static final Disk IDLE = new Disk(NONE, 0);

  /**
   * Each block that is still to be requested is cached, missing, or on its way from a disk. So many
   * steps are served, and the next has computed for so long.
   */
  private record State(
      int served, long computed, BitSet cached, BitSet missing, List<Disk> disks) {}

  private record Disk(int block, long timeLeft) {}

  private record Visit(State state, long time, long leastStall) {}

  private final Instance instance;
  private final long bound;
  private final Steps steps;
  private final int[] next;
  private final BitSet creations = new BitSet();

  /** The compute of all steps before each step. */
  private final long[] before;

  private final Map<State, Long> earliest = new HashMap<>();
  private final Queue<Visit> queue =
      new PriorityQueue<>(Comparator.comparingLong(Visit::leastStall));
  private long budgetLeft;

  private BoundSearch(Instance instance, long bound, long budget) {
    this.instance = instance;
    this.bound = bound;
    budgetLeft = budget;
    steps = instance.steps();
    before = new long[steps.count() + 1];
    for (int step = 0; step < steps.count(); step++) {
      before[step + 1] = before[step] + steps.compute(step);
    }
    next = new int[instance.length()];
  }

  /**
   * Returns the lesser of the bound and the least stall with k slots, or nothing if finding it
   * takes more than this budget of work.
   */
  public static OptionalLong atMost(Instance instance, long bound, long budget) {
    return new BoundSearch(instance, bound, budget).run();
  }

  private OptionalLong run() {
    reach(start(), 0);
    while (budgetLeft > 0 && !queue.isEmpty()) {
      Visit visit = queue.remove();
      if (visit.state().served() == steps.count()) {
        return OptionalLong.of(visit.time() - steps.totalCompute());
      }
      if (earliest.getOrDefault(visit.state(), visit.time()) == visit.time()) {
        decide(visit.state(), 0, visit.time());
      }
    }
    return budgetLeft > 0 ? OptionalLong.of(bound) : OptionalLong.empty();
  }

  private State start() {
    int[] first = new int[instance.blocks().size()];
    Arrays.fill(first, next.length);
    BitSet missing = new BitSet();
    for (int t = next.length - 1; t >= 0; t--) {
      next[t] = first[instance.request(t)];
      first[instance.request(t)] = t;
      missing.clear(next[t]);
      missing.set(t);
    }
    BitSet cached = new BitSet();
    Arrays.stream(instance.initialCache()).forEach(block -> cached.set(first[block]));
    cached.clear(next.length);
    missing.andNot(cached);
    missing.stream().filter(t -> instance.isCreated(instance.request(t))).forEach(creations::set);
    return new State(0, 0, cached, missing, Collections.nCopies(instance.disks(), IDLE));
  }

  /**
   * Lets time pass with no more fetches, and tries each one that this disk or a later may start.
   */
  private void decide(State state, int firstDisk, long time) {
    pass(state, time);
    long inFlight = state.disks().stream().filter(disk -> !disk.equals(IDLE)).count();
    if (inFlight > MOST_IN_FLIGHT) {
      budgetLeft = 0;
      return;
    }
    boolean slotFree = state.cached().cardinality() + inFlight < instance.cacheSize();
    Map<Integer, Integer> furthest = new HashMap<>();
    int end = steps.end(state.served());
    state.cached().stream()
        .filter(block -> state.computed() == 0 || block >= end)
        .forEach(block -> furthest.put(diskOf(block), block));
    Map<Integer, Integer> nearest = new HashMap<>();
    state.missing().stream()
        .filter(block -> !creations.get(block))
        .forEach(block -> nearest.putIfAbsent(diskOf(block), block));
    int blocks = state.missing().cardinality() + state.cached().cardinality();
    // The charge grows with the size of a state, which bounds the memory too.
    budgetLeft -= 3 + next.length / 48 + instance.disks() / 4 + blocks / 12;
    Collection<Integer> victims = slotFree ? List.of(NONE) : furthest.values();
    int first = state.missing().nextSetBit(0);
    if (first >= 0 && first < end && creations.get(first) && firstDisk == 0) {
      for (int victim : victims) {
        if (budgetLeft > 0 && (victim == NONE || victim >= end)) {
          reach(load(state, first, victim), time);
        }
      }
    }
    for (int block : nearest.values()) {
      int disk = diskOf(block);
      if (disk >= firstDisk && state.disks().get(disk).equals(IDLE)) {
        for (int victim : victims) {
          if (budgetLeft > 0) {
            decide(load(state, block, victim), disk + 1, time);
          }
        }
      }
    }
  }

  private State load(State state, int block, int victim) {
    BitSet cached = (BitSet) state.cached().clone();
    BitSet missing = (BitSet) state.missing().clone();
    missing.clear(block);
    if (victim != NONE) {
      cached.clear(victim);
      missing.set(victim);
    }
    List<Disk> disks = new ArrayList<>(state.disks());
    if (creations.get(block)) {
      cached.set(block);
    } else {
      disks.set(diskOf(block), new Disk(block, instance.fetchTimeOf(diskOf(block))));
    }
    return new State(state.served(), state.computed(), cached, missing, disks);
  }

  /** Computes or stalls until the step or a fetch ends, if either is under way. */
  private void pass(State state, long time) {
    BitSet cached = (BitSet) state.cached().clone();
    int served = state.served();
    long computed = state.computed();
    boolean ready = cached.nextClearBit(steps.start(served)) >= steps.end(served);
    long toCompute = ready ? steps.compute(served) - computed : 0;
    long duration =
        LongStream.concat(
                LongStream.of(toCompute), state.disks().stream().mapToLong(Disk::timeLeft))
            .filter(left -> left > 0)
            .min()
            .orElse(0);
    if (ready && duration == toCompute) {
      for (int t = steps.start(served); t < steps.end(served); t++) {
        cached.clear(t);
        cached.set(next[t], next[t] < next.length);
      }
      served++;
      computed = 0;
    } else if (ready) {
      computed += duration;
    }
    List<Disk> disks = new ArrayList<>();
    for (Disk disk : state.disks()) {
      if (disk.timeLeft() == duration && duration > 0) {
        cached.set(disk.block());
      }
      disks.add(
          disk.timeLeft() > duration ? new Disk(disk.block(), disk.timeLeft() - duration) : IDLE);
    }
    reach(new State(served, computed, cached, state.missing(), disks), time + duration);
  }

  private void reach(State state, long time) {
    long leastStall = time - done(state) + stallToCome(state);
    if (leastStall < bound && time < earliest.getOrDefault(state, Long.MAX_VALUE)) {
      earliest.put(state, time);
      queue.add(new Visit(state, time, leastStall));
    }
  }

  /** Returns the stall that would be left if no block were ever evicted again. */
  private long stallToCome(State state) {
    long stall = 0;
    long[] busy = new long[instance.disks()];
    for (Disk disk : state.disks()) {
      if (!disk.equals(IDLE)) {
        busy[diskOf(disk.block())] = disk.timeLeft();
        stall = Math.max(stall, disk.timeLeft() - computeBefore(disk.block(), state));
      }
    }
    BitSet missing = state.missing();
    for (int block = missing.nextSetBit(0); block >= 0; block = missing.nextSetBit(block + 1)) {
      if (!creations.get(block)) {
        busy[diskOf(block)] += instance.fetchTimeOf(diskOf(block));
        stall = Math.max(stall, busy[diskOf(block)] - computeBefore(block, state));
      }
    }
    return stall;
  }

  private long done(State state) {
    return before[state.served()] + state.computed();
  }

  private long computeBefore(int position, State state) {
    return before[steps.stepOf(position)] - done(state);
  }

  private int diskOf(int position) {
    return instance.diskOf(instance.request(position));
  }
}
