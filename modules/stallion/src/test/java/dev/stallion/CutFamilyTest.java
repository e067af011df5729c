package dev.stallion;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.gap.CutReport;
import dev.stallion.gap.GapSearch;
import dev.stallion.lp.Point;
import dev.stallion.lp.Row;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import dev.stallion.relaxation.StallProgram;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class CutFamilyTest {
  @Test
  void theOptimumItselfClosesEveryGapAndNoCutClosesNone() {
    CutReport all =
        test(
            lp -> List.of(lp.program().objective().atLeast(Stallion.solve(lp.instance()).stall())));
    CutReport none = test(lp -> List.of());
    assertTrue(all.isValid() && none.isValid());
    CutReport.Closure closed = all.closure().orElseThrow();
    CutReport.Closure open = none.closure().orElseThrow();
    assertEquals(List.of(Fraction.ONE, Fraction.ZERO), List.of(closed.share(), open.share()));
    assertTrue(
        closed.withGap() > 0 && closed.largestLeft().isEmpty() && open.largestLeft().isPresent());
    assertEquals(
        List.of(closed.withGap(), closed.withGap(), 0L),
        List.of(closed.closed(), open.withGap(), open.closed()));
  }

  /** No disk makes two fetches, until two blocks are missing. */
  @Test
  void anInvalidCutGivesTheSmallestScheduleThatItExcludes() {
    CutReport report = test(lp -> List.of(lp.ended(0, lp.instance().length() - 1).atMost(1)));
    CutReport.Exclusion found = report.exclusion().orElseThrow();
    assertFalse(report.isValid());
    assertEquals(new GapSearch.Limits(2, 1, 1, 1), GapSearch.Limits.of(found.instance()));
    assertEquals(2, found.counterexample().schedule().size());
  }

  @Test
  void theHullCutsOffAFractionalOptimumAndNoSchedule() {
    Instance instance = Stallion.readInstance(Path.of("../../examples/gaps/ratio-interval.json"));
    for (Relaxation relaxation : List.of(Relaxations.interval(), Relaxations.clock())) {
      StallProgram lp = relaxation.build(instance);
      Point point = lp.program().solve().point();
      Row cut = lp.separate(point, Options.defaults()).orElseThrow();
      assertTrue(point.exactSlack(cut).signum() < 0);
      assertEquals(Optional.empty(), lp.counterexample(cut));
      Point optimal = lp.pointOf(Stallion.solve(instance).schedule());
      assertTrue(optimal.slack(cut) >= 0);
      assertEquals(Optional.empty(), lp.separate(optimal, Options.defaults()));
    }
  }

  private static CutReport test(Function<StallProgram, List<Row>> cuts) {
    return Gaps.testCuts(
        Relaxations.clock(), cuts, new GapSearch.Limits(3, 2, 2, 2), Options.defaults());
  }
}
