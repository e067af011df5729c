package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.experiment.Counts;
import dev.stallion.internal.cli.text.ProgressLine;
import dev.stallion.testkit.Jars;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

class ExperimentCommandTest {
  private static final Path EXAMPLES = Path.of("../../examples");
  private static final String TRACE = "1\n2\n3\n1\n4\n2\n5\n1\n3\n4\n";

  @TempDir Path scratch;
  private Path out;

  @BeforeEach
  void nameTheFolder() {
    out = scratch.resolve("new/out");
  }

  @Test
  void aRowHasTheFieldsThatSolvePrints() throws IOException {
    Path papers = EXAMPLES.resolve("papers.jsonl");
    experiment(out, "--method synchronized", papers).json();
    List<JsonNode> results = Run.of("solve", papers, "--method", "synchronized", "--json").lines();
    List<Map<String, String>> rows = rows(out);
    assertEquals(results.size(), rows.size());
    for (int i = 0; i < rows.size(); i++) {
      for (Map.Entry<String, JsonNode> field : results.get(i).properties()) {
        if (field.getValue().isValueNode() && !field.getKey().equals("format")) {
          assertEquals(
              field.getValue().asString(), rows.get(i).get(field.getKey()), field.getKey());
        }
      }
    }
    assertTrue(Files.readString(out.resolve("report.html")).contains("synchronized"));
  }

  @Test
  void seedsMultiplyOnlyWhatIsRandom() throws IOException {
    experiment(out, "zipf:n=50 loop:n=50 uniform:n=50,seed=9 -k 3 -F 2 --seed 1..2,7").json();
    assertEquals(List.of("1", "2", "7", "", "9"), column("seed"));
    String generated = Run.of("generate", "zipf:n=50", "--seed", 7).out();
    JsonNode alone = Run.withInput(generated, "solve", "-", "-k", 3, "-F", 2, "--json").json();
    assertEquals(alone.get("stall").asString(), column("stall").get(2));
  }

  @Test
  void eachModelGetsTheListsThatItUses() throws IOException {
    experiment(out, "- -k 3 -F 2,3 -D 1,2 --model stall,pdm,pipelined").json();
    assertEquals(List.of("2", "2", "3", "3", "", "", "2", "3"), column("fetchTime"));
    assertEquals(List.of("1", "2", "1", "2", "1", "2", "", ""), column("disks"));
    JsonNode alone =
        Run.withInput(TRACE, "solve", "-", "-k", 3, "-D", 2, "--model", "pdm", "--json").json();
    assertEquals(alone.get("steps").asString(), column("steps").get(5));
  }

  @Test
  void eachModelGetsItsOwnMethods() throws IOException {
    JsonNode tally =
        experiment(
                out,
                "- -k 3 -F 2 --model stall,pdm,pipelined --method auto,aggressive,tlru,marking")
            .json();
    assertEquals(6, tally.get("cells").asInt());
    assertEquals(
        List.of("auto", "aggressive", "auto", "tlru", "auto", "marking"), column("method"));
    assertEquals(List.of("", "", "", "3", "", ""), column("lookahead"));
  }

  @Test
  void aRandomMethodRunsWithEachSeed() throws IOException {
    String grid = "- zipf:n=30 -k 3 -D 2 --model pdm --method auto,tmark --seed 4,5 --lookahead ";
    experiment(out, grid + 3).json();
    assertEquals(List.of("", "4", "5", "4", "4", "5", "5"), column("seed"));
    assertEquals(List.of("", "4", "5", "", "4", "", "5"), column("options.seed"));
    assertEquals(3, experiment(out, grid + 4).json().get("reused").asInt());
  }

  @Test
  void aPolicyRunsWithEachLookaheadAsInCompare() throws IOException {
    Path policy = EXAMPLES.resolve("policy/Cautious.java");
    experiment(out, "- -k 3 -F 2 --method demand-arc --lookahead 0,2,all --policy", policy).json();
    assertEquals(List.of("online", "online", "2 ahead", "whole future"), column("sees"));
    String words = "compare - -k 3 -F 2 --method auto --lookahead 2 --json --policy " + policy;
    JsonNode alone = Run.withInput(TRACE, (Object[]) words.split(" ")).json().get("rows").get(1);
    for (String field : List.of("method", "sees", "stall", "hitRatio", "latePrefetches")) {
      assertEquals(alone.get(field).asString(), column(field).get(2), field);
    }
  }

  @Test
  void stepsAndUnitsGiveTheSecondsThatSolvePrints() throws IOException {
    String input =
        EXAMPLES.resolve("experts.csv.gz")
            + " --device-column layer --id-column expert --step-column token,layer --limit 400"
            + " -k 64 --compute 2.4ms";
    experiment(out, input + " -F 100us,1.5ms --method arc+successor").json();
    assertEquals(List.of("0.0001", "0.0015"), column("fetchTimeSeconds"));
    String words = "solve " + input + " -F 1.5ms --method arc+successor --json";
    JsonNode alone = Run.of((Object[]) words.split(" ")).json();
    assertEquals(alone.get("stallSeconds").asString(), column("stallSeconds").get(1));
    assertTrue(Files.readString(out.resolve("report.html")).contains("fetch time (ms)"));
  }

  @Test
  void aSpecFindsItsPolicysFilesAndSizesAGeneratorInBytes() throws IOException {
    Path jar = Jars.compile(Jars.examplePolicy(), scratch);
    Files.writeString(scratch.resolve("weights.txt"), "1");
    Path spec =
        Files.writeString(
            scratch.resolve("spec.json"),
            """
            {"inputs": ["zipf:n=50"], "k": "1GiB", "blockSize": "256MiB", "F": 2,
             "policyJar": ["%s"], "policyFile": "weights.txt"}"""
                .formatted(jar.getFileName()));
    assertEquals(2, experiment(out, "--spec", spec).json().get("solved").asInt());
    assertEquals(List.of("4", "4"), column("cacheSize"));
    Files.writeString(scratch.resolve("weights.txt"), "2");
    assertEquals(1, experiment(out, "--spec", spec).json().get("solved").asInt());
  }

  @Test
  void aMethodThatRefusesStepsFailsOnlyItsOwnCell() throws IOException {
    experiment(out, "--method interval,auto", EXAMPLES.resolve("steps.json"))
        .assertFails(2, "does not handle steps");
    assertEquals(List.of("failed", "optimal"), column("status"));
  }

  @Test
  void aReleasedFolderIsResumedWithNothingToSolve() throws IOException {
    Path released = Path.of("src/test/resources/released/experiment-1");
    Files.createDirectories(out);
    for (String file : List.of("cells.jsonl", "results.csv")) {
      Files.copy(released.resolve(file), out.resolve(file));
    }
    int reused = 0;
    for (String words : Files.readAllLines(released.resolve("commands.txt"))) {
      JsonNode counts = experiment(out, words).json();
      assertEquals(counts.get("cells"), counts.get("reused"), words);
      reused += counts.get("reused").asInt();
    }
    assertEquals(10, reused);
    assertEquals(rows(released).stream().map(row -> row.get("stall")).toList(), column("stall"));
    assertEquals(List.of("whole future", "online", "whole future", "online"), column("sees"));
    assertTrue(Files.notExists(out.resolve("results.kept-1.csv")));
  }

  @Test
  void aChangedDeadlineIsAChangedInput() throws IOException {
    Path file = scratch.resolve("windows.csv");
    String table = "block,deadline,evictTime\na,1,2\nb,%s,4\n";
    Files.writeString(file, table.formatted(2));
    experiment(out, "-k 2", file).json();
    assertEquals(List.of("optimal"), column("status"));
    Files.writeString(file, table.formatted(1));
    assertEquals(1, experiment(out, "-k 2", file).json().get("solved").asInt());
    assertEquals(List.of("infeasible"), column("status"));
  }

  @Test
  void aSpecFindsItsFilesAndYieldsToTheCommandLine() throws IOException {
    Files.writeString(scratch.resolve("a.txt"), TRACE);
    Path spec =
        Files.writeString(
            scratch.resolve("spec.json"),
            """
            {"inputs": ["a.txt"], "k": [2.0, "60%"], "fetchTime": [3, 4], // a comment
             "methods": "aggressive", "timeLimit": 25e-1, "limit": 9E+00, "out": "new/out"}""");
    assertEquals(
        2, Run.of("experiment", "--spec", spec, "-F5", "--json").json().get("cells").asInt());
    assertEquals(List.of("2", "3"), column("cacheSize"));
    assertEquals(List.of("5", "5"), column("fetchTime"));
    assertEquals(List.of("9", "9"), column("requests"));
    assertEquals(List.of("2.5", "2.5"), column("options.timeLimit"));

    Map<String, String> mistakes =
        Map.of(
            "{\n\"cache\": 3}", "line 2: a spec has no field \"cache\"",
            "{\"k\": NaN}", "'NaN'; correct it there",
            "{\"k\": [3", "malformed JSON",
            "{\"k\": \"many\"}", "the cache size is \"many\"",
            "{\"layout\": [\"hash\", \"stripe\"]}", "layout takes one value",
            "{\"F\": [[1]]}", "F must be a number",
            "[]", "a spec is an object");
    for (Map.Entry<String, String> mistake : mistakes.entrySet()) {
      Files.writeString(spec, mistake.getKey());
      Run.of("experiment", "--spec", spec).assertFails(2, mistake.getValue());
    }
  }

  @Test
  void failedCellsSetTheExitCodeAfterTheRestHaveRun() throws IOException {
    Run run = experiment(out, "loop:n=20,blocks=5 -k 3 -F 2 -D 2,1 --method flow");
    run.assertFails(2, "1 cell failed");
    assertEquals(List.of("failed", "optimal"), column("status"));
  }

  @Test
  void misuseIsRefusedBeforeTheFolderIsMade() {
    Map<String, String> mistakes =
        Map.of(
            "-k 3 -F 2", "there is no input",
            "absent.txt -k 3 -F 2", "no such file or generator",
            "zipf -k 3 -F 2 --method auto,fastest", "no method \"fastest\"",
            "zipf -k 3 -F 2,0", "at least 1",
            "zipf -k 3 -F 2 --seed 5..1", "--seed is \"5..1\"",
            "zipf -k 3 -F 2 --speed 2", "applies to none of the methods",
            "zipf -k 3 -F 2 --threads 0", "--threads is 0",
            "zipf -k 3 -F 2 --memory lots", "--memory is",
            "zipf -k 3 -F 2 --master local", "needs the Spark build");
    mistakes.forEach((words, complaint) -> experiment(out, words).assertFails(2, complaint));
    assertFalse(Files.exists(out));
  }

  @Test
  void theBarShowsTheShareThatIsDone() {
    assertEquals(
        "[######------------------] 300/1,200 cells, 1 failed  7 s",
        ProgressLine.bar(new Counts(1200, 200, 99, 1), 7));
  }

  /** The last input is a pipe that stays open, so the process cannot end before it is killed. */
  @Test
  @Timeout(300)
  void aKilledGridResumesToTheRowsOfAnUninterruptedOne() throws Exception {
    String grid = "zipf:n=10000,blocks=500 - -k 20,10% -F 4 --method auto,aggressive --seed 1..10";
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("experiment", "--out", out.toString()));
    command.addAll(List.of(grid.split(" ")));
    Path log = scratch.resolve("log");
    Process process =
        new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log.toFile()).start();
    try {
      while (storedCells() < 5) {
        assertTrue(process.isAlive(), Files.readString(log));
        Thread.sleep(5);
      }
      experiment(out, grid).assertFails(2, "in use by another run");
    } finally {
      process.destroyForcibly().waitFor();
    }
    long survivors = storedCells();

    JsonNode resumed = experiment(out, grid).json();
    assertEquals(survivors, resumed.get("reused").asLong());
    assertEquals(44 - survivors, resumed.get("solved").asLong());
    Path whole = scratch.resolve("whole");
    assertEquals(44, experiment(whole, grid).json().get("solved").asLong());
    assertEquals(rows(whole), rows(out));
    assertFalse(Files.exists(out.resolve("results.kept-1.csv")));
  }

  private long storedCells() throws IOException {
    Path journal = out.resolve("cells.jsonl");
    return Files.exists(journal)
        ? Files.readString(journal).lines().filter(line -> line.endsWith("}}")).count()
        : 0;
  }

  private static Run experiment(Path folder, String words, Object... more) {
    return Run.withInput(
        TRACE,
        Stream.of(
                List.of("experiment", "--json", "--out", folder),
                List.of(words.split(" ")),
                List.of(more))
            .flatMap(List::stream)
            .toArray());
  }

  /** Returns the rows without their timings. */
  private static List<Map<String, String>> rows(Path folder) throws IOException {
    String csv = Files.readString(folder.resolve("results.csv"));
    List<Map<String, String>> rows =
        CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv)).stream()
            .map(CSVRecord::toMap)
            .toList();
    rows.forEach(row -> row.keySet().removeAll(Set.of("seconds", "readSeconds")));
    return rows;
  }

  private List<String> column(String name) throws IOException {
    return rows(out).stream().map(row -> row.get(name)).toList();
  }
}
