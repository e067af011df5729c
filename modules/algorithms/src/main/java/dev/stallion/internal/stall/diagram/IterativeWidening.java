package dev.stallion.internal.stall.diagram;

import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.DiagramLimit;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import java.time.Duration;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Passes of growing width, for as long as time, memory and the certificate's size allow.
 *
 * <p>Each pass is four times as wide as the last, until the next but one would not fit. Then a pass
 * is given all that is left, and its width is steered as it goes, so that it ends in time. With a
 * {@linkplain Diagram.Limits#width fixed width} the clock plays no part.
 */
public final class IterativeWidening<T> {
  private static final int FIRST_WIDTH = 4;
  private static final int FACTOR = 4;

  /** A pass that is not this much wider than the last is not worth making. */
  private static final double LEAST_FACTOR = 1.25;

  /** Bytes grow this much faster than the width. */
  private static final double OVERHEAD = 1.2;

  /** How far the depth may rise above its mean in the last pass, in fetch times. */
  private static final double DEEPENING = 0.5;

  private static final double FIRST_CEILING = 0.6;

  /** The number of stretches after which the width is steered. */
  private static final int STRETCHES = 128;

  private static final int WORK_BETWEEN_POLLS = 1 << 12;

  /** Makes a pass. */
  interface Maker<T> {
    Pass<T> start(ReverseOrder order, SensitivityFlows sensitivity, int width, double ceiling);
  }

  private final ReverseOrder order;
  private final Maker<T> maker;
  private final int steps;
  private final Diagram.Limits limits;
  private final double share;
  private Supplier<SensitivityFlows> nextSensitivity;
  private int width;
  private double ceiling = FIRST_CEILING;
  private boolean finished;
  private boolean outOfTime;

  /** The share of its work that the last pass had done at the end of each stretch. */
  private final double[] profile = new double[STRETCHES + 1];

  // The pass under way.
  private @Nullable Pass<T> pass;
  private final long[] workDone = new long[STRETCHES + 1];
  private int stretch;
  private double secondsAtStart;
  private long startedAt;

  /** The mean width so far, times the share of the pass that is done. */
  private double area;

  /** Plans the first pass. No pass takes more than a share of the time that is left. */
  IterativeWidening(
      ReverseOrder order,
      Supplier<SensitivityFlows> firstSensitivity,
      Maker<T> maker,
      Diagram.Limits limits,
      double share) {
    this.order = order;
    this.share = share;
    nextSensitivity = firstSensitivity;
    this.maker = maker;
    steps = order.steps();
    this.limits = limits;
    width = Math.min(FIRST_WIDTH, limits.width().orElse(FIRST_WIDTH));
    for (int i = 0; i <= STRETCHES; i++) {
      profile[i] = (double) i / STRETCHES;
    }
  }

  /** Tells whether no pass is left to make. */
  public boolean isFinished() {
    return finished;
  }

  /** Tells whether that is because none would end within the time limit. */
  public boolean isOutOfTime() {
    return outOfTime;
  }

  /** Does about so much work, and returns the finding of a pass if one has ended. */
  public Optional<T> advance(long budget, Control control) {
    if (pass == null) {
      SensitivityFlows sensitivity = nextSensitivity.get();
      pass = maker.start(order, sensitivity, width, ceiling);
      long[] starts = pass.starts();
      nextSensitivity = () -> sensitivity.after(order, starts);
      stretch = 0;
      area = 0;
      secondsAtStart = secondsLeft(control);
      startedAt = System.nanoTime();
    }
    Pass<T> current = pass;
    long end = current.work() + budget;
    long poll = current.work();
    while (current.stepsLeft() > 0) {
      if (current.work() >= poll) {
        if (current.work() >= end || control.stopped()) {
          return Optional.empty();
        }
        poll = current.work() + WORK_BETWEEN_POLLS;
      }
      current.takeStep();
      while ((long) (steps - current.stepsLeft()) * STRETCHES >= (stretch + 1L) * steps) {
        endStretch(current);
      }
      if (isNearALimit(current)) {
        current.limit(1);
      }
    }
    pass = null;
    planNext(current, control);
    return Optional.of(current)
        .filter(
            done ->
                done.bytes() <= limits.certificateBytes() && done.visits() <= DiagramLimit.STATES)
        .map(Pass::finding);
  }

  private boolean isNearALimit(Pass<T> current) {
    return current.bytes() > limits.certificateBytes() * 0.99
        || current.visits() > DiagramLimit.STATES * 0.75;
  }

  private void endStretch(Pass<T> current) {
    workDone[++stretch] = current.work();
    area += current.limit() * (profile[stretch] - profile[stretch - 1]);
    double left = 1 - profile[stretch];
    if (left > 0) {
      double bytes = affordable((double) current.bytes(), 0.97 * limits.certificateBytes(), left);
      double time = affordable(secondsUsed(), 0.97 * secondsAtStart, left);
      current.limit((int) Math.max(1, Math.min(width, Math.min(bytes, time))));
    }
  }

  /** Returns the width at which the rest of the pass would use what is left of a supply. */
  private double affordable(double used, double supply, double left) {
    return used <= supply / 8 ? Double.POSITIVE_INFINITY : (supply - used) / (used / area * left);
  }

  private void planNext(Pass<T> last, Control control) {
    double bytes = limits.certificateBytes() / (OVERHEAD * (double) Math.max(1, last.bytes()));
    double time = secondsLeft(control) / secondsUsed();
    double factor = time < FACTOR * (1 + FACTOR / 2.0) ? time : FACTOR;
    factor = bytes < FACTOR * FACTOR / 2.0 && time > bytes ? bytes : Math.min(factor, bytes);
    double reached = area > 0 ? area : width;
    int columns = Math.min(last.mostColumns(), Pass.COLUMNS + order.disks());
    double next = Math.min(reached * factor, limits.widthInMemory(columns));
    if (limits.width().isPresent()) {
      int wanted = limits.width().getAsInt();
      finished = last.isExact() || width == wanted || bytes < LEAST_FACTOR;
      next = wanted < 2L * FACTOR * width ? wanted : (double) FACTOR * width;
    } else {
      finished = last.isExact() || next < LEAST_FACTOR * width;
      outOfTime = finished && !last.isExact() && time < LEAST_FACTOR;
    }
    ceiling =
        last.meanDepth()
            + DEEPENING * Math.max(1, StrictMath.log(next / reached) / StrictMath.log(FACTOR));
    width = (int) Math.max(1, Math.round(next));
    for (int i = 1; i <= STRETCHES && workDone[STRETCHES] > 0; i++) {
      profile[i] = (double) workDone[i] / (double) workDone[STRETCHES];
    }
  }

  private double secondsUsed() {
    return (double) (System.nanoTime() - startedAt + 1) / 1e9;
  }

  private double secondsLeft(Control control) {
    Optional<Duration> left = limits.width().isPresent() ? Optional.empty() : control.remaining();
    return left.map(time -> (double) time.toNanos() / 1e9 * share).orElse(Double.POSITIVE_INFINITY);
  }
}
