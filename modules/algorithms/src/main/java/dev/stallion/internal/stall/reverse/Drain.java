package dev.stallion.internal.stall.reverse;

import org.jspecify.annotations.Nullable;

/**
 * The drain bound: the stall of a backward run whose disks may suspend a write and resume it later.
 * It bounds the stall with k slots from below on any number of disks, and takes O(n log D).
 *
 * <p>Unlike the LPs it counts whole fetches, and it needs no extra slot. It is the decision
 * diagram's bound without a split, so a diagram certificate with no choices proves it.
 */
public final class Drain {
  private final long[] starts;
  private final long stall;

  private Drain(ReverseOrder order, int capacity, long[] times, long @Nullable [] backlogEnds) {
    ReverseRun.Listener listener =
        new ReverseRun.Listener() {
          @Override
          public long earliest(int step) {
            return times[step];
          }

          @Override
          public void started(int step, long time) {
            times[step] = time;
          }

          @Override
          public void needed(int request, long backlogEnd) {
            if (backlogEnds != null) {
              backlogEnds[request] = backlogEnd;
            }
          }
        };
    this.starts = times;
    stall = run(order, capacity, listener);
  }

  /** Returns the bound alone. */
  public static long stall(ReverseOrder order) {
    return run(order, order.capacity(0), null);
  }

  /** Runs with k slots, and keeps the time of each step. */
  static Drain timed(ReverseOrder order) {
    return new Drain(order, order.capacity(0), new long[order.steps()], null);
  }

  /**
   * Runs with so many slots, and keeps the time of each step.
   *
   * @param starts for each step a time before which it may not start, which becomes its start
   * @param backlogEnds gets, for each request, the end of its disk's backlog as its step starts
   */
  public static Drain traced(ReverseOrder order, int capacity, long[] starts, long[] backlogEnds) {
    return new Drain(order, capacity, starts, backlogEnds);
  }

  private static long run(
      ReverseOrder order, int capacity, ReverseRun.@Nullable Listener listener) {
    WriteRule suspending = (request, key, progress) -> WriteRule.Choice.SUSPEND;
    return new ReverseRun(order, capacity, suspending, listener).complete();
  }

  public long stall() {
    return stall;
  }

  /** Returns the backward time at which a step starts. */
  public long start(int step) {
    return starts[step];
  }

  long[] starts() {
    return starts;
  }
}
