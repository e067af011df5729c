package dev.stallion.relaxation;

import dev.stallion.backend.SolveStatus;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.core.Schedule;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.lp.BuiltProgram;
import dev.stallion.internal.lp.LpEvidence;
import dev.stallion.internal.lp.PointRounding;
import dev.stallion.internal.lp.ScheduleEmbedding;
import dev.stallion.internal.verification.Verifier;
import dev.stallion.lp.Expression;
import dev.stallion.lp.Point;
import dev.stallion.lp.Row;
import dev.stallion.lp.Solution;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.Stream;

/** Looks for a schedule that a row cuts off; see {@link StallProgram#counterexample}. */
final class RowTest {
  private RowTest() {}

  static Optional<Counterexample> run(BuiltProgram built, Row row) {
    Optional<ScheduleEmbedding> embedding = built.embedding().filter(each -> each.judges(row));
    if (embedding.isEmpty()) {
      return wholePoint(built, row).map(point -> found(built, rounded(built, point), point, row));
    }
    Optional<Schedule> schedule;
    try {
      schedule =
          excesses(row)
              .flatMap(excess -> embedding.get().search(excess).stream())
              .min(
                  Comparator.comparingLong(
                      cut -> Verifier.replay(built.instance(), cut, 0).stall()));
    } catch (LimitException tooLarge) {
      // Every schedule is a whole point, but a whole point may round to a schedule with another.
      schedule =
          wholePoint(built.changedTo(embedding.get().program()), row)
              .map(point -> rounded(built, point));
      if (schedule.isPresent() && embedding.get().pointOf(schedule.get()).slack(row) >= 0) {
        throw tooLarge;
      }
    }
    return schedule.map(cut -> found(built, cut, embedding.get().pointOf(cut), row));
  }

  /** Returns the cheapest whole point that breaks a row. All data are whole, so it does by 1. */
  private static Optional<Point> wholePoint(BuiltProgram built, Row row) {
    return excesses(row)
        .map(
            excess ->
                built.program().toBuilder().add(excess.atLeast(1)).allIntegers().build().solve())
        .filter(RowTest::hasOptimum)
        .min(Comparator.comparingDouble(Solution::objective))
        .map(solution -> built.program().point(solution::value));
  }

  /** Returns, for each way to break a row, an expression that is then positive. */
  private static Stream<Expression> excesses(Row row) {
    return Stream.of(1, -1)
        .filter(sign -> !row.relation().allows(sign))
        .map(sign -> row.leftSide().minus(row.rightSide()).times(sign));
  }

  private static boolean hasOptimum(Solution solution) {
    if (solution.status() == SolveStatus.STOPPED) {
      throw new LimitException("the test of the row was interrupted");
    }
    return solution.status() == SolveStatus.OPTIMAL;
  }

  private static Schedule rounded(BuiltProgram built, Point point) {
    return new PointRounding(built, point)
        .answer(LpEvidence.NONE, Options.defaults(), Control.unlimited())
        .schedule();
  }

  private static Counterexample found(BuiltProgram built, Schedule schedule, Point point, Row row) {
    return new Counterexample(
        schedule,
        Verifier.replay(built.instance(), schedule, built.extraSlots()),
        point,
        -point.slack(row));
  }
}
