package dev.stallion.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Simulation;
import dev.stallion.compare.Entrant;
import dev.stallion.compare.Policies;
import dev.stallion.core.Diagnosis;
import dev.stallion.core.InputException;
import dev.stallion.core.Rational;
import dev.stallion.core.Sight;
import dev.stallion.core.Status;
import dev.stallion.core.Trace;
import dev.stallion.core.VerificationException;
import dev.stallion.policy.Prefetcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExperimentTest {
  private static final String SOURCE =
      """
      import dev.stallion.policy.*;
      public class Mine implements Policy {
        public java.util.Optional<Move> decide(CacheView now) {
          return now.nextMissing().filter(block -> now.nextUse(block).getAsInt() <= %s).flatMap(block ->
              now.freeSlots() > 0 ? java.util.Optional.of(new Move(block, null))
                  : now.furthestCached().filter(v -> now.nextUse(v).orElse(99) > now.nextUse(block).getAsInt())
                      .map(victim -> new Move(block, victim)));
        }
      }
      """;
  private static final Experiment LOOP =
      Experiment.of()
          .withTrace("loop", Trace.of(List.of("a", "b", "c", "a", "b", "c")))
          .withCacheSizes("2", "100%")
          .withFetchTimes("2");

  @TempDir Path folder;

  @Test
  void givesTypedRowsInGridOrder() {
    List<Counts> heard = new ArrayList<>();
    Results results =
        LOOP.withEntrants(Policies.none().load("auto", "lru+oracle"))
            .withLookaheads(Rational.of(0), Rational.of(Simulation.UNLIMITED))
            .withProgress(heard::add)
            .run(folder)
            .orThrow();
    assertEquals(new Counts(6, 6, 0, 0), results.counts());
    assertEquals(results.counts(), heard.get(heard.size() - 1));
    assertEquals(
        List.of(Sight.WHOLE_FUTURE, Sight.ONLINE, Sight.WHOLE_FUTURE),
        results.rows().stream().limit(3).map(Results.Row::sight).toList());
    Results.Row online = results.rows().get(1);
    assertEquals(List.of("loop", "lru+oracle"), List.of(online.input(), online.method()));
    assertEquals(
        List.of(2L, 12L), List.of(online.cacheSize().getAsLong(), online.objective().getAsLong()));
    assertEquals(
        Optional.of(new Diagnosis(0, 3, 3, 0, 0, 0.666666666667, 0.666666666667)),
        online.diagnosis());
    assertEquals(Optional.of(Status.OPTIMAL), results.rows().get(0).status());
    assertTrue(Files.exists(results.table()) && Files.exists(results.report()));
  }

  @Test
  void solvesAPolicysCellsAgainJustWhenItsCodeChanges() throws IOException {
    assertEquals(new Counts(6, 6, 0, 0), withMine(0).counts());
    assertEquals(new Counts(6, 0, 6, 0), withMine(0).counts());
    Results edited = withMine(1);
    assertEquals(new Counts(6, 4, 2, 0), edited.counts());
    assertEquals(4, edited.otherCells());
    Results restored = withMine(0);
    assertEquals(new Counts(6, 0, 6, 0), restored.counts());
    assertTrue(
        edited.rows().get(2).objective().getAsLong()
            < restored.rows().get(2).objective().getAsLong());
  }

  @Test
  void anEntrantWithoutAVersionIsNeverReused() {
    Entrant blind = Entrant.prefetcher("lru", () -> step -> List.of());
    for (Entrant entrant : List.of(blind, blind, blind.withVersion("1"))) {
      assertEquals(2, LOOP.withEntrants(List.of(entrant)).run(folder).counts().solved());
    }
    assertEquals(
        2, LOOP.withEntrants(List.of(blind.withVersion("1"))).run(folder).counts().reused());
  }

  @Test
  void seedsReachAPolicyThatUsesThemAndTheDefaultKeepsItsCells() {
    Set<Long> seeds = ConcurrentHashMap.newKeySet();
    Prefetcher random =
        new Prefetcher() {
          @Override
          public void useSeed(long seed) {
            seeds.add(seed);
          }

          @Override
          public List<String> predict(List<String> step) {
            return List.of();
          }
        };
    Entrant blind = Entrant.prefetcher("lru", () -> step -> List.of()).withVersion("1");
    Entrant seeded = Entrant.prefetcher("lru", () -> random).withVersion("1");
    Experiment grid = LOOP.withSeeds(1, 5, 6);
    assertEquals(2, grid.withEntrants(List.of(blind)).run(folder).counts().solved());
    Counts counts = grid.withEntrants(List.of(seeded)).run(folder).counts();
    assertEquals(List.of(4L, 2L), List.of(counts.solved(), counts.reused()));
    assertEquals(Set.of(5L, 6L), seeds);
  }

  @Test
  void aFailedCellHasItsCauseAndTheRestGoOn() {
    Results results =
        LOOP.withEntrants(
                List.of(
                    Entrant.policy(() -> now -> Optional.empty()), Entrant.method("demand-arc")))
            .run(folder);
    assertEquals(new Counts(4, 2, 0, 2), results.counts());
    assertTrue(results.rows().get(0).error().orElseThrow().contains("never fetches"));
    assertEquals(OptionalLong.empty(), results.rows().get(0).objective());
    assertThrows(VerificationException.class, results::orThrow);
    assertThrows(InputException.class, () -> LOOP.withLookaheads(Rational.ONE).run(folder));
    assertThrows(InputException.class, () -> Experiment.of().run(folder));
  }

  private Results withMine(int horizon) throws IOException {
    Path source = Files.writeString(folder.resolve("Mine.java"), SOURCE.formatted(horizon));
    return LOOP.withEntrants(Policies.none().withSource(source).load("demand-lru"))
        .withLookaheads(Rational.of(0), Rational.of(2))
        .run(folder)
        .orThrow();
  }
}
