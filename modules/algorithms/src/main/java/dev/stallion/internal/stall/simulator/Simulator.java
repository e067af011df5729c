package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import java.util.Arrays;

/**
 * Keeps the time, the cache's space and the disks' queues for a rule, and records its schedule.
 *
 * <p>A rule only decides. It {@linkplain #evict evicts} until there {@linkplain #hasRoomFor is
 * room} for a block, {@linkplain #load loads} the block, and {@linkplain #runStep runs} a step once
 * it has loaded the step's blocks. The simulator gives each the earliest time that the model
 * allows, so a rule that plans in the order of need never looks at a clock. One that reacts to
 * events {@linkplain #watch watches} its fetches, and moves {@link #now} from one event to the
 * next.
 *
 * <p>It trusts the rule, as the verifier checks every schedule. Each call takes O(1) time for each
 * block that it concerns, and O(log D) for a watched fetch.
 */
public final class Simulator {
  /** The time of an event that will not come. */
  public static final long NEVER = Long.MAX_VALUE;

  private static final long ABSENT = ~0L;
  private static final long UNBORN = Long.MIN_VALUE;

  private final Addresses addresses;
  private final StepOrder steps;
  private final Disks disks;
  private final int slots;
  private final ArrivalQueue arrivals = new ArrivalQueue();
  private final ScheduleRecorder recorder;

  // For a block with a slot, the time from which it is complete and out of use. For any other a
  // negative number: the complement of the time at which it left, or UNBORN.
  private long[] freeFrom;
  private int occupied;

  // The block that the next load replaces.
  private int victim = Blocks.NONE;

  private long now;
  // The next step to run and its positions, the end of the one before, and the stall until then.
  private int step;
  private int from;
  private int to;
  private long stepsEnd;
  private long stall;

  private Simulator(
      Instance instance, int extraSlots, Addresses addresses, StepOrder steps, int[] cached) {
    this.addresses = addresses;
    this.steps = steps;
    disks = new Disks(instance);
    slots = slots(instance, extraSlots);
    recorder = new ScheduleRecorder(instance.length());
    freeFrom = new long[addresses.size()];
    Arrays.fill(freeFrom, ABSENT);
    if (!steps.isReversed() && instance.trace().createdBlocks() > 0) {
      Arrays.setAll(freeFrom, block -> instance.isCreated(block) ? UNBORN : ABSENT);
    }
    for (int block : cached) {
      freeFrom[block] = 0;
    }
    occupied = cached.length;
    to = steps.count() == 0 ? 0 : steps.start(1);
  }

  /** Starts an instance, with so many slots beyond k. */
  public static Simulator of(Instance instance, int extraSlots) {
    return of(instance, extraSlots, new Addresses(instance));
  }

  /** Does the same for a rule that may add blocks to these. */
  public static Simulator of(Instance instance, int extraSlots, Addresses addresses) {
    return new Simulator(
        instance, extraSlots, addresses, StepOrder.of(instance), instance.initialCache());
  }

  /** Starts an instance as if its disks took turns, with one fetch at a time among them all. */
  public static Simulator serial(Instance instance, int extraSlots) {
    Simulator simulator = of(instance, extraSlots);
    simulator.disks.takeTurns();
    return simulator;
  }

  /** Starts an instance at its end, with these blocks cached, for a rule to {@link #unload}. */
  public static Simulator backwards(Instance instance, int extraSlots, int[] cached) {
    StepOrder steps = StepOrder.reversed(instance);
    return new Simulator(instance, extraSlots, new Addresses(instance), steps, cached);
  }

  /** Returns the blocks that may be loaded. */
  public Addresses addresses() {
    return addresses;
  }

  /** Returns k and so many slots more, or as many as an int can count. */
  public static int slots(Instance instance, int extraSlots) {
    return (int) Math.min((long) instance.cacheSize() + extraSlots, Integer.MAX_VALUE);
  }

  public int slots() {
    return slots;
  }

  /** Returns the number of slots that hold a block, complete or arriving. */
  public int occupied() {
    return occupied;
  }

  /** Tells whether a block has a slot, though it may not have arrived. */
  public boolean holds(int block) {
    return block < freeFrom.length && freeFrom[block] >= 0;
  }

  /** Tells whether loading a block would create it, with no fetch. */
  public boolean isUnborn(int block) {
    return block < freeFrom.length && freeFrom[block] == UNBORN;
  }

  public boolean hasRoomFor(int block) {
    return occupied < slots;
  }

  /** Tells whether the next step's blocks fit beside those of the watched fetches in flight. */
  public boolean hasRoomForStep() {
    return to - from <= slots - arrivals.size();
  }

  /** Gives a block's slot to the next {@link #load}, which waits until the block is free. */
  public void evict(int block) {
    victim = block;
    occupied--;
  }

  /**
   * Fetches or creates an absent block, for which there is room, and returns when that starts. Each
   * disk serves its fetches in the order in which they are loaded.
   */
  public long load(int block, long notBefore) {
    if (block >= freeFrom.length) {
      int known = freeFrom.length;
      freeFrom = Arrays.copyOf(freeFrom, block + block / 4 + 16);
      Arrays.fill(freeFrom, known, freeFrom.length, ABSENT);
    }
    long start = victim == Blocks.NONE ? notBefore : Math.max(notBefore, freeFrom[victim]);
    if (freeFrom[block] == UNBORN) {
      freeFrom[block] = start;
    } else {
      int disk = addresses.diskOf(block);
      start = Math.max(Math.max(start, ~freeFrom[block]), disks.idleFrom(disk));
      freeFrom[block] = disks.transfer(disk, start);
    }
    if (victim != Blocks.NONE) {
      freeFrom[victim] = ~start;
    }
    recorder.add(block, start, victim);
    victim = Blocks.NONE;
    occupied++;
    return start;
  }

  /**
   * Does a load in reverse from now, and returns when that ends: a block goes back to its disk, and
   * the one that it replaced then returns, or {@link Blocks#NONE}. That one may still be on its way
   * out to a slower disk.
   *
   * @param created whether the load created the block, which then needs no disk
   */
  public long unload(int block, int replaced, boolean created) {
    int disk = addresses.diskOf(block);
    long end = created ? now : disks.transfer(disk, now);
    if (replaced != Blocks.NONE) {
      end = Math.max(end, ~freeFrom[replaced]);
      freeFrom[replaced] = end;
    }
    freeFrom[block] = ~end;
    recorder.add(block, end, replaced);
    return end;
  }

  /** Returns when a block that was just loaded is complete. */
  public long arrivalOf(int block) {
    return freeFrom[block];
  }

  /** Returns the time from which a disk can start another fetch. */
  public long idleFrom(int disk) {
    return disks.idleFrom(disk);
  }

  /** Returns when the next step can start, as far as the blocks loaded so far decide that. */
  public long nextStepStart() {
    long start = Math.max(now, stepsEnd);
    for (int position = from; position < to; position++) {
      start = Math.max(start, freeFrom[steps.request(position)]);
    }
    return start;
  }

  /** Runs the next step, whose blocks must all have slots, as soon as they are complete. */
  public void runStep() {
    // Most steps have one block, and entering a loop costs more than the rest of their work.
    int only = to - from == 1 ? steps.request(from) : Blocks.NONE;
    long start =
        only == Blocks.NONE ? nextStepStart() : Math.max(Math.max(now, stepsEnd), freeFrom[only]);
    long end = start + steps.compute(step);
    if (only != Blocks.NONE) {
      freeFrom[only] = end;
    } else {
      for (int position = from; position < to; position++) {
        freeFrom[steps.request(position)] = end;
      }
    }
    stall += start - stepsEnd;
    stepsEnd = end;
    from = to;
    to = ++step < steps.count() ? steps.start(step + 1) : to;
  }

  /** Returns when the last step that was run ends. */
  public long stepsEnd() {
    return stepsEnd;
  }

  /** Returns how long the steps that were run have waited in all. */
  public long stall() {
    return stall;
  }

  /** Returns the time of the last event that the rule has awaited. No step starts before it. */
  public long now() {
    return now;
  }

  /** Makes an arrival an event, known by a ticket. Of simultaneous ones the lowest comes first. */
  public void watch(long arrival, long ticket) {
    arrivals.add(arrival, ticket);
  }

  /** Returns the number of watched arrivals that have not been awaited. */
  public int inFlight() {
    return arrivals.size();
  }

  /** Returns the time of the next watched arrival, or {@link #NEVER}. */
  public long nextArrival() {
    return arrivals.size() == 0 ? NEVER : arrivals.firstTime();
  }

  /** Waits for the next watched arrival, and returns its ticket. */
  public long awaitArrival() {
    now = arrivals.firstTime();
    return arrivals.removeFirst();
  }

  /** Waits until the last step that was run ends. */
  public void awaitStepEnd() {
    now = stepsEnd;
  }

  /** Returns the loads in order of time. After a backward run, time is turned round again. */
  public Schedule schedule() {
    Schedule loads = recorder.build(addresses.table());
    return steps.isReversed() ? ScheduleRecorder.mirrored(loads, Math.max(now, stepsEnd)) : loads;
  }
}
