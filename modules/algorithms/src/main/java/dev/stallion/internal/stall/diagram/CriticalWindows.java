package dev.stallion.internal.stall.diagram;

import static dev.stallion.internal.stall.reverse.ReverseOrder.NO_KEY;

import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Estimates how much the total time depends on each part of a state, by sending one unit of flow
 * through the drain run, from its end along its nearly tight constraints.
 *
 * <p>A step starts when the one before it ends, or when the disks' backlogs let it, and the flow is
 * shared between these causes. A backlog in turn dates from the step at which the disk was last
 * idle, or nearly so; the flow jumps there along a <em>window</em>. Small flows are saved up and
 * sent together, so that time and memory are linear in the requests.
 */
final class CriticalWindows {
  /** The whole flow, in the integers that {@link Weights} adds up. */
  static final int UNIT = 1 << 30;

  /** The slack at which a constraint's share falls by the factor e, in fetch times. */
  private static final double HEAT = 0.14;

  private static final double FINEST = 1e-4;
  private static final int NEGLIGIBLE = 6;
  private static final long LEAST_EFFORT = 1 << 23;
  private static final int EFFORT_PER_REQUEST = 8;

  /** The effort of keeping a window, in requests looked at. */
  private static final int WINDOW_EFFORT = 16;

  // One entry for each window, in order of closing step. Step −1 is the end of the run.
  final IntArrayList closes = new IntArrayList();
  final IntArrayList opens = new IntArrayList();
  final IntArrayList lastKeys = new IntArrayList();
  final IntArrayList flows = new IntArrayList();

  /** The windows in order of opening step. */
  final int[] byOpening;

  /**
   * Routes the flow through a drain run with so many slots.
   *
   * @param starts for each step a time before which it may not start; overwritten
   */
  CriticalWindows(ReverseOrder order, int capacity, long[] starts) {
    new Router(order, capacity, starts).route();
    int[] next = new int[order.steps() + 1];
    for (int window = 0; window < opens.size(); window++) {
      next[opens.getInt(window) + 1]++;
    }
    for (int step = 0; step < order.steps(); step++) {
      next[step + 1] += next[step];
    }
    byOpening = new int[opens.size()];
    for (int window = 0; window < opens.size(); window++) {
      byOpening[next[opens.getInt(window)]++] = window;
    }
  }

  /** Returns nearly e to the power −x, for x ≥ 0, and the same on every platform. */
  static double decay(double x) {
    double power = 1 / (1 + x / 64 + x * x / 8192);
    for (int i = 0; i < 6; i++) {
      power *= power;
    }
    return power;
  }

  private final class Router {
    private final ReverseOrder order;
    private final int capacity;
    private final long[] starts;
    private final long total;
    private final double heat;
    private final double[] arriving;

    // The requests by disk and position, in the same ranges as the disks' keys.
    private final int[] steps;
    private final int[] keys;

    /** For each of those, the end of its disk's backlog as its step starts. */
    private final long[] backlogEnds;

    // For each disk: its first request after the current step, the highest key that may wait during
    // that step, and the end of its backlog then.
    private final int[] ahead;
    private final int[] lastKey;
    private final long[] backlogEnd;

    private final double[] shares;
    private final IntArrayList nearSteps = new IntArrayList();
    private final DoubleArrayList nearShares = new DoubleArrayList();
    private double quantum = FINEST;
    private double saved;
    private double dither;
    private long effort;

    Router(ReverseOrder order, int capacity, long[] starts) {
      this.capacity = capacity;
      this.order = order;
      int disks = order.disks();
      long[] ends = new long[order.firstRequest(order.steps())];
      this.starts = starts;
      total = Drain.trace(order, capacity, starts, ends) + order.totalCompute();
      heat = HEAT * Weights.typicalFetchTime(order);
      arriving = new double[order.steps() + 1];
      steps = new int[order.firstKey(disks)];
      keys = new int[steps.length];
      backlogEnds = new long[steps.length];
      ahead = new int[disks];
      Arrays.setAll(ahead, disk -> order.firstKey(disk) + 1);
      int[] free = ahead.clone();
      for (int step = 0; step < order.steps(); step++) {
        for (int t = order.firstRequest(step); t < order.firstRequest(step + 1); t++) {
          int at = free[order.diskAt(t)]++;
          steps[at] = step;
          keys[at] = order.keyAt(t) == NO_KEY ? Integer.MAX_VALUE : order.keyAt(t);
          backlogEnds[at] = ends[t];
        }
      }
      lastKey = new int[disks];
      Arrays.setAll(lastKey, disk -> order.coldEnd(disk) - 1);
      backlogEnd = new long[disks];
      shares = new double[disks];
    }

    void route() {
      if (order.steps() == 0) {
        return;
      }
      routeEnd();
      double allowed = (double) Math.max(LEAST_EFFORT, (long) EFFORT_PER_REQUEST * keys.length);
      for (int step = 0; step < order.steps() - 1; step++) {
        int from = order.firstRequest(step);
        int to = order.firstRequest(step + 1);
        for (int t = from; t < to; t++) {
          backlogEnd[order.diskAt(t)] = backlogEnds[ahead[order.diskAt(t)]++];
        }
        long before = effort;
        routeStep(step, to - from);
        if (effort > before) {
          boolean overspent = effort > allowed * (0.1 + 0.9 * step / order.steps());
          quantum = Math.max(FINEST, Math.min(0.25, quantum * (overspent ? 1.05 : 0.95)));
        }
        for (int t = from; t < to; t++) {
          int disk = order.diskAt(t);
          lastKey[disk] = Math.max(lastKey[disk], order.heldKeyAt(t));
        }
        for (int t = from; t < to; t++) {
          lookAhead(order.diskAt(t));
        }
      }
    }

    /** Works out a disk's backlog in the steps before its next request. */
    private void lookAhead(int disk) {
      int at = ahead[disk];
      int limit = order.firstKey(disk + 1);
      backlogEnd[disk] = at < limit ? Math.max(backlogEnds[at], end(steps[at])) : 0;
      for (int i = at; i < limit && steps[i] == steps[at]; i++) {
        backlogEnd[disk] += keys[i] == Integer.MAX_VALUE ? 0 : order.fetchTime(disk);
      }
    }

    private long end(int step) {
      return starts[step] + order.compute(step);
    }

    private void routeEnd() {
      double own = decay((total - end(0)) / heat);
      double sum = own;
      for (int disk = 0; disk < shares.length; disk++) {
        long backlog = 0;
        for (int at = ahead[disk]; at < order.firstKey(disk + 1); at++) {
          if (keys[at] <= lastKey[disk]) {
            backlog += order.fetchTime(disk);
            backlogEnd[disk] = Math.max(backlogEnd[disk], end(steps[at]) + backlog);
          }
        }
        shares[disk] = backlog == 0 ? 0 : decay((total - backlogEnd[disk]) / heat);
        sum += shares[disk];
      }
      arriving[0] += own / sum;
      for (int disk = 0; disk < shares.length; disk++) {
        send(-1, disk, shares[disk] / sum);
        lookAhead(disk);
      }
    }

    private void routeStep(int step, int blocks) {
      double flow = arriving[step];
      arriving[step + 1] += flow;
      if (flow < FINEST / 16) {
        return;
      }
      long start = starts[step];
      double rate = 0;
      long free = (long) capacity - blocks;
      for (int disk = 0; disk < shares.length; disk++) {
        long backlog = backlogEnd[disk] - start;
        shares[disk] = backlog > 0 ? 1.0 / (double) order.fetchTime(disk) : 0;
        free -= backlog > 0 ? (backlog - 1) / order.fetchTime(disk) + 1 : 0;
        rate += shares[disk];
      }
      if (rate == 0) {
        return;
      }
      long stall = start - end(step + 1);
      saved +=
          flow
              * (stall > 0 ? 1 / (1 + decay(stall / heat)) : decay((free + 0.5) / rate / heat) / 2);
      if (saved >= quantum) {
        double sent = Math.min(flow, saved);
        saved = 0;
        arriving[step + 1] -= sent;
        for (int disk = 0; disk < shares.length; disk++) {
          send(step, disk, sent * shares[disk] / rate);
        }
      }
    }

    /** Sends flow from a step along a disk's nearly tight windows. */
    private void send(int step, int disk, double flow) {
      double sum = flow > FINEST / 1024 ? findWindows(disk) : 0;
      if (sum == 0) {
        arriving[step + 1] += flow;
        return;
      }
      int parts = (int) Math.min(1024, Math.ceil(4 * shares.length * flow / quantum));
      dither = (dither + 0.6180339887) % 1;
      double reached = dither;
      for (int i = 0, given = 0; i < nearSteps.size(); i++) {
        reached += nearShares.getDouble(i) / sum * parts;
        int due = i == nearSteps.size() - 1 ? parts : Math.min(parts, (int) reached);
        if (due > given) {
          double amount = flow * (due - given) / parts;
          given = due;
          arriving[nearSteps.getInt(i)] += amount;
          closes.add(step);
          opens.add(nearSteps.getInt(i));
          lastKeys.add(lastKey[disk]);
          flows.add((int) (amount * UNIT));
          effort += WINDOW_EFFORT;
        }
      }
    }

    /** Lists the steps that a disk's backlog may date from, and returns the sum of their shares. */
    private double findWindows(int disk) {
      nearSteps.clear();
      nearShares.clear();
      double sum = 0;
      long near = (long) (NEGLIGIBLE * heat);
      long room = backlogEnd[disk];
      int limit = order.firstKey(disk + 1);
      int at = ahead[disk];
      for (boolean tight = false; at < limit; at++) {
        if (keys[at] <= lastKey[disk]) {
          room -= order.fetchTime(disk);
          long slack = room - end(steps[at]);
          if (slack <= near) {
            double share = decay(Math.max(0, slack) / heat);
            nearSteps.add(steps[at]);
            nearShares.add(share);
            sum += share;
          }
          if (slack <= 0 && !tight) {
            tight = true;
            limit = (int) Math.min(limit, at + 2L * (at - ahead[disk]) + 64);
          }
        }
      }
      effort += at - ahead[disk];
      return sum;
    }
  }
}
