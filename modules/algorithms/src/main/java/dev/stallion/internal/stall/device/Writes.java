package dev.stallion.internal.stall.device;

import static dev.stallion.internal.stall.device.DeviceProblem.NONE;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/** The writes that a plan needs, numbered in the order in which their blocks leave the cache. */
final class Writes {
  private final DeviceProblem problem;
  private final Plan plan;

  /** For each write, the request after which its block leaves. */
  final int[] leaving;

  /** For each request, the write that may start once its step has ended, or {@code NONE}. */
  final int[] releasedBy;

  Writes(DeviceProblem problem, Plan plan) {
    this.problem = problem;
    this.plan = plan;
    releasedBy = new int[problem.writeBack ? problem.requests : 0];
    int[] lastChange = new int[problem.writeBack ? problem.blocks : 0];
    Arrays.fill(releasedBy, NONE);
    Arrays.fill(lastChange, NONE);
    IntArrayList found = new IntArrayList();
    for (int request = 0; request < releasedBy.length; request++) {
      int block = problem.block[request];
      if (problem.dirties(request)) {
        lastChange[block] = request;
      }
      if (lastChange[block] != NONE && plan.leavesAfter(problem, request)) {
        if (!problem.isDeadAfter(request)) {
          releasedBy[lastChange[block]] = found.size();
          found.add(request);
        }
        lastChange[block] = NONE;
      }
    }
    leaving = found.toIntArray();
  }

  /**
   * Returns for each write the step that cannot start without its space, or without its block
   * coming back, if nothing is fetched early and the writes end in order.
   */
  int[] deadlines() {
    int[] deadlines = new int[leaving.length];
    Arrays.fill(deadlines, problem.steps);
    long[] changes = Planner.changes(problem, plan, false);
    int[] returning = new int[problem.steps + 1];
    long used = 0;
    int left = 0;
    int written = 0;
    for (int step = 0; step < problem.steps; step++) {
      used += changes[step];
      for (; left < leaving.length && problem.stepOf[leaving[left]] < step; left++) {
        used += problem.sizeAt(leaving[left]);
        int back = problem.next[leaving[left]];
        returning[back == NONE ? problem.steps : problem.stepOf[back]] = left + 1;
      }
      for (; written < left && (used > problem.capacity || written < returning[step]); written++) {
        used -= problem.sizeAt(leaving[written]);
        deadlines[written] = step;
      }
    }
    return deadlines;
  }

  /**
   * Returns for each step the space of the blocks that have left but for their write, if the steps
   * start at these times and the writes have their links to themselves.
   */
  long[] backlog(long[] starts) {
    long[] backlog = new long[problem.steps + 1];
    IntHeapPriorityQueue[] pending = new IntHeapPriorityQueue[problem.disks];
    Arrays.setAll(pending, disk -> new IntHeapPriorityQueue());
    double[] linkFree = new double[problem.disks];
    int[] reached = new int[problem.disks];
    for (int step = 0; step < problem.steps && leaving.length > 0; step++) {
      for (int request = problem.first[step]; request < problem.first[step + 1]; request++) {
        if (releasedBy[request] != NONE) {
          pending[problem.disk[problem.block[request]]].enqueue(releasedBy[request]);
        }
      }
      long nextRelease =
          step + 1 == problem.steps ? Long.MAX_VALUE : starts[step + 1] + problem.compute[step + 1];
      for (int disk = 0; disk < problem.disks; disk++) {
        Link link = problem.writes[disk];
        linkFree[disk] = Math.max(linkFree[disk], (double) (starts[step] + problem.compute[step]));
        while (!pending[disk].isEmpty() && linkFree[disk] < nextRelease) {
          int request = leaving[pending[disk].dequeueInt()];
          double transfer = problem.writeTransfer[problem.block[request]];
          double end = linkFree[disk] + link.latency() + transfer;
          linkFree[disk] += link.spacing(transfer);
          while (reached[disk] < problem.steps && starts[reached[disk]] < end) {
            reached[disk]++;
          }
          int from = problem.stepOf[request] + 1;
          int back = problem.next[request];
          int to = back == NONE ? reached[disk] : Math.min(reached[disk], problem.stepOf[back]);
          if (from < to) {
            backlog[from] += problem.sizeAt(request);
            backlog[to] -= problem.sizeAt(request);
          }
        }
      }
    }
    Arrays.parallelPrefix(backlog, Long::sum);
    return Arrays.copyOf(backlog, problem.steps);
  }
}
