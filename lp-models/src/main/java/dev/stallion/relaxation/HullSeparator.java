package dev.stallion.relaxation;

import dev.stallion.core.LimitException;
import dev.stallion.internal.core.Control;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Row;
import dev.stallion.lp.Session;
import dev.stallion.lp.Solution;
import dev.stallion.lp.Variable;
import dev.stallion.lp.Variables;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Separates a point from the convex hull of the schedules' points, with small integer coefficients.
 *
 * <p>It generates rows, as for the local cuts of Applegate, Bixby, Chvátal and Cook (2001). An LP
 * finds the inequality a·x ≥ β with ‖a‖₁ ≤ 1 that holds at the schedules known so far, and that the
 * point breaks most; that norm favours few terms. The coefficients are scaled to the smallest
 * integers with which it still cuts. A search of all schedules then proves it valid, or adds one to
 * those known. Floating point only proposes: validity is decided in integers.
 */
final class HullSeparator {
  /** The families to try, those that are easiest to read first. Schedules do not fix a share. */
  private static final List<Pattern> FAMILIES =
      List.of(Pattern.compile("(stall|busy|done|z|x)_.*"), Pattern.compile("(?!share_).*"));

  /** The largest coefficients to try. */
  private static final int[] SCALES =
      IntStream.concat(IntStream.rangeClosed(1, 30), IntStream.of(100, 1_000, 10_000, 100_000))
          .toArray();

  /** The point's values enter the LP as multiples of one over this, which has many divisors. */
  private static final long GRID = 720_720;

  private static final double MARGIN = 1e-6;

  private final StallProgram lp;
  private final Point point;
  private final List<Variable> variables;
  private final Control control;
  private final List<long[]> known = new ArrayList<>();

  private HullSeparator(StallProgram lp, Point point, Pattern families, Control control) {
    this.lp = lp;
    this.point = point;
    this.control = control;
    variables =
        lp.program().variables().stream()
            .filter(variable -> families.matcher(variable.name()).matches())
            .toList();
  }

  static Optional<Row> run(StallProgram lp, Point point, Control control) {
    for (Pattern families : FAMILIES) {
      Optional<Row> cut = new HullSeparator(lp, point, families, control).separate();
      if (cut.isPresent()) {
        return cut;
      }
    }
    return Optional.empty();
  }

  private Optional<Row> separate() {
    ProgramBuilder builder = Program.builder("separation");
    int count = variables.size();
    Variables up = builder.variables("up", count, 1);
    Variables down = builder.variables("down", count, 1);
    long most = (long) lp.instance().length() * lp.instance().fetchTime();
    Variable side = builder.variables("side", 1, i -> -most, i -> most).at(0);
    builder.add(Expression.sum(0, count, i -> up.at(i).plus(down.at(i))).atMost(1));
    Form form =
        values -> Expression.sum(0, count, i -> up.at(i).minus(down.at(i)).times(values[i]));
    builder.minimise(form.at(valuesOf(point, GRID)).minus(side.times(GRID)));
    try (Session session = Session.open(builder.build())) {
      // No schedule obeys this row, so the first search returns an optimal one.
      Row cut = Expression.ZERO.atLeast(1);
      for (Optional<Counterexample> broken = lp.counterexample(cut);
          broken.isPresent();
          broken = lp.counterexample(cut)) {
        known.add(valuesOf(broken.get().point(), 1));
        Solution best = session.add(form.at(known.get(known.size() - 1)).atLeast(side)).estimate();
        if (control.stopped() || !best.hasPoint()) {
          throw new LimitException("the search for an inequality was stopped");
        }
        double[] direction = new double[count];
        Arrays.setAll(direction, i -> best.value(up.at(i)) - best.value(down.at(i)));
        Optional<Row> proposed = smallestCut(direction);
        if (proposed.isEmpty()) {
          return proposed;
        }
        cut = proposed.get();
      }
      return Optional.of(cut.named("hull")).filter(valid -> !known.isEmpty());
    }
  }

  /** Gives a·x in the LP's unknown coefficients a. */
  private interface Form {
    Expression at(long[] values);
  }

  /** Rounds a direction to the smallest integers that separate the point from the known ones. */
  private Optional<Row> smallestCut(double[] direction) {
    double largest = Arrays.stream(direction).map(Math::abs).max().orElse(0);
    for (int scale : largest < MARGIN ? new int[0] : SCALES) {
      long[] a = Arrays.stream(direction).mapToLong(x -> Math.round(x / largest * scale)).toArray();
      long side = known.stream().mapToLong(values -> product(a, values)).min().orElseThrow();
      Row row =
          Expression.sum(
                  0, a.length, i -> a[i] == 0 ? Expression.ZERO : variables.get(i).times(a[i]))
              .atLeast(side);
      if (point.slack(row) < -MARGIN) {
        return Optional.of(row);
      }
    }
    return Optional.empty();
  }

  private long[] valuesOf(Point of, long times) {
    return variables.stream().mapToLong(each -> Math.round(of.value(each) * times)).toArray();
  }

  private static long product(long[] a, long[] values) {
    return IntStream.range(0, a.length).mapToLong(i -> a[i] * values[i]).sum();
  }
}
