package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Improves a plan within the space that it leaves free. Each change takes O(n log n) time. */
final class Planner {
  private Planner() {}

  /**
   * Returns the change of the space that a plan holds at each step, and at the end.
   *
   * @param early whether fetches hold space from their release, and not just from their step
   */
  static long[] changes(DeviceProblem problem, Plan plan, boolean early) {
    long[] changes = new long[problem.steps + 1];
    for (int request = 0; request < problem.requests; request++) {
      int step = problem.stepOf[request];
      int from =
          problem.creates(request)
              ? step
              : !plan.fetches(request)
                  ? problem.idleFrom(request)
                  : early ? plan.release()[request] : step;
      changes[from] += problem.sizeAt(request);
      changes[plan.retained().get(request) ? problem.steps : step + 1] -= problem.sizeAt(request);
    }
    return changes;
  }

  private static Occupancy occupancy(DeviceProblem problem, Plan plan, long[] reserve) {
    long[] changes = changes(problem, plan, true);
    for (int step = 0; step < problem.steps; step++) {
      changes[step] += reserve[step];
      changes[step + 1] -= reserve[step];
    }
    return new Occupancy(changes);
  }

  /**
   * Returns the ways to keep more, those that spare a write first, and then the shorter first. A
   * request stands for keeping its block until then, and its complement for retaining it.
   */
  static int[] omissions(DeviceProblem problem, Plan plan) {
    long[] keys = new long[plan.order().length + problem.blocks];
    boolean[] changed = new boolean[problem.blocks];
    int count = 0;
    for (int request = 0; request < problem.requests; request++) {
      int block = problem.block[request];
      if (plan.fetches(request) && !problem.isCold(request)) {
        long length = (long) plan.release()[request] - problem.idleFrom(request);
        keys[count++] = (changed[block] ? Long.MIN_VALUE : 0) | length << 32 | request;
      }
      changed[block] |= problem.dirties(request);
      if (changed[block]
          && problem.durable
          && problem.next[request] == NONE
          && !plan.retained().get(request)) {
        keys[count++] =
            Long.MIN_VALUE
                | (long) (problem.steps - problem.stepOf[request]) << 32
                | Integer.toUnsignedLong(~request);
      }
    }
    Arrays.sort(keys, 0, count);
    int[] omissions = new int[count];
    Arrays.setAll(omissions, index -> (int) keys[index]);
    return omissions;
  }

  /** Keeps each of these blocks, in turn, for which there is room beside a reserve. */
  static Plan keeping(DeviceProblem problem, Plan plan, int[] omissions, long[] reserve) {
    Occupancy occupancy = occupancy(problem, plan, reserve);
    int[] release = plan.release().clone();
    BitSet retained = (BitSet) plan.retained().clone();
    for (int omission : omissions) {
      int request = omission < 0 ? ~omission : omission;
      int from = omission < 0 ? problem.stepOf[request] + 1 : problem.idleFrom(request);
      int to = omission < 0 ? problem.steps : release[request];
      if (from == to
          || occupancy.roomFrom(to, problem.capacity - problem.sizeAt(request)) <= from) {
        occupancy.add(from, to, problem.sizeAt(request));
        if (omission < 0) {
          retained.set(request);
        } else {
          release[request] = Plan.KEPT;
        }
      }
    }
    return new Plan(
        Arrays.stream(plan.order()).filter(request -> release[request] != Plan.KEPT).toArray(),
        release,
        retained);
  }

  /**
   * Releases each fetch, in order, as early as there is room beside a reserve. This suits one disk;
   * of several, the first would take the space that the others need.
   */
  static Plan advanced(DeviceProblem problem, Plan plan, long[] reserve) {
    Occupancy occupancy = occupancy(problem, plan, reserve);
    int[] release = plan.release().clone();
    int[] latest = new int[problem.disks];
    for (int request : plan.order()) {
      int disk = problem.disk[problem.block[request]];
      int from = Math.max(latest[disk], problem.idleFrom(request));
      if (from < release[request]) {
        from =
            Math.max(
                from,
                occupancy.roomFrom(release[request], problem.capacity - problem.sizeAt(request)));
        occupancy.add(from, release[request], problem.sizeAt(request));
        release[request] = from;
      }
      latest[disk] = Math.max(latest[disk], release[request]);
    }
    return new Plan(plan.order(), release, plan.retained());
  }

  /** Returns a plan whose fetches are in the order of need, each released only for its own step. */
  static Plan onDemand(DeviceProblem problem, IntPredicate fetches, BitSet retained) {
    int[] release = new int[problem.requests];
    int[] order = new int[problem.requests];
    int count = 0;
    for (int request = 0; request < problem.requests; request++) {
      release[request] = Plan.KEPT;
      if (!problem.creates(request) && fetches.test(request)) {
        release[request] = problem.stepOf[request];
        order[count++] = request;
      }
    }
    return new Plan(Arrays.copyOf(order, count), release, retained);
  }
}
