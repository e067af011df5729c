package dev.stallion.internal.stall.reverse;

import static dev.stallion.internal.stall.reverse.ReverseOrder.NO_KEY;

import dev.stallion.internal.core.PositionSet;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.Arrays;
import java.util.Optional;

/**
 * A schedule that stalls no more than the {@link Drain} bound, and so no more than the optimum with
 * k slots, with at most one extra slot for each disk. It takes O(n log n), and no LP.
 *
 * <p>The steps keep their times in the drain run. A disk starts writes only at times congruent to
 * that run's total modulo its fetch time. Each time it takes its waiting block with the lowest key,
 * unless that block is needed before the write would end. The disk's backlog is then the drain
 * run's rounded up to the grid, which is at most one block more, and it ends by the total. The page
 * docs/research/grid.md has the proof.
 */
public final class GridSchedule {
  private final ReverseOrder order;
  private final long[] starts;
  private final long total;
  private final PlanRecorder writes;
  private final PositionSet waiting;
  private final int[] queued;
  private final int[] lowest; // no waiting key of the disk is lower

  /** For each disk, the first time of its grid at which it has not yet started a write. */
  private final long[] points;

  /** For each disk, the key whose write ends at its point, unless it is withdrawn by then. */
  private final int[] writing;

  private GridSchedule(ReverseOrder order) {
    this.order = order;
    starts = new long[order.steps()];
    total = Drain.trace(order, order.capacity(0), starts, null) + order.totalCompute();
    writes = new PlanRecorder(order, starts, 0);
    waiting = new PositionSet(order.requestOf.length);
    queued = new int[order.disks()];
    lowest = new int[order.disks()];
    points = new long[order.disks()];
    Arrays.setAll(points, disk -> total % order.fetchTime(disk));
    writing = new int[order.disks()];
    Arrays.fill(writing, NO_KEY);
  }

  /** Plans the fetches. */
  public static GridSchedule of(ReverseOrder order) {
    GridSchedule grid = new GridSchedule(order);
    grid.write();
    return grid;
  }

  /** Returns the drain bound. */
  public long bound() {
    return total - order.totalCompute();
  }

  /** Returns the schedule, if it needs no more than these extra slots. D are always enough. */
  public Optional<PlanRunner.Run> within(int extraSlots) {
    return writes.schedule(extraSlots);
  }

  private void write() {
    for (int step = order.steps() - 1; step >= 0; step--) {
      int from = order.firstRequest(step);
      int to = order.firstRequest(step + 1);
      for (int t = from; t < to; t++) {
        if (order.heldKeyAt[t] != NO_KEY) {
          withdraw(order.diskAt[t], order.heldKeyAt[t], starts[step]);
        }
      }
      for (int t = from; t < to; t++) {
        if (order.keyAt[t] != NO_KEY) {
          release(order.diskAt[t], order.keyAt[t], starts[step] + order.compute(step));
        }
      }
    }
    for (int disk = 0; disk < points.length; disk++) {
      writeBefore(disk, total);
      endWrite(disk);
    }
  }

  private void withdraw(int disk, int key, long time) {
    if (writing[disk] != key && !waiting.contains(key)) {
      return;
    }
    writeBefore(disk, time);
    if (waiting.contains(key)) {
      waiting.remove(key);
      queued[disk]--;
    } else if (writing[disk] == key && points[disk] > time) {
      writing[disk] = NO_KEY;
    }
  }

  private void release(int disk, int key, long time) {
    writeBefore(disk, time);
    if (points[disk] < time) {
      points[disk] = time + Math.floorMod(total - time, order.fetchTime(disk));
    }
    waiting.add(key);
    lowest[disk] = queued[disk]++ == 0 ? key : Math.min(lowest[disk], key);
  }

  /** Starts a write at each point before this time, for as long as blocks wait. */
  private void writeBefore(int disk, long time) {
    while (points[disk] < time) {
      endWrite(disk);
      if (queued[disk] == 0) {
        return;
      }
      lowest[disk] = writing[disk] = waiting.ceiling(lowest[disk]);
      waiting.remove(writing[disk]);
      queued[disk]--;
      points[disk] += order.fetchTime(disk);
    }
  }

  private void endWrite(int disk) {
    if (writing[disk] != NO_KEY) {
      writes.written(disk, writing[disk], points[disk]);
      writing[disk] = NO_KEY;
    }
  }
}
