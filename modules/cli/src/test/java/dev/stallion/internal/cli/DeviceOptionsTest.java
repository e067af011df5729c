package dev.stallion.internal.cli;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class DeviceOptionsTest {
  private static final String TRACE = "1\n2\n3\n1\n2\n4\n1\n";
  private static final String SSD = "--block-size 4000 --bandwidth 1GB/s -F 6us --compute 5us";

  @TempDir Path folder;

  private static Run run(String input, String line, Object... more) {
    return Run.withInput(
        input, Stream.concat(Stream.of(line.split(" ", -1)), Stream.of(more)).toArray());
  }

  /** Returns the first block of a language in the reference. */
  private static String documented(String language) throws IOException {
    String page = Files.readString(Path.of("../../docs/devices.md"));
    int start = page.indexOf("```" + language + "\n") + language.length() + 4;
    return page.substring(start, page.indexOf("```", start));
  }

  @Test
  void theDocumentedScheduleHasItsStall() throws IOException {
    Path schedule = Files.writeString(folder.resolve("schedule.csv"), documented("csv"));
    JsonNode verdict = run(documented("json"), "verify - --json", schedule).json();
    assertEquals(11, verdict.get("stall").asInt());
    assertEquals(1, verdict.get("writes").asInt());
    assertEquals(4, verdict.get("bytesFetched").asInt());
    assertEquals(2, verdict.get("bytesWritten").asInt());

    Files.writeString(schedule, documented("csv").replace("4,write,b\n", ""));
    run(documented("json"), "verify -", schedule).assertFails(1, "its data is lost");
    Files.writeString(schedule, documented("csv").replace("write", "flush"));
    run(documented("json"), "verify -", schedule).assertFails(2, "there is no event \"flush\"");
  }

  @Test
  void oneSizeAtDepthOneIsTheProblemOfSlots() {
    JsonNode slots = run(TRACE, "solve - -o - -k 2 -F 10us --compute 5us --tick 1us").json();
    JsonNode bytes = run(TRACE, "solve - -o - -k 9000B " + SSD).json();
    assertEquals(slots.get("schedule"), bytes.get("schedule"));
    assertEquals(slots.get("certificate"), bytes.get("certificate"));
    assertEquals("optimal", bytes.get("status").asString());
    assertEquals(List.of(2, 3), List.of(slots.get("format").asInt(), bytes.get("format").asInt()));
    assertEquals(9000, bytes.get("cacheSize").asInt());
    assertEquals(8000, run(TRACE, "solve - --json -k 2 " + SSD).json().get("cacheSize").asInt());
    assertEquals(12000, run(TRACE, "solve - --json -k 75% " + SSD).json().get("cacheSize").asInt());
  }

  @Test
  void generateWritesADevice() {
    JsonNode instance = run("", "generate conversations -k 1MiB --write-back " + SSD).json();
    assertEquals("1GB/s", instance.get("bandwidth").asString());
    assertEquals(4000, instance.at("/sizes/0").asInt());
    assertTrue(instance.has("writeBack"));
  }

  @Test
  void aQueueOverlapsTheLatenciesOfAStride() {
    String stride = IntStream.range(0, 1000).mapToObj(i -> 32 * i + "\n").collect(joining());
    JsonNode result =
        run(stride, "solve - --json --queue-depth 32 -F 80us --compute 5us -k 64").json();
    assertEquals("optimal", result.get("status").asString());
    assertEquals(80e-6, result.get("stallSeconds").asDouble());
  }

  @Test
  void writesOfWholeBlocksNeedNoFetch() {
    String writes = "1,db,0,Write,0,4096,0\n2,db,0,Write,4096,4096,0\n3,db,0,Write,8192,4096,0\n";
    String solve = "solve - --json -k 4 -F 80us --compute 1us ";
    assertEquals(0, run(writes, solve + "--write-back").json().get("stall").asInt());
    Run fetched = run(writes, solve + "--writes");
    assertEquals(238, fetched.json().get("stall").asInt());
    assertTrue(fetched.err().contains("--write-back"), fetched.err());
  }

  @Test
  void anExtraSlotHoldsAWholeBlock() {
    JsonNode roomy = run(TRACE, "solve - --json -k 3 " + SSD).json();
    JsonNode extra = run(TRACE, "solve - --json -k 2 --extra-slots 1 " + SSD).json();
    assertEquals(roomy.get("stall"), extra.get("stall"));
    assertEquals(1, extra.get("extraSlots").asInt());
  }

  @Test
  void aDepthOfOneChangesNothingInAResult() {
    assertEquals(
        run(TRACE, "solve - -o - -k 2 -F 3").out(),
        run(TRACE, "solve - -o - -k 2 -F 3 --queue-depth 1").out());
  }

  @Test
  void optionsOverrideAFile() throws IOException {
    JsonNode instance =
        run(
                documented("json"),
                "convert - -k 1KiB --tick 1us --bandwidth 1MB/s --queue-depth 5 --write-time 3 --write-bandwidth 500kB/s --link shared")
            .json();
    assertEquals(
        "{\"writeTime\":3,\"bandwidth\":\"500kB/s\",\"link\":\"shared\",\"durable\":true}",
        instance.get("writeBack").toString());
    assertEquals("1MB/s", instance.get("bandwidth").asString());
    assertEquals(5, instance.get("queueDepth").asInt());
    assertEquals(1024, instance.get("cacheSize").asInt());
    assertTrue(instance.path("transferTime").isMissingNode());
  }

  @Test
  void inspectGivesTheSizes() throws IOException {
    JsonNode facts = run(documented("json"), "inspect - --json -k 50%").json();
    assertEquals(
        List.of(6, 3, 3, 1, 1),
        Stream.of("totalSize", "leastCacheSize", "cacheSize", "creations", "changes")
            .map(name -> facts.get(name).asInt())
            .toList());
  }

  @Test
  void anExperimentTakesLists() throws IOException {
    Path trace = Files.writeString(folder.resolve("trace.txt"), TRACE);
    Path out = folder.resolve("out");
    Run run =
        run(
            "",
            "experiment --block-size 4000 -k 8000B,9000B --bandwidth 1GB/s,2GB/s -F 0 --compute 2us --out",
            out,
            trace);
    assertEquals(0, run.code(), run.err());
    List<String> lines = Files.readAllLines(out.resolve("results.csv"));
    List<String> header = List.of(lines.get(0).split(",", -1));
    assertEquals(
        List.of("8000 1GB/s", "8000 2GB/s", "9000 1GB/s", "9000 2GB/s"),
        lines.stream()
            .skip(1)
            .map(line -> line.split(",", -1))
            .map(row -> row[header.indexOf("cacheSize")] + " " + row[header.indexOf("bandwidth")])
            .sorted()
            .toList());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          solve - -k 2 -F 1us --compute 1us --bandwidth 1GB/s      | a bandwidth needs sizes
          solve - -k 2 -F 3 --block-size 8 --bandwidth 1GB/s       | a bandwidth needs real times
          solve - -k 2 -F 3 --bandwidth 3                          | is not a bandwidth
          solve - -k 2 -F 3 --queue-depth 0                        | the queue depth
          solve - -k 2 -F 3 --link shared                          | add --write-back
          solve - -k 7B -F 0 --compute 1us --block-size 8 --bandwidth 1GB/s | larger than the cache
          solve - -k 2 -F 0 --compute 1us --block-size 1TiB --bandwidth 1B/s | the times overflow
          solve - -k 2 --model pdm --queue-depth 2                 | use the stall model
          solve - -k 2 -F 3 --queue-depth 2 --method flow          | does not handle a queue depth above 1
          export - -k 2 -F 3 --queue-depth 2                       | not handle a queue depth above 1
          export - -k 2 -F 3 --queue-depth 2 --program clock-mip   | not handle a queue depth above 1
          gap - -k 2 -F 3 --queue-depth 2                          | not handle a queue depth above 1
          gap --search --queue-depth 2                             | the search does not handle
          """)
  void whatCannotRunIsRefusedByName(String line, String message) {
    run(TRACE, line).assertFails(2, message);
  }
}
