package dev.stallion.internal.anytime;

import dev.stallion.core.Instance;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.stall.bound.LockstepBound;
import dev.stallion.internal.stall.diagram.Diagram;
import dev.stallion.internal.stall.diagram.IterativeWidening;
import dev.stallion.internal.stall.flow.FlowSolver;
import dev.stallion.internal.stall.heuristics.Heuristic;
import dev.stallion.internal.stall.heuristics.Heuristics;
import dev.stallion.internal.stall.reverse.LocalSearch;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.schedule.PlanRunner;
import dev.stallion.internal.verification.Verifier;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Each algorithm as a {@link Worker} on one instance. None allocates before its first turn. */
final class Workers {
  /** A helper that is behind the diagram gets this many times less work than it. */
  private static final int BEHIND = 8;

  /** A gap is wide if this many times it exceeds the stall. */
  private static final int WIDE_GAP = 100;

  private final Instance instance;
  private final ReverseOrder order;
  private final int extraSlots;
  private final IterativeWidening<Bound> bounds;
  private final IterativeWidening<PlanRunner.Run> beam;

  /** The least stall that the beam has found. Only the thread of schedules uses it. */
  private long beamStall = Long.MAX_VALUE;

  /** Whether the diagram has raised the bound. Only the thread of bounds uses it. */
  private boolean diagramHasLed;

  Workers(ReverseOrder order, int extraSlots, Diagram.Limits limits) {
    this.instance = order.instance();
    this.order = order;
    this.extraSlots = extraSlots;
    Diagram diagram = new Diagram(order, limits);
    bounds = diagram.bounds();
    beam = diagram.schedules(extraSlots);
  }

  /** Tells whether the diagram stopped growing because of the time limit. */
  boolean ranOutOfTime() {
    return bounds.isOutOfTime() || beam.isOutOfTime();
  }

  Worker diagramBound() {
    return passes(
        bounds,
        (best, bound) -> {
          diagramHasLed |= bound.value() > best.bound().value();
          return best.with(bound);
        });
  }

  Worker beam() {
    return passes(
        beam,
        (best, run) -> {
          beamStall = Math.min(beamStall, run.stall());
          return best.with(run);
        });
  }

  /** On a long trace the beam's first pass gains more than the helpers, so they wait for it. */
  private boolean waitsForBeam() {
    return beamStall == Long.MAX_VALUE;
  }

  private static <T> Worker passes(
      IterativeWidening<T> search, BiFunction<Incumbent, T, Incumbent> adding) {
    return new Worker() {
      @Override
      public boolean isUseful(Incumbent best) {
        return !search.isFinished();
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        return search.advance(budget, control).map(found -> adding.apply(best, found)).orElse(best);
      }
    };
  }

  /** Tries each of the stronger heuristics once, beside the beam. */
  Worker heuristics() {
    Deque<Heuristic> untried = new ArrayDeque<>(Heuristics.contenders(instance));
    return new Worker() {
      @Override
      public boolean isUseful(Incumbent best) {
        return !untried.isEmpty();
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        if (waitsForBeam()) {
          return best;
        }
        Schedule schedule = untried.remove().schedule(instance, extraSlots);
        long stall = Verifier.replay(instance, schedule, extraSlots).stall();
        return best.with(new PlanRunner.Run(schedule, stall));
      }
    };
  }

  Worker localSearch(long seed) {
    return new LocalSearcher(seed, false);
  }

  /** Searches while the beam does, with a small share of the thread unless it is ahead. */
  Worker localSearchBesideBeam() {
    return new LocalSearcher(1, true);
  }

  /** Runs the one-disk flow once, for a share of the time, if the gap is wide. */
  Worker pooledBound() {
    return new Worker() {
      private boolean tried =
          Feature.unsupported(instance, Set.of(Feature.SEVERAL_DISKS)).isPresent()
              || instance.cacheSize() <= instance.disks();

      @Override
      public boolean isUseful(Incumbent best) {
        return !tried && best.stall() - best.bound().value() > best.stall() / WIDE_GAP;
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        tried = true;
        Control share =
            control.remaining().map(left -> control.within(left.dividedBy(BEHIND))).orElse(control);
        // The flow's own progress and gap are those of one disk.
        Control silent = Control.unlimited().orWhen(share::stopped);
        return best.with(FlowSolver.pooledBound(instance, silent));
      }
    };
  }

  /** Beats the diagram only on long loops, and so gets a small share once that has led. */
  Worker lockstepBound() {
    return new Worker() {
      private Optional<LockstepBound> steps = Optional.empty();
      private boolean started;
      private long saved;

      @Override
      public boolean isUseful(Incumbent best) {
        return !started || steps.filter(bound -> bound.mayExceed(best.bound().value())).isPresent();
      }

      @Override
      public Incumbent work(Incumbent best, long budget, Control control) {
        steps = started ? steps : LockstepBound.start(instance);
        started = true;
        long each = 2L * instance.length();
        saved += diagramHasLed ? budget / BEHIND : budget + each;
        int count = (int) (saved / each);
        saved %= each;
        return steps
            .filter(bound -> count > 0)
            .flatMap(bound -> bound.improve(count, best.bound().value(), control))
            .map(best::with)
            .orElse(best);
      }
    };
  }

  private final class LocalSearcher implements Worker {
    private final long seed;
    private final boolean besideBeam;
    private @Nullable LocalSearch search;

    LocalSearcher(long seed, boolean besideBeam) {
      this.seed = seed;
      this.besideBeam = besideBeam;
    }

    @Override
    public boolean isUseful(Incumbent best) {
      return search == null || !besideBeam || !beam.isFinished();
    }

    @Override
    public Incumbent work(Incumbent best, long budget, Control control) {
      if (besideBeam && waitsForBeam()) {
        return best;
      }
      if (search == null) {
        search = new LocalSearch(order, extraSlots, seed);
      }
      long share = besideBeam && search.stall() >= beamStall ? budget / BEHIND : budget;
      return search
          .improve(share, best.stall(), best.bound().value(), control)
          .map(best::with)
          .orElse(best);
    }
  }
}
