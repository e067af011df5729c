package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.internal.lp.Intervals.Interval;
import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Size;
import dev.stallion.lp.Variable;
import dev.stallion.lp.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * The shared-stall LP (Albers, Garg and Leonardi, appendix B): each interval spreads its cost over
 * the gaps that it touches, and a gap's stall is the most that any disk puts there.
 *
 * <pre>
 * minimise     Σ_t s_t
 * paid         Σ_{t in I} share(t, I) ≥ (F − |I|)·x(I)    ∀ disks, I
 * withinStall  Σ_{I touches t} share(t, I) ≤ s_t          ∀ disks, t
 * </pre>
 *
 * <p>It adds to the {@link PaperRows}. Curves forget which start belongs to which end, and on them
 * the value can be lower.
 */
final class SharedStall extends PaperRows {
  private final int[] firstShare;
  private final Variables stall;
  private final List<Variables> shares = new ArrayList<>();

  static Size size(DiskGroups groups) {
    double n = groups.instance().length();
    double gaps = n * groups.count();
    double copies = Intervals.count(groups.instance()) * groups.count();
    double shares = copies * Intervals.span(groups.instance());
    return PaperRows.size(groups)
        .plus(Size.of(n + shares, copies + gaps, 2 * shares + copies + gaps));
  }

  SharedStall(ProgramBuilder lp, DiskGroups groups) {
    super(lp, groups);
    int n = groups.instance().length();
    long most = (long) n * groups.instance().fetchTime();
    List<Interval> all = intervals.all();
    firstShare = new int[all.size() + 1];
    for (Interval i : all) {
      firstShare[i.index() + 1] = firstShare[i.index()] + i.length() + 1;
    }
    stall = lp.variables("stall", n, most);
    for (int group = 0; group < groups.count(); group++) {
      int own = group;
      Variables share = lp.variables(groups.ofGroup("share", group), firstShare[all.size()], most);
      shares.add(share);
      // ∀I: Σ_{t in I} s(t, I) ≥ (F − |I|)·x(I)
      lp.forAll(
          groups.ofGroup("paid", group),
          all.size(),
          i ->
              sum(firstShare[i], firstShare[i + 1], share::at)
                  .atLeast(
                      amount(own, all.get(i).from(), all.get(i).to())
                          .times(intervals.cost(all.get(i)))));
      // ∀t: Σ_{I touches t} s(t, I) ≤ s_t
      lp.forAll(
          groups.ofGroup("withinStall", group),
          n,
          t ->
              intervals
                  .sumSpanning(t, t, i -> share.at(firstShare[i.index()] + t - i.from()))
                  .atMost(stall.at(t)));
    }
  }

  @Override
  public Expression cost() {
    return sum(0, stall.count(), stall::at);
  }

  @Override
  public Expression stall(int t) {
    return stall.at(t);
  }

  @Override
  public Expression stallDuring(int group, int from, int to, int t) {
    return shares.get(group).at(firstShare[intervals.indexOf(from, to)] + t - from);
  }

  @Override
  public boolean settle(Variable variable) {
    return shares.isEmpty() || variable.column() < shares.get(0).at(0).column();
  }
}
