package dev.stallion.internal.verification.stall.lp;

import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.AT_LEAST;
import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.AT_MOST;
import static dev.stallion.internal.verification.stall.lp.LpCheck.Sense.EQUAL;

import dev.stallion.core.Instance;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The interval, lockstep and clock programs, in the order that docs/research/linear-programs.md
 * gives.
 */
final class CompactStatement extends Statement {
  private static final int LONGEST_WINDOW = 16;

  // The first column of each lane's or disk's family.
  private final int[] busy;
  private final int[] done;
  private final int[] arrived;

  CompactStatement(LpCheck lp, Instance instance, boolean synchronised) {
    super(lp, instance, synchronised);
    busy = new int[lanes];
    done = new int[lanes];
    arrived = new int[disks];
    IntStream.range(0, lanes).forEach(this::curves);
    long stock = Math.min(slots, n);
    int z = lp.variables(n, t -> waitsFrom[t] == COLD ? 1 : 0, t -> waitsFrom[t] == t ? 0 : 1);
    int kept = lp.variables(n, stock);
    Arrays.setAll(arrived, disk -> lp.variables(n, stock));
    keep(z, kept);
    arrive(z);
    capacity(kept);
  }

  /** The objective of the interval and lockstep programs. */
  @Override
  void chargeFetches() {
    for (int lane = 0; lane < lanes; lane++) {
      for (int t = 0; t < n; t++) {
        lp.cost(done[lane] + t, fetchTime);
        lp.cost(busy[lane] + t, -1);
      }
    }
  }

  /** The rest of the clock program. */
  @Override
  void chargeStall() {
    int stall = lp.variables(n, fetchTime);
    IntStream.range(0, n).forEach(t -> lp.cost(stall + t, 1));
    for (int lane = 0; lane < lanes; lane++) {
      int progress = lp.variables(n, fetchTime - 1L);
      for (int t = 0; t < n; t++) {
        lp.term(1, progress + t).term(1L - fetchTime, busy[lane] + t).row(AT_MOST, 0);
      }
      for (int t = 0; t < n; t++) {
        work(lane, progress, t).row(AT_LEAST, 0);
      }
      for (int t = 0; t < n; t++) {
        work(lane, progress, t).term(-1, stall + t).row(AT_MOST, 0);
      }
    }
  }

  private LpCheck work(int lane, int progress, int t) {
    step(progress, t).term(fetchTime, done[lane] + t);
    return t == 0 ? lp : lp.term(-1, busy[lane] + t - 1);
  }

  private void curves(int lane) {
    int b = lp.variables(n, t -> 0, t -> t < n - 1 ? 1 : 0);
    int c = lp.variables(n, n);
    busy[lane] = b;
    done[lane] = c;
    for (int t = 0; t < n - 1; t++) {
      lp.term(1, b + t).term(-1, b + t + 1).term(-1, c + t + 1).row(AT_MOST, 0);
    }
    if (fetchTime <= LONGEST_WINDOW) {
      for (int t = 0; t < n - fetchTime; t++) {
        IntStream.rangeClosed(t + 1, t + fetchTime).forEach(u -> lp.term(-1, c + u));
        lp.term(1, b + t).row(AT_MOST, 0);
      }
      return;
    }
    int total = lp.variables(n, n);
    for (int t = 0; t < n; t++) {
      step(total, t).term(-1, c + t).row(EQUAL, 0);
    }
    for (int t = 0; t < n - fetchTime; t++) {
      lp.term(1, b + t).term(-1, total + t + fetchTime).term(1, total + t).row(AT_MOST, 0);
    }
  }

  private void keep(int z, int kept) {
    Map<Integer, List<Integer>> waitingFrom =
        IntStream.range(0, n).boxed().collect(Collectors.groupingBy(t -> waitsFrom[t]));
    for (int t = 0; t < n; t++) {
      List<Integer> waiting = waitingFrom.getOrDefault(t, List.of());
      waiting.forEach(request -> lp.term(1, z + request));
      step(kept, t).term(-1, z + t).row(EQUAL, waiting.size() - 1L);
    }
  }

  private void arrive(int z) {
    for (int disk = 0; disk < disks; disk++) {
      for (int t = 0; t < n; t++) {
        step(arrived[disk], t)
            .term(-1, done[laneOf(disk)] + t)
            .term(diskOf[t] == disk ? 1 : 0, z + t)
            .row(synchronised ? AT_MOST : EQUAL, 0);
      }
    }
  }

  private void capacity(int kept) {
    for (int t = 0; t < n; t++) {
      for (int first : arrived) {
        lp.term(1, first + t);
      }
      for (int first : busy) {
        lp.term(synchronised ? instance.disks() : 1, first + t);
      }
      lp.term(1, kept + t).row(AT_MOST, slots - 1);
    }
  }

  /** Adds a running total's growth at t. */
  private LpCheck step(int first, int t) {
    lp.term(1, first + t);
    return t == 0 ? lp : lp.term(-1, first + t - 1);
  }
}
