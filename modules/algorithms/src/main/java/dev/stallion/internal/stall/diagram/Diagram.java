package dev.stallion.internal.stall.diagram;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.schedule.PlanRunner;
import java.util.HashMap;
import java.util.Map;
import java.util.OptionalInt;

/**
 * The decision diagram for the least stall on any number of disks, for steps and a fetch time for
 * each disk.
 *
 * <p>A layer holds the states of all backward runs after some steps. Where there are too many, one
 * search merges them, which gives a lower bound and a certificate, and the other drops some, which
 * gives a schedule. Both reach the optimum at a large enough width, which may be exponential in the
 * requests. At width W a pass takes about O(n·W) time. The page docs/research/diagram.md has the
 * details.
 *
 * <p>The two searches may run on different threads.
 */
public final class Diagram {
  // The share of the time left that a pass may take. The rest is for checking what it finds.
  private static final double BOUND_SHARE = 0.8;
  private static final double BEAM_SHARE = 0.95;

  private final ReverseOrder order;
  private final Limits limits;
  private final Map<Integer, SensitivityFlows> sensitivities = new HashMap<>();

  /**
   * What bounds the width.
   *
   * @param width the width of the last pass, if it is not to follow from the time limit
   * @param certificateBytes the most that the choices of a certificate may take in a result file
   * @param memoryBytes the most memory for the layer of one search
   */
  public record Limits(OptionalInt width, long certificateBytes, long memoryBytes) {
    /** A layer has room for about this many times the states that a narrowing leaves. */
    private static final int ROOM = 4;

    /** The numbers that a state needs beside its columns, for its features and its place. */
    private static final int BESIDE_COLUMNS = 80;

    /** Returns limits that give each search a quarter of the heap. */
    public static Limits of(OptionalInt width, long certificateBytes) {
      return new Limits(width, certificateBytes, Runtime.getRuntime().maxMemory() / 4);
    }

    /** Tells whether a layer of the width fits in memory, however large its states become. */
    public boolean fits(Instance instance) {
      return width.orElse(1) <= widthInMemory(Pass.COLUMNS + instance.disks());
    }

    /** Returns the failure of a width that does not fit. */
    public LimitException tooWide(Instance instance) {
      return new LimitException(
          spell(
              "{width=%s} does not fit in memory; use at most %s, or raise the heap with JAVA_OPTS=-Xmx...",
              width.orElse(1), widthInMemory(Pass.COLUMNS + instance.disks())));
    }

    int widthInMemory(int columns) {
      long perState = (long) ROOM * Long.BYTES * (columns + BESIDE_COLUMNS);
      return (int) Math.max(1, Math.min(1 << 24, memoryBytes / perState));
    }
  }

  /** Does no work yet. */
  public Diagram(ReverseOrder order, Limits limits) {
    this.order = order;
    this.limits = limits;
  }

  /** Returns the drain bound with its certificate, which makes no choices. */
  public static Bound unsplit(Instance instance, long drainBound) {
    return Bound.certified(drainBound, new CertificateWriter(instance).certificate());
  }

  /** Starts the search for lower bounds on the stall with k slots. */
  public IterativeWidening<Bound> bounds() {
    return new IterativeWidening<>(
        order, () -> firstSensitivity(0), RelaxedPass::new, limits, BOUND_SHARE);
  }

  /** Starts the search for schedules with so many slots beyond k. */
  public IterativeWidening<PlanRunner.Run> schedules(int extraSlots) {
    return new IterativeWidening<>(
        order, () -> firstSensitivity(extraSlots), RestrictedPass::new, limits, BEAM_SHARE);
  }

  private synchronized SensitivityFlows firstSensitivity(int extraSlots) {
    return sensitivities.computeIfAbsent(
        order.capacity(extraSlots), slots -> SensitivityFlows.of(order, slots));
  }
}
