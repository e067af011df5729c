package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.RandomInstances;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class StepsAndUnitsTest {
  private static final String EXAMPLE = "../../examples/steps.json";
  private static final String TRACE = "1\n2\n3\n1\n";

  @TempDir Path folder;

  private static Run run(String input, String line) {
    return Run.withInput(input, (Object[]) line.split(" "));
  }

  @Test
  void instancesSurviveTheirFiles() {
    Path file = folder.resolve("instance.json");
    for (int seed = 0; seed < 100; seed++) {
      Instance.Builder builder = RandomInstances.tinySteps(seed, 1 + seed % 3).toBuilder();
      Instance written = (seed % 2 == 0 ? builder.tick(Duration.ofNanos(2500)) : builder).build();
      Stallion.write(written, file);
      Instance read = Stallion.readInstance(file);
      assertEquals(InstanceDigest.of(written), InstanceDigest.of(read), "seed " + seed);
      assertEquals(written.tick(), read.tick());
    }
  }

  @Test
  void unitsAddSecondsAndANewFormat() {
    JsonNode real = run(TRACE, "solve - -k 2 -F 300us --compute 0.1ms --json").json();
    JsonNode bare = run(TRACE, "solve - -k 2 -F 3 --json").json();
    assertEquals(bare.get("stall"), real.get("stall"));
    assertEquals(bare.get("stall").asLong() / 1e4, real.get("stallSeconds").asDouble());
    assertEquals(bare.get("elapsed").asLong() / 1e4, real.get("elapsedSeconds").asDouble());
    assertEquals(real.get("stallSeconds"), real.get("lowerBoundSeconds"));
    assertEquals(List.of(1, 2), List.of(bare.get("format").asInt(), real.get("format").asInt()));
    assertFalse(bare.toString().contains("Seconds"));
  }

  @Test
  void aFileMayGiveItsTimesUnits() {
    String file =
        """
        {"cacheSize":1,"steps":[{"blocks":["a"],"compute":"1.5ms"},{"blocks":["b"]}],
         "compute":"1s","fetchTime":"100 µs"}""";
    JsonNode result = run(file, "solve - --method demand-min --json").json();
    assertEquals(1.0017, result.get("elapsedSeconds").asDouble());
    run(file, "solve - -F 3").assertFails(2, "the fetch time needs one too");
  }

  @Test
  void verifyChecksSecondsToo() throws IOException {
    Path result = folder.resolve("result.json");
    Run.of("solve", EXAMPLE, "--tick", "1ms", "--method", "demand-min", "-o", result);
    JsonNode verdict = Run.of("verify", EXAMPLE, result, "--tick", "1ms", "--json").json();
    assertEquals(verdict.get("stall").asLong() / 1e3, verdict.get("stallSeconds").asDouble());
    Run.of("verify", EXAMPLE, result).assertFails(1, "the instance has no units");
    Run.of("verify", EXAMPLE, result, "--tick", "2ms").assertFails(1, "tickSeconds");
    String honest = Files.readString(result);
    for (String field :
        List.of(
            "stallSeconds", "elapsedSeconds", "lowerBoundSeconds", "stepCount", "totalCompute")) {
      Files.writeString(result, honest.replaceFirst("(\"" + field + "\":)[0-9.]+", "$1 99"));
      Run.of("verify", EXAMPLE, result, "--tick", "1ms").assertFails(1, field + " is given as 99");
    }
    Files.writeString(result, honest.replace("[2,5]", "[5,2]"));
    Run.of("verify", EXAMPLE, result, "--tick", "1ms").assertFails(1, "fetchTimes");
  }

  @Test
  void bytesAreDividedByTheBlockSize() {
    JsonNode result = run(TRACE, "inspect - -k 1.5GiB --block-size 100MiB --json").json();
    assertEquals(15, result.get("cacheSize").asInt());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve - -k 2 -F 100us                       | --compute 10us
          solve - -k 2 -F 100us --compute 3           | the compute time is in ticks
          solve - -k 2 --fetch-times 80us,5           | mix units with bare ticks
          solve - -k 2 --fetch-times 2,3 -D 3         | one for each disk
          solve - -k 2 --fetch-times 2,3 -F 3         | leave one out
          solve - -k 2 -F 1.5                         | is not an integer number of ticks
          solve - -k 2 -F 3min                        | ns, us, ms or s
          solve - -k 2 -F 1.5ns --compute 1ns         | integer number of nanoseconds
          solve - -k 2 -F 0.5ns --compute 1ns         | the shortest time is 1ns
          solve - -k 2 -F 0s --compute 1ns            | at least 1 ns, unless transfers take time
          solve - -k 2 -F 99999999999s --compute 1s   | out of range
          solve - -k 2 -F 1ns --compute 1000000000s   | overflow
          solve - -k 2 -F 2 --tick 5                  | give it a unit
          solve - -k 4GiB -F 2                        | --block-size
          solve - -k 1KiB -F 2 --block-size 4k        | holds no block
          solve - -k 2 --model pdm --compute 2        | use the stall model
          gap - -k 2 -F 3 --compute 2                 | use solve or compare
          gap --search -F 3us                         | classic instances
          """)
  void badOptionsSayWhatToDo(String line, String advice) {
    run(TRACE, line).assertFails(2, advice);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          "steps":[{"block":["a"]}]                            | a step has no field "block"
          "steps":["a"]                                        | it must be an object
          "steps":[{"blocks":["a"],"creates":["b"]}]           | step 1 creates block "b"
          "steps":[{"compute":0}]                              | it must be at least 1
          "steps":[{"compute":1},{"compute":"1ms"}]            | give each a unit, or none
          "steps":[{"compute":"1ms"},{}]                       | step 2 takes the usual compute time 1
          "steps":[],"requests":[]                             | both requests and steps
          "steps":[],"fetchTimes":[1]                          | both fetchTime and fetchTimes
          """)
  void badFilesNameTheirPlace(String fields, String reason) {
    Run run = run("{\"cacheSize\":2,\"fetchTime\":2," + fields + "}", "solve -");
    run.assertFails(2, reason);
    assertTrue(run.err().contains("line 1"), run.err());
  }

  @Test
  void theTextTimelineShowsWideEmptyAndCreatingSteps() {
    String out = Run.of("solve", EXAMPLE, "--method", "reverse-aggressive").out();
    String timeline =
        """
        serve   a  -  -  .  .  a  -  b  -  *  -  .  .  .  d  -  -  .  .  a
                               b  -  c  -                 e  -  -        c
        disk 0                                      d  =           a  =
         evict                                      a              d
        disk 1  b  =  =  =  =              e  =  =  =  =
         evict                             b
        create                       c
        """;
    assertTrue(out.contains(timeline), out);
  }

  @Test
  void comparisonsShowRealTimes() {
    String line = "compare - -k 2 -F 300us --compute 100us --method demand-lru";
    assertTrue(run(TRACE, line).out().matches("(?s).*demand-lru +1\\.2 ms +1\\.6 ms .*"));
    JsonNode rows = run(TRACE, line + " --json").json().get("rows");
    assertEquals(0.0012, rows.get(rows.size() - 1).get("stallSeconds").asDouble());
    assertTrue(run(TRACE, line + " --csv").out().contains(",0.0012,0.0016"));
  }

  @Test
  void cellsThatDifferOnlyInTheirTickAreSolvedApart() throws IOException {
    String line =
        "experiment - -k 2 -F 2ms,4ms --compute 1ms,2ms --method demand-lru --json --out ";
    assertEquals(4, run(TRACE, line + folder).json().get("solved").asInt());
    String table = Files.readString(folder.resolve("results.csv"));
    for (String elapsed : List.of("0.012", "0.016", "0.02", "0.024")) {
      assertTrue(table.contains("," + elapsed + ","), elapsed + " in " + table);
    }
  }

  @Test
  void fetchTimesInASpecAreStillAnAxis() throws IOException {
    Path spec = folder.resolve("spec.json");
    String start = "{\"inputs\":[\"loop:n=9\"],\"k\":2,\"method\":\"aggressive\",";
    Files.writeString(spec, start + "\"fetchTimes\":[2,5]}");
    Object[] line = {"experiment", "--spec", spec, "--out", folder.resolve("out"), "--json"};
    assertEquals(2, Run.of(line).json().get("solved").asInt());
    Files.writeString(spec, start + "\"diskFetchTimes\":[2,5]}");
    assertEquals(1, Run.of(line).json().get("solved").asInt());
  }

  @Test
  void aBlockSizeConvertsAnInstanceFilesCacheSize() {
    String steps = "{\"steps\":[{\"blocks\":[1,2]}],\"fetchTime\":2}";
    Run run = run(steps, "solve - -k 10MiB --block-size 3MiB --json");
    assertEquals(3, run.json().get("cacheSize").asInt());
    assertEquals("", run.err());
  }

  @Test
  void aTraceSaysThatItLeavesOutEachStepsOwnTime() {
    Run run = run("{\"blocks\":[1],\"compute\":4}\n".repeat(2), "inspect - --step record");
    assertTrue(run.err().contains("the column \"compute\" is not used"), run.err());
  }

  @Test
  void aFirstRecordOfAnotherKindIsAHeading() {
    String route = "{\"type\":\"route\",\"top\":[1,2]}\n";
    String options = "inspect - --id-column top --json";
    Run headed = run("{\"type\":\"meta\",\"model\":\"m\"}\n" + route, options);
    assertEquals(2, headed.json().get("requests").asInt());
    run("{\"type\":\"route\",\"tpo\":[1]}\n" + route, options).assertFails(2, "line 1");
  }

  @Test
  void theGeneratorsWriteSteps() {
    JsonNode experts = Run.of("generate", "experts:tokens=3,layers=2,experts=5,active=5").json();
    assertEquals(6, experts.get("steps").size());
    List<Integer> second =
        experts.at("/steps/1/blocks").valueStream().map(JsonNode::asInt).sorted().toList();
    assertEquals(List.of(5, 6, 7, 8, 9), second);
    String talk = Run.of("generate", "conversations").out();
    assertEquals(0, run(talk, "inspect - --json").json().get("unavoidableMisses").asInt());
  }

  @Test
  void theGuidesCommandsPrintItsTables() throws IOException {
    String guide = Files.readString(Path.of("../../docs/waiting.md")).replaceAll(" \\\\\\R +", " ");
    List<MatchResult> sessions =
        Pattern.compile("(?s)\\$ \\./stallion ([^\\r\\n]*)\\R(.*?)```")
            .matcher(guide)
            .results()
            .toList();
    assertEquals(4, sessions.size());
    for (MatchResult session : sessions) {
      String out = run("", session.group(1).replace("examples/", "../../examples/")).out();
      session.group(2).lines().forEach(row -> assertTrue(out.contains(row), row + " in " + out));
    }
  }

  @Test
  void everyReferenceOptimumIsProved() throws IOException {
    Path instances = Files.write(folder.resolve("steps.jsonl"), Golden.lines("steps"));
    Path results = folder.resolve("results.jsonl");
    assertEquals(0, Run.of("solve", instances, "-o", results).code());
    List<JsonNode> verdicts = Run.of("verify", instances, results, "--strict", "--json").lines();
    assertEquals(
        Golden.steps().stream().map(golden -> "optimal " + golden.stall()).toList(),
        verdicts.stream()
            .map(line -> line.get("status").asString() + " " + line.get("stall"))
            .toList());
  }
}
