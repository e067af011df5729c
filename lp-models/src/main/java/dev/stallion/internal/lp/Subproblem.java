package dev.stallion.internal.lp;

import static dev.stallion.lp.Expression.sum;

import dev.stallion.backend.SolveStatus;
import dev.stallion.backend.Solver;
import dev.stallion.core.Fraction;
import dev.stallion.core.Options;
import dev.stallion.internal.core.Control;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import dev.stallion.lp.Variables;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The least cost of the fetches in one range of the trace, under some {@link WindowRow}s. It keeps
 * its backend's basis, so further rows cost few pivots. Close it after use.
 *
 * <p>Most optima only just keep the rows so far, and so break their neighbours. A small reward for
 * spare slots picks one that has room wherever room is free, which saves most rounds.
 */
final class Subproblem implements AutoCloseable {
  /** An inexact solution's numbers are rounded to multiples of one over this. */
  private static final long GRAIN = 1L << 36;

  /** A unit of cost outweighs this many spare slots. */
  private static final long WEIGHT = 4096;

  /** The most spare slots that are rewarded at one position. */
  private static final long MOST_SPARE = 16;

  /**
   * A solution, in the terms of the whole trace.
   *
   * @param slotPrices what one more slot at a position would save
   * @param windowPrices what one more block in a window would cost
   */
  record Outcome(
      List<FractionalFetch> fetches,
      Map<Integer, Fraction> slotPrices,
      Map<WindowRow, Fraction> windowPrices,
      boolean exact) {}

  private final DiskGroups groups;
  private final List<CompressedCurves> curves = new ArrayList<>();
  private final Map<Integer, Variables> held = new HashMap<>();
  private final Map<Integer, Row> capacities = new HashMap<>();
  private final Map<WindowRow, Row> windows = new TreeMap<>();
  private final List<Expression> spares = new ArrayList<>();
  private final Expression cost;
  private final Session session;
  private boolean rewarding = true;
  private boolean solved;

  /**
   * Makes a subproblem with room for some rows, which are not yet added.
   *
   * @param margin how many positions to keep around those that the rows name; at least F
   */
  Subproblem(DiskGroups groups, Collection<WindowRow> rows, long margin, Solver solver) {
    this.groups = groups;
    int first = rows.stream().mapToInt(row -> row.range().first()).min().orElseThrow();
    int last = rows.stream().mapToInt(WindowRow::to).max().orElseThrow();
    ProgramBuilder lp = Program.builder("subproblem");
    for (int each = 0; each < groups.count(); each++) {
      int group = each;
      List<PositionRange> kept =
          Stream.concat(
                  Stream.of(first, last),
                  rows.stream()
                      .filter(row -> groupOf(row) == group)
                      .flatMap(row -> Stream.of(row.range().first(), row.to())))
              .map(t -> new PositionRange(t, t).widened(margin, groups.instance().length()))
              .toList();
      curves.add(new CompressedCurves(lp, groups, group, PositionRange.joined(kept)));
    }
    cost = sum(curves, CompressedCurves::cost);
    session = Session.open(lp.build(), solver);
  }

  Set<WindowRow> rows() {
    return windows.keySet();
  }

  /** Estimates the work of the next solve: the square of the rows, or less from a basis. */
  double work() {
    return Math.pow(session.program().matrix().rows(), 2) / (solved ? 4 : 1);
  }

  /** Tells whether the subproblem's rows lie in a range, given that all of them or none do. */
  boolean isIn(PositionRange range) {
    return range.contains(rows().iterator().next().to());
  }

  /** Tells whether the subproblem has kept the positions that a row needs. */
  boolean admits(WindowRow row) {
    CompressedCurves group = curves.get(groupOf(row));
    return group.shows(row.range().first()) && group.shows(row.to());
  }

  /** Adds those of some admitted rows that are new. */
  void add(Collection<WindowRow> rows) {
    session.change(
        lp -> {
          for (int group = 0; group < curves.size(); group++) {
            totalsInOrder(lp, group, rows);
          }
          rows.forEach(row -> windows.computeIfAbsent(row, absent -> added(lp, row)));
        });
  }

  /** Returns the backend's optimum, unless it is stopped. */
  Optional<Outcome> estimate(Control control) {
    return Optional.of(aimed(rewarding, control).estimate())
        .filter(solution -> solution.status() == SolveStatus.OPTIMAL)
        .map(
            solution ->
                outcome(
                    x -> rounded(solution.value(x)),
                    row -> rounded(solution.dual(row) / (rewarding ? WEIGHT : 1)),
                    false));
  }

  /**
   * Returns an exact optimum, if one is to be had. Its prices are those without the reward. If the
   * reward turns out to have cost something, it is given up.
   */
  Optional<Outcome> certify(Control control) {
    Solution roomy = aimed(rewarding, control).solve();
    Solution plain = aimed(false, control).solve();
    if (!roomy.isCertified() || !plain.isCertified() || !plain.hasPoint()) {
      return Optional.empty();
    }
    rewarding &= roomy.exactValue(cost).equals(plain.exactObjective());
    return Optional.of(outcome((rewarding ? roomy : plain)::exactValue, plain::exactDual, true));
  }

  @Override
  public void close() {
    session.close();
  }

  private Session aimed(boolean reward, Control control) {
    solved = true;
    Expression objective = reward ? cost.times(WEIGHT).minus(sum(spares, spare -> spare)) : cost;
    return session
        .change(lp -> lp.minimise(objective))
        .limitedBy(control.limiting(Options.defaults()));
  }

  private Outcome outcome(
      Function<Expression, Fraction> point, Function<Row, Fraction> dual, boolean exact) {
    List<FractionalFetch> fetches =
        curves.stream().flatMap(group -> group.fetches(point).stream()).toList();
    return new Outcome(fetches, prices(capacities, dual), prices(windows, dual), exact);
  }

  /** Each total adds to the one before it, so its row is short if they are made in order. */
  private void totalsInOrder(ProgramBuilder lp, int group, Collection<WindowRow> rows) {
    rows.stream()
        .filter(row -> groupOf(row) == group)
        .flatMapToInt(row -> IntStream.of(row.range().first(), row.to()))
        .sorted()
        .forEach(t -> curves.get(group).ended(lp, t));
  }

  private Row added(ProgramBuilder lp, WindowRow window) {
    CompressedCurves group = curves.get(groupOf(window));
    Expression supply = group.ended(lp, window.to());
    if (window.isCold()) {
      supply = supply.minus(spare(lp));
    } else {
      Variables slots = held.computeIfAbsent(window.from(), t -> addCapacity(lp, t));
      supply = supply.minus(group.ended(lp, window.from())).plus(slots.at(window.disk()));
      supply = groups.isShared() ? supply : supply.minus(group.busy(window.from()));
    }
    Row row = supply.atLeast(window.count());
    lp.add(row);
    return row;
  }

  /** The row is written with ≥, so that its dual is a price. */
  private Variables addCapacity(ProgramBuilder lp, int t) {
    Variables slots = lp.variables("held" + t, groups.usedDisks(), groups.slots());
    Expression flying =
        groups.isShared() ? curves.get(0).busy(t).times(groups.disksPerGroup()) : Expression.ZERO;
    Row row =
        sum(0, slots.count(), slots::at)
            .plus(flying)
            .plus(spare(lp))
            .times(-1)
            .atLeast(1 - groups.slots());
    lp.add(row);
    capacities.put(t, row);
    return slots;
  }

  private Expression spare(ProgramBuilder lp) {
    spares.add(lp.variables("spare" + spares.size(), 1, MOST_SPARE).at(0));
    return spares.get(spares.size() - 1);
  }

  private int groupOf(WindowRow row) {
    return groups.groupOf(row.disk());
  }

  private static <K> Map<K, Fraction> prices(Map<K, Row> rows, Function<Row, Fraction> dual) {
    Map<K, Fraction> prices = new HashMap<>();
    rows.forEach((key, row) -> prices.put(key, dual.apply(row)));
    return prices;
  }

  private static Fraction rounded(double number) {
    double whole = Math.floor(Math.max(0, number));
    return Fraction.of((long) whole)
        .plus(Fraction.of(Math.round((Math.max(0, number) - whole) * GRAIN), GRAIN));
  }
}
