package dev.stallion;

import static dev.stallion.Models.assertOptimal;
import static dev.stallion.Models.generated;
import static dev.stallion.Models.method;
import static dev.stallion.Models.solve;
import static dev.stallion.testkit.Notation.letters;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fetch;
import dev.stallion.core.Instance;
import dev.stallion.core.Model;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import dev.stallion.core.Result;
import dev.stallion.core.Status;
import dev.stallion.core.Trace;
import dev.stallion.internal.generators.Generators;
import dev.stallion.internal.methods.Methods;
import dev.stallion.internal.verification.pdm.PdmSearch;
import dev.stallion.testkit.RandomInstances;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PdmTest {
  private static Options online(String name, long lookahead) {
    return method(name).withLookahead(Rational.of(lookahead));
  }

  @Test
  void dualityAgreesWithExhaustiveSearch() {
    for (int seed = 0; seed < 1500; seed++) {
      Instance instance = RandomInstances.in(Model.PDM, seed, 18, 7);
      assertOptimal(PdmSearch.optimum(instance), Stallion.solve(instance), "seed " + seed);
    }
  }

  @Test
  void oneDiskTakesBeladysMisses() {
    for (int seed = 0; seed < 500; seed++) {
      Instance stall = RandomInstances.of(seed, 400, 40, 1, 1);
      assertOptimal(
          solve(stall, "demand-min").fetches(),
          Stallion.solve(stall.toBuilder().model(Model.PDM).build()),
          "seed " + seed);
    }
  }

  @Test
  void noOnlineMethodBeatsTheOptimumOfItsMemory() {
    for (int seed = 0; seed < 300; seed++) {
      Instance instance = RandomInstances.in(Model.PDM, seed, 300, 40);
      for (String name : Methods.names(Model.PDM)) {
        Result result = Stallion.solve(instance, online(name, 1 + seed % 12).withSeed(seed));
        assertTrue(result.extraSlots() <= (name.contains("2m") ? instance.cacheSize() : 0));
        Result optimum =
            Stallion.solve(instance, Options.defaults().withExtraSlots(result.extraSlots()));
        assertNotEquals(Status.FEASIBLE, optimum.status(), "seed " + seed);
        assertTrue(result.objective() >= optimum.objective(), name + seed);
      }
    }
  }

  @Test
  void phaseWiseKeepsItsGuaranteeOnReadOnceSequences() {
    for (int seed = 0; seed < 500; seed++) {
      Random random = new Random(seed);
      int lookahead = 1 + random.nextInt(30);
      Instance instance =
          Instance.builder()
              .model(Model.PDM)
              .requests(
                  Trace.of(random.longs(0, 1 << 30).distinct().limit(lookahead * 8L).toArray()))
              .cacheSize(1 + random.nextInt(20))
              .disks(1 + random.nextInt(8))
              .build();
      Options options = online("phase-wise", lookahead);
      long optimum = Stallion.solve(instance).objective();
      assertTrue(
          Stallion.solve(instance, options).objective()
              <= optimum * Methods.guarantee(instance, options, "phase-wise").orElseThrow());
      assertEquals(
          optimum, Stallion.solve(instance, online("phase-wise", instance.length())).objective());
    }
  }

  @Test
  void phaseWiseStartsEachPhaseEmpty() {
    assertEquals(
        6,
        Stallion.solve(letters(Model.PDM, 4, "ababab").build(), online("phase-wise", 2))
            .objective());
  }

  @Test
  void lruMissesAsInTheStallModel() {
    for (int seed = 0; seed < 200; seed++) {
      Instance stall = RandomInstances.of(seed, 200, 20, 1, 3).toBuilder().initialCache().build();
      assertEquals(
          solve(stall, "demand-lru").fetches(),
          solve(stall.toBuilder().model(Model.PDM).build(), "lru").objective());
    }
  }

  @Test
  void theFirstPhaseDoesNotDependOnLaterRequests() {
    // With M + L = 5 the first phase is abcdeab, whatever follows f.
    for (String name : List.of("tlru", "tlru-2m", "tlru-published", "tlru-2m-published", "tmark")) {
      List<List<Fetch>> runs =
          Stream.of("", "faaab", "fedcb")
              .map(rest -> letters(Model.PDM, 3, "abcdeab" + rest).disks(2).build())
              .map(instance -> Stallion.solve(instance, online(name, 2)).schedule().fetches())
              .toList();
      runs.forEach(run -> assertEquals(runs.get(0), run.subList(0, runs.get(0).size()), name));
    }
  }

  @Test
  void tmarkFollowsItsSeed() {
    Instance instance =
        Generators.generate("zipf:n=3000,blocks=300").toBuilder()
            .model(Model.PDM)
            .cacheSize(64)
            .disks(2)
            .build();
    LongFunction<List<Fetch>> run =
        seed -> Stallion.solve(instance, online("tmark", 2).withSeed(seed)).schedule().fetches();
    assertEquals(run.apply(7), run.apply(7));
    assertNotEquals(run.apply(7), run.apply(8));
  }

  @Test
  void aFullBufferIsWrittenOnlyWhenABlockDoesNotFit() {
    assertOptimal(1, Stallion.solve(letters(Model.PDM, 1, "aa").build()), "a a");
  }

  @Test
  void initialMemoryDoesNotDependOnTies() {
    assertOptimal(
        1, Stallion.solve(letters(Model.PDM, 2, "bc").initialCache("a", "b").build()), "a b");
    assertOptimal(
        1, Stallion.solve(letters(Model.PDM, 2, "bc").initialCache("b", "a").build()), "b a");
  }

  @Test
  void thePublishedSelectionPaysTheWholeMemoryInEveryRound() {
    for (int disks : new int[] {16, 32, 64}) {
      Instance ten = generated("tlru-lower-bound:rounds=10,D=" + disks);
      Instance twenty = generated("tlru-lower-bound:rounds=20,D=" + disks);
      Function<String, Long> perRound =
          name -> (solve(twenty, name).objective() - solve(ten, name).objective()) / 10;
      assertTrue(perRound.apply("auto") <= 1.5 * disks);
      assertEquals((long) disks * disks, perRound.apply("tlru-2m-published"));
      assertTrue(perRound.apply("tlru-published") >= 0.9 * disks * disks);
      assertTrue(perRound.apply("tlru-2m") <= 4 * Math.sqrt(disks) * perRound.apply("auto"));
      assertTrue(perRound.apply("tlru") < perRound.apply("tlru-published"));
    }
  }
}
