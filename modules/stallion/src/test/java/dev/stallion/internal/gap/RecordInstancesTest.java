package dev.stallion.internal.gap;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.gap.GapReport;
import dev.stallion.gap.Objective;
import dev.stallion.gap.Range;
import dev.stallion.internal.core.Control;
import dev.stallion.testkit.StallSearch;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Holds the instances in examples/gaps to the figures that docs/research/worst-cases.md gives for
 * them.
 */
class RecordInstancesTest {
  private static final Map<String, Long> OPTIMA = new HashMap<>();

  /** Each witness is named by its objective and its score. */
  @Test
  void exactWorstCases(@TempDir Path folder) throws IOException {
    for (String file : List.of("worst-heuristics.jsonl", "worst-programs.jsonl")) {
      for (String line : Files.readAllLines(Path.of("../../examples/gaps", file))) {
        String[] name = line.split("\"", -1)[3].split(" = ", -1);
        Instance instance =
            Stallion.readInstance(Files.writeString(folder.resolve("one.json"), line));
        List<Integer> requests =
            Arrays.stream(instance.trace().toArray())
                .mapToObj(id -> Integer.valueOf(instance.blocks().name(id)))
                .toList();
        List<Integer> cached =
            Arrays.stream(instance.initialCache())
                .mapToObj(id -> Integer.valueOf(instance.blocks().name(id)))
                .toList();
        Candidate witness =
            new Candidate(
                instance.cacheSize(), instance.fetchTime(), instance.disks(), requests, cached);
        Evaluator evaluator =
            new Evaluator(new Scoring(Objective.parse(name[0]), null, null), Control.unlimited());
        assertEquals(name[1], evaluator.proved(witness).orElseThrow().score().toString(), line);
      }
    }
  }

  @ParameterizedTest
  @CsvSource({
    "ratio-clock, interval, 9",
    "ratio-clock, clock, 7",
    "ratio-clock, shared-stall, 7",
    "ratio-interval, interval, 6",
    "ratio-interval, clock, 3",
    "ratio-interval, shared-stall, 3",
    "ratio-synchronized, synchronized, 210",
    "ratio-lockstep, lockstep, 413100"
  })
  void ratio(String file, String program, long ratio) {
    GapReport.Row row = row(file, program);
    assertEquals(Quantities.of(ratio), row.ratio().low());
    long optimum = OPTIMA.computeIfAbsent(file, name -> StallSearch.optimum(read(name)));
    assertEquals(Quantities.of(ratio), Quantities.ratio(Quantities.of(optimum), row.bound()));
  }

  @ParameterizedTest
  @CsvSource({
    "zero-stall, interval, 1",
    "slots-clock, clock, 2",
    "slots-clock, shared-stall, 2",
    "slots-lockstep, lockstep, 4",
    "slots-synchronized, synchronized, 5"
  })
  void slotsUsed(String file, String program, int slots) {
    assertEquals(slots, row(file, program).rounding().orElseThrow().extraSlots());
  }

  @ParameterizedTest
  @CsvSource({
    "zero-stall, interval, 1",
    "match-clock, clock, 2",
    "match-shared-stall, shared-stall, 2",
    "match-lockstep, lockstep, 3",
    "match-lockstep, synchronized, 3"
  })
  void slotsNeeded(String file, String program, int slots) {
    GapReport.Row row = row(file, program);
    assertEquals(new Range<>(slots, slots), row.slotsToMatch());
    Instance instance = read(file);
    Instance oneShort = instance.toBuilder().cacheSize(instance.cacheSize() + slots - 1).build();
    assertTrue(StallSearch.optimum(oneShort) > row.value().value());
  }

  @Test
  void aTinyBoundIsScoredAsItsFraction() {
    Instance instance = read("ratio-lockstep");
    Scoring spec = new Scoring(Objective.parse("finite-gap:lockstep"), null, null);
    assertEquals(
        Optional.of(Quantities.of(413_100)),
        new Evaluator(spec, Control.unlimited()).fitness(Candidate.of(instance)).score());
  }

  private static GapReport.Row row(String file, String program) {
    return Bounds.measure(read(file), List.of(program), Options.defaults()).rows().get(0);
  }

  private static Instance read(String file) {
    return Stallion.readInstance(Path.of("../../examples/gaps", file + ".json"));
  }
}
