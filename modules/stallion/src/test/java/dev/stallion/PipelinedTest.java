package dev.stallion;

import static dev.stallion.Models.assertOptimal;
import static dev.stallion.Models.generated;
import static dev.stallion.Models.solve;
import static dev.stallion.testkit.Notation.letters;
import static dev.stallion.testkit.Notation.schedule;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.AccessGraph;
import dev.stallion.core.Fetch;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.verification.pipelined.PipelinedSearch;
import dev.stallion.testkit.RandomInstances;
import java.util.List;
import org.junit.jupiter.api.Test;

class PipelinedTest {
  @Test
  void aggAgreesWithExhaustiveSearch() {
    for (int seed = 0; seed < 700; seed++) {
      Instance instance = RandomInstances.in(Model.PIPELINED, seed, 14, 5);
      assertOptimal(PipelinedSearch.optimum(instance), Stallion.solve(instance), "seed " + seed);
    }
  }

  @Test
  void aShortPipelineStallsOnlyAtTheStart() {
    for (int seed = 0; seed < 1000; seed++) {
      Instance instance = RandomInstances.in(Model.PIPELINED, seed, 300, 20);
      Result result = Stallion.solve(instance);
      assertEquals(Status.OPTIMAL, result.status(), "seed " + seed);
      if (instance.fetchTime() < instance.cacheSize() && instance.length() > 0) {
        assertTrue(result.stall() <= instance.fetchTime());
        assertEquals(
            instance.fetchTime(),
            Stallion.solve(instance.toBuilder().initialCache().build()).stall());
      }
    }
  }

  @Test
  void onlineMethodsLieBetweenTheOptimumAndTheirGuarantee() {
    for (int seed = 0; seed < 300; seed++) {
      String shape = ",seed=" + seed + ",k=" + (1 + seed % 7) + ",F=" + (1 + seed % 11);
      for (Instance instance :
          List.of(
              RandomInstances.in(Model.PIPELINED, seed, 100, 12),
              generated("complete-walk:n=60,blocks=8" + shape),
              generated("dag-walk:n=20,width=4" + shape),
              generated("branch-tree-walk:depth=5" + shape))) {
        long optimum = Stallion.solve(instance).elapsed();
        for (String name : List.of("lazy-ol-agg", "marking")) {
          long elapsed = solve(instance, name).elapsed();
          assertTrue(
              optimum <= elapsed
                  && elapsed
                      <= optimum
                          * Methods.guarantee(instance, Options.defaults(), name).orElseThrow(),
              name + seed);
        }
      }
    }
  }

  @Test
  void onlineMethodsDoNotDependOnLaterRequests() {
    Instance whole = generated("complete-walk:n=200,blocks=9,k=4");
    for (String name : List.of("lazy-ol-agg", "marking")) {
      List<Fetch> early =
          solve(whole.toBuilder().requests(whole.trace().prefix(80)).build(), name)
              .schedule()
              .fetches();
      assertEquals(early, solve(whole, name).schedule().fetches().subList(0, early.size()));
    }
  }

  @Test
  void singlePhaseAggFillsFreeSlotsWithTheNearestBlocks() {
    Instance root = generated("branch-tree-walk:depth=4,k=8,F=7").toBuilder().requests("0").build();
    assertEquals(
        schedule("0@0 1@1 2@2 3@3 4@4 5@5 6@6").fetches(),
        solve(root, "lazy-ol-agg").schedule().fetches());
  }

  @Test
  void lazyIsNotWithinTwiceTheBestOnlineRatio() {
    AccessGraph graph =
        AccessGraph.builder()
            .add("a", "b")
            .add("b", "c")
            .add("c", "a")
            .add("a", "x")
            .add("b", "x")
            .add("c", "x")
            .build();
    Instance instance =
        letters(Model.PIPELINED, 3, "abc".repeat(100)).fetchTime(20).graph(graph).build();
    assertEquals(320, Stallion.solve(instance).elapsed());
    assertEquals(3300, solve(instance, "lazy-ol-agg").elapsed());
    assertEquals(4, Methods.guarantee(instance, Options.defaults(), "marking").orElseThrow());
  }

  @Test
  void markingsGuaranteeNeedsAnEmptyCache() {
    Instance warm =
        letters(Model.PIPELINED, 3, "axbcbx").fetchTime(20).initialCache("a", "b", "c").build();
    assertEquals(25, Stallion.solve(warm).elapsed());
    // Each victim is unmarked when it goes.
    assertEquals(
        106, Stallion.verify(warm, schedule("x@1-b b@22-c c@43-b b@64-x x@85-a"), 0).elapsed());
    assertEquals(21, Methods.guarantee(warm, Options.defaults(), "marking").orElseThrow());
  }

  @Test
  void aLongFetchTimeCostsNoTime() {
    Instance instance = letters(Model.PIPELINED, 1, "abab").fetchTime(Integer.MAX_VALUE).build();
    assertOptimal(4L * Integer.MAX_VALUE, Stallion.solve(instance), "agg");
    assertEquals(4L * Integer.MAX_VALUE, solve(instance, "lazy-ol-agg").stall());
  }

  @Test
  void aSequenceThatIsNoWalkIsRefusedAtItsStep() {
    AccessGraph graph = AccessGraph.builder().add("a", "b").add("b", "c").build();
    Instance.Builder builder = letters(Model.PIPELINED, 2, "abbca").fetchTime(2).graph(graph);
    String message = assertThrows(InputException.class, builder::build).getMessage();
    assertTrue(message.startsWith("request 5 steps from \"c\" to \"a\""), message);
  }
}
