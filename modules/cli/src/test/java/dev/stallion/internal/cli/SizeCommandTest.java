package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class SizeCommandTest {
  @TempDir Path folder;
  private Path loop;

  @BeforeEach
  void writeTenLapsOfTwentyBlocks() throws IOException {
    loop =
        Files.writeString(
            folder.resolve("loop.txt"),
            IntStream.range(0, 200).mapToObj(t -> t % 20 + "\n").collect(Collectors.joining()));
  }

  private Run run(String command, String options, Object... more) {
    return Run.of(
        Stream.of(Stream.of(command, loop), Stream.of(more), Stream.of(options.split(" ")))
            .flatMap(words -> words)
            .toArray());
  }

  @Test
  void bothSidesAreKeptAndVerify() {
    Path kept = folder.resolve("kept");
    JsonNode answer =
        run("size", "-F 4 --warm-up 10% --slowdown 10% --method demand-lru --json", "-o", kept)
            .lines()
            .get(0);
    assertEquals(answer.get("tooSmall").asLong() + 1, answer.get("enough").asLong());
    assertEquals(20, answer.get("method").get("enough").asLong());
    for (String side : new String[] {"tooSmall", "enough"}) {
      JsonNode checked =
          run(
                  "verify",
                  "-F 4 --warm-up 20 --strict --json -k " + answer.get(side),
                  kept.resolve(side + ".json"))
              .lines()
              .get(0);
      assertEquals(side.equals("enough"), checked.get("stall").asLong() <= 18);
      assertEquals(side.equals("tooSmall"), checked.get("lowerBound").asLong() > 18);
    }
  }

  @Test
  void itSaysWhyThereIsOnlyOneSide() {
    assertTrue(run("size", "-F 4 --slowdown 1%").out().contains("No cache meets the target"));
    assertTrue(run("size", "-F 4 --slowdown 500%").out().contains("The smallest cache"));
    assertTrue(
        run("size", "-k 8 -F 1ms --compute 1ms --block-size 1MiB --find bandwidth --stall 500us")
            .out()
            .contains("No bandwidth meets the target"));
  }

  @Test
  void whatIsMissingIsNamed() {
    assertTrue(run("size", "-F 4").err().contains("--slowdown"));
    assertTrue(run("size", "-F 4 --stall 2s").err().contains("--stall has a unit"));
    assertTrue(
        run("size", "-k 8 -F 1ms --compute 1ms --find bandwidth --stall 2s")
            .err()
            .contains("--block-size"));
  }

  @Test
  void theSummaryPointsOutAColdStart() {
    assertTrue(run("solve", "-k 20 -F 4").out().contains("has 100% of the stall. --warm-up 10%"));
    assertFalse(run("solve", "-k 2 -F 4").out().contains("--warm-up"));
    assertFalse(run("solve", "-k 20 -F 4 --warm-up 1").out().contains("--warm-up"));
  }

  @Test
  void compareAndExperimentLeaveOutTheWarmUp() throws IOException {
    assertTrue(run("compare", "-k 20 -F 4 --warm-up 20").out().contains("demand-lru"));
    for (String steps : new String[] {"0", "20"}) {
      run(
          "experiment",
          "-k 20 -F 4 --method demand-lru --warm-up " + steps,
          "--out",
          folder.resolve("study"));
    }
    var table = Files.readAllLines(folder.resolve("study/results.csv"));
    int stall = List.of(table.get(0).split(",")).indexOf("stall");
    assertEquals("0", table.get(table.size() - 1).split(",", -1)[stall]);
  }
}
