package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Gaps;
import dev.stallion.compare.Entrant;
import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Termination;
import dev.stallion.gap.ExhaustiveSearch;
import dev.stallion.gap.GapSearch;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Symmetry;
import dev.stallion.gap.WorstCase;
import dev.stallion.internal.core.Control;
import dev.stallion.internal.gap.enumeration.InstanceSpace;
import dev.stallion.internal.gap.enumeration.WindowBound;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import dev.stallion.testkit.StallSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExhaustionTest {
  /** Raise it for a deeper check of the bounds and the symmetries. */
  private static final int TRIALS = Integer.getInteger("gap.trials", 25);

  @Test
  void theKnownMaximaAndTheirShortestWitnesses() {
    WorstCase aggressive = Gaps.worstCase(search("elapsed-ratio:aggressive", 7, 3, 5, 1));
    assertEquals(List.of("1", "1", "11/8", "11/8", "7/5", "11/8", "31/22"), maxima(aggressive));
    WorstCase clock = Gaps.worstCase(search("finite-gap:clock", 6, 3, 3, 2));
    assertEquals(List.of("1", "1", "3/2", "5/3", "2", "2"), maxima(clock));
    assertEquals(5, clock.maximum().orElseThrow().instance().length());
    assertTrue(clock.complete());
    assertEquals(131_910, clock.instances());
  }

  @Test
  void theShortcutsChangeNoMaximum() {
    for (String text :
        List.of(
            "gap:interval",
            "finite-gap:lockstep",
            "gap:synchronized",
            "additive-gap:clock",
            "value-gap:interval",
            "slots-to-match:clock",
            "gap:drain",
            "stall-ratio:conservative",
            "elapsed-ratio:fixed-horizon")) {
      ExhaustiveSearch search = search(text, 3, 2, 2, 2);
      ExhaustiveSpec spec = ExhaustiveSpec.of(search, Options.defaults());
      Evaluator evaluator = new Evaluator(spec.scoring(), Control.unlimited());
      Scored[] best = new Scored[3];
      for (Candidate each : InstanceSpaceTest.all(spec.space())) {
        int row = each.requests().size() - 1;
        best[row] =
            evaluator.proved(each).filter(found -> found.beats(best[row])).orElse(best[row]);
      }
      assertEquals(
          List.of(best).stream().map(each -> each.score().toString()).toList(),
          maxima(Gaps.worstCase(search)),
          text);
    }
  }

  @Test
  void theWindowBoundIsNeverAboveItsTarget() {
    Random random = new Random(1);
    InstanceSpace space =
        new InstanceSpace(
            new GapSearch.Limits(8, 4, 5, 3),
            Set.of(Symmetry.DISK_ORDER, Symmetry.INITIAL_CACHE),
            false);
    int tight = 0;
    for (int trial = 0; trial < TRIALS; trial++) {
      long unit = random.nextLong(space.units(8));
      long skipped = random.nextLong(space.visit(8, unit, unit + 1, at -> true));
      for (StandardProgram program : StandardProgram.values()) {
        AtomicInteger seen = new AtomicInteger();
        WindowBound windows =
            new WindowBound(
                program.isInteger() ? WindowBound.Target.OPTIMUM : BoundScreen.target(program));
        List<Fraction> slack = new ArrayList<>();
        space.visit(
            8,
            unit,
            unit + 1,
            at -> {
              Fraction bound = Fraction.of(windows.scaled(at), WindowBound.SCALE);
              if (seen.getAndIncrement() == skipped) {
                Fraction value =
                    program.isInteger()
                        ? Fraction.of(StallSearch.optimum(at.instance()))
                        : program.build(at.instance()).program().solve().exactObjective();
                slack.add(value.minus(bound));
                assertTrue(slack.get(0).signum() >= 0, program + " on " + Candidate.of(at));
              }
              return slack.isEmpty();
            });
        tight += slack.get(0).signum() == 0 ? 1 : 0;
      }
    }
    assertTrue(tight > 3 * TRIALS, "" + tight);
  }

  /** Changes random instances in each way that is declared to leave the score alone. */
  @Test
  void eachObjectiveHasItsSymmetries() {
    List<String> names =
        new ArrayList<>(
            List.of(
                "aggressive",
                "conservative",
                "delay:1",
                "delay:2",
                "combination",
                "fixed-horizon",
                "demand-min",
                "demand-lru",
                "demand-fifo"));
    names.replaceAll(name -> "elapsed-ratio:" + name);
    Measurer.USUAL.forEach(name -> names.add("additive-gap:" + name));
    Random random = new Random(2);
    for (String name : names) {
      Objective objective = Objective.parse(name);
      Set<Symmetry> symmetries = Symmetries.of(objective);
      Evaluator evaluator =
          new Evaluator(Scoring.of(objective, Options.defaults()), Control.unlimited());
      for (int trial = 0;
          trial < (objective.entrant().isPresent() ? 4 * TRIALS : TRIALS / 3);
          trial++) {
        int disks = 1 + random.nextInt(3);
        int slots = 2 + random.nextInt(3);
        List<Integer> requests = random.ints(8, 0, 6).boxed().toList();
        Candidate plain =
            Candidate.tidy(
                slots,
                1 + random.nextInt(5),
                disks,
                requests,
                random.ints(random.nextInt(5), 0, 6).boxed().toList());
        List<Integer> cached = new ArrayList<>(plain.cached());
        if (symmetries.contains(Symmetry.INITIAL_CACHE)) {
          random.ints(6, 12).distinct().limit(slots - cached.size()).forEach(cached::add);
          Collections.shuffle(cached, random);
        }
        int more = disks + (symmetries.contains(Symmetry.IDLE_DISKS) ? 1 : 0);
        int turn = symmetries.contains(Symmetry.DISK_ORDER) ? 1 : 0;
        UnaryOperator<Integer> moved =
            block -> (20 - block / disks) * more + (block % disks + turn) % more;
        Candidate changed =
            new Candidate(
                slots,
                plain.fetchTime(),
                more,
                requests.stream().map(moved).toList(),
                cached.stream().map(moved).toList());
        assertEquals(
            evaluator.proved(plain).map(Scored::score),
            evaluator.proved(changed).map(Scored::score),
            name + " " + plain + " " + changed);
      }
    }
  }

  @Test
  void aStoppedSearchResumesToTheSameAnswerOnAnyThreads(@TempDir Path folder) throws IOException {
    ExhaustiveSearch search = search("elapsed-ratio:conservative", 5, 3, 3, 2);
    String whole = described(Gaps.worstCase(search.withThreads(1)));
    ExhaustiveSearch kept = search.withThreads(3).withCheckpoint(folder.resolve("kept"));
    assertTrue(Gaps.worstCase(kept.withLimits(3, 3, 3, 2)).complete());
    AtomicInteger merged = new AtomicInteger();
    WorstCase part =
        Gaps.worstCase(
            kept,
            Options.defaults()
                .withProgress(now -> merged.incrementAndGet())
                .withStopSignal(() -> merged.get() >= 11));
    assertEquals(
        List.of(false, Termination.INTERRUPTED), List.of(part.complete(), part.termination()));
    assertEquals(whole, described(Gaps.worstCase(kept)));

    assertTrue(
        assertThrows(InputException.class, () -> Gaps.worstCase(kept.withLimits(5, 2, 3, 2)))
            .getMessage()
            .contains("another search"));
    Files.writeString(
        folder.resolve("kept"),
        Files.readString(folder.resolve("kept")).replaceFirst("\n1", "\n2"));
    assertTrue(
        assertThrows(InputException.class, () -> Gaps.worstCase(kept))
            .getMessage()
            .contains("damaged"));
  }

  @Test
  void aTargetStopsAtTheShortestInstanceThatReachesIt() {
    ExhaustiveSearch search =
        search("elapsed-ratio:aggressive", 7, 3, 5, 1).withAtLeast(Fraction.of(7, 5));
    WorstCase found = Gaps.worstCase(search.withThreads(4));
    assertEquals(List.of("1", "1", "11/8", "11/8", "7/5"), maxima(found));
    assertFalse(found.complete());
    assertEquals(described(found), described(Gaps.worstCase(search.withThreads(1))));
  }

  @Test
  void aFunctionOfYourOwnSeesEveryInstanceOnce() {
    AtomicInteger calls = new AtomicInteger();
    Objective unrequested =
        Objective.of(
            "unrequested",
            (Instance each) -> {
              calls.incrementAndGet();
              return each.disks() == 1
                  ? null
                  : Fraction.of(each.blocks().size() - each.trace().distinctBlocks() - 5);
            });
    ExhaustiveSearch search = ExhaustiveSearch.of(unrequested).withLimits(3, 2, 1, 2);
    assertEquals(List.of("-3", "-3", "-3"), maxima(Gaps.worstCase(search)));
    assertEquals(Gaps.count(search), calls.get());
  }

  @Test
  void aPolicyIsScoredAsItsBuiltInTwinIs() {
    Objective twin =
        Objective.of(Objective.Kind.ELAPSED_RATIO, Entrant.method("aggressive").withName("mine"));
    assertEquals(Set.of(), Symmetries.of(twin));
    assertEquals(
        maxima(Gaps.worstCase(search("elapsed-ratio:aggressive", 4, 2, 3, 1))),
        maxima(Gaps.worstCase(ExhaustiveSearch.of(twin).withLimits(4, 2, 3, 1))));
  }

  @Test
  void aRelaxationIsRefutedEvenWhereNothingStallsOrItBorrowsAName() {
    Relaxation wrong =
        Relaxations.clock()
            .with(
                "clock",
                (lp, more) ->
                    more.add(lp.program().objective().atLeast(lp.instance().length() / 2)));
    WorstCase found = Gaps.worstCase(ExhaustiveSearch.of(Objective.gap(wrong)));
    assertFalse(found.complete());
    assertEquals(
        List.of(2, 0L),
        found.refutation().map(r -> List.of(r.instance().length(), r.stall())).orElseThrow());
  }

  @Test
  void theSearchTriesItsBestInstanceAtTheLimits() {
    GapSearch search = GapSearch.of(Objective.parse("elapsed-ratio:aggressive")).withSteps(300);
    assertEquals(
        "101/53",
        Gaps.search(search.withLimits(3, 2, 50, 1)).best().orElseThrow().score().toString());
    assertEquals(
        "20001/10003",
        Gaps.search(search.withLimits(3, 2, 10_000, 1)).best().orElseThrow().score().toString());
  }

  private static ExhaustiveSearch search(String objective, int n, int k, int f, int d) {
    return ExhaustiveSearch.of(Objective.parse(objective)).withLimits(n, k, f, d);
  }

  private static List<String> maxima(WorstCase found) {
    return found.byLength().stream()
        .map(row -> row.maximum().orElseThrow().score().toString())
        .toList();
  }

  private static String described(WorstCase found) {
    return found
        + " "
        + found.byLength().stream()
            .map(row -> Candidate.of(row.maximum().orElseThrow().instance()))
            .toList();
  }
}
