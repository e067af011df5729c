package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class ConvertTest {
  private static final String EXAMPLES = "../../examples/";

  @TempDir Path scratch;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "database.trace.gz --skip 7 --limit 60 -k 10% -F 8",
        "database.trace.gz --limit 40 -k 4 -F 6 --tick 1us -D 3 --stripe-unit 2",
        "database.trace.gz --limit 40 -k 4 -F 300us --compute 100us -D 2 --layout hash",
        "database.trace.gz --limit 40 -k 4 -F 300us --compute 100us --tick 50us",
        "database.trace.gz --limit 20 -k 4 -F 5000000000 --compute 3000000000",
        "database.trace.gz --limit 40 -k 4 --fetch-times 3,3",
        "database.trace.gz --limit 40 -k 4 -D 2 --model pdm",
        "disk.csv.gz --writes --block-size 8k --limit 30 -k 64KiB -F 4",
        "disk.csv.gz --timestamps --limit 30 -k 8 --compute 10us --fetch-times 80us,5ms",
        "experts.csv.gz --device-column layer --id-column expert --step-column token,layer"
            + " --limit 40 -k 8 --compute 2.4ms -F 1.5ms -D 2 --layout device",
        "conversations.jsonl.gz --id-column hash_ids --step record --create first-use"
            + " --limit 80 -k 50% -F 3",
        "conversations.jsonl.gz --id-column hash_ids --create first-use --limit 40 -k 3 -F 3",
        "steps.json",
        "steps.json -k 2 --compute 2 --layout hash",
        "ab-two-disks.json -D 1",
        "ab-two-disks.json --model pdm",
        "papers.jsonl -F 3",
        "realtime.csv -k 3",
        "realtime.csv -k 2",
        "realtime.csv -k 2 -F 2 --model stall",
        "cycle.txt -k 3 -F 2 --model pipelined",
        "cycle.txt -k 3 -F 2 --model pipelined --graph " + EXAMPLES + "cycle-edges.csv"
      })
  void aResultOfTheTraceChecksAgainstItsInstanceFile(String words) throws IOException {
    assertRoundTrip(EXAMPLES + words);
  }

  @Test
  void namesStayAsTheyAreRead() throws IOException {
    Path trace = scratch.resolve("names.csv");
    Files.writeString(trace, "key\n010\n\"a\"\"b\"\né😀\n0x10\n10\n=A1\nc\\d\né😀\n");
    assertRoundTrip(trace + " -k 2 -F 3 -D 2 --layout hash");
    assertEquals(
        List.of("10", "a\"b", "é😀", "0x10", "10", "=A1", "c\\d", "é😀"),
        run("convert", trace + " -k 2 -F 3")
            .json()
            .get("requests")
            .valueStream()
            .map(JsonNode::asString)
            .toList());
  }

  @Test
  void aCachedBlockThatIsNeverRequestedKeepsItsSlot() throws IOException {
    Path file = scratch.resolve("warm.json");
    Files.writeString(file, "{\"initialCache\":[9,1],\"requests\":[1,2,3,1]}");
    assertRoundTrip(file + " -k 2 -F 3 -D 2");
  }

  @Test
  void roundedWindowsStayRounded() throws IOException {
    Path file = scratch.resolve("windows.csv");
    Files.writeString(file, "block,deadline,evictTime\na,1.5,2.5\nb,3.2,4\nc,4.5,5\na,7,7\n");
    assertRoundTrip(file + " -k 2");
  }

  @Test
  void theFileIsPlainAndItsSummarySaysHowTheTraceWasRead() throws IOException {
    Path file = scratch.resolve("instance.json");
    Run run = Run.withInput("4\n7\n4\n", "convert", "-", "-k2", "-F3", "-D2", "-o", file);
    assertTrue(run.out().contains("3 requests, 2 blocks"), run.out());
    assertEquals(
        """
        {"model":"stall","cacheSize":2,"fetchTime":3,"disks":2,"diskOf":{"4":0,"7":1},\
        "initialCache":[],"requests":["4","7","4"]}
        """,
        Files.readString(file));
  }

  @Test
  void aFailureWritesNothingAndLosesNoInput() throws IOException {
    Path trace = Files.writeString(scratch.resolve("trace.txt"), "1\n2\n");
    Path file = scratch.resolve("instance.json");
    Run.of("convert", trace, "-F3", "-o", file).assertFails(2, "cache size");
    assertFalse(Files.exists(file));
    Run.of("convert", trace, "-k1", "-F3", "-o", trace).assertFails(2, "input");
    assertEquals("1\n2\n", Files.readString(trace));
  }

  /** Asserts that the file alone gives the trace's verdict, and the trace the file's. */
  private void assertRoundTrip(String words) throws IOException {
    Path instance = scratch.resolve("instance.json");
    Path result = scratch.resolve("result.json");
    assertEquals(0, run("solve", words, "-o", result).code());
    assertEquals(0, run("convert", words, "-o", instance).code());
    assertEquals(
        figures(run("verify", words, result, "--json", "--strict")),
        figures(Run.of("verify", instance, result, "--json", "--strict")));
    Path again = scratch.resolve("again.json");
    assertEquals(0, Run.of("solve", instance, "-o", again).code());
    assertEquals(
        field("lowerBound", run("verify", words, again, "--json", "--strict")),
        field("lowerBound", Run.of("verify", instance, result, "--json")));
  }

  private static List<ObjectNode> figures(Run verified) {
    assertFalse(verified.lines().isEmpty());
    return verified.lines().stream()
        .map(line -> ((ObjectNode) line).remove(List.of("input", "layout")))
        .toList();
  }

  private static List<JsonNode> field(String name, Run verified) {
    return verified.lines().stream().map(line -> line.path(name)).toList();
  }

  private static Run run(String command, String words, Object... more) {
    return Run.of(
        Stream.of(new Object[] {command}, words.split(" "), more)
            .flatMap(Arrays::stream)
            .toArray());
  }
}
