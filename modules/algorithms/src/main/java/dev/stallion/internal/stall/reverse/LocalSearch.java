package dev.stallion.internal.stall.reverse;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.Optional;
import java.util.Random;

/**
 * Improves the backward sweep by random changes to its {@link RestartRule}.
 *
 * <p>A change shifts the disks' phases for the rest of the run, so judging it on the whole run is
 * both slow and noisy. A pass instead moves through the requests one segment at a time, and judges
 * each change to the segment over a limited horizon, or until the run rejoins the unchanged one. A
 * pass is kept if its whole run is no worse. It has no guarantee. Its trajectory depends on the
 * seed and the steps it is given, never on the clock.
 */
public final class LocalSearch {
  private static final int PROBE = 16;
  private static final int EFFORT_STEP = 30;

  private final ReverseOrder order;
  private final int extraSlots;
  private final int capacity;
  private final Random random;
  private final Mutator mutator;
  private final RestartRule best;
  private final RestartRule kept;
  private final RestartRule trial;
  private long bestStall;
  private long steps;

  // The pass under way.
  private ReverseRun run;
  private int position;
  private int horizonSpans;
  private int segmentsPerSpan;
  private int tries;

  /** A run's state at every {@link #PROBE} positions of the horizon. */
  private static final class Trajectory {
    final long[] fingerprints;
    final long[] clocks;
    final double[] backlogs;
    long stall;

    Trajectory(int probes) {
      fingerprints = new long[probes];
      clocks = new long[probes];
      backlogs = new double[probes];
    }
  }

  /** Starts from the sweep that never restarts. */
  public LocalSearch(ReverseOrder order, int extraSlots, long seed) {
    this.order = order;
    this.extraSlots = extraSlots;
    capacity = order.capacity(extraSlots);
    random = new Random(seed);
    int[] previousStep = order.previousSteps();
    mutator = new Mutator(order, previousStep, capacity, random);
    best = new RestartRule(order, previousStep);
    kept = new RestartRule(order, previousStep);
    trial = new RestartRule(order, previousStep);
    run = new ReverseRun(order, capacity, trial, null);
    bestStall = run.complete();
  }

  /**
   * Searches for about this many simulated requests, or until the stall is down to a target.
   *
   * @return the best schedule of the passes that ended, if it beats {@code toBeat}
   */
  public Optional<PlanRunner.Run> improve(long budget, long toBeat, long target, Control control) {
    PlanRunner.Run found = null;
    long end = steps + budget;
    while (steps < end && toBeat > target && !control.stopped()) {
      if (position == 0) {
        beginPass();
      }
      improveSegment(control);
      if (position == 0 && endPass()) {
        PlanRunner.Run schedule = Sweep.schedule(order, extraSlots, best);
        steps += 3L * order.steps();
        if (schedule.stall() < toBeat) {
          found = schedule;
          toBeat = schedule.stall();
        }
      }
    }
    return Optional.ofNullable(found);
  }

  /** Returns the stall of the best rule's backward run. */
  public long stall() {
    return bestStall;
  }

  private void beginPass() {
    position = order.steps();
    kept.copy(best, 0, position);
    trial.copy(best, 0, position);
    run = new ReverseRun(order, capacity, trial, null);
    // The first passes are the cheapest, so that a long trace sees some of them end.
    int effort = (int) Math.min(steps / (EFFORT_STEP * (position + 1L)) + 1, 5);
    horizonSpans = 1 << random.nextInt(effort);
    segmentsPerSpan = 1 << random.nextInt(Math.min(effort, 4));
    tries = 4 << random.nextInt(Math.min(effort, 4));
  }

  private boolean endPass() {
    long stall = run.complete();
    if (stall > bestStall) {
      return false;
    }
    bestStall = stall;
    best.copy(kept, 0, order.steps());
    return true;
  }

  private void improveSegment(Control control) {
    int span = Math.max(mutator.span(position - 1), PROBE);
    int start = Math.max(0, position - Math.max(span / segmentsPerSpan, PROBE));
    int probes =
        (int) (Math.min(position, position - start + 2L * horizonSpans * span) / PROBE + 1);
    run.mark();
    Trajectory current = new Trajectory(probes);
    Trajectory changed = new Trajectory(probes);
    follow(current, current, -1);
    for (int i = 0; i < tries && !control.stopped(); i++) {
      int halvings = Integer.SIZE - Integer.numberOfLeadingZeros(position - start);
      int length = (position - start) >> random.nextInt(halvings);
      int from = start + random.nextInt(position - start - length + 1);
      mutator.mutate(trial, from, from + length);
      follow(changed, current, from);
      if (cost(changed) <= cost(current)) {
        kept.copy(trial, from, from + length);
        Trajectory swapped = current;
        current = changed;
        changed = swapped;
      } else {
        trial.copy(kept, from, from + length);
      }
    }
    run.runTo(start);
    position = start;
  }

  /**
   * Records the trial's trajectory. Below {@code changedFrom} it may rejoin the reference
   * trajectory.
   */
  private void follow(Trajectory trajectory, Trajectory reference, int changedFrom) {
    int probes = trajectory.clocks.length;
    int probe = 0;
    boolean rejoined = false;
    for (; probe < probes && !rejoined; probe++) {
      int target = Math.max(0, position - (probe + 1) * PROBE);
      run.runTo(target);
      trajectory.fingerprints[probe] = run.fingerprint();
      trajectory.clocks[probe] = run.clock();
      trajectory.backlogs[probe] = run.backlog();
      rejoined =
          target <= changedFrom && trajectory.fingerprints[probe] == reference.fingerprints[probe];
    }
    steps += (long) probe * PROBE;
    if (rejoined) {
      long delay = trajectory.clocks[probe - 1] - reference.clocks[probe - 1];
      for (; probe < probes; probe++) {
        trajectory.fingerprints[probe] = reference.fingerprints[probe];
        trajectory.clocks[probe] = reference.clocks[probe] + delay;
        trajectory.backlogs[probe] = reference.backlogs[probe] + (double) delay * order.disks();
      }
      trajectory.stall = reference.stall + delay;
    } else if (reachesEnd(trajectory)) {
      trajectory.stall = run.complete();
    }
    run.rewind();
  }

  private boolean reachesEnd(Trajectory trajectory) {
    return (long) trajectory.clocks.length * PROBE >= position;
  }

  private double cost(Trajectory trajectory) {
    if (reachesEnd(trajectory)) {
      return (double) trajectory.stall;
    }
    double cost = 0;
    for (int probe = trajectory.clocks.length * 3 / 4; probe < trajectory.clocks.length; probe++) {
      cost += trajectory.backlogs[probe];
    }
    return cost;
  }
}
