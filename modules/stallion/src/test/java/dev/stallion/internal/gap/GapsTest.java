package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.StallSearch;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GapsTest {
  @Test
  void theReportsReproduceThePapersValuesAsProvedFractions() {
    for (Golden golden : Golden.papers()) {
      GapReport report = Bounds.measure(golden.instance(), Measurer.USUAL, Options.defaults());
      assertEquals(new Range<>(golden.stall(), golden.stall()), report.optimum(), golden.name());
      assertEquals(Termination.FINISHED, report.termination());
      golden
          .lp()
          .forEach(
              (name, value) -> {
                Fraction exact = report.row(name).orElseThrow().value().exact().orElseThrow();
                assertEquals(value, exact.doubleValue(), 1e-6, golden + " " + name);
              });
    }
  }

  @Test
  void ratiosAreToTheBoundAndZeroIsUnbounded() {
    GapReport report =
        Bounds.measure(Golden.paper("agl-ratio-D2-F8").instance(), Bounds.ALL, Options.defaults());
    GapReport.Row clock = report.row("clock").orElseThrow();
    assertEquals(Quantities.of(Fraction.of(13, 7)), clock.ratio().low());
    assertEquals(Quantities.of(Fraction.of(36, 13)), clock.difference().high());
    assertEquals(Quantities.of(3), report.row("interval-paper").orElseThrow().bound());
    assertEquals(Quantities.of(2), report.row("interval").orElseThrow().ratio().low());
    assertTrue(report.row("lockstep").orElseThrow().ratio().low().isUnbounded());
  }

  @Test
  void slotsToMatchAgreeWithExhaustiveSearch() {
    int positive = 0;
    for (Golden golden : Golden.all().subList(7, 47)) {
      Instance instance = golden.instance();
      List<String> names = List.of("drain", "interval", "lockstep", "clock");
      for (GapReport.Row row : Bounds.measure(instance, names, Options.defaults()).rows()) {
        assertTrue(row.slotsToMatch().isPoint());
        int slots = row.slotsToMatch().low();
        if (slots == 0) {
          assertTrue(golden.stall() <= row.value().value());
        } else {
          positive++;
          assertTrue(optimum(instance, slots) <= row.value().value(), golden + row.name());
          assertTrue(optimum(instance, slots - 1) > row.value().value(), golden + row.name());
        }
      }
    }
    assertTrue(positive > 10);
  }

  @Test
  void noCacheHidesAColdStart() {
    Instance cold = new Candidate(1, 3, 1, List.of(0, 1, 2, 3, 0), List.of()).instance();
    Optima optima = new Optima(cold, Options.defaults().withMethod("exact"), Control::unlimited);
    assertEquals(new Range<>(GapReport.Row.NEVER, GapReport.Row.NEVER), optima.slotsFor(2));
  }

  @Test
  void aProgramThatIsTooLargeIsSkipped() {
    List<Integer> loop = IntStream.range(0, 20_000).mapToObj(t -> t % 900).toList();
    Instance instance = new Candidate(100, 8, 1, loop, List.of()).instance();
    GapReport report =
        Bounds.measure(instance, List.of("synchronized", "drain"), Options.defaults());
    assertEquals(List.of("drain"), report.rows().stream().map(GapReport.Row::name).toList());
    assertTrue(report.skipped().get(0).reason().endsWith("nonzeros"), report.toString());
    assertTrue(report.optimum().isPoint());
  }

  @Test
  void withNoTimeTheOptimumIsARangeThatHoldsIt() {
    Options hurried = Options.defaults().withTimeLimit(Duration.ZERO);
    GapReport report =
        Bounds.measure(Golden.paper("agl-unbounded-gap").instance(), Measurer.USUAL, hurried);
    assertEquals(Termination.TIME_LIMIT, report.termination());
    assertEquals(0, report.optimum().low());
    assertTrue(report.optimum().high() >= 1);
    assertEquals(Measurer.USUAL.size(), report.skipped().size());
  }

  @Test
  void anEmptySequenceHasRatioOne() {
    Instance empty = Instance.builder().cacheSize(1).fetchTime(2).disks(2).build();
    GapReport report = Bounds.measure(empty, Measurer.USUAL, Options.defaults());
    assertEquals(
        Collections.nCopies(6, 1.0),
        report.rows().stream().map(row -> row.ratio().high().value()).toList());
  }

  private static long optimum(Instance instance, int extraSlots) {
    return StallSearch.optimum(
        instance.toBuilder().cacheSize(instance.cacheSize() + extraSlots).build());
  }
}
