package dev.stallion.internal.anytime;

import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Progress;
import dev.stallion.core.Termination;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.Task;
import dev.stallion.internal.stall.diagram.Diagram;
import dev.stallion.internal.stall.flow.FlowSolver;
import dev.stallion.internal.stall.reverse.Drain;
import dev.stallion.internal.stall.reverse.GridSchedule;
import dev.stallion.internal.stall.reverse.ReverseOrder;
import dev.stallion.internal.stall.reverse.Sweep;
import dev.stallion.internal.verification.Verifier;
import java.util.List;
import java.util.OptionalInt;
import java.util.OptionalLong;

/**
 * Closes the gap between a schedule and a bound from both sides, on two threads.
 *
 * <p>It starts with one sweep and the drain bound, which it always completes. On one disk {@link
 * FlowSolver} may come next, with half the time. Then one {@link RoundRobin} looks for schedules
 * and one for bounds, until they meet. The first optimal schedule of the one and the first tight
 * bound of the other do not depend on the threads' speeds.
 */
public final class Anytime {
  /** Below this much work a second thread costs more than it saves. */
  static final long PARALLEL_WORK = 1L << 15;

  /** The most work of each thread in {@link Plan#BRIEF_SWEEP}. */
  private static final long BRIEF_WORK = 1L << 26;

  /** The most ticks for each request and step with which the flow goes before the search. */
  private static final long FLOW_GAPS = 128;

  /** With more ticks than this, a diagram of the width {@link #NARROW} costs less than the flow. */
  private static final long NARROW_GAPS = 4;

  private static final int NARROW = 16;

  /** Which workers run. */
  public enum Plan {
    /** All that suit the instance. */
    AUTO,
    /** Local search and the lockstep bound. */
    SWEEP,
    /** The same, for a fixed amount of work. */
    BRIEF_SWEEP,
    /** The decision diagram alone. */
    DIAGRAM,
    /** The same, with local search beside it for as long as it can grow. */
    EXACT
  }

  private final RoundRobin schedules;
  private final RoundRobin bounds;
  private final Control control;
  private final boolean stopsAtProof;
  private volatile boolean schedulesDone;
  private volatile boolean failed;

  private Anytime(RoundRobin schedules, RoundRobin bounds, Control control, boolean stopsAtProof) {
    this.schedules = schedules;
    this.bounds = bounds;
    this.control = control;
    this.stopsAtProof = stopsAtProof;
  }

  /**
   * Runs until the stall is close enough to the bound, the plan has nothing left to try, or it is
   * stopped.
   */
  public static Answer solve(
      Instance instance, int extraSlots, Plan plan, Diagram.Limits limits, Control control) {
    ReverseOrder order = new ReverseOrder(instance);
    Incumbent start = firstPasses(order, extraSlots, plan);
    if (!start.satisfies(control) && extraSlots == 0 && triesFlow(instance, plan)) {
      start = byFlow(order, start, limits, halfOf(control));
    }
    if (start.satisfies(control)) {
      return start.answer(extraSlots, control, Termination.FINISHED);
    }
    Workers workers = new Workers(order, extraSlots, limits);
    long work =
        plan == Plan.BRIEF_SWEEP
            ? Math.min(BRIEF_WORK, (long) instance.length() << 12)
            : Long.MAX_VALUE;
    // With extra slots many pairs of findings are a proof, and which comes first is a race.
    boolean stopsAtProof = extraSlots == 0 || limits.width().isEmpty() || control.allowsGap();
    Incumbent best =
        new Anytime(
                new RoundRobin(scheduleWorkers(plan, workers), start, work),
                new RoundRobin(boundWorkers(plan, workers), start, work),
                control,
                stopsAtProof)
            .run(instance.length());
    boolean cutShort = control.stopped() || workers.ranOutOfTime();
    return best.answer(extraSlots, control, cutShort ? control.reason() : Termination.FINISHED);
  }

  /** Returns the first schedule and bound for an instance with sizes, queues or write-back. */
  public static Answer firstOnDevice(Instance instance, Options options, Control control) {
    return new DeviceWorkers(instance, options).first().answer(0, control, Termination.FINISHED);
  }

  /** Goes on from those as {@link #solve} does. A small instance is searched to the end. */
  public static Answer solveOnDevice(Instance instance, Options options, Control control) {
    DeviceWorkers workers = new DeviceWorkers(instance, options);
    Incumbent start = workers.searched(workers.first(), control);
    RoundRobin plans = new RoundRobin(List.of(workers.plans()), start, Long.MAX_VALUE);
    RoundRobin prices = new RoundRobin(List.of(workers.prices()), start, Long.MAX_VALUE);
    // Here each thread finds both schedules and bounds.
    Control racing = control.orWhen(() -> plans.best().with(prices.best()).satisfies(control));
    Incumbent best = new Anytime(plans, prices, racing, false).run(instance.length());
    return best.answer(0, control, control.stopped() ? control.reason() : Termination.FINISHED);
  }

  /** Returns a control that also stops once half of the time left has passed. */
  public static Control halfOf(Control control) {
    return control.remaining().map(left -> control.within(left.dividedBy(2))).orElse(control);
  }

  /** The flow is sure to end, but its work grows with the ticks in the compute times. */
  private static boolean triesFlow(Instance instance, Plan plan) {
    return (plan == Plan.AUTO || plan == Plan.EXACT)
        && !Feature.SEVERAL_DISKS.isIn(instance)
        && hasFewTicks(instance, FLOW_GAPS);
  }

  private static boolean hasFewTicks(Instance instance, long each) {
    return FlowSolver.gaps(instance)
        <= each * (instance.length() + (long) instance.steps().count());
  }

  /** Runs the flow. Where the ticks are many, a narrow diagram goes first, and often spares it. */
  private static Incumbent byFlow(
      ReverseOrder order, Incumbent start, Diagram.Limits limits, Control control) {
    Instance instance = order.instance();
    Incumbent best = start;
    if (!hasFewTicks(instance, NARROW_GAPS)) {
      Diagram.Limits narrow =
          new Diagram.Limits(
              OptionalInt.of(NARROW), limits.certificateBytes(), limits.memoryBytes());
      Workers workers = new Workers(order, 0, narrow);
      RoundRobin schedules = new RoundRobin(List.of(workers.beam()), start, Long.MAX_VALUE);
      RoundRobin bounds = new RoundRobin(List.of(workers.diagramBound()), start, Long.MAX_VALUE);
      best = new Anytime(schedules, bounds, control, true).run(instance.length());
    }
    if (best.satisfies(control) || control.stopped()) {
      return best;
    }
    Answer flow = FlowSolver.solve(instance, control);
    long stall =
        flow.termination() == Termination.FINISHED
            ? flow.bound().value()
            : Verifier.replay(instance, flow.schedule(), 0).stall();
    return new Incumbent(flow.schedule(), stall, flow.bound()).with(best);
  }

  private static Incumbent firstPasses(ReverseOrder order, int extraSlots, Plan plan) {
    Instance instance = order.instance();
    Task<Long> draining = Task.start(() -> Drain.stall(order), instance.length() >= PARALLEL_WORK);
    Incumbent best =
        Incumbent.of(Sweep.schedule(order, extraSlots))
            .with(Diagram.unsplit(instance, draining.join()));
    if (best.isProved() || plan != Plan.AUTO || extraSlots == 0) {
      return best;
    }
    return GridSchedule.of(order).within(extraSlots).map(best::with).orElse(best);
  }

  private static List<Worker> scheduleWorkers(Plan plan, Workers workers) {
    return switch (plan) {
      case AUTO -> List.of(workers.beam(), workers.heuristics(), workers.localSearchBesideBeam());
      case SWEEP, BRIEF_SWEEP -> List.of(workers.localSearch(1));
      case DIAGRAM -> List.of(workers.beam());
      case EXACT -> List.of(workers.beam(), workers.localSearchBesideBeam());
    };
  }

  private static List<Worker> boundWorkers(Plan plan, Workers workers) {
    return switch (plan) {
      case AUTO -> List.of(workers.pooledBound(), workers.diagramBound(), workers.lockstepBound());
      case SWEEP, BRIEF_SWEEP -> List.of(workers.lockstepBound(), workers.localSearch(2));
      case DIAGRAM, EXACT -> List.of(workers.diagramBound());
    };
  }

  private Incumbent run(int length) {
    Control racing = control.orWhen(() -> failed || (stopsAtProof && met()));
    boolean more = true;
    while (more && schedules.work() + bounds.work() + length < PARALLEL_WORK) {
      more = takeTurn(schedules, racing);
      more |= takeTurn(bounds, racing);
    }
    Task<Incumbent> bounding = Task.start(() -> finish(bounds, racing), more);
    Incumbent found = finish(schedules, racing);
    schedulesDone = true;
    return found.with(bounding.join());
  }

  private boolean met() {
    return control.isCloseEnough(schedules.best().stall(), bounds.best().bound().value());
  }

  private Incumbent finish(RoundRobin team, Control racing) {
    try {
      while (takeTurn(team, racing)) {
        // The turn is the work.
      }
      return team.best();
    } catch (RuntimeException | Error e) {
      failed = true;
      throw e;
    }
  }

  /** Gives the workers of one thread a turn, and tells whether it took one. */
  private boolean takeTurn(RoundRobin team, Control racing) {
    if (!team.hasWork()) {
      return false;
    }
    if (team == schedules || schedulesDone) {
      Incumbent best = schedules.best().with(bounds.best());
      control.report(
          new Progress("searching", OptionalLong.of(best.stall()), best.bound().value()));
    }
    if (racing.stopped()) {
      return false;
    }
    team.takeTurn(racing);
    return true;
  }
}
