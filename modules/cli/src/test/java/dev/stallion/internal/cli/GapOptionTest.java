package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import dev.stallion.core.Termination;
import dev.stallion.experiment.Experiment;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Stopping at an optimality gap. */
class GapOptionTest {
  private static final String SPEC = "zipf:n=2000,blocks=200,seed=3";

  @TempDir Path folder;

  private static Run run(String arguments) {
    return Run.withInput("1\n2\n3\n1\n4\n2\n", (Object[]) arguments.split(" "));
  }

  private static void assertWithin(double share, Result result) {
    assertTrue(result.stall() - result.lowerBound() <= share * result.stall());
    assertEquals(
        result.stall() > result.lowerBound() ? Termination.GAP : Termination.FINISHED,
        result.termination());
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "diagram", "sweep", "exact"})
  void aSearchStopsWithinTheGap(String method) {
    Instance instance = Stallion.generate(SPEC).cacheSize(12).fetchTime(10).disks(4).build();
    Result result = Stallion.solve(instance, Options.defaults().withMethod(method).withGap(0.1));
    assertEquals(Termination.GAP, result.termination());
    assertWithin(0.1, result);
  }

  @Test
  void theFlowStopsWithinTheGapAndBracketsItsOptimum() {
    int stopped = 0;
    for (int seed = 0; seed < 300; seed++) {
      Instance instance =
          Stallion.generate("zipf:n=120,blocks=20,seed=" + seed)
              .cacheSize(1 + seed % 11)
              .fetchTime(2 + seed % 13)
              .build();
      double share = 0.02 * (1 + seed % 17);
      Result result = Stallion.solve(instance, Options.defaults().withGap(share));
      long optimum = Stallion.solve(instance).stall();
      assertWithin(share, result);
      assertTrue(result.lowerBound() <= optimum && optimum <= result.stall());
      stopped += result.termination() == Termination.GAP ? 1 : 0;
    }
    assertTrue(stopped > 30, "only " + stopped + " stopped early");
  }

  @Test
  void aShareIsRecordedInOneForm() {
    for (String text : new String[] {"7%", "0.07", "7.0%"}) {
      Run run = run("solve - -k 2 -F 3 --json --gap " + text);
      assertEquals("7%", run.json().get("options").get("gap").asString());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "100%", "-1%", "1ms", "NaN"})
  void aBadShareIsRefused(String text) {
    run("solve - -k 2 -F 3 --gap=" + text)
        .assertFails(2, "--gap is \"" + text + "\"; give a share");
    assertThrows(InputException.class, () -> Options.defaults().withGap(Double.NaN));
  }

  @Test
  void aCellWithAGapNeverStandsForOneWithout() {
    Experiment exact = Experiment.of(SPEC).with("cacheSize", "12").with("fetchTime", "10");
    assertEquals(1, exact.with("gap", "10%").run(folder).orThrow().counts().solved());
    assertEquals(0, exact.with("gap", "0.1").run(folder).orThrow().counts().solved());
    assertEquals(1, exact.run(folder).orThrow().counts().solved());
    assertEquals(0, exact.with("gap", "0%").run(folder).orThrow().counts().solved());
  }
}
