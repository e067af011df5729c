package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Size;
import dev.stallion.lp.Variables;
import java.util.Optional;

/**
 * One group's curves, as c_t = E_t − E_{t−1}, the fetches that end in gap t, and b_t = S_t − E_t,
 * the fetch in flight while the next request is served. In these terms most conditions on curves
 * are bounds on a variable, which cost the simplex method far less than rows.
 *
 * <p>On steps, c_t counts the fetches that end after step t − 1 starts and by the time step t does,
 * and b_t those that run during step t, which may be several. Only {@link ClockRows} time them.
 *
 * @param total E itself, which is needed only when F is large
 */
record CurveVariables(Variables inFlight, Variables ending, Optional<Variables> total) {
  /** The longest sum over F gaps that is written out; longer ones use a running total. */
  private static final int LONGEST_WINDOW = 16;

  static boolean hasTotal(int fetchTime) {
    return fetchTime > LONGEST_WINDOW;
  }

  /** Returns an upper bound on what {@link #add} adds for all groups. */
  static Size size(DiskGroups groups) {
    double gaps = (double) groups.instance().steps().count() * groups.count();
    if (!groups.hasUnitSteps()) {
      return Size.of(2 * gaps, gaps, 3 * gaps);
    }
    int fetchTime = groups.instance().fetchTime();
    return !hasTotal(fetchTime)
        ? Size.of(2 * gaps, 2 * gaps, (4 + fetchTime) * gaps)
        : Size.of(3 * gaps, 3 * gaps, 9 * gaps);
  }

  /**
   * Adds the curves over n gaps, with the rows that make them valid.
   *
   * @param most a limit on the group's fetches
   */
  static CurveVariables add(ProgramBuilder lp, DiskGroups groups, int group, int n, long most) {
    // ∀t: 0 ≤ b_t ≤ 1 on requests, and b_{n−1} = 0
    Variables b =
        lp.variables(
            groups.ofGroup("busy", group),
            n,
            t -> 0,
            t -> t < n - 1 ? mostBusy(groups, group, t) : 0);
    Variables c = lp.variables(groups.ofGroup("done", group), n, most);
    // ∀t: S_t ≤ S_{t+1}
    lp.forAll(
        groups.ofGroup("continues", group),
        n - 1,
        t -> b.at(t).atMost(b.at(t + 1).plus(c.at(t + 1))));
    if (!groups.hasUnitSteps()) {
      return new CurveVariables(b, c, Optional.empty());
    }
    // ∀t: S_t ≤ E_{t+F}
    int fetchTime = groups.instance().fetchTime();
    String inTime = groups.ofGroup("doneInTime", group);
    if (!hasTotal(fetchTime)) {
      lp.forAll(inTime, n - fetchTime, t -> b.at(t).atMost(sum(t + 1, t + fetchTime + 1, c::at)));
      return new CurveVariables(b, c, Optional.empty());
    }
    Variables e = lp.variables(groups.ofGroup("total", group), n, most);
    lp.forAll(groups.ofGroup("addUp", group), n, t -> e.step(t).equalTo(c.at(t)));
    lp.forAll(inTime, n - fetchTime, t -> b.at(t).atMost(e.at(t + fetchTime).minus(e.at(t))));
    return new CurveVariables(b, c, Optional.of(e));
  }

  /** Returns how many fetches can overlap step t, and are worth holding at once. */
  static long mostBusy(DiskGroups groups, int group, int t) {
    long compute = groups.instance().steps().compute(t);
    long overlapping = 2 + Math.floorDiv(compute - 2, groups.fetchTime(group));
    return Math.min(overlapping, Math.min(groups.slots(), groups.instance().length()));
  }

  /** Returns Σ (F·c_t − b_t), the fetch time that no request hides. */
  Expression cost(int fetchTime) {
    return sum(0, ending.count(), t -> ending.at(t).times(fetchTime).minus(inFlight.at(t)));
  }

  /** Returns the {@link ProgramRows contribution} of a fetch that ends in a gap. */
  Expression endIn(int gap) {
    return ending.at(gap).plus(total.map(e -> sum(gap, e.count(), e::at)).orElse(Expression.ZERO));
  }
}
