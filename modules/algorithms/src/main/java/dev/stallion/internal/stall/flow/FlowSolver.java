package dev.stallion.internal.stall.flow;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.core.Certificate;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Layout;
import dev.stallion.core.LimitException;
import dev.stallion.core.Progress;
import dev.stallion.core.Schedule;
import dev.stallion.core.Termination;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.core.Answer;
import dev.stallion.internal.core.Bound;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.Curves;
import dev.stallion.internal.core.Feature;
import dev.stallion.internal.core.Task;
import dev.stallion.internal.stall.schedule.CurveScheduler;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;

/**
 * Minimises the stall of requests or steps on one disk, exactly.
 *
 * <p>With a gap before each {@linkplain Ticks unit} of compute, the interval LP of Albers, Garg and
 * Leonardi (J. ACM 47, 2000), written in curves, has only difference constraints. Its dual sends F
 * units through the network of {@link Flow} for the most gain, which successive longest paths do.
 * The last labels are optimal integer curves, and the flow is a certificate that proves it.
 *
 * <p>With n gaps there are at most min(F, n) paths. The labels are kept from one to the next and
 * repaired only around each bottleneck (see {@link Augmenter}), so all paths together usually cost
 * a few linear passes. On an irregular loop each path can cost that much. Memory is linear in the
 * gaps and requests, plus the windows that carry flow.
 */
public final class FlowSolver {
  /** The most gaps that a certificate on steps may have. */
  private static final long MOST_GAPS = 1 << 26;

  private static final long BYTES_PER_GAP = 100;

  private final Ticks ticks;
  private final WindowGains gains;
  private final Flow flow;
  private final Labels labels;
  private int unitsSent;
  private long gain;
  private boolean closeEnough;

  private FlowSolver(Ticks ticks, WindowGains gains, boolean overlap) {
    this.ticks = ticks;
    this.gains = gains;
    flow = new Flow(ticks.gaps, overlap);
    labels = new Labels(ticks.gaps);
  }

  /** Returns the number of gaps, or {@code Long.MAX_VALUE} if they or F are too many to hold. */
  public static long gaps(Instance instance) {
    long unit = Ticks.unit(instance);
    long gaps = instance.steps().totalCompute() / unit;
    boolean fits = gaps <= mostGaps() && Ticks.fetchTime(instance) / unit <= Integer.MAX_VALUE;
    return fits || instance.isClassic() ? gaps : Long.MAX_VALUE;
  }

  /** Tells whether the flow takes an instance, with no more gaps than it has requests. */
  public static boolean hasOneRequestPerGap(Instance instance) {
    return !Feature.SEVERAL_DISKS.isIn(instance)
        && Ticks.isOneRequestPerGap(instance)
        && gaps(instance) != Long.MAX_VALUE;
  }

  /**
   * Returns an optimal schedule and its certificate. If stopped it returns the schedule and the
   * weaker certificate that the paths so far give.
   *
   * @throws LimitException if the times have too fine a unit
   */
  public static Answer solve(Instance instance, Control control) {
    if (instance.length() == 0) {
      return Answer.of(Schedule.of(List.of()), 0, Bound.TRIVIAL);
    }
    requireSolvable(instance);
    Ticks ticks = new Ticks(instance);
    boolean isList = instance.isClassic();
    // With one slot no fetch can overlap a request, which only a list's certificate can say.
    boolean overlap = instance.cacheSize() > 1 || !isList;
    WindowGains gains =
        isList || (instance.cacheSize() > 1 && Ticks.isOneRequestPerGap(instance))
            ? WindowGains.ofRequests(ticks)
            : WindowGains.ofSteps(ticks);
    FlowSolver solver = new FlowSolver(ticks, gains, overlap);
    List<Flow> flows = solver.sendAll(control);
    long bound = ticks.unit * Math.max(0, solver.gain - (overlap ? ticks.gaps - 1 : 0));
    String kind = isList ? "flow" : "tick-flow";
    Task<Certificate> certificate =
        Task.start(
            () -> FlowCertificate.of(kind, instance, ticks, gains, flows),
            ticks.gaps >= Task.LONG_TRACE);
    Schedule schedule = solver.schedule();
    Answer answer = Answer.of(schedule, 0, Bound.certified(bound, certificate.join()));
    if (solver.unitsSent == ticks.fetchTime) {
      return answer;
    }
    return answer.endedBy(solver.closeEnough ? Termination.GAP : control.reason());
  }

  /**
   * Returns a bound for a list of requests on several disks, from the relaxation in which any disk
   * can fetch any block. The sum of the disks' curves obeys the constraints of one disk, but for
   * having up to D fetches in flight, so any flow bounds it. Unlike the lockstep LP this charges a
   * slot for each of them, which tells on a loop that keeps all disks busy.
   */
  public static Bound pooledBound(Instance instance, Control control) {
    Ticks ticks = new Ticks(instance.toBuilder().disks(1).layout(Layout.stripe()).build());
    WindowGains gains = WindowGains.ofRequests(ticks);
    FlowSolver solver = new FlowSolver(ticks, gains, true);
    List<Flow> flows = solver.sendAll(control);
    long bonuses = solver.flow.bonuses();
    long total = solver.gain - bonuses - instance.disks() * (ticks.gaps - 1 - bonuses);
    return Bound.certified(
        Math.max(0, -Math.floorDiv(-total, instance.disks())),
        FlowCertificate.of("pooled-flow", instance, ticks, gains, flows));
  }

  private static void requireSolvable(Instance instance) {
    if (Feature.SEVERAL_DISKS.isIn(instance)) {
      throw new InputException(
          spell(
              "the flow method is for one disk, but the requests are spread over %s; use {method=auto}",
              instance.disks()));
    }
    if (gaps(instance) == Long.MAX_VALUE) {
      long unit = Ticks.unit(instance);
      throw new LimitException(
          spell(
              "the flow counts in the longest time that divides all times, and has room for %s of those in all compute and 2^31 in a fetch, not %s and %s; round the times, or use {method=auto}",
              mostGaps(),
              instance.steps().totalCompute() / unit,
              Ticks.fetchTime(instance) / unit));
    }
  }

  private static long mostGaps() {
    return Math.min(MOST_GAPS, Runtime.getRuntime().maxMemory() / BYTES_PER_GAP);
  }

  /** Sends F units, and returns their flows. There is a second only if it stopped early. */
  private List<Flow> sendAll(Control control) {
    send(ticks.fetchTime, control);
    if (unitsSent == ticks.fetchTime) {
      return List.of(flow);
    }
    // Without bonuses a longest path counts Belady's misses, and takes any number of units.
    FlowSolver rest = new FlowSolver(ticks, gains, false);
    rest.send(ticks.fetchTime - unitsSent, Control.unlimited());
    gain += rest.gain;
    return List.of(flow, rest.flow);
  }

  private void send(int units, Control control) {
    int misses = control.allowsGap() ? leastFetches() : 0;
    Augmenter augmenter = new Augmenter(flow, labels, gains, ticks.fetchTime);
    do {
      unitsSent += augmenter.augment(units - unitsSent, control);
      if (!control.stopped()) {
        // No unit sent has gained less than the sink's label.
        long bound = ticks.unit * ((long) unitsSent * labels.sink() - (ticks.gaps - 1));
        String stage = "flow, path " + unitsSent + " of " + units;
        control.report(new Progress(stage, OptionalLong.empty(), Math.max(0, bound)));
        closeEnough = control.allowsGap() && isCloseEnough(units - unitsSent, misses, control);
      }
    } while (unitsSent < units && !closeEnough && !control.stopped());
    augmenter.finish();
    settle();
  }

  /** Returns Belady's miss count, which every unit can gain. */
  private int leastFetches() {
    Labels plain = new Labels(ticks.gaps);
    new TightWindows(plain, new Flow(ticks.gaps, false), gains, ticks.fetchTime);
    return plain.sink();
  }

  /**
   * The labels are optimal for the units sent. Each other unit adds the sink's label to their
   * stall, and the misses to the bound.
   */
  private boolean isCloseEnough(int unsent, int misses, Control control) {
    long most = (long) ticks.fetchTime * labels.sink();
    long open = (long) unsent * (labels.sink() - misses);
    if (open == 0 || !control.isCloseEnough(most, most - open)) {
      return false;
    }
    long stall = most - labels.inFlight.count();
    return control.isCloseEnough(stall, stall - open);
  }

  /** Adds up the gain, and turns each long stride into one of F gaps and a wait. */
  private void settle() {
    for (int hop = 1; hop <= flow.hops(); hop++) {
      int units = flow.units(hop);
      if (units > 0) {
        int t = flow.from(hop);
        int u = flow.to(hop);
        // A hop with flow is tight.
        int each = labels.ended(u) - (t == Flow.ROOT ? 0 : labels.started(t));
        gain += (long) units * each;
        if (t != Flow.ROOT && u - t >= ticks.fetchTime && each == 0) {
          flow.strides.add(t, units);
          flow.add(hop, -units);
        }
      }
    }
    gain += flow.bonuses();
  }

  /** Returns the schedule of the labels, which may use up them and the links. */
  private Schedule schedule() {
    if (gains.hasOneLinkEach()) {
      return GreedyFetches.schedule(ticks, gains.opens, labels.startedCurve());
    }
    int steps = ticks.steps.count();
    Curves curves = new Curves(new int[steps], new int[steps]);
    Arrays.setAll(curves.started(), step -> labels.started(ticks.firstGap(step + 1) - 1));
    Arrays.setAll(curves.ended(), step -> labels.ended(ticks.firstGap(step)));
    Curves idle = new Curves(new int[0], new int[0]);
    List<Curves> disks = new ArrayList<>(Collections.nCopies(ticks.instance.disks(), idle));
    disks.set(Ticks.disk(ticks.instance), curves);
    return CurveScheduler.schedule(ticks.instance, disks, 0)
        .orElseThrow(() -> new VerificationException("the flow's curves fit no schedule"));
  }
}
