package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Gaps;
import dev.stallion.Stallion;
import dev.stallion.core.Backend;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.core.Control;
import dev.stallion.testkit.StallSearch;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ZeroStallTest {
  @Test
  void tenRequestsHaveAnUnboundedGap() {
    Instance instance = Stallion.readInstance(Path.of("../../examples/gaps/zero-stall.json"));
    assertEquals(List.of(10, 2), List.of(instance.length(), instance.disks()));
    assertEquals(1, StallSearch.optimum(instance));
    assertEquals(1, solve(instance, Options.defaults()).lowerBound());
    assertEquals(1, solve(instance, Options.defaults().withBackend(Backend.SCIP)).lowerBound());
    for (GapReport.Row row : Bounds.measure(instance, Bounds.ALL, Options.defaults()).rows()) {
      assertEquals(Quantities.of(0), row.value(), row.name());
    }
    assertEquals(OptionalInt.of(0), ZeroStall.overflow(Candidate.of(instance)));
  }

  @Test
  void profilesGiveTheFewestSlotsThatAvoidStall() {
    Random random = new Random(1);
    int withChoice = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<Integer> requests = random.ints(12, 0, 6).boxed().toList();
      List<Integer> cached = requests.subList(0, 3 + random.nextInt(3));
      Candidate roomy = Candidate.tidy(6, 2 + random.nextInt(3), 2, requests, cached);
      List<int[]> first = ZeroStall.profiles(roomy, 0);
      List<int[]> second = ZeroStall.profiles(roomy, 1);
      int peak = ZeroStall.leastPeak(first, second);
      withChoice += first.size() * second.size() > 1 ? 1 : 0;
      for (int k = roomy.cached().size(); k <= 6; k++) {
        long stall = solve(roomy.withCacheSize(k).instance(), Options.defaults()).stall();
        assertEquals(k >= peak, stall == 0, roomy + " with " + k);
      }
    }
    assertTrue(withChoice > 50, "" + withChoice);
  }

  @Test
  void noShortInstanceHasAnUnboundedGap() {
    ExhaustiveSearch search = ExhaustiveSearch.of(Objective.parse("zero-stall"));
    assertEquals(20_713_800, Gaps.count(search));
    WorstCase upToSeven = Gaps.worstCase(search.withLimits(7, 7, 7, 2));
    assertTrue(upToSeven.complete() && upToSeven.maximum().isEmpty());
  }

  /** The shortcuts must let the known instance through, whatever the limit on k. */
  @Test
  void theEnumerationMeetsTheTenRequests() {
    ExhaustiveSpec spec =
        ExhaustiveSpec.of(
            ExhaustiveSearch.of(Objective.parse("zero-stall")).withLimits(10, 7, 3, 2),
            Options.defaults());
    // The last sixth of the units has F = 3 and D = 2, and this is the known sequence's rank.
    long first = spec.space().units(10) / 6 * 5 + 37841;
    Scored found = new Scan(spec, 10, first, first + 1, null).run(Control.unlimited()).best();
    assertTrue(found.score().isUnbounded());
    assertEquals(5, found.candidate().cacheSize());
  }

  private static Result solve(Instance instance, Options options) {
    return Stallion.solve(instance, options.withMethod("exact"));
  }
}
