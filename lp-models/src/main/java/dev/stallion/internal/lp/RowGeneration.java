package dev.stallion.internal.lp;

import dev.stallion.backend.Solver;
import dev.stallion.core.Fraction;
import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.core.References;
import dev.stallion.internal.solver.ExactOptimum;
import dev.stallion.lp.Program;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Solves the interval or lockstep LP of a long trace by generating its rows. The simplex method
 * takes about quadratic time, and most of a trace's rows never bind.
 *
 * <p>Only the groups' curves are variables. Each round adds the {@link WindowRow}s that the last
 * fetches break. Rows that lie apart form separate {@link Subproblem}s, which are solved side by
 * side, and each group is {@linkplain CompressedCurves cut short} between the rows. When no row is
 * broken, the {@link PrimalCompletion} and the {@link SubproblemDuals} are checked against the
 * whole program in exact arithmetic.
 *
 * <p>A loop longer than the cache needs a row at nearly every position. There this gives up early.
 */
final class RowGeneration {
  private static final Logger LOG = LoggerFactory.getLogger(RowGeneration.class);

  /** Below this many requests the whole program is quick. */
  static final int SHORTEST = 500;

  /** The positions kept around a row's own, in fetch times. Later rows often fit in them. */
  private static final double MARGIN = 1.5;

  /** The share of the whole program's work to spend while more than a few positions overflow. */
  private static final double EARLY_SHARE = 0.125;

  private static final double FEW = 0.1;

  /**
   * What was found.
   *
   * @param optimum nothing if stopped, if it gave up, or if exact arithmetic does not confirm the
   *     backend's numbers
   * @param duals multipliers that prove a bound even so, or none if no round has ended
   */
  record Reached(Optional<ExactOptimum> optimum, List<Fraction> duals) {}

  private final DiskGroups groups;
  private final Solver solver;
  private final Control control;
  private final int[] previous;
  private final long margin;
  private final NavigableSet<WindowRow> rows = new TreeSet<>();
  private final Map<Subproblem, Subproblem.Outcome> outcomes = new ConcurrentHashMap<>();
  private List<Subproblem> subproblems = List.of();

  private RowGeneration(DiskGroups groups, Solver solver, Control control) {
    this.groups = groups;
    this.solver = solver;
    this.control = control;
    previous = References.previous(groups.instance());
    margin = (long) (MARGIN * groups.instance().fetchTime());
  }

  /**
   * Solves the interval or lockstep program of at least one request.
   *
   * @param patience the most work to spend, as a multiple of the whole program's
   */
  static Reached solve(BuiltProgram built, Solver solver, double patience, Control control) {
    RowGeneration generation = new RowGeneration(built.groups(), solver, control);
    try {
      return generation.solve(built.program(), patience);
    } finally {
      generation.subproblems.forEach(Subproblem::close);
    }
  }

  private Reached solve(Program whole, double patience) {
    Separation separation = new Separation(groups, previous);
    List<Subproblem.Outcome> last = List.of();
    double work = 0;
    for (boolean going = true; going; ) {
      last = subproblems.stream().map(outcomes::get).toList();
      List<FractionalFetch> fetches =
          last.stream().flatMap(each -> each.fetches().stream()).toList();
      Separation.Broken broken =
          control
              .unlessStopped(() -> separation.brokenBy(fetches, settled(), control))
              .orElse(null);
      if (broken == null) {
        break;
      } else if (rows.addAll(broken.rows())) {
        regroup();
        work += unsolved().stream().mapToDouble(Subproblem::work).sum();
        double share = work / Math.pow(whole.matrix().rows(), 2);
        LOG.debug(
            "{} positions overflow; {} rows in {} subproblems; work {}",
            broken.overfull(),
            rows.size(),
            subproblems.size(),
            share);
        going =
            share < patience * (broken.overfull() > FEW * previous.length ? EARLY_SHARE : 1)
                && solveRest(subproblem -> subproblem.estimate(control));
      } else if (outcomes.values().removeIf(outcome -> !outcome.exact())) {
        going = solveRest(subproblem -> subproblem.certify(control));
      } else {
        List<Fraction> duals = SubproblemDuals.of(groups, last);
        List<Fraction> point =
            new PrimalCompletion(groups, previous, fetches, settled()).point(whole);
        return new Reached(ExactOptimum.of(whole.matrix(), point, duals), duals);
      }
    }
    return new Reached(
        Optional.empty(), last.isEmpty() ? List.of() : SubproblemDuals.of(groups, last));
  }

  /** Returns where each group has a row. A fetch added across such a position could break it. */
  private List<BitSet> settled() {
    List<BitSet> settled = Stream.generate(BitSet::new).limit(groups.count()).toList();
    rows.stream()
        .filter(row -> !row.isCold())
        .forEach(row -> settled.get(groups.groupOf(row.disk())).set(row.from()));
    return settled;
  }

  /** Gives each row to a subproblem. One that has room for all the rows of its range is kept. */
  private void regroup() {
    List<Subproblem> next = new ArrayList<>();
    for (PositionRange range :
        PositionRange.joined(
            rows.stream().map(row -> row.range().widened(margin, previous.length)).toList())) {
      List<WindowRow> own = rows.stream().filter(row -> range.contains(row.to())).toList();
      Subproblem subproblem =
          subproblems.stream()
              .filter(old -> old.isIn(range) && own.stream().allMatch(old::admits))
              .findFirst()
              .orElseGet(() -> new Subproblem(groups, own, margin, solver));
      if (subproblem.rows().size() < own.size()) {
        subproblem.add(own);
        outcomes.remove(subproblem);
      }
      next.add(subproblem);
    }
    subproblems.stream().filter(old -> !next.contains(old)).forEach(Subproblem::close);
    outcomes.keySet().retainAll(next);
    subproblems = next;
  }

  private List<Subproblem> unsolved() {
    return subproblems.stream().filter(subproblem -> !outcomes.containsKey(subproblem)).toList();
  }

  /** Solves the subproblems that have no outcome, and tells whether all have one then. */
  private boolean solveRest(Function<Subproblem, Optional<Subproblem.Outcome>> solving) {
    unsolved().parallelStream()
        .forEach(
            subproblem -> {
              try {
                solving.apply(subproblem).ifPresent(outcome -> outcomes.put(subproblem, outcome));
              } catch (LimitException e) {
                LOG.debug("a subproblem is left unsolved", e);
              }
            });
    return outcomes.size() == subproblems.size();
  }
}
