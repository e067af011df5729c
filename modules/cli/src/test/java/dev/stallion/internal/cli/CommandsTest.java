package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.testkit.Golden;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class CommandsTest {
  private static final Path EXAMPLES = Path.of("..", "..", "examples");
  private static final Path EXAMPLE = EXAMPLES.resolve("agl-single-disk.json");
  private static final String SPC =
      "0,0,16384,R,0.1\n1,0,4096,R,0.2\n0,8,4096,W,0.3\n0,8,4096,R,0.4\n";

  @TempDir Path folder;

  @Test
  void solveSaysWhatIsProvedAndDrawsIt() {
    Run run = Run.of("solve", EXAMPLE);
    assertEquals("", run.err());
    assertTrue(
        run.out().contains("Optimal: no schedule with 4 slots has stall below 3."), run.out());
    assertTrue(
        run.out()
            .contains(
                """
            time    0  1  2  3  4  5  6  7  8  9  10
            serve   a  b  c  .  .  g  a  b  g  .  h
            disk 0  g  =  =  =  =  h  =  =  =  =
            """),
        run.out());
    assertTrue(
        Run.of("solve", EXAMPLE, "--method", "demand-lru").out().contains("not proved optimal"));
  }

  @Test
  void aBatchIsSolvedAndVerifiedLineByLine() throws IOException {
    List<Golden> all = Golden.all();
    List<String> lines = new ArrayList<>(Golden.lines("papers"));
    lines.addAll(Golden.lines("stall"));
    Path batch = Files.write(folder.resolve("batch.jsonl"), lines);
    Path results = folder.resolve("results.jsonl");
    List<JsonNode> solved = Run.of("solve", batch, "-D", 1, "--json", "-o", results).lines();
    List<JsonNode> checked = Run.of("verify", batch, results, "-D", 1, "--json").lines();
    for (int i = 0; i < all.size(); i++) {
      assertEquals("optimal", checked.get(i).get("status").asString());
      assertEquals(solved.get(i).get("stall"), checked.get(i).get("stall"));
      if (all.get(i).instance().disks() == 1) {
        assertEquals(all.get(i).stall(), solved.get(i).get("stall").asLong());
      }
    }
    Run.of("verify", EXAMPLE, results).assertFails(2, "307 results");
  }

  @ParameterizedTest
  @CsvSource({
    "stall",
    "elapsed",
    "fetches",
    "lowerBound",
    "requests",
    "blocks",
    "cacheSize",
    "fetchTime",
    "disks",
    "start"
  })
  void aFalsifiedFieldIsRejected(String field) {
    String result = Run.of("solve", EXAMPLE, "-o", "-").out();
    assertEquals(0, Run.withInput(result, "verify", EXAMPLE, "-").code());
    String falsified = result.replaceFirst("\"" + field + "\":\\d+", "\"" + field + "\":77");
    Run.withInput(falsified, "verify", EXAMPLE, "-").assertFails(1, "verification failed");
  }

  @Test
  void aBareScheduleGetsOnlyTheSlotsItIsGiven() {
    String schedule = "start,block,evict\n0,g,\n5,h,c\n";
    Run.withInput(schedule, "verify", EXAMPLE, "-").assertFails(1, "time 0");
    JsonNode verdict =
        Run.withInput(schedule, "verify", EXAMPLE, "-", "--extra-slots", 1, "--json").json();
    assertEquals(3, verdict.get("stall").asInt());
    assertEquals(1, verdict.get("extraSlots").asInt());
  }

  @Test
  void aResultStatesHowItsTraceWasRead() {
    JsonNode result =
        Run.withInput(
                SPC,
                "solve",
                "-",
                "-k",
                "50%",
                "-F",
                2,
                "--block-size",
                "8k",
                "--writes",
                "--layout",
                "hash",
                "--json")
            .json();
    assertEquals(5, result.get("requests").asInt());
    assertEquals(1, result.get("cacheSize").asInt());
    assertEquals("hash", result.get("layout").asString());
    assertEquals("spc", result.at("/input/format").asString());
    assertEquals(8192, result.at("/input/blockSize").asInt());
    assertTrue(result.at("/input/writes").asBoolean());
  }

  @Test
  void anEmptyTraceHasNoStall() {
    assertEquals(0, Run.of("solve", "-", "-k", 1, "-F", 1, "--json").json().get("stall").asInt());
  }

  @Test
  void inspectCountsWhatWasReadAndSkipped() {
    JsonNode facts =
        Run.withInput(SPC, "inspect", "-", "-D", 2, "--stripe-unit", 2, "--json").json();
    assertEquals(
        List.of(4, 6, 5, 2, 5, 1),
        List.of(
                "/records",
                "/requests",
                "/blocks",
                "/devices",
                "/unavoidableMisses",
                "/skipped/writes")
            .stream()
            .map(field -> facts.at(field).asInt())
            .toList());
    assertEquals("[4,2]", facts.get("requestsByDisk").toString());
    String text = Run.withInput(SPC, "inspect", "-", "-D", 2, "--layout", "device").out();
    assertTrue(text.contains("disk 0        5 requests (83.3%), 4 blocks"), text);
  }

  @Test
  void surprisesAreWarnedAbout() {
    assertTrue(Run.withInput("a\nb\n", "inspect", "-", "-D", 2).err().contains("opaque"));
    assertEquals("", Run.withInput("1\n2\n", "inspect", "-", "-D", 2).err());
    assertTrue(
        Run.withInput("a\nb\n", "solve", "-", "-k", 2, "-F", 2, "--method", "read-ahead")
            .err()
            .contains("opaque"));
    assertTrue(Run.withInput("x\n1\n2\n", "inspect", "-").err().contains("--no-header"));
    assertTrue(
        Run.of("solve", EXAMPLES.resolve("ab-two-disks.json"), "-D", 1).err().contains("mod 1"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "-F 2|-k) is missing",
        "-k 2|-F) is missing",
        "-k 0 -F 2|at least 1",
        "-k 2 -F 2.5|not an integer",
        "-k 2 -F 2 -D 0|at least 1",
        "-k 2 -F 2 --method nope|use one of",
        "-k 2 -F 2 --format nope|there is no format",
        "-k 2 -F 2 --time-limit soon|a number of seconds",
        "-k 2 -F 2 --block-size 0|--block-size is 0",
        "-k 2 -F 2 --limt 5|did you mean --limit",
        "-k 2 -F 2 -o no/such/folder.json|folder does not exist"
      })
  void badUsageGetsOneMessage(String options, String expected) {
    Run run = Run.withInput("1\n2\n", (Object[]) ("solve - " + options).split(" "));
    run.assertFails(2, expected);
    assertEquals("", run.out());
  }

  @Test
  void theInputIsNeverOverwritten() throws IOException {
    Path file = Files.copy(EXAMPLE, folder.resolve("mine.json"));
    Run.of("solve", file, "-o", folder.resolve("./mine.json")).assertFails(2, "overwrite");
    assertEquals(Files.readString(EXAMPLE), Files.readString(file));
    Run.of("solve", folder.resolve("absent")).assertFails(2, "no such file");
  }

  @Test
  void outputIsTheSameInAnyLocale() {
    Object[] arguments = {"inspect", "-", "--format", "PLAIN", "--layout", "STRIPE"};
    String trace = "ID\n" + "1\n2\n2\n".repeat(500);
    Run expected = Run.withInput(trace, arguments);
    assertTrue(expected.out().contains("1,500"), expected.out());
    Locale usual = Locale.getDefault();
    try {
      for (String tag : List.of("tr-TR", "de-DE", "ar-EG")) {
        Locale.setDefault(Locale.forLanguageTag(tag));
        assertEquals(expected, Run.withInput(trace, arguments));
      }
    } finally {
      Locale.setDefault(usual);
    }
  }
}
