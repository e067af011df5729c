package dev.stallion.internal.gap;

import dev.stallion.backend.Backends;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Termination;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Quantity;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.Estimator.Estimate;
import dev.stallion.internal.lp.StandardProgram;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * Measures an instance's lower bounds against its optimum.
 *
 * <p>The steps share the options' time limit: each solve for an optimum may take a quarter of the
 * time that is left, the programs together three quarters, and each program half of what they have
 * left. So one hard step does not starve the rest.
 */
public final class Measurer {
  /** The bounds that a report shows unless others are named, the cheapest first. */
  public static final List<String> USUAL =
      List.of(Objective.DRAIN, "interval", "lockstep", "clock", "synchronized", "shared-stall");

  private final Instance instance;

  private final Control control;
  private final Optima optima;
  private final List<GapReport.Skipped> skipped = new ArrayList<>();
  private boolean cutShort;

  private record Measurement(Estimate estimate, Optional<GapReport.Rounding> rounding) {}

  private Measurer(Instance instance, Options options) {
    this.instance = instance;

    control = Control.start(options);
    optima =
        new Optima(instance, Options.defaults().withGap(options.gap()), () -> share(control, 25));
  }

  /**
   * Measures the bounds, under the options' time limit and stop signal. A program that is too
   * large, or does not finish, is listed as skipped.
   *
   * @throws InputException if the instance is of another model
   * @throws LimitException if the chosen backend does not load
   * @throws VerificationException if a bound exceeds the stall of a schedule
   */
  public static GapReport measure(Instance instance, List<Estimator> bounds, Options options) {
    StandardProgram.requireDescribed(instance);
    requireUsable(options);
    return new Measurer(instance, options).report(bounds);
  }

  /** Returns the cause in a refusal, without the remedy, which is meant for solve. */
  public static String cause(LimitException refusal) {
    return String.valueOf(refusal.getMessage()).split("; ", 2)[0];
  }

  /** Opens a chosen backend, so that a bad choice is not taken for a skipped program. */
  static void requireUsable(Options options) {
    options.backendName().map(Backends::named).ifPresent(solver -> solver.open().close());
  }

  private GapReport report(List<Estimator> bounds) {
    Range<Long> searched = optima.with(0);
    Control programs = share(control, 75);
    List<Measurement> measurements =
        bounds.stream().flatMap(bound -> measurement(bound, searched, programs).stream()).toList();
    Range<Long> optimum = narrowed(searched, measurements);
    List<GapReport.Row> rows = measurements.stream().map(each -> row(each, optimum)).toList();
    boolean open = !optimum.isPoint() || !rows.stream().allMatch(r -> r.slotsToMatch().isPoint());
    cutShort |= open && optima.wasCutShort();
    Termination reached = open ? Termination.GAP : Termination.FINISHED;
    return new GapReport(optimum, rows, skipped, cutShort ? control.reason() : reached);
  }

  private Optional<Measurement> measurement(
      Estimator bound, Range<Long> optimum, Control programs) {
    String name = bound.name();
    control.report(new Progress("solving " + name, OptionalLong.of(optimum.high()), optimum.low()));
    try {
      Optional<Estimate> estimate = bound.estimate(instance, true, share(programs, 50));
      if (estimate.isEmpty()) {
        skipped.add(new GapReport.Skipped(name, "stopped: " + control.reason()));
        cutShort = true;
      }
      return estimate.map(e -> rounded(e, share(programs, 50)));
    } catch (VerificationException refuted) {
      throw new VerificationException(name + ": " + refuted.getMessage(), refuted);
    } catch (LimitException e) {
      skipped.add(new GapReport.Skipped(name, cause(e)));
      return Optional.empty();
    }
  }

  private Measurement rounded(Estimate estimate, Control limited) {
    Optional<GapReport.Rounding> rounding = estimate.rounder().apply(limited);
    cutShort |= rounding.isEmpty() && limited.stopped();
    return new Measurement(estimate, rounding);
  }

  /** Adds what the programs and their roundings prove to what the search did. */
  private static Range<Long> narrowed(Range<Long> optimum, List<Measurement> measurements) {
    long low = optimum.low();
    long high = optimum.high();
    for (Measurement each : measurements) {
      low = Math.max(low, each.estimate().safeBound());
      Optional<GapReport.Rounding> fitting = each.rounding().filter(r -> r.extraSlots() == 0);
      high = Math.min(high, fitting.map(GapReport.Rounding::stall).orElse(high));
      if (low > high) {
        throw new VerificationException(
            "with %s, the lower bound is %s, but a schedule stalls %s"
                .formatted(each.estimate().name(), low, high));
      }
    }
    return new Range<>(low, high);
  }

  private GapReport.Row row(Measurement measurement, Range<Long> optimum) {
    Estimate estimate = measurement.estimate();
    Quantity bound = estimate.bound();
    return new GapReport.Row(
        estimate.name(),
        estimate.trusted(),
        estimate.value(),
        bound,
        optimum.map(stall -> Quantities.ratio(Quantities.of(stall), bound)),
        optimum.map(stall -> Quantities.difference(stall, bound)),
        slotsToMatch(measurement, optimum),
        measurement.rounding(),
        optimum.map(stall -> Quantities.ratio(stall, estimate.value())),
        estimate.assumedSlots());
  }

  private Range<Integer> slotsToMatch(Measurement measurement, Range<Long> optimum) {
    long target = Quantities.floor(measurement.estimate().value());
    if (optimum.high() <= target) {
      return new Range<>(0, 0);
    }
    Range<Integer> searched = optima.slotsFor(target);
    int rounded =
        measurement
            .rounding()
            .filter(rounding -> rounding.stall() <= target)
            .map(GapReport.Rounding::extraSlots)
            .orElse(GapReport.Row.NEVER);
    return new Range<>(
        Math.max(searched.low(), optimum.low() > target ? 1 : 0),
        Math.min(searched.high(), rounded));
  }

  private static Control share(Control control, int percent) {
    return control
        .remaining()
        .map(left -> control.within(left.dividedBy(100).multipliedBy(percent)))
        .orElse(control);
  }
}
