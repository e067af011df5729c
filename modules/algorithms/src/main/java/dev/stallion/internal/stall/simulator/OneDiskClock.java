package dev.stallion.internal.stall.simulator;

import dev.stallion.core.Blocks;
import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.core.Steps;
import java.util.stream.IntStream;

/**
 * The {@link Simulator}'s short cut for {@linkplain #isTextbook the textbook problem} on one disk,
 * or with one fetch at a time. There a request is served at its position plus the stall so far, so
 * time takes no work for each request or block. Inner loops on it make the same schedules, 1.5 to 4
 * times as fast.
 */
public final class OneDiskClock {
  private final int length;
  private final long compute;
  private final Schedule.Builder fetches;
  private int freeSlots;

  // These times count requests, not ticks.
  private final long fetchTime;
  private long idleFrom;
  private long stall;

  /** Starts an instance that {@link #fits}, with so many slots beyond k. */
  public OneDiskClock(Instance instance, int extraSlots) {
    length = instance.length();
    compute = computeOf(instance.steps());
    fetchTime = instance.longestFetchTime() / compute;
    fetches = Schedule.builder(length);
    freeSlots = Simulator.slots(instance, extraSlots) - instance.initialCache().length;
  }

  /** Tells whether a rule can run here. Without prefetching, only one disk works at a time. */
  public static boolean fits(Instance instance, boolean prefetches) {
    return (instance.disks() == 1 || !prefetches) && isTextbook(instance);
  }

  /** Tells whether each step reads one block, and each fetch takes as long as F of any step. */
  public static boolean isTextbook(Instance instance) {
    Steps steps = instance.steps();
    long compute = computeOf(steps);
    return steps.hasOneRequestEach()
        && !instance.needsDeviceModel()
        && instance.trace().createdBlocks() == 0
        && instance.hasCommonFetchTime()
        && instance.longestFetchTime() % compute == 0
        && (steps.totalCompute() == steps.count()
            || IntStream.range(0, steps.count()).allMatch(step -> steps.compute(step) == compute));
  }

  /** Takes a free slot for the next fetch, and tells whether there was one. */
  public boolean takeFreeSlot() {
    if (freeSlots == 0) {
      return false;
    }
    freeSlots--;
    return true;
  }

  /** Starts a fetch once the disk is idle and the requests before a position are served. */
  public void fetch(int block, int victim, int position) {
    long start = Math.max(idleFrom, position + stall);
    idleFrom = start + fetchTime;
    fetches.add(block, start * compute, victim);
  }

  /** Starts a fetch at a request's turn, when the disk is idle, and makes the request wait. */
  public void fetchOnDemand(int block, int victim, int position) {
    fetches.add(block, (position + stall) * compute, victim);
    stall += fetchTime;
  }

  /** Makes the request at a position wait for the last fetch. */
  public void awaitAt(int position) {
    stall = Math.max(stall, idleFrom - position);
  }

  /** Returns how many requests are served by the time the disk is idle, if no more must wait. */
  public int servedWhenIdle() {
    return (int) Math.min(idleFrom - stall, length);
  }

  public Schedule schedule(Blocks table) {
    return fetches.build(table);
  }

  /** Returns the schedule of a run from the last request to the first, turned round again. */
  public Schedule mirrored(Blocks table) {
    return ScheduleRecorder.mirrored(schedule(table), (length + stall - fetchTime) * compute);
  }

  private static long computeOf(Steps steps) {
    return steps.count() == 0 ? 1 : steps.compute(0);
  }
}
