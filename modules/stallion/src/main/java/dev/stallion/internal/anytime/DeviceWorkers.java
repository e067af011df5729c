package dev.stallion.internal.anytime;

import dev.stallion.backend.Backends;
import dev.stallion.backend.ProgramKind;
import dev.stallion.core.Instance;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Task;
import dev.stallion.internal.lp.FluidProgram;
import dev.stallion.internal.stall.device.DeviceProblem;
import dev.stallion.internal.stall.device.ExactSearch;
import dev.stallion.internal.stall.device.FluidPoint;
import dev.stallion.internal.stall.device.IntervalClasses;
import dev.stallion.internal.stall.device.Loads;
import dev.stallion.internal.stall.device.Marks;
import dev.stallion.internal.stall.device.PlanSearch;
import dev.stallion.internal.stall.device.PriceBound;
import dev.stallion.internal.stall.device.WindowChain;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The algorithms for sizes, queues and write-back, as {@link Worker}s on one instance. */
final class DeviceWorkers {
  // The fluid program is solved with so many marked steps, and then with ever more.
  private static final int FIRST_MARKS = 100;
  private static final int GROWTH = 8;

  /** The most classes of intervals and rows of links with which it is tried. */
  private static final int LARGEST_PROGRAM = 150_000;

  private final DeviceProblem problem;
  private final Options options;
  private @Nullable WindowChain chain;

  DeviceWorkers(Instance instance, Options options) {
    problem = new DeviceProblem(instance);
    this.options = options;
  }

  /** Returns the first schedule and bound, which are always completed. */
  Incumbent first() {
    Task<Bound> bound =
        Task.start(
            () -> WindowChain.quick(problem).bound(), problem.requests >= Anytime.PARALLEL_WORK);
    return Incumbent.of(PlanSearch.first(problem)).with(bound.join());
  }

  /** Returns the optimum if the instance is small enough to search, and else what was known. */
  Incumbent searched(Incumbent known, Control control) {
    if (known.satisfies(control) || !ExactSearch.suits(problem)) {
      return known;
    }
    Incumbent best =
        ExactSearch.schedule(problem, known.stall(), control).map(known::with).orElse(known);
    return best.isProved()
        ? best
        : ExactSearch.bound(problem, best.stall(), control).map(best::with).orElse(best);
  }

  /** Improves the schedule, with no linear program. */
  Worker plans() {
    return new Worker() {
      private @Nullable PlanSearch search;

      @Override
      public boolean isUseful(Incumbent best) {
        return search == null || !search.isFinished();
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        search = search == null ? new PlanSearch(problem, chain(control), 1) : search;
        return search
            .advance(budget, best.stall(), control)
            .map(best::with)
            .orElse(best)
            .with(chain(control).bound());
      }
    };
  }

  /** Solves ever finer fluid programs. Each gives a bound, and plans that follow its point. */
  Worker prices() {
    return new Worker() {
      private @Nullable PlanSearch search;
      private int marks = FIRST_MARKS;
      private boolean finest = problem.requests == 0;
      private boolean following;

      @Override
      public boolean isUseful(Incumbent best) {
        return !finest || (search != null && !search.isFinished());
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        if (search != null && (finest || following)) {
          Incumbent found =
              search
                  .advance(finest ? budget : 1, best.stall(), control)
                  .map(best::with)
                  .orElse(best);
          following = search.hasRoundsLeft();
          return found;
        }
        Optional<FluidPoint> point = fluid(marks, control);
        finest = point.isEmpty() || marks >= problem.steps;
        marks *= GROWTH;
        if (point.isEmpty()) {
          return best;
        }
        search = search == null ? new PlanSearch(problem, chain(control), 2) : search;
        search.follow(point.get());
        following = true;
        Incumbent bounded = best.with(chain(control).bound()).with(PriceBound.of(point.get()));
        return search.advance(0, best.stall(), control).map(bounded::with).orElse(bounded);
      }
    };
  }

  private Optional<FluidPoint> fluid(int marks, Control control) {
    Loads loads = Loads.of(problem);
    WindowChain windows = chain(control);
    if (control.stopped()
        || (long) Math.min(marks, problem.steps) * loads.links() > LARGEST_PROGRAM) {
      return Optional.empty();
    }
    IntervalClasses classes = new IntervalClasses(loads, Marks.spread(problem, marks, windows));
    if (classes.intervals() > LARGEST_PROGRAM || control.stopped()) {
      return Optional.empty();
    }
    try {
      return FluidProgram.solve(
          classes, windows.elapsed(), Backends.chosenBy(options, ProgramKind.LINEAR), control);
    } catch (LimitException e) {
      // The bracket so far stands without it.
      LoggerFactory.getLogger(DeviceWorkers.class).debug("the fluid program was not solved", e);
      return Optional.empty();
    }
  }

  private synchronized WindowChain chain(Control control) {
    chain = chain == null ? WindowChain.best(problem, control) : chain;
    return chain;
  }
}
