package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.Model;
import dev.stallion.core.Status;
import dev.stallion.core.TraceOptions;
import dev.stallion.internal.formats.CacheSize;
import dev.stallion.internal.formats.InputFile;
import dev.stallion.internal.formats.Parameters;
import dev.stallion.internal.formats.Settings;
import dev.stallion.testkit.Golden;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The real-time, parallel-disk and pipelined models through the commands. */
class ModelsTest {
  private static final String CROWDED = "block,deadline,evictTime\na,5,6\nb,5,6\nc,5,7\n";

  @TempDir Path folder;

  private Path file(String name, String content) throws IOException {
    return Files.writeString(folder.resolve(name), content);
  }

  private Path solved(Path input, Object... options) {
    Path result = folder.resolve("result.jsonl");
    Run run =
        Run.of(
            Stream.concat(Stream.of("solve", input, "-o", result), Arrays.stream(options))
                .toArray());
    assertEquals(0, run.code(), run.err());
    return result;
  }

  private void assertRejected(Path input, Path result, String... swaps) throws IOException {
    String text = Files.readString(result);
    assertEquals(0, Run.of("verify", input, result).code());
    for (int i = 0; i < swaps.length; i += 2) {
      assertTrue(text.contains(swaps[i]), text);
      assertEquals(
          1,
          Run.of("verify", input, file("false.json", text.replace(swaps[i], swaps[i + 1]))).code(),
          swaps[i + 1]);
    }
  }

  private Path generated(String spec) throws IOException {
    return file("instance.json", Run.of("generate", spec).out());
  }

  @Test
  void everyGoldenInstanceMatchesAndVerifies() throws IOException {
    for (Model model : List.of(Model.REALTIME, Model.PDM, Model.PIPELINED)) {
      List<String> lines = Golden.lines(model.toString());
      Path input = file("golden.jsonl", String.join("\n", lines));
      List<JsonNode> checked = Run.of("verify", input, solved(input), "--json").lines();
      assertEquals(200, checked.size());
      for (int i = 0; i < lines.size(); i++) {
        JsonNode expected = JsonMapper.shared().readTree(lines.get(i)).get(model.objective());
        assertEquals(expected, checked.get(i).get(model.objective()), lines.get(i));
        assertEquals(
            expected == null ? "infeasible" : "optimal", checked.get(i).get("status").asString());
      }
      assertEquals(200, Run.of("compare", input, "--json").lines().size());
    }
  }

  @Test
  void anInfeasibleInstanceIsAnAnswerThatNamesItsRequests() throws IOException {
    Run run = Run.withInput(CROWDED, "solve", "-", "-k", 2);
    assertEquals(0, run.code());
    assertTrue(run.out().contains("request 3: block c from 5 to 7"), run.out());
    assertTrue(Run.withInput(CROWDED, "compare", "-", "-k", 2).out().contains("infeasible"));
    Path input =
        file("table.json", Run.of("generate", "eager-lower-bound:rounds=1", "-k", 2).out());
    assertRejected(
        input,
        solved(input),
        "\"request\":3",
        "\"request\":2",
        "\"request\":3",
        "\"request\":9",
        "\"evictTime\":7",
        "\"evictTime\":8",
        "\"infeasible\"",
        "\"optimal\"",
        "\"infeasible\"",
        "\"missed\"",
        "\"format\":1",
        "\"fetches\":0");
  }

  @Test
  void tablesAreReadAsPeopleSaveThem() {
    for (String table :
        List.of(
            "a,2,3\nb,4,4\n",
            "a;2,0;3,00\nb;4.000e+00;4E+00\n",
            "7,2,3\n7.0,2,3\n007,2,3\nb,4,4\n",
            "\uFEFFEvict Time;Note;Page;Deadline\r\n4;x;b;4\r\n3.0;y;a;2\r\n",
            "# block deadline evict\na 2 3\nb 4 4\n")) {
      JsonNode result =
          Run.withInput(table, "solve", "-", "-k", 1, "--model", "realtime", "--json").json();
      assertEquals(
          "optimal 2", result.get("status").asString() + " " + result.get("fetches"), table);
    }
    Object[] solve = {"solve", "-", "-k", 1, "--model", "realtime", "--json"};
    assertTrue(Run.withInput("a;1,5;2\n", solve).json().get("rounded").asBoolean());
    Run.withInput("a;1,005;2000\n", solve).assertFails(2, "thousands separator");
    Run.withInput("a,1.28E+17,1.29E+17\n", solve).assertFails(2, "lost digits");
    Run.withInput("a,2,3\nb,4,4\nTotal,6,7\n", solve).assertFails(2, "looks like a total");
    Run.withInput("a,2,1\n", "solve", "-", "-k", 1, "--model", "realtime").assertFails(2, "line 1");
    Run.withInput("a,2,3\nb,soon,4\n", "solve", "-", "-k", 1, "--model", "realtime")
        .assertFails(2, "line 2");
    Run.withInput("a\nb\n", "solve", "-", "-k", 1, "--model", "realtime")
        .assertFails(2, "block, deadline and evictTime");
    Run.withInput("block,deadline\na,1\n", "solve", "-", "-k", 1, "--model", "realtime")
        .assertFails(2, "evictTime");
  }

  @Test
  void aTotalIsNoRealTimeRequest() throws IOException {
    Run.of("solve", file("sum.csv", CROWDED + "Total,15,19\n"), "-k", 3).assertFails(2, "line 5");
  }

  @Test
  void roundedTimesSurviveWritingAndVerifying() throws IOException {
    Path input = file("half.csv", "block,deadline,evictTime\na,1.5,1.5\nb,2.5,2.5\n");
    JsonNode checked = Run.of("verify", input, solved(input, "-k", 1), "-k", 1, "--json").json();
    assertEquals("at-most-optimal", checked.get("status").asString());
    assertTrue(Run.of("compare", input, "-k", 1).out().contains("at least 2"));
    Path copy = folder.resolve("copy.json");
    Stallion.write(
        InputFile.read(input, TraceOptions.defaults())
            .only()
            .instance(Parameters.NONE.with(Settings.CACHE_SIZE, CacheSize.of(1))),
        copy);
    assertEquals(Status.AT_MOST_OPTIMAL, Stallion.solve(Stallion.readInstance(copy)).status());
  }

  @Test
  void aFasterDiskIsRecordedAndNeverCalledOptimal() throws IOException {
    Path input = generated("eager-lower-bound");
    Path result = solved(input, "--method", "greedy", "--speed", "1.5");
    assertRejected(
        input, result, "\"speed\":\"3/2\"", "\"speed\":1", "\"start\":\"2/3\"", "\"start\":0.6");
    assertEquals(1, Run.of("verify", input, result, "--speed", 1).code());
    assertRejected(input, solved(input), "\"format\":1", "\"speed\":2");
    Path missed = solved(input, "--method", "greedy", "--speed", 1, "--lookahead", 2);
    assertRejected(input, missed, "\"missed\"", "\"infeasible\"", "\"missed\"", "\"feasible\"");
    assertTrue(
        Run.of("compare", input, "--speed", 1, "--lookahead", 2, "--csv")
            .out()
            .contains(",missed,2 ahead\n"));
  }

  @Test
  void falseFiguresAreRejected() throws IOException {
    Path pdm =
        file("pdm.json", "{\"model\":\"pdm\",\"cacheSize\":2,\"disks\":2,\"requests\":[0,1,2,3]}");
    assertRejected(
        pdm,
        solved(pdm),
        "\"steps\":2",
        "\"steps\":1",
        "\"fetches\":4",
        "\"fetches\":3",
        "\"lowerBound\":2",
        "\"lowerBound\":3",
        "\"stepAfter\":[1]",
        "\"stepAfter\":[1,2]",
        "\"pdm\"",
        "\"stall\"");
    Path piped =
        file(
            "piped.json",
            "{\"model\":\"pipelined\",\"cacheSize\":2,\"fetchTime\":3,\"requests\":[0,1,2]}");
    assertRejected(
        piped,
        solved(piped),
        "\"stall\":5",
        "\"stall\":4",
        "\"first\":[0]",
        "\"first\":[1]",
        "\"chain\"",
        "\"flow\"");
  }

  @Test
  void aTraceNeedsOnlyItsModelsParameters() throws IOException {
    Path trace = file("trace.txt", "0\n1\n2\n3\n");
    assertEquals(
        2,
        Run.of("solve", trace, "--model", "pdm", "-k", 2, "-D", 2, "--json")
            .json()
            .get("steps")
            .asInt());
    Run.of("verify", trace, solved(trace, "--model", "pdm", "-k", 2), "-k", 2)
        .assertFails(2, "give --model");
    assertEquals(0, Run.of("solve", generated("ratio-d"), "--model", "pipelined").code());
    Run.of("solve", trace, "--model", "pipelined", "-k", 2).assertFails(2, "-F");
    Run.of("solve", trace, "--model", "pipelined", "-k", 2, "-F", 2, "-D", 2)
        .assertFails(2, "one disk");
    Run.of("solve", trace, "--model", "pdm", "-k", 2, "--speed", 2).assertFails(2, "--speed");
    Run.of("solve", trace, "--model", "pdm", "-k", 2, "--method", "tlru", "--lookahead", "1.5")
        .assertFails(2, "integer");
  }

  @Test
  void edgeListsAreReadAsPeopleSaveThem() throws IOException {
    for (String edges :
        List.of("007 8\n8 9\n", "7.0,8.0\n8.0,9.0\n", "My graph\nTo;Weight;From\n8;1;7\n9;1;8\n")) {
      Run run = walk("007\n8\n9\n", file("edges.csv", edges));
      assertTrue(run.out().contains("a graph of 2 edges"), edges + run.err());
    }
    walk("7\n8\n", file("edges.csv", "7,8,1\n")).assertFails(2, "from,to,weight");
    Path greek =
        Files.writeString(folder.resolve("greek.csv"), "α,7\n7,8\n", Charset.forName("ISO-8859-7"));
    assertEquals("", walk("7\n8\n", greek, "--encoding", "ISO-8859-7").err());
  }

  private static Run walk(String trace, Path graph, Object... options) {
    Stream<Object> solve =
        Stream.of("solve", "-", "--model", "pipelined", "-k", 2, "-F", 2, "--graph", graph);
    return Run.withInput(trace, Stream.concat(solve, Arrays.stream(options)).toArray());
  }

  @Test
  void anEdgeListIsCheckedAgainstTheTrace() throws IOException {
    Path graph = file("edges.csv", "from,to\na,b\nb,c\n");
    Object[] solve = {
      "solve", "-", "--model", "pipelined", "-k", 2, "-F", 2, "--graph", graph, "--json"
    };
    assertEquals(3, Run.withInput("a\nb\nc\n", solve).json().get("stall").asInt());
    Run.withInput("a\nb\na\n", solve).assertFails(2, "request 3 steps from");
    assertEquals(
        2,
        Run.withInput("a\n", Stream.concat(Arrays.stream(solve), Stream.of("-o", graph)).toArray())
            .code());
    for (String spec : List.of("complete-walk:n=50", "dag-walk:n=20", "branch-tree-walk:depth=5")) {
      Path walk = generated(spec);
      assertTrue(Stallion.readInstance(walk).graph().isPresent());
      assertEquals(0, Run.of("verify", walk, solved(walk, "--method", "lazy-ol-agg")).code());
    }
  }
}
