package dev.stallion.internal.stall.reverse;

import dev.stallion.internal.stall.schedule.FetchPlan;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns the writes of a backward run into fetches. */
final class PlanRecorder implements ReverseRun.Listener {
  private final ReverseOrder order;
  private final long[] starts;
  private final FetchPlan[] plans;

  /** For each disk, the number of steps that start no sooner than its last write ended. */
  private final int[] gaps;

  private int lastStarted;

  /** Prepares to hear a run. */
  PlanRecorder(ReverseOrder order) {
    this(order, new long[order.steps()], order.steps());
  }

  /** Prepares for writes beside steps whose starts are known from this one on. */
  PlanRecorder(ReverseOrder order, long[] starts, int lastStarted) {
    this.order = order;
    this.starts = starts;
    this.lastStarted = lastStarted;
    plans = new FetchPlan[order.disks()];
    Arrays.setAll(plans, disk -> new FetchPlan(order.firstKey[disk + 1] - order.firstKey[disk]));
    gaps = new int[plans.length];
    Arrays.fill(gaps, order.steps());
  }

  @Override
  public void started(int step, long time) {
    starts[step] = time;
    lastStarted = step;
  }

  @Override
  public void written(int disk, int key, long end) {
    int gap = gaps[disk];
    for (int stride = 1; stride > 0; ) {
      boolean passed = gap - stride >= lastStarted && starts[gap - stride] < end;
      gap -= passed ? stride : 0;
      stride = passed ? 2 * stride : stride / 2;
    }
    gaps[disk] = gap;
    plans[disk].prepend(order.requestOf[key], gap);
  }

  /**
   * Runs the fetches forwards, each as early as it can start, which never adds stall. Returns
   * nothing if they need more extra slots.
   */
  Optional<PlanRunner.Run> schedule(int extraSlots) {
    return PlanRunner.run(order.instance, order.next, List.of(plans), extraSlots);
  }
}
