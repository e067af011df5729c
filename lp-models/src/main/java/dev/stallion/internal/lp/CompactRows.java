package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.constant;
import static dev.stallion.lp.Expression.sum;

import dev.stallion.core.Instance;
import dev.stallion.core.Steps;
import dev.stallion.internal.core.References;
import dev.stallion.lp.Expression;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Size;
import dev.stallion.lp.Variables;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * The rows that all compact programs share, O(nD) in size. Inventory variables count the blocks in
 * the cache without naming them: K_t those kept from one request to the next, A_t those that a disk
 * has fetched and that wait for their request. z_t says how much request t needs a fetch, c_t
 * counts a group's fetches that end in gap t, and b_t its fetch in flight while request t is
 * served.
 *
 * <pre>
 * minimise    Σ_lanes Σ_t (F·c_t − b_t)
 * continues   b_t ≤ b_{t+1} + c_{t+1}                                        ∀ groups, t
 * doneInTime  b_t ≤ c_{t+1} + … + c_{t+F}                                    ∀ groups, t
 * keep        K_t = K_{t−1} + Σ_{q waits from gap t} (1 − z_q) − (1 − z_t)   ∀t
 * arrive      A_t = A_{t−1} + c_t − [request t is on the disk]·z_t           ∀ disks, t
 * capacity    1 + K_t + Σ_disks (A_t + b_t) ≤ k                              ∀t
 *             0 ≤ b_t, z_t ≤ 1;  c_t, K_t, A_t ≥ 0
 *             z_t = 1 for a block not yet cached, and 0 for an immediate repeat
 * </pre>
 *
 * <p>With a group for each disk this is the interval LP of Albers, Garg and Leonardi (2000, section
 * 4.1), whose value is at most D times the optimum. With one shared group it is the lockstep LP:
 * {@code arrive} is ≤, the capacity is k + D − 1, and the value is at most the optimum (after
 * Albers and Büttner, 2005).
 *
 * <p>On steps, gap t lies just before step t, and z is by request. {@code keep} and {@code arrive}
 * sum over a step's requests, the 1 of {@code capacity} is their number, and z is 0 for one that
 * creates its block. One capacity row serves a step and the gap before it, because blocks that are
 * not kept leave as the gap begins, and from then on the slots in use only grow until it ends.
 */
sealed class CompactRows implements ProgramRows permits ClockRows {
  private static final Expression ONE = constant(1);

  final DiskGroups groups;
  final List<CurveVariables> curves;
  private final Instance instance;
  private final Steps steps;
  private final int n;
  private final int[] previous;
  private final int[] next;
  private final Variables refetched;
  private final Variables kept;
  private final List<Variables> arrived;

  /** Returns an upper bound on what the constructor adds. */
  static Size size(DiskGroups groups) {
    double n = groups.instance().length();
    double steps = groups.instance().steps().count();
    int disks = groups.usedDisks();
    double nonzeros = 3 * n + steps * (3 + 4 * disks + groups.count());
    return CurveVariables.size(groups)
        .plus(Size.of(n + steps * (1 + disks), steps * (2 + disks), nonzeros));
  }

  CompactRows(ProgramBuilder lp, DiskGroups groups) {
    this.groups = groups;
    instance = groups.instance();
    steps = instance.steps();
    n = instance.length();
    int gaps = steps.count();
    previous = References.previous(instance);
    next = References.next(instance);
    long mostHeld = Math.min(groups.slots(), n);
    curves =
        IntStream.range(0, groups.count())
            .mapToObj(l -> CurveVariables.add(lp, groups, l, gaps, n))
            .toList();
    refetched = lp.variables("z", n, q -> mustFetch(q) ? 1 : 0, q -> mayFetch(q) ? 1 : 0);
    kept = lp.variables("kept", gaps, mostHeld);
    arrived =
        IntStream.range(0, groups.usedDisks())
            .mapToObj(d -> lp.variables(groups.ofDisk("arrived", d), gaps, mostHeld))
            .toList();

    // ∀t: K_t = K_{t−1} + Σ_{q: prev(q) = t} (1 − z_q) − (1 − z_{t+1})
    lp.forAll("keep", gaps, t -> kept.step(t).equalTo(keptFrom(t).minus(inStep(t, this::keeps))));
    // ∀d, t: A_t = A_{t−1} + c_t − [r_{t+1} on d]·z_{t+1}
    for (int d = 0; d < arrived.size(); d++) {
      int disk = d;
      lp.forAll(groups.ofDisk("arrive", disk), gaps, t -> arrival(disk, t));
    }
    // ∀t: 1 + K_t + Σ_d (A_t + b_t) ≤ slots
    lp.forAll(
        "capacity",
        gaps,
        t ->
            constant(steps.end(t) - steps.start(t))
                .plus(kept.at(t))
                .plus(sum(arrived, a -> a.at(t)))
                .plus(sum(curves, group -> group.inFlight().at(t)).times(groups.disksPerGroup()))
                .atMost(groups.slots()));
  }

  /** Returns the fetch time that no request hides. */
  @Override
  public Expression cost() {
    return sum(curves, group -> group.cost(instance.fetchTime()));
  }

  @Override
  public Expression busy(int group, int t) {
    return curves.get(group).inFlight().at(t);
  }

  @Override
  public Expression done(int group, int t) {
    return curves.get(group).ending().at(t);
  }

  @Override
  public Optional<Expression> fetched(int t) {
    return Optional.of(refetched.at(t));
  }

  @Override
  public Expression start() {
    return sum(0, n, this::keeping);
  }

  @Override
  public Expression fetch(int request, int from, int to, int victimWait) {
    int group = groups.ofRequest(request);
    return refetched
        .at(request)
        .minus(keeping(request))
        .plus(curves.get(group).endIn(to))
        .plus(sum(to, request, arrived.get(group)::at));
  }

  @Override
  public Expression inFlight(int group, int t, long progress) {
    return busy(group, t);
  }

  /** Returns the contribution of keeping a block until its request. */
  private Expression keeping(int request) {
    return isCold(request) ? Expression.ZERO : sum(previous[request], request, kept::at);
  }

  /** In a shared group a disk may have nothing to fetch, so its inventory may gain less. */
  private Row arrival(int disk, int t) {
    Expression step = arrived.get(disk).step(t);
    return groups.isShared() ? step.atMost(gain(disk, t)) : step.equalTo(gain(disk, t));
  }

  private Expression gain(int disk, int t) {
    Expression ended = curves.get(groups.groupOf(disk)).ending().at(t);
    IntPredicate isOnDisk = q -> groups.usedDiskOf(instance.request(q)) == disk;
    return ended.minus(inStep(t, q -> isOnDisk.test(q) ? refetched.at(q) : Expression.ZERO));
  }

  private Expression inStep(int t, IntFunction<Expression> ofRequest) {
    return sum(steps.start(t), steps.end(t), ofRequest);
  }

  private boolean isCold(int request) {
    return previous[request] == References.COLD;
  }

  private boolean mustFetch(int request) {
    return isCold(request) && !instance.isCreated(instance.request(request));
  }

  /** A block that the step before has used is never worth fetching again. */
  private boolean mayFetch(int request) {
    int step = steps.stepOf(request);
    return isCold(request)
        ? mustFetch(request)
        : step > 0 && previous[request] <= steps.start(step - 1);
  }

  /** Returns how much of a request's block is kept for it. */
  private Expression keeps(int request) {
    return isCold(request) && !mustFetch(request)
        ? Expression.ZERO
        : ONE.minus(refetched.at(request));
  }

  /** Returns the blocks whose wait for their next request begins in gap t. */
  private Expression keptFrom(int t) {
    return t == 0
        ? sum(0, n, q -> previous[q] == 0 ? keeps(q) : Expression.ZERO)
        : inStep(t - 1, q -> next[q] < n ? keeps(next[q]) : Expression.ZERO);
  }
}
