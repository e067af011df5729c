package dev.stallion.internal.stall.bound;

import static dev.stallion.internal.stall.bound.LockstepSweep.ONE;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import java.util.Arrays;
import java.util.Optional;
import java.util.Set;

/**
 * Approaches the lockstep LP's value from below by subgradient steps, with a certificate.
 *
 * <p>Some schedule in which all disks fetch together, using k + D − 1 slots, stalls no more than
 * the optimum with k (Albers and Büttner, 2003, Lemma 2). Its LP is the minimum over profiles b of
 * F·m(b) − Σ b_t, where the number of rounds m is convex and {@link LockstepSweep} evaluates it.
 * Pushing flow along a sweep's tight constraints gives a subgradient, and any sum of such flows is
 * a dual solution. Flows are integers throughout, so nothing is lost to rounding. A step takes
 * O(nD), as does the memory.
 *
 * <p>It is seldom above the drain bound. But on a long loop it can beat the decision diagram at any
 * width within reach.
 */
public final class LockstepBound {
  private static final int MAX_STEPS = 4096;
  private static final long MAX_CELLS = 1L << 23;
  private static final long MIN_UNIT = 1L << 8;
  private static final long MAX_UNIT = 1L << 20;

  private final Instance instance;
  private final LockstepSweep sweep;
  private final LockstepFlow total;
  private final long unit;
  private final int[] profile;
  private int steps;
  private double ceiling = Double.POSITIVE_INFINITY;

  private LockstepBound(Instance instance, long unit) {
    this.instance = instance;
    this.unit = unit;
    sweep = new LockstepSweep(instance);
    total = new LockstepFlow(instance, sweep);
    profile = new int[instance.length()];
    Arrays.fill(profile, 0, profile.length - 1, (int) ONE);
  }

  /**
   * Starts the iteration, unless k = 1, or the instance has steps, or is too large for memory or
   * sums.
   */
  public static Optional<LockstepBound> start(Instance instance) {
    if (Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isPresent()) {
      return Optional.empty();
    }
    double weights = MAX_STEPS * (MAX_STEPS + 1.0) / 2;
    double perUnit =
        (double) instance.fetchTime()
            * (instance.length() + 1.0 + instance.cacheSize())
            * (instance.disks() + 1);
    long unit = (long) Math.min(MAX_UNIT, 0x1p62 / weights / perUnit);
    boolean fits = unit >= MIN_UNIT && (long) instance.length() * instance.disks() <= MAX_CELLS;
    return fits && instance.cacheSize() > 1 && instance.length() > 0
        ? Optional.of(new LockstepBound(instance, unit))
        : Optional.empty();
  }

  /** Tells whether more steps might yet prove more than this. */
  public boolean mayExceed(long bound) {
    return steps < MAX_STEPS && ceiling > bound;
  }

  /** Takes up to this many steps, and returns the bound if it has passed {@code toBeat}. */
  public Optional<Bound> improve(int count, long toBeat, Control control) {
    for (int i = 0; i < count && mayExceed(toBeat) && !control.stopped(); i++) {
      step();
    }
    return total.bound(toBeat);
  }

  private void step() {
    steps++;
    double value = (double) instance.fetchTime() * sweep.run(profile);
    for (int inFlight : profile) {
      value -= inFlight;
    }
    ceiling = Math.min(ceiling, value / ONE);
    long weight = unit * steps;
    long[] onProfile = total.push(weight);
    double rate = ONE / (instance.fetchTime() * Math.sqrt(steps));
    for (int t = 0; t < profile.length - 1; t++) {
      double moved = profile[t] + rate * (1 - (double) onProfile[t] / weight);
      profile[t] = (int) Math.max(0, Math.min(ONE, moved));
    }
  }
}
