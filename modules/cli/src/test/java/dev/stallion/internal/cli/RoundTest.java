package dev.stallion.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Options;
import dev.stallion.internal.formats.SolutionFiles;
import dev.stallion.internal.lp.BuiltProgram;
import dev.stallion.internal.lp.OutsidePoint;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.testkit.Golden;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Solutions out of {@code solve} and into {@code round}, and what their results prove. */
class RoundTest {
  /** An instance whose interval LP is 16.5, and three solvers' files for its export by 7eac7b5. */
  private static final Path SAMPLES = Path.of("src/test/resources/solutions");

  private static final Path INSTANCE = SAMPLES.resolve("instance.json");

  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "clp.sol",
        "highs.sol",
        "scip.sol",
        "highs-sparse.sol",
        "highs-as-glpk.sol",
        "glpk-raw-of-lp.sol"
      })
  void roundsOtherSolversFiles(String name) throws IOException {
    assertRounds(SAMPLES.resolve(name));
    assertRounds(file("\uFEFF" + Files.readString(SAMPLES.resolve(name)).replace("\n", "\r\n")));
  }

  @ParameterizedTest
  @ValueSource(strings = {"cplex.sol", "glpk-raw.sol", "glpk-report.sol"})
  void roundsGlpksAndCplexsFiles(String name) throws IOException {
    Path other = SAMPLES.resolve("other");
    Path instance = other.resolve("instance.json");
    assertEquals(
        6,
        Run.of("round", instance, other.resolve(name), "--method=interval", "--json")
            .json()
            .get("stall")
            .asLong());
    String text = Files.readString(other.resolve(name));
    Run.of("round", instance, file(text.substring(0, text.length() / 2)), "--method=interval")
        .assertFails(2, "given.sol");
    Run.of(
            "round",
            instance,
            file(text.replace("OPTIMAL", "UNDEFINED").replace("optimal", "infeasible")),
            "--method=interval")
        .assertFails(2, "no point to round");
  }

  @Test
  void readsTheSameDualsFromBothOfGlpksFiles() {
    for (String name : List.of("glpk-raw.sol", "glpk-report.sol")) {
      assertEquals(
          List.of(0.0, 0.0, 0.0, 3.0, 2.0, 0.0, -2.0, -2.0, -2.0, -1.0, -2.0, 0.0),
          List.copyOf(
              SolutionFiles.read(SAMPLES.resolve("other").resolve(name), null).duals().values()));
    }
  }

  @Test
  void namesTheFilesThatItDoesNotRead() throws IOException {
    round(file("NAME                : \nPROBLEM STATUS      : PRIMAL_AND_DUAL_FEASIBLE\n"))
        .assertFails(2, "MOSEK");
    round(file("\nValue of objective function: 16.5\n")).assertFails(2, "lp_solve");
    round(file("NAME interval\n C z_0 1\nENDATA\n")).assertFails(2, "Xpress");
    round(file("<?xml version=\"1.0\"?>\n<osrl>\n</osrl>\n")).assertFails(2, "OSrL");
    round(file(Run.of("export", INSTANCE, "--method=interval").out()))
        .assertFails(2, "a program, and not its solution");
    round(SAMPLES.resolve("other/glpk-raw.sol")).assertFails(2, "it has 15 variables");
  }

  @Test
  void saysHowToWriteTheDualsThatABoundNeeds() {
    // The stop stands for a program that is too large for exact arithmetic to finish.
    Options stopped = Options.defaults().withStopSignal(() -> true);
    BuiltProgram built = StandardProgram.INTERVAL.build(Stallion.readInstance(INSTANCE));
    PrintStream usual = System.err;
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    System.setErr(new PrintStream(err, true, UTF_8));
    try {
      assertEquals(
          9,
          OutsidePoint.round(built, SolutionFiles.read(SAMPLES.resolve("highs.sol"), null), stopped)
              .lowerBound());
      assertEquals("", err.toString(UTF_8));
      assertEquals(
          0,
          OutsidePoint.round(
                  built, SolutionFiles.read(SAMPLES.resolve("highs-sparse.sol"), null), stopped)
              .lowerBound());
    } finally {
      System.setErr(usual);
    }
    assertTrue(err.toString(UTF_8).matches("(?s).*no duals.*write_solution_style = 0.*"));
  }

  @Test
  void roundsGurobisTwoFormats() throws IOException {
    JsonNode values = solution("interval", "compact").get("values");
    assertRounds(
        file(
            values.properties().stream()
                .map(entry -> entry.getKey() + " " + entry.getValue() + "\n")
                .collect(
                    Collectors.joining(
                        "", "# Solution for model interval\n# Objective value = 1.65e+01\n", ""))));
    assertRounds(
        file(
            values.properties().stream()
                .filter(entry -> entry.getValue().asDouble() != 0)
                .map(e -> "{\"VarName\": \"%s\", \"X\": %s}".formatted(e.getKey(), e.getValue()))
                .collect(
                    Collectors.joining(
                        ",\n", "{\"SolutionInfo\": {\"Status\": 2},\n\"Vars\": [", "]}"))));
  }

  @ParameterizedTest
  @CsvSource({
    "interval,compact",
    "interval,paper",
    "synchronized,compact",
    "synchronized,paper",
    "shared-stall,compact",
    "clock,compact"
  })
  void aSolutionHasTheExportedNamesAndRoundsAsSolveDid(String method, String form) {
    JsonNode solution = solution(method, form);
    String text = Run.of("export", INSTANCE, "--method", method, "--formulation", form).out();
    Set<String> words = Set.copyOf(List.of(text.split("\\s+")));
    assertTrue(words.containsAll(solution.get("values").propertyNames()));
    assertTrue(words.containsAll(solution.get("duals").propertyNames()));
    assertFalse(solution.get("duals").isEmpty());

    JsonNode solved = read(folder.resolve("result.json"));
    JsonNode rounded =
        Run.of(
                "round",
                INSTANCE,
                folder.resolve("solution.json"),
                "--method=" + method,
                "--formulation=" + form,
                "--json")
            .json();
    assertEquals(solved.get("lpValue").asDouble(), solution.get("objective").asDouble(), 1e-9);
    for (String field : List.of("stall", "extraSlots", "lowerBound", "lpValueExact")) {
      assertEquals(solved.required(field), rounded.get(field), field);
    }
  }

  @Test
  void aFirstRequestIsFetchedWhole() {
    assertEquals(1, solution("interval", "compact").at("/values/z_0").asDouble());
  }

  @Test
  void refusesWhatIsNoPointOfTheProgram() throws IOException {
    ObjectNode solution = (ObjectNode) solution("interval", "compact");
    solution.withObject("values").put("kept_3", 4);
    round(file(solution.toString())).assertFails(2, "keep_");
    round(file("Infeasible - objective value 0\n")).assertFails(2, "no point to round");
    round(file("busy_d0_0 1\nbusy_d0_1 0,5\n")).assertFails(2, "line 2");
    round(file("busy_d0_0 1\nbusy_d0_0 1\n")).assertFails(2, "twice");
    round(file("busy_d0_99 1\n")).assertFails(2, "no variable busy_d0_99");
    round(file("")).assertFails(2, "empty");
    String highs = Files.readString(SAMPLES.resolve("highs.sol"));
    round(file(highs.substring(0, highs.indexOf("busy_d1_0")))).assertFails(2, "ends after");
    Run other = Run.of("round", INSTANCE, SAMPLES.resolve("clp.sol"), "--method=synchronized");
    assertEquals(2, other.code());
    assertTrue(other.err().contains("variables that the lockstep program lacks"), other.err());
  }

  @ParameterizedTest
  @CsvSource({
    "interval,compact",
    "interval,paper",
    "synchronized,compact",
    "synchronized,paper",
    "shared-stall,compact",
    "clock,compact"
  })
  void everyGoldenResultPassesAStrictCheck(String method, String form) throws IOException {
    Path instances = Files.write(folder.resolve("stall.jsonl"), Golden.lines("stall"));
    Files.write(instances, Golden.lines("papers"), StandardOpenOption.APPEND);
    Path results = folder.resolve("results.jsonl");
    List<JsonNode> solved =
        Run.of(
                "solve",
                instances,
                "--method",
                method,
                "--formulation",
                form,
                "--json",
                "-o",
                results)
            .lines();
    List<JsonNode> verdicts = Run.of("verify", instances, results, "--strict", "--json").lines();
    assertEquals(Golden.all().size(), verdicts.size());
    for (int i = 0; i < verdicts.size(); i++) {
      assertTrue(solved.get(i).get("lpValueCertified").asBoolean(), "line " + i);
      assertEquals(solved.get(i).get("lowerBound"), verdicts.get(i).get("lowerBound"), "line " + i);
    }
  }

  @Test
  void aStrictCheckRejectsABoundThatNothingProves() throws IOException {
    Object[] size = {"../../examples/database.trace.gz", "--limit=20000", "-k40", "-F8", "-D4"};
    Path result = folder.resolve("result.json");
    assertEquals(0, run("solve", size, "--method=demand-lru", "-o", result).code());
    ObjectNode forged = (ObjectNode) read(result);
    forged.remove("certificate");
    forged.put("boundSource", "search").put("status", "optimal");
    forged.set("lowerBound", forged.get("stall"));
    forged.remove(List.of("gap", "gapOfStall", "stallGap", "relativeGap"));
    Files.writeString(result, forged.toString());
    Run lenient = run("verify", size, result, "--json");
    assertEquals("feasible", lenient.json().get("status").asString());
    assertFalse(lenient.json().get("unchecked").isEmpty());
    assertEquals(1, run("verify", size, result, "--strict").code());
  }

  @ParameterizedTest
  @ValueSource(strings = {"glop", "clp", "highs", "ojalgo"})
  void theValueIsRightAtAHugeFetchTime(String backend) {
    JsonNode result =
        Run.withInput(
                "a\nb\nc\na\nb\nd\na\nc\n",
                "solve",
                "-",
                "-k2",
                "-F1000000000",
                "-D2",
                "--method=clock",
                "--json",
                "--backend=" + backend)
            .json();
    assertTrue(result.get("lpValueCertified").asBoolean());
    assertEquals(4499999996.5, result.get("lpValue").asDouble(), 1e-5);
  }

  private void assertRounds(Path solution) {
    Path result = folder.resolve("rounded.json");
    JsonNode rounded =
        Run.of(
                "round",
                INSTANCE,
                solution,
                "--method=interval",
                "--decomposition",
                "-o",
                result,
                "--json")
            .json();
    assertTrue(rounded.get("stall").asLong() <= 16, rounded.toString());
    assertTrue(rounded.get("extraSlots").asInt() <= 1, rounded.toString());
    assertTrue(rounded.get("decomposition").size() > 1, rounded.toString());
    assertEquals("33/2", rounded.get("lpValueExact").asString());
    assertEquals(0, Run.of("verify", INSTANCE, result, "--strict").code());
  }

  private JsonNode solution(String method, String form) {
    Path solution = folder.resolve("solution.json");
    Run run =
        Run.of(
            "solve",
            INSTANCE,
            "--method=" + method,
            "--formulation=" + form,
            "--solution=" + solution,
            "--output=" + folder.resolve("result.json"));
    assertEquals(0, run.code(), run.err());
    return read(solution);
  }

  private static Run round(Path solution) {
    return Run.of("round", INSTANCE, solution, "--method=interval");
  }

  private static Run run(String command, Object[] instance, Object... more) {
    return Run.of(
        Stream.of(new Object[] {command}, instance, more).flatMap(Arrays::stream).toArray());
  }

  private Path file(String text) throws IOException {
    return Files.writeString(folder.resolve("given.sol"), text);
  }

  private static JsonNode read(Path file) {
    return JsonMapper.shared().readTree(file);
  }
}
