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
  private static final WriteRule SUSPENDING = (request, key, progress) -> WriteRule.Choice.SUSPEND;

  private Drain() {}

  /** Returns the bound. */
  public static long stall(ReverseOrder order) {
    return new ReverseRun(order, order.capacity(0), SUSPENDING, null).complete();
  }

  /**
   * Returns the stall with so many slots, and keeps the backward time of each step.
   *
   * @param starts for each step a time before which it may not start, which becomes its start
   * @param backlogEnds gets, for each request, the end of its disk's backlog as its step starts
   */
  public static long trace(
      ReverseOrder order, int capacity, long[] starts, long @Nullable [] backlogEnds) {
    ReverseRun.Listener listener =
        new ReverseRun.Listener() {
          @Override
          public long earliest(int step) {
            return starts[step];
          }

          @Override
          public void started(int step, long time) {
            starts[step] = time;
          }

          @Override
          public void needed(int request, long backlogEnd) {
            if (backlogEnds != null) {
              backlogEnds[request] = backlogEnd;
            }
          }
        };
    return new ReverseRun(order, capacity, SUSPENDING, listener).complete();
  }
}
