package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Reads made-up files in the shapes that people have. A line of cases.jsonl gives a file, its
 * options and the right counts. If it is "advised", the counts must come from following each
 * refusal's advice to the letter. With no counts, it must be refused. A refusal "says" some text.
 */
class RealFilesTest {
  private static final Path FOLDER = Path.of("src/test/resources/traces");
  private static final int MOST_REFUSALS = 2;

  static List<String> cases() throws IOException {
    return Files.readAllLines(FOLDER.resolve("cases.jsonl"));
  }

  private static Run inspect(JsonNode known, List<String> options) {
    List<Object> arguments =
        new ArrayList<>(List.of("inspect", FOLDER.resolve(known.get("file").asString()), "--json"));
    arguments.addAll(options);
    return Run.of(arguments.toArray());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void eachFileGivesItsCountsOrItsCause(String line) {
    JsonNode known = JsonMapper.shared().readTree(line);
    List<String> options = new ArrayList<>();
    known.path("options").forEach(option -> options.add(option.asString()));
    Run run = inspect(known, options);
    if (known.has("advised") || !known.has("requests")) {
      assertEquals(2, run.code(), line + run.out());
      assertTrue(run.err().contains(known.path("says").asString("")), line + run.err());
    }
    if (known.has("requests")) {
      for (int i = 0; known.has("advised") && run.code() == 2 && i < MOST_REFUSALS; i++) {
        AdviceTest.follow(run.err(), options);
        run = inspect(known, options);
      }
      assertEquals(0, run.code(), line + options + run.err());
      for (String count : List.of("requests", "blocks", "steps")) {
        if (known.has(count)) {
          assertEquals(known.get(count), run.json().get(count), count + " of " + line + options);
        }
      }
    }
  }
}
