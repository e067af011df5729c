package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.core.Instance;
import dev.stallion.internal.core.FractionalCurves;
import dev.stallion.internal.core.References;
import dev.stallion.internal.lp.Intervals.Interval;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Size;
import dev.stallion.lp.Variables;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The rows of the published programs: x(I) says how much a group fetches in interval I, and f(I, a)
 * and e(I, a) how much of block a it fetches and evicts there. Separate groups give section 4.1 of
 * Albers, Garg and Leonardi; a shared group gives section 3 of Albers and Büttner.
 *
 * <pre>
 * minimise     Σ_lanes Σ_I (F − |I|)·x(I)
 * oneAtATime   Σ_{I covers request t} x(I) ≤ 1                     ∀ groups, t
 * balance      Σ_a f(I, a) = Σ_a e(I, a) + vacant(I)               ∀ groups, I
 * load         Σ_{a on the disk} f(I, a) ≤ x(I)                    ∀ disks, I
 * present      Σ f = 1 before a cold request, and else Σ f = Σ e   ∀ waits that end in a request
 * onceEvicted  Σ e ≤ 1                                             ∀ waits
 * freeSlots    Σ_lanes Σ_I vacant(I) ≤ slots − |initial cache|
 * </pre>
 *
 * <p>A block has variables only in the intervals that lie within one of its {@link ReuseIntervals}.
 * Free slots are one pool, evicted like a block. A shared group has k + D − 1 slots.
 */
public sealed class PaperRows implements ProgramRows permits SharedStall {
  final Intervals intervals;
  private final DiskGroups groups;
  private final Instance instance;
  private final ReuseIntervals waits;
  private final int n;
  private final int[] previous;
  private final List<Lane> ofGroup = new ArrayList<>();

  private record Lane(
      Variables x,
      IntervalBlockVariables fetches,
      IntervalBlockVariables evictions,
      Variables free) {}

  /** Returns an upper bound on what the constructor adds. */
  static Size size(DiskGroups groups) {
    Instance instance = groups.instance();
    double n = instance.length();
    double blocks = instance.trace().distinctBlocks() + (double) instance.initialCache().length;
    double intervals = Intervals.count(instance);
    double copies = intervals * groups.count();
    double moves = (intervals + copies) * blocks;
    double perDisk = intervals * groups.usedDisks();
    return Size.of(
        2 * copies + moves,
        n * (2 + groups.count()) + blocks + copies + perDisk + 1,
        4 * moves + perDisk + copies * (2 + Intervals.span(instance)));
  }

  PaperRows(ProgramBuilder lp, DiskGroups groups) {
    this.groups = groups;
    instance = groups.instance();
    intervals = new Intervals(instance);
    waits = new ReuseIntervals(instance);
    n = instance.length();
    previous = References.previous(instance);
    long freeSlots = groups.slots() - instance.initialCache().length;
    for (int group = 0; group < groups.count(); group++) {
      ofGroup.add(addGroup(lp, group, Math.min(freeSlots, n)));
    }
    // ∀ waits: Σ f = 1 before a cold request, else Σ f = Σ e
    lp.forAll(
        "present", n, t -> fetchedIn(t).equalTo(isCold(t) ? Expression.constant(1) : evictedIn(t)));
    // ∀ waits: Σ e ≤ 1
    int[] evictable =
        IntStream.range(0, waits.count())
            .filter(wait -> ofGroup.stream().anyMatch(group -> group.evictions().hasWait(wait)))
            .toArray();
    lp.forAll("onceEvicted", evictable.length, i -> evictedIn(evictable[i]).atMost(1));
    // Σ_I free(I) ≤ slots − |initial cache|
    lp.forAll(
        "freeSlots",
        1,
        only ->
            sum(ofGroup, group -> sum(0, group.free().count(), group.free()::at))
                .atMost(freeSlots));
  }

  /** Returns the fetch time that no request hides. */
  @Override
  public Expression cost() {
    return sum(
        ofGroup,
        group -> sum(intervals.all(), i -> group.x().at(i.index()).times(intervals.cost(i))));
  }

  /** Returns x(I). */
  public Expression amount(int group, int from, int to) {
    return ofGroup.get(group).x().at(intervals.indexOf(from, to));
  }

  /** Returns f(I, a), which is 0 if the block is requested within I or never after it. */
  public Expression fetchOf(int block, int from, int to) {
    int wait = waits.of(block, from);
    return sum(
        ofGroup,
        group -> group.fetches().inInterval(intervals.indexOf(from, to), each -> each == wait));
  }

  /** Returns e(I, a), which is 0 if the block is requested within I or has never been cached. */
  public Expression evictionOf(int group, int block, int from, int to) {
    int wait = waits.of(block, from);
    return ofGroup
        .get(group)
        .evictions()
        .inInterval(intervals.indexOf(from, to), each -> each == wait);
  }

  @Override
  public Expression busy(int group, int t) {
    return t == n - 1
        ? Expression.ZERO
        : intervals.sumSpanning(t, t + 1, i -> ofGroup.get(group).x().at(i.index()));
  }

  @Override
  public Expression done(int group, int t) {
    return sum(Math.max(0, t - instance.fetchTime()), t + 1, from -> amount(group, from, t));
  }

  @Override
  public Optional<Expression> fetched(int t) {
    return Optional.of(fetchedIn(t));
  }

  @Override
  public Expression fetch(int request, int from, int to, int victimWait) {
    Lane group = ofGroup.get(groups.ofRequest(request));
    int i = intervals.indexOf(from, to);
    return group
        .x()
        .at(i)
        .plus(group.fetches().inInterval(i, wait -> wait == request))
        .plus(
            victimWait == FREE_SLOT
                ? group.free().at(i)
                : group.evictions().inInterval(i, wait -> wait == victimWait));
  }

  @Override
  public boolean tellsIntervals() {
    return true;
  }

  private Lane addGroup(ProgramBuilder lp, int group, long freeSlots) {
    int count = intervals.all().size();
    Variables x = lp.variables(groups.ofGroup("x", group), count, i -> 0, intervals::mostFetches);
    IntervalBlockVariables f =
        new IntervalBlockVariables(
            lp,
            groups.ofGroup("fetch", group),
            waits,
            intervals,
            wait -> wait < n && groups.groupOf(diskOf(wait)) == group);
    IntervalBlockVariables e =
        new IntervalBlockVariables(
            lp, groups.ofGroup("out", group), waits, intervals, wait -> !isCold(wait));
    Variables free = lp.variables(groups.ofGroup("vacant", group), count, freeSlots);
    // ∀t: Σ_{I covers the request at t} x(I) ≤ 1
    lp.forAll(
        groups.ofGroup("oneAtATime", group),
        n - 1,
        t -> intervals.sumSpanning(t, t + 1, i -> x.at(i.index())).atMost(1));
    // ∀I: Σ_a f(I, a) = Σ_a e(I, a) + free(I)
    lp.forAll(
        groups.ofGroup("balance", group),
        count,
        i -> f.inInterval(i, wait -> true).equalTo(e.inInterval(i, wait -> true).plus(free.at(i))));
    // ∀I, d: Σ_{a on d} f(I, a) ≤ x(I)
    for (int disk : disksOf(group)) {
      lp.forAll(groups.ofDisk("load", disk), count, i -> load(f, i, disk).atMost(x.at(i)));
    }
    return new Lane(x, f, e, free);
  }

  /** An interval that costs nothing can carry slack, so x(I) is lowered to the largest load. */
  @Override
  public FractionalCurves curves(int group, int gaps, Point point) {
    double[] started = new double[n];
    double[] ended = new double[n];
    int[] disks = disksOf(group);
    for (Interval interval : intervals.all()) {
      double amount = 0;
      for (int disk : disks) {
        Expression load = load(ofGroup.get(group).fetches(), interval.index(), disk);
        amount = Math.max(amount, point.value(load));
      }
      started[interval.from()] += amount;
      ended[interval.to()] += amount;
    }
    for (int t = 1; t < n; t++) {
      started[t] += started[t - 1];
      ended[t] += ended[t - 1];
    }
    return new FractionalCurves(started, ended);
  }

  private Expression load(IntervalBlockVariables fetches, int interval, int disk) {
    return fetches.inInterval(interval, wait -> diskOf(wait) == disk);
  }

  private Expression fetchedIn(int wait) {
    return sum(ofGroup, group -> group.fetches().inWait(wait));
  }

  private Expression evictedIn(int wait) {
    return sum(ofGroup, group -> group.evictions().inWait(wait));
  }

  private int[] disksOf(int group) {
    return IntStream.range(0, groups.usedDisks()).filter(d -> groups.groupOf(d) == group).toArray();
  }

  private int diskOf(int wait) {
    return groups.usedDiskOf(instance.request(wait));
  }

  private boolean isCold(int wait) {
    return wait < n && previous[wait] == References.COLD;
  }
}
