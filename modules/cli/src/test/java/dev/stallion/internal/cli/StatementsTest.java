package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.io.MessageText;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** What the commands say about their input and their model. */
class StatementsTest {
  private static final String TIMED =
      "{\"t_ms\":0,\"ids\":[1,2]}\n{\"t_ms\":5,\"ids\":[2,3]}\n{\"t_ms\":7.5,\"ids\":[1]}\n";

  @TempDir Path folder;

  @Test
  void solveAndCompareStateTheModel() {
    String cold = "{\"cacheSize\":3,\"fetchTime\":2,\"requests\":[\"a\",\"b\",\"c\",\"a\"]}\n";
    String warm = cold.replace("{", "{\"initialCache\":[\"b\",\"z\"],");
    for (String command : List.of("solve", "compare")) {
      assertTrue(
          Run.withInput(cold, command, "-")
              .out()
              .contains("cold start; no bypass; 3 first fetches"));
      String batch = Run.withInput(cold + warm, command, "-").out();
      assertTrue(batch.contains("warm start with 2 blocks; no bypass; 2 first fetches"), batch);
      JsonNode json = Run.withInput(warm, command, "-", "--json").json();
      assertEquals("warm", json.get("cacheStart").asString());
      assertFalse(json.get("bypass").asBoolean());
      assertEquals(2, json.get("unavoidableFetches").asInt());
    }
  }

  @Test
  void inspectShowsTimesAndSteps() {
    String text = Run.withInput(TIMED, "inspect", "-").out();
    assertTrue(text.contains("span 7.5 ms; not used unless you give --timestamps"), text);
    JsonNode json =
        Run.withInput(TIMED, "inspect", "-", "--json", "--step", "record", "--create", "first-use")
            .json();
    assertEquals(0.0075, json.get("timeSpanSeconds").asDouble());
    assertEquals(
        List.of(3, 2, 3, 0),
        Stream.of("steps", "widestStep", "createdBlocks", "unavoidableMisses")
            .map(field -> json.get(field).asInt())
            .toList());
    Run.withInput(TIMED, "inspect", "-", "--step", "row").assertFails(2, "--step record");
    Run.withInput(TIMED, "inspect", "-", "--time-unit", "5").assertFails(2, "100ns");
  }

  @Test
  void aSpecTakesTheOptionsOfStepsAndTimes() throws IOException {
    Files.writeString(folder.resolve("t.jsonl"), TIMED);
    Path spec =
        Files.writeString(
            folder.resolve("spec.json"),
            """
            {"inputs": ["t.jsonl"], "out": "out", "k": 3, "F": "1ms", "compute": "1ms",
             "methods": ["demand-lru"], "idColumn": "ids", "step": "record", "create": "first-use",
             "timestamps": true, "timeColumn": "t_ms", "timeUnit": "s"}
            """);
    assertEquals(0, Run.of("experiment", "--spec", spec).code());
    List<String> lines = Files.readAllLines(folder.resolve("out/results.csv"));
    int column = List.of(lines.get(0).split(",", -1)).indexOf("elapsedSeconds");
    assertEquals("7.501", lines.get(1).split(",", -1)[column]);
  }

  @Test
  void noNameActsOnATerminal() throws IOException {
    String name = "x\\u001b[2J\\u0007\\r\\b\\u007f\\u009b31m\\u202e";
    Path file =
        Files.writeString(
            folder.resolve("i.json"),
            "{\"name\":\"N\",\"cacheSize\":1,\"fetchTime\":2,\"requests\":[\"N\",\"b\",\"N\"]}"
                .replace("N", name));
    Path result = folder.resolve("result.json");
    List<String> written = new ArrayList<>();
    for (Run run :
        List.of(
            Run.of("solve", file, "-o", result, "--report", folder.resolve("solve.html")),
            Run.of("verify", file, result),
            Run.of("inspect", file, "--json"),
            Run.of("compare", file, "--csv", "--report", folder.resolve("compare.html")),
            Run.of("gap", file),
            Run.of("export", file),
            Run.of("experiment", file, "--out", folder.resolve("out")))) {
      assertEquals(0, run.code(), run.err());
      written.add(run.out() + run.err());
    }
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path output : files.filter(Files::isRegularFile).toList()) {
        written.add(output + Files.readString(output));
      }
    }
    for (String text : written) {
      assertFalse(
          text.chars().anyMatch(c -> c != '\n' && c != '\t' && MessageText.isControl(c)),
          () -> MessageText.quoted(text));
    }
    assertTrue(Files.readString(folder.resolve("out/results.csv")).contains("x\\x1b[2J\\x07\\x0d"));
  }
}
