package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.core.Steps;
import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Size;
import dev.stallion.lp.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;

/**
 * The clock program, whose optimum in integers is the least stall with k slots on any number of
 * disks. To the compact rows it adds the stall s_t in each gap, which all disks share, and each
 * disk's progress P_t on its fetch in flight as step t starts. The time w_t that a disk spends
 * fetching during step t is a variable on steps, and just b_t on a list of requests. With n
 * requests in T steps the size is O(n + TD), however many ticks a step or a fetch takes.
 *
 * <pre>
 * minimise               Σ_t s_t
 * unfinished             P_t + w_t ≤ F·b_t                               ∀ disks, t
 * forwards, withinStall  0 ≤ P_t − P_{t−1} + F·c_t − w_{t−1} ≤ s_t       ∀ disks, t
 *                        s_t ≤ F_max·|step t|;  w_t ≤ compute_t;  P_t ≤ F − 1;  all ≥ 0
 * </pre>
 *
 * <p>Some optimal schedule fetches each disk's blocks in the order of need, and stalls only for the
 * next step's blocks; it is an integer point. Conversely, an integer point is a schedule in which a
 * disk may pause within a fetch, and to run on instead takes no more slots.
 */
final class ClockRows extends CompactRows {
  private final Variables stall;
  private final List<Variables> progress = new ArrayList<>();

  static Size size(DiskGroups groups) {
    double steps = groups.instance().steps().count();
    double gaps = steps * groups.count();
    double work = groups.hasUnitSteps() ? 0 : gaps;
    return CompactRows.size(groups).plus(Size.of(steps + gaps + work, 3 * gaps, 11 * gaps + work));
  }

  /** Adds to the compact rows of separate groups. */
  ClockRows(ProgramBuilder lp, DiskGroups groups) {
    super(lp, groups);
    Steps steps = groups.instance().steps();
    long longest = groups.instance().longestFetchTime();
    stall =
        lp.variables(
            "stall", steps.count(), t -> 0, t -> longest * (steps.end(t) - steps.start(t)));
    for (int group = 0; group < groups.count(); group++) {
      progress.add(addClock(lp, group));
    }
  }

  @Override
  public Expression cost() {
    return sum(0, stall.count(), stall::at);
  }

  @Override
  public Expression inFlight(int group, int t, long time) {
    return busy(group, t).plus(progress.get(group).at(t).times(time));
  }

  @Override
  public Expression stall(int t) {
    return stall.at(t);
  }

  /** No schedule needs to stall longer in one gap. */
  @Override
  public long longestStall() {
    return groups.instance().fetchTime();
  }

  private Variables addClock(ProgramBuilder lp, int group) {
    int gaps = stall.count();
    long fetchTime = groups.fetchTime(group);
    Variables b = curves.get(group).inFlight();
    Variables p = lp.variables(groups.ofGroup("progress", group), gaps, fetchTime - 1);
    Variables w =
        groups.hasUnitSteps()
            ? b
            : lp.variables(groups.ofGroup("work", group), gaps, t -> 0, t -> mostWork(group, t));
    // The time that the disk spends fetching in gap t.
    IntFunction<Expression> inGap =
        t -> p.step(t).plus(done(group, t).times(fetchTime)).minus(w.atOrZero(t - 1));
    lp.forAll(
        groups.ofGroup("unfinished", group),
        gaps,
        t -> p.at(t).atMost(b.at(t).times(fetchTime).minus(w.at(t))));
    lp.forAll(groups.ofGroup("forwards", group), gaps, t -> inGap.apply(t).atLeast(0));
    lp.forAll(groups.ofGroup("withinStall", group), gaps, t -> inGap.apply(t).atMost(stall.at(t)));
    return p;
  }

  private long mostWork(int group, int t) {
    long fetches = t < stall.count() - 1 ? CurveVariables.mostBusy(groups, group, t) : 0;
    return Math.min(groups.instance().steps().compute(t), groups.fetchTime(group) * fetches);
  }
}
