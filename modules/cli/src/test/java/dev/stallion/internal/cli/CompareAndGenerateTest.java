package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.Instance;
import dev.stallion.core.VerificationException;
import dev.stallion.internal.cli.compare.CompareCommand;
import dev.stallion.internal.cli.generate.GenerateCommand;
import dev.stallion.internal.core.InstanceDigest;
import dev.stallion.testkit.Golden;
import dev.stallion.testkit.Jars;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CompareAndGenerateTest {
  private static final String EXAMPLE = "../../examples/ab-single-disk.json";

  @TempDir Path directory;

  @Test
  void theTextTableShowsEveryHeuristicBesideTheOptimum() throws IOException {
    List<String> lines = compare(EXAMPLE).replaceAll(" +", " ").lines().toList();
    assertTrue(lines.contains("optimum stall 1 (bound: certificate)"), lines.toString());
    assertTrue(
        lines.contains("aggressive 3 13 2 0 30.00% 3.0000 1.1818 2.0000 whole future"),
        lines.toString());
    assertTrue(
        lines.contains("demand-fifo 12 22 3 0 120.00% 12.0000 2.0000 - online"), lines.toString());
    assertEquals(" demand-fifo 0.7000 1 2 0 0 0.5455", lines.get(lines.size() - 1));
  }

  @Test
  void policiesAndOutsideSchedulesJoinTheJsonTable() throws IOException {
    String jar = Jars.compile(Jars.examplePolicy(), directory).toString();
    String schedule = file("theirs.csv", "start,block,evict\n3,b5,b3\n");
    String json =
        compare(
            EXAMPLE,
            "--json",
            "--method=auto,delay:1",
            "--policy-jar",
            jar,
            "--schedule",
            schedule);
    JsonNode rows = JsonMapper.shared().readTree(json).get("rows");
    assertEquals(
        List.of("auto", "delay:1", "policy:Cautious", schedule), rows.findValuesAsString("method"));
    assertEquals(List.of("1", "1", "1", "2"), rows.findValuesAsString("stall"));
    assertEquals(2, rows.get(3).get("ratioHigh").asDouble());
    assertTrue(rows.get(3).get("guarantee").isNull());

    String online =
        compare(
            EXAMPLE,
            "--json",
            "--method=demand-lru",
            "--policy-jar",
            jar,
            "--policy=Cautious",
            "--lookahead=0");
    assertEquals(
        List.of("1", "12", "12"), JsonMapper.shared().readTree(online).findValuesAsString("stall"));
  }

  @Test
  void csvHasOneHeaderAndKeepsNamesAsText() throws IOException {
    String instance =
        "{\"name\":\"=a,b\",\"cacheSize\":2,\"fetchTime\":1,\"initialCache\":[\"a\"],\"requests\":[\"a\",\"b\"]}\n";
    List<String> lines =
        compare(file("two.jsonl", instance + instance), "--csv", "--method=demand-min")
            .lines()
            .toList();
    assertEquals(5, lines.size());
    assertEquals(
        "\"'=a,b\",2,1,1,0,0,demand-min,1,3,1,0,Inf,Inf,1.5,1.5,2,whole future,0.5,1,0,0,0,0.333333333333,0.333333333333,0.5",
        lines.get(4));
  }

  @Test
  void solveRunsAPolicyInPlaceOfAMethod() throws IOException {
    Path jar = Jars.compile(Jars.examplePolicy(), directory);
    JsonNode online =
        Run.of("solve", EXAMPLE, "--json", "--policy-jar", jar, "--lookahead=0").json();
    assertEquals("policy:Cautious", online.get("method").asString());
    assertEquals(12, online.get("stall").asInt());
    assertTrue(Run.of("solve", EXAMPLE, "--policy-jar", jar).out().contains("whole future"));
    Run.of("solve", EXAMPLE, "--policy-jar", jar, "--method=flow").assertFails(2, "both given");
  }

  @Test
  void compareRefusesWhatItCannotHonour() throws IOException {
    String wrong = file("wrong.csv", "start,block,evict\n0,b5,b9\n");
    String message =
        assertThrows(VerificationException.class, () -> compare(EXAMPLE, "--schedule", wrong))
            .getMessage();
    assertTrue(message.contains("wrong.csv: at time 0"), message);
    for (String option :
        List.of("--lookahead=3", "--policy=Mine", "--method=best", "--policy-jar=no.jar")) {
      assertThrows(InputException.class, () -> compare(EXAMPLE, option), option);
    }
    assertThrows(InputException.class, () -> compare(EXAMPLE, "--csv", "--json"));
    assertThrows(
        InputException.class, () -> compare("../../examples/papers.jsonl", "--schedule", wrong));
    assertThrows(InputException.class, () -> compare(EXAMPLE, "--schedule", file("out", "kept")));
    assertEquals("kept", Files.readString(directory.resolve("out")));
  }

  @Test
  void generateWritesATraceOrAnInstanceThatReadsBack() throws IOException {
    assertEquals("0\n1\n2\n0\n", generate("loop:n=4,blocks=3"));
    Instance loop = generated("loop:n=50,blocks=20", "-k=25%", "-F=3", "-D=2");
    assertEquals("stall instance: n=50, k=5, F=3, D=2", loop.toString());
    assertEquals(
        InstanceDigest.of(Golden.paper("agl-unbounded-gap").instance()),
        InstanceDigest.of(generated("unbounded-gap")));
    assertEquals(11, generated("unbounded-gap", "-k=11").cacheSize());
  }

  @Test
  void countWritesOneInstanceForEachSeed() throws IOException {
    String batch = generate("zipf:n=9", "-k=3", "-F=2", "--seed=4", "--count=2");
    assertEquals(
        generate("zipf:n=9,seed=4", "-k=3", "-F=2")
            + generate("zipf:n=9", "-k=3", "-F=2", "--seed=5"),
        batch);
    assertThrows(InputException.class, () -> generate("loop", "-k=3", "-F=2", "--count=2"));
    assertThrows(InputException.class, () -> generate("zipf", "--count=0"));
    assertThrows(InputException.class, () -> generate("zipf", "-k=3"));
  }

  private Instance generated(String... arguments) throws IOException {
    return Stallion.readInstance(Path.of(file("generated.json", generate(arguments))));
  }

  private String file(String name, String content) throws IOException {
    return Files.writeString(directory.resolve(name), content).toString();
  }

  private String compare(String... arguments) throws IOException {
    return outputOf(new CompareCommand(), arguments);
  }

  private String generate(String... arguments) throws IOException {
    return outputOf(new GenerateCommand(), arguments);
  }

  private String outputOf(Runnable command, String... arguments) throws IOException {
    Path out = directory.resolve("out");
    List<String> all = new ArrayList<>(List.of(arguments));
    all.add("--output=" + out);
    new CommandLine(command).parseArgs(all.toArray(String[]::new));

    command.run();
    return Files.readString(out);
  }
}
