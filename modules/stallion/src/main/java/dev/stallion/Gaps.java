package dev.stallion;

import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.VerificationException;
import dev.stallion.gap.CutReport;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.Finding;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.SearchResult;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.CutTest;
import dev.stallion.internal.gap.Estimator;
import dev.stallion.internal.gap.Exhaustion;
import dev.stallion.internal.gap.ExhaustiveSpec;
import dev.stallion.internal.gap.Measurer;
import dev.stallion.internal.gap.Refutations;
import dev.stallion.internal.gap.Restart;
import dev.stallion.internal.gap.Restarts;
import dev.stallion.internal.gap.SearchSpec;
import dev.stallion.internal.gap.Workers;
import dev.stallion.lp.Row;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.StallProgram;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Function;

/**
 * Sets lower bounds beside the optimum, searches for instances on which they are weak, and proves
 * worst cases up to a size. It does what the {@code gap} command does. All methods are safe to call
 * from several threads.
 *
 * <pre>{@code
 * Relaxation mine = Relaxations.interval().with("mine", myCuts);
 * Finding worst = Gaps.search(GapSearch.of(Objective.gap(mine))).best().orElseThrow();
 * GapReport report = Gaps.measure(worst.instance(), List.of(mine), Options.defaults());
 * WorstCase proved = Gaps.worstCase(ExhaustiveSearch.of(Objective.gap(mine)).withLimits(5, 2, 2, 2));
 * }</pre>
 */
public final class Gaps {
  private Gaps() {}

  /**
   * Measures the drain bound and the five usual programs.
   *
   * @param options gives the backend, the time limit and the stop signal
   * @throws InputException if the instance is of another model, or has steps
   */
  public static GapReport measure(Instance instance, Options options) {
    return Measurer.measure(
        instance,
        Measurer.USUAL.stream().map(name -> Estimator.named(name, options)).toList(),
        options);
  }

  /**
   * Measures these programs. One that is too large, or does not finish, is listed as skipped.
   *
   * @throws VerificationException if one of yours has no feasible point
   */
  public static GapReport measure(Instance instance, List<Relaxation> programs, Options options) {
    GapReport report =
        Measurer.measure(
            instance, programs.stream().map(each -> Estimator.of(each, options)).toList(), options);
    for (GapReport.Row row : report.rows()) {
      if (row.value().isUnbounded()) {
        throw new VerificationException(
            Refutations.reason(row.name(), row.bound(), report.optimum().high()));
      }
    }
    return report;
  }

  /** Runs a search to its end, on the default backend. */
  public static SearchResult search(GapSearch search) {
    return search(search, Options.defaults());
  }

  /**
   * Climbs from one instance to a worse one by simulated annealing, and shrinks the worst.
   *
   * @param options gives the backend, the time limit and the stop signal
   * @throws VerificationException if your relaxation exceeds the optimum of some instance, which
   *     the message gives
   */
  public static SearchResult search(GapSearch search, Options options) {
    Restarts.Outcome outcome =
        Restarts.run(
            SearchSpec.of(search, options),
            Restarts.Budget.of(search, options),
            Control.start(options),
            found -> {});
    return new SearchResult(
        outcome.best().map(best -> Refutations.unrefuted(search.objective(), best)),
        outcome.restarts(),
        outcome.evaluations(),
        outcome.termination());
  }

  /**
   * Simplifies an instance for as long as its score does not fall. Returns nothing if the instance
   * does not count for the objective, as one with a bound of 0 has no finite gap.
   */
  public static Optional<Finding> shrink(Instance instance, Objective objective, Options options) {
    SearchSpec spec = SearchSpec.of(GapSearch.of(objective).withStart(instance), options);
    return Restart.shrink(spec, Control.start(options))
        .map(best -> Refutations.unrefuted(objective, best));
  }

  /**
   * Returns the number of instances that an exhaustive search covers, without running it.
   *
   * @throws InputException if a limit is out of range
   */
  public static long count(ExhaustiveSearch search) {
    return ExhaustiveSpec.of(search, Options.defaults()).instances();
  }

  /** Runs an exhaustive search to its end, on the default backend. */
  public static WorstCase worstCase(ExhaustiveSearch search) {
    return worstCase(search, Options.defaults());
  }

  /**
   * Finds an objective's exact maximum over every instance up to a size.
   *
   * @param options gives the backend, a policy's lookahead, the time limit and the stop signal, and
   *     hears of the progress
   * @throws InputException if a limit is out of range, or the checkpoint is another search's
   * @throws LimitException if exact arithmetic does not confirm some program's value
   */
  public static WorstCase worstCase(ExhaustiveSearch search, Options options) {
    ExhaustiveSpec spec = ExhaustiveSpec.of(search, options);
    Control control = Control.start(options);
    long all = spec.instances();
    return Exhaustion.run(
        spec,
        Workers.local(search.threads()),
        search.checkpoint(),
        control,
        (length, done, best) ->
            control.report(
                new Progress("%s of %s instances".formatted(done, all), OptionalLong.empty(), 0)));
  }

  /**
   * Tests a family of cuts against every schedule of every instance up to a size, as {@link
   * StallProgram#counterexample} tests one. The initial cache is taken to be a set of requested
   * blocks.
   *
   * @param cuts gives the rows for one instance's program; several threads call it at once
   * @param options gives the backend, the time limit and the stop signal, and hears of the progress
   */
  public static CutReport testCuts(
      Relaxation base,
      Function<StallProgram, List<Row>> cuts,
      GapSearch.Limits limits,
      Options options) {
    CutTest test = new CutTest(base, cuts, options);
    ExhaustiveSearch search =
        ExhaustiveSearch.of(Objective.of(test))
            .withLimits(limits.requests(), limits.cacheSize(), limits.fetchTime(), limits.disks())
            .withAtLeast(CutTest.INVALID);
    return test.report(worstCase(search, options));
  }
}
