package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Events.Kind;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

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
 * <p>A victim whose changes are still needed is written first, and keeps its space until then.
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
  private final Links links;
  private final int slots;
  private final boolean sized;
  // Whether events state their kind, which on a device the instance does not imply.
  private final boolean typed;
  // Null unless blocks get dirty, or are created again.
  private final @Nullable Changes changes;
  private final ArrivalQueue arrivals = new ArrivalQueue();
  private final ScheduleRecorder recorder;

  // For a block with a slot, the time from which it is complete and out of use. For any other a
  // negative number: the complement of the time at which it left, or UNBORN.
  private long[] freeFrom;
  private int occupied;
  private long freeSpace;

  // The block that the next load replaces, and when all other victims have left.
  private int victim = Blocks.NONE;
  private long roomFrom;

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
    links = new Links(instance);
    slots = slots(instance, extraSlots);
    freeSpace = capacity(instance, extraSlots);
    sized = !instance.hasCommonSize();
    boolean changing = instance.hasDirtyBlocks() || instance.trace().createsAfterFirstUse();
    changes = changing ? new Changes(instance) : null;
    typed = sized || changing;
    recorder = new ScheduleRecorder(typed ? 0 : instance.length());
    freeFrom = new long[addresses.size()];
    Arrays.fill(freeFrom, ABSENT);
    if (!steps.isReversed() && !changing && instance.trace().createdBlocks() > 0) {
      Arrays.setAll(freeFrom, block -> instance.isCreated(block) ? UNBORN : ABSENT);
    }
    for (int block : cached) {
      freeFrom[block] = 0;
      freeSpace -= sizeOf(block);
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
    simulator.links.takeTurns();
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

  /**
   * Returns the cache's space, in the unit of {@link Addresses#sizeOf}. An extra slot fits the
   * largest block.
   */
  public static long capacity(Instance instance, int extraSlots) {
    long largest = instance.largestSize();
    return instance.hasCommonSize()
        ? slots(instance, extraSlots)
        : instance.capacity() + Math.min(extraSlots, Long.MAX_VALUE / 2 / largest) * largest;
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

  /** Returns the space that no block has, in the unit of {@link Addresses#sizeOf}. */
  public long freeSpace() {
    return freeSpace;
  }

  /** Tells whether a block is absent, and loading it would create it with no fetch. */
  public boolean isUnborn(int block) {
    return block < freeFrom.length
        && (changes == null
            ? freeFrom[block] == UNBORN
            : freeFrom[block] < 0 && isCreatedAgain(block));
  }

  /** Tells whether the next use of a block that has, or had, a slot creates it. */
  public boolean isCreatedAgain(int block) {
    return changes != null && changes.isCreatedNext(block);
  }

  /** Tells whether the disk has the data of an absent block. */
  public boolean isOnDisk(int block) {
    return block >= freeFrom.length
        || (changes == null ? freeFrom[block] != UNBORN : !changes.isDirty(block));
  }

  /** Tells whether a block that has a slot must be written before it can be evicted. */
  public boolean needsWrite(int block) {
    return changes != null && changes.needsWrite(block);
  }

  /** Returns when the last change of a block that has a slot ends. */
  public long changedUntil(int block) {
    return changes == null ? 0 : changes.changedUntil(block);
  }

  /** Returns when the last write of a block that has a slot ends. */
  public long writtenUntil(int block) {
    return changes == null ? 0 : changes.writtenUntil(block);
  }

  public boolean hasRoomFor(int block) {
    return freeSpace >= sizeOf(block);
  }

  /** Tells whether the next step's blocks fit beside those of the watched fetches in flight. */
  public boolean hasRoomForStep() {
    return to - from <= slots - arrivals.size();
  }

  /** Writes a block as soon as it can from a time on, if it {@linkplain #needsWrite needs} that. */
  public void clean(int block, long notBefore) {
    if (changes != null && changes.needsWrite(block)) {
      int disk = addresses.diskOf(block);
      long start =
          Math.max(Math.max(notBefore, changes.changedUntil(block)), links.writeFrom(disk));
      changes.write(block, links.write(block, disk, start));
      recorder.add(Kind.WRITE, block, start);
    }
  }

  /**
   * Gives a block's space to the next {@linkplain #load loads}, which wait until it is out of use
   * and {@linkplain #clean clean}. No step that needs it may be able to start before then.
   */
  public void evict(int block, long notBefore) {
    if (typed || victim != Blocks.NONE) {
      release(notBefore);
      clean(block, notBefore);
      freeFrom[block] = Math.max(freeFrom[block], writtenUntil(block));
    }
    victim = block;
    occupied--;
    freeSpace += sizeOf(block);
    if (sized) {
      release(notBefore);
    }
  }

  /** Lets the last victim leave as soon as it can from a time on, and not with the next load. */
  public void release(long notBefore) {
    if (victim != Blocks.NONE) {
      long time = Math.max(notBefore, freeFrom[victim]);
      freeFrom[victim] = ~time;
      roomFrom = Math.max(roomFrom, time);
      recorder.add(Kind.EVICT, victim, time);
      victim = Blocks.NONE;
    }
  }

  /**
   * Fetches or creates an absent block, for which there is room, and returns when that starts. Each
   * disk starts its fetches in the order in which they are loaded.
   */
  public long load(int block, long notBefore) {
    if (!isUnborn(block)) {
      return fetch(block, notBefore);
    }
    long left = changes == null ? 0 : ~freeFrom[block];
    long start = afterVictim(Math.max(Math.max(notBefore, roomFrom), left));
    enter(Kind.CREATE, block, start, start);
    return start;
  }

  /** Does the same by a fetch, whatever its next use is. It must be {@link #isOnDisk on disk}. */
  public long fetch(int block, long notBefore) {
    if (block >= freeFrom.length) {
      grow(block + block / 4 + 16);
    }
    int disk = addresses.diskOf(block);
    long start = afterVictim(fetchFrom(block, disk, notBefore));
    enter(Kind.FETCH, block, start, links.fetch(block, disk, start));
    return start;
  }

  /** Returns the earliest start of an absent block's fetch, if it needs no further victim. */
  public long fetchFrom(int block, long notBefore) {
    return fetchFrom(block, addresses.diskOf(block), notBefore);
  }

  private long fetchFrom(int block, int disk, long notBefore) {
    long left = block < freeFrom.length ? ~freeFrom[block] : 0;
    return Math.max(Math.max(notBefore, roomFrom), Math.max(left, links.fetchFrom(disk)));
  }

  private long afterVictim(long time) {
    return victim == Blocks.NONE ? time : Math.max(time, freeFrom[victim]);
  }

  private void enter(Kind kind, int block, long start, long complete) {
    freeFrom[block] = complete;
    if (victim != Blocks.NONE) {
      freeFrom[victim] = ~start;
    }
    if (!typed) {
      recorder.add(block, start, victim);
    } else {
      if (victim != Blocks.NONE) {
        recorder.add(Kind.EVICT, victim, start);
      }
      recorder.add(kind, block, start);
    }
    victim = Blocks.NONE;
    occupied++;
    freeSpace -= sizeOf(block);
  }

  private long sizeOf(int block) {
    return sized ? addresses.sizeOf(block) : 1;
  }

  private void grow(int blocks) {
    int known = freeFrom.length;
    freeFrom = Arrays.copyOf(freeFrom, blocks);
    Arrays.fill(freeFrom, known, blocks, ABSENT);
    if (changes != null) {
      changes.grow(blocks);
    }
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
    long end = created ? now : links.fetch(block, disk, now);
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
    return links.fetchFrom(disk);
  }

  /** Returns the time from which a disk can start another write. */
  public long writeFrom(int disk) {
    return links.writeFrom(disk);
  }

  /** Returns when the next step can start, as far as the blocks loaded so far decide that. */
  public long nextStepStart() {
    long start =
        Math.max(Math.max(now, stepsEnd), changes == null ? 0 : changes.writesEnd(from, to));
    for (int position = from; position < to; position++) {
      start = Math.max(start, freeFrom[steps.request(position)]);
    }
    return start;
  }

  /** Runs the next step, whose blocks must all have slots, as soon as they are complete. */
  public void runStep() {
    // Most steps have one block, and entering a loop costs more than the rest of their work.
    int only = to - from == 1 && changes == null ? steps.request(from) : Blocks.NONE;
    long start =
        only == Blocks.NONE ? nextStepStart() : Math.max(Math.max(now, stepsEnd), freeFrom[only]);
    long end = start + steps.compute(step);
    if (only != Blocks.NONE) {
      freeFrom[only] = end;
    } else {
      for (int position = from; position < to; position++) {
        freeFrom[steps.request(position)] = end;
      }
      if (changes != null) {
        changes.serve(from, to, end);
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

  /** Returns the events in order of time. After a backward run, time is turned round again. */
  public Schedule schedule() {
    Schedule loads = recorder.build(addresses.table());
    return steps.isReversed() ? ScheduleRecorder.mirrored(loads, Math.max(now, stepsEnd)) : loads;
  }
}
