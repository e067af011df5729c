package dev.stallion.internal.gap;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.gap.CutReport;
import dev.stallion.gap.InstanceScorer;
import dev.stallion.gap.Symmetry;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.core.Control;
import dev.stallion.lp.Row;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The test of a family of cuts, as the objective of an exhaustive search. An instance scores the
 * gap that the cuts leave, or {@link #INVALID} if one of them excludes a schedule. The gaps are
 * added up on the way.
 */
public final class CutTest implements InstanceScorer {
  /** Above every gap, so that the search can stop there. */
  public static final Fraction INVALID = Fraction.of(Integer.MAX_VALUE);

  private final Relaxation base;
  private final Function<StallProgram, List<Row>> cuts;
  private final Options options;
  private long withGap;
  private long closed;
  private Fraction gapBefore = Fraction.ZERO;
  private Fraction gapAfter = Fraction.ZERO;

  /** Prepares the test. The options choose the backend. */
  public CutTest(Relaxation base, Function<StallProgram, List<Row>> cuts, Options options) {
    this.base = base;
    this.cuts = cuts;
    this.options = options;
  }

  @Override
  public String name() {
    return "cuts";
  }

  @Override
  public Set<Symmetry> symmetries() {
    return Set.of(Symmetry.INITIAL_CACHE);
  }

  @Override
  public Optional<Fraction> score(Instance instance) {
    StallProgram lp = base.build(instance);
    List<Row> rows = cuts.apply(lp);
    if (exclusion(lp, rows).isPresent()) {
      return Optional.of(INVALID);
    }
    Fraction optimum = Fraction.of(Optima.solve(instance, Control.unlimited()).stall());
    Fraction before = optimum.signum() == 0 ? optimum : optimum.minus(bound(lp));
    if (before.signum() <= 0) {
      return Optional.of(Fraction.ZERO);
    }
    Fraction after = optimum.minus(bound(lp.with(more -> rows.forEach(more::add))));
    add(before, after);
    return Optional.of(after);
  }

  /** Returns the report, once the search has ended. */
  public synchronized CutReport report(WorstCase search) {
    Optional<CutReport.Exclusion> exclusion =
        search
            .maximum()
            .filter(worst -> worst.score().exact().equals(Optional.of(INVALID)))
            .map(worst -> base.build(worst.instance()))
            .flatMap(lp -> exclusion(lp, cuts.apply(lp)));
    CutReport.Closure closure =
        new CutReport.Closure(
            withGap,
            closed,
            gapBefore,
            gapAfter,
            search.maximum().filter(worst -> worst.score().value() > 0));
    return new CutReport(
        search.instances(),
        search.complete(),
        exclusion,
        Optional.of(closure).filter(all -> search.complete() && exclusion.isEmpty()));
  }

  private synchronized void add(Fraction before, Fraction after) {
    withGap++;
    closed += after.signum() <= 0 ? 1 : 0;
    gapBefore = gapBefore.plus(before);
    gapAfter = gapAfter.plus(after);
  }

  private static Optional<CutReport.Exclusion> exclusion(StallProgram lp, List<Row> rows) {
    return rows.stream()
        .flatMap(
            row ->
                lp
                    .counterexample(row)
                    .map(schedule -> new CutReport.Exclusion(lp.instance(), row, schedule))
                    .stream())
        .findFirst();
  }

  private Fraction bound(StallProgram lp) {
    return new Estimator(Optional.of(base), options)
        .estimate(lp, true, Control.unlimited())
        .flatMap(estimate -> estimate.bound().exact())
        .orElseThrow(() -> new LimitException("exact arithmetic does not confirm the LP's value"));
  }
}
