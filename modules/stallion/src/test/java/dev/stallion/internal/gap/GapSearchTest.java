package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.internal.core.Control;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.StallSearch;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

class GapSearchTest {
  private static final GapSearch.Limits SMALL = new GapSearch.Limits(10, 4, 5, 2);

  @Test
  void theOutcomeDoesNotDependOnTheThreads() {
    for (String objective : List.of("gap:clock", "elapsed-ratio:aggressive")) {
      SearchSpec spec = spec(objective, SMALL, 100);
      Restarts.Outcome alone = search(spec, 7, 4, 1);
      assertEquals(alone, search(spec, 7, 4, 3));
      assertNotEquals(alone, search(spec, 8, 4, 1));
    }
  }

  @Test
  void aFindingIsWithinItsLimitsAndNoSimplerInstanceScoresAsMuch() {
    SearchSpec spec = spec("elapsed-ratio:conservative", SMALL, 1000);
    Scored found = Restart.run(spec, 1).best().orElseThrow();
    assertTrue(found.minimal() && found.candidate().isWithin(SMALL));
    assertTrue(found.score().value() > 1.3);
    assertEquals(conservativeRatio(found.instance()), found.score().value(), 1e-12);
    for (Candidate simpler : Shrinker.simplifications(found.candidate())) {
      assertTrue(conservativeRatio(simpler.instance()) < found.score().value(), simpler.toString());
    }
  }

  @Test
  void mutationsKeepToTheLimits() {
    Mutations mutations = new Mutations(spec("gap:drain", SMALL, 0), new Random(1));
    Candidate candidate = mutations.fresh();
    for (int i = 0; i < 5000; i++) {
      candidate = mutations.near(candidate);
      assertTrue(candidate.isWithin(SMALL));
      assertEquals(candidate.limits(), GapSearch.Limits.of(candidate.instance()));
    }
  }

  @Test
  void stoppingKeepsTheBestThatWasAnnounced() {
    List<Scored> heard = Collections.synchronizedList(new ArrayList<>());
    Restarts.Outcome outcome =
        Restarts.run(
            spec("stall-ratio:aggressive", SMALL, 50),
            new Restarts.Budget(1, Integer.MAX_VALUE, 2),
            Control.unlimited().orWhen(() -> !heard.isEmpty()),
            heard::add);
    assertEquals(Termination.INTERRUPTED, outcome.termination());
    assertEquals(heard.get(heard.size() - 1), outcome.best().orElseThrow());
  }

  @Test
  void aFailureToSaveEndsTheSearch() {
    Consumer<Scored> failing =
        finding -> {
          throw new InputException("the disk is full");
        };
    Restarts.Budget endless = new Restarts.Budget(1, Integer.MAX_VALUE, 2);
    assertThrows(
        InputException.class,
        () -> Restarts.run(spec("gap:drain", SMALL, 10), endless, Control.unlimited(), failing));
  }

  @Test
  void thePapersUnboundedGapShrinks() {
    Instance paper = Golden.paper("agl-unbounded-gap").instance();
    SearchSpec spec =
        new SearchSpec(
            new Scoring(Objective.parse("zero-stall"), null, null),
            GapSearch.Limits.of(paper),
            50_000,
            Candidate.of(paper));
    Scored found = Restart.run(spec, 1).best().orElseThrow();
    assertTrue(found.score().isUnbounded());
    assertTrue(found.instance().length() < 20, found.toString());
    assertTrue(StallSearch.optimum(found.instance()) > 0);
  }

  @Test
  void objectivesReadBackAndBadOnesAreRefused() {
    for (String good : List.of("zero-stall", "slots:lockstep", "elapsed-ratio:delay:2")) {
      assertEquals(good, Objective.parse(good).toString());
    }
    for (String bad : List.of("", "gap", "gap:clock-mip", "slots:drain", "stall-ratio:exact")) {
      assertThrows(InputException.class, () -> Objective.parse(bad), bad);
    }
  }

  private static double conservativeRatio(Instance instance) {
    long elapsed =
        Stallion.solve(instance, Options.defaults().withMethod("conservative")).elapsed();
    return (double) elapsed / (instance.length() + StallSearch.optimum(instance));
  }

  private static SearchSpec spec(String objective, GapSearch.Limits limits, int steps) {
    return new SearchSpec(new Scoring(Objective.parse(objective), null, null), limits, steps, null);
  }

  private static Restarts.Outcome search(SearchSpec spec, long seed, int restarts, int threads) {
    Restarts.Budget budget = new Restarts.Budget(seed, restarts, threads);
    return Restarts.run(spec, budget, Control.unlimited(), finding -> {});
  }
}
