package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fraction;
import dev.stallion.core.Instance;
import dev.stallion.gap.InstanceScorer;
import dev.stallion.relaxation.Relaxation;
import dev.stallion.relaxation.Relaxations;
import dev.stallion.relaxation.StallProgram;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;

/** Its plugins are public, as services must be. */
public class WorstCaseCommandTest {
  private static final String EXAMPLE = "../../examples/ab-two-disks.json";

  private final ClassLoader loader = Thread.currentThread().getContextClassLoader();
  @TempDir Path folder;

  public static final class Wrong implements Relaxation {
    @Override
    public String name() {
      return "wrong";
    }

    @Override
    public StallProgram build(Instance instance) {
      StallProgram lp = Relaxations.clock().build(instance);
      return lp.with(more -> more.add(lp.program().objective().atLeast(instance.length() - 1)));
    }
  }

  public static final class Same implements Relaxation, InstanceScorer {
    @Override
    public String name() {
      return "same";
    }

    @Override
    public StallProgram build(Instance instance) {
      return Relaxations.clock().build(instance).with(more -> {});
    }

    @Override
    public Optional<Fraction> score(Instance instance) {
      return Optional.of(Fraction.of(instance.length(), instance.cacheSize()));
    }
  }

  @AfterEach
  void removePlugins() {
    Thread.currentThread().setContextClassLoader(loader);
  }

  @Test
  void theProofSavesItsWitnessAndShowsBothSchedules() {
    Path saved = folder.resolve("worst.json");
    Run run =
        run(
            "gap --all --objective elapsed-ratio:aggressive -n 4 -k 2 -F 50 -D 1 --json -o "
                + saved);
    JsonNode json = run.json();
    assertEquals("101/53", json.get("maximumExact").asString());
    assertTrue(json.get("complete").asBoolean());
    assertTrue(
        run.err().contains("instances     %,d".formatted(json.get("instances").asLong())),
        run.err());
    assertEquals(
        List.of(101, 53),
        List.of(json.at("/heuristic/elapsed").asInt(), json.at("/optimal/elapsed").asInt()));
    assertEquals(
        101, run("solve --method aggressive --json " + saved).json().get("elapsed").asInt());
    assertFalse(Files.exists(Path.of(saved + ".checkpoint")));
    assertTrue(
        run("gap --search --objective elapsed-ratio:aggressive -n 3 -k 2 -F 5 -D 1 --steps 200")
            .out()
            .matches(
                "(?s).*\naggressive: stall 8, elapsed 11\ntime.*\noptimal: stall 5, elapsed 8\ntime.*"));
  }

  @Test
  void aRefutationIsMarkedAndSavedAndFailsTheCommand() throws IOException {
    Path output = folder.resolve("output.json");
    Path page = folder.resolve("page.html");
    for (String how :
        List.of(
            EXAMPLE + " --program wrong",
            "--all --objective gap:wrong",
            "--search --objective gap:wrong -n 4")) {
      Run run = run("gap %s --json -o %s --report %s %s".formatted(how, output, page, plugin()));
      removePlugins();
      assertEquals(1, run.code(), run.err());
      JsonNode json =
          new Run(0, run.out().isEmpty() ? Files.readString(output) : run.out(), "").json();
      JsonNode report = json.has("report") ? json.get("report") : json;
      assertTrue(json.get("refuted").asBoolean(), how);
      assertTrue(report.get("rows").get(report.get("rows").size() - 1).get("refuted").asBoolean());
      assertTrue(Files.readString(page).contains("refuted: it is no lower bound"));
      JsonNode files = report.get("refutation");
      assertEquals(
          0,
          Run.of(
                  "verify",
                  files.get("instanceFile").asString(),
                  files.get("scheduleFile").asString())
              .code());
    }
  }

  @Test
  void aPluginGivesAMethodAndAnObjective() throws IOException {
    JsonNode own = run("solve " + EXAMPLE + " --json --method same " + plugin()).json();
    assertEquals(List.of(3, 0), List.of(own.get("stall").asInt(), own.get("lowerBound").asInt()));
    removePlugins();
    Path study = folder.resolve("study");
    assertEquals(
        0,
        run("experiment %s --method same,clock --out %s %s".formatted(EXAMPLE, study, plugin()))
            .code());
    assertTrue(Files.readString(study.resolve("results.csv")).contains(",same,"));
    removePlugins();
    assertEquals(
        "3",
        run("gap --all --objective own:same -n 3 -k 2 --json " + plugin())
            .json()
            .get("maximumExact")
            .asString());
  }

  @Test
  void aPointComesWithACutThatItBreaks() {
    JsonNode point =
        run("gap " + EXAMPLE + " --point --program clock --json").json().at("/points/0");
    assertEquals("5/2", point.get("valueExact").asString());
    double left = 0;
    for (Map.Entry<String, JsonNode> term : point.at("/cut/coefficients").properties()) {
      String[] value =
          (point.get("values").path(term.getKey()).asString("0") + "/1").split("/", -1);
      left +=
          term.getValue().asDouble() * Double.parseDouble(value[0]) / Double.parseDouble(value[1]);
      assertTrue(Math.abs(term.getValue().asInt()) <= 2);
    }
    assertTrue(left < point.at("/cut/atLeast").asInt() - 0.1, point.toString());
  }

  @Test
  void aBatchIsSummedUp() {
    String command = "gap ../../examples/papers.jsonl --program lockstep ";
    assertEquals(
        "lockstep,7,5,4,1.2,1.0667,",
        run(command + "--csv").out().lines().toList().get(1).substring(0, 26));
    assertTrue(run(command + "--latex").out().contains("lockstep & 7 & 5 & 4 & 1.2 &"));
  }

  @Test
  void eachOutputNamesItsProgramAndSlots() {
    JsonNode rows = run("gap " + EXAMPLE + " --json --program clock,lockstep").json().get("rows");
    assertEquals(List.of(4, 5), List.of(rows.at("/0/slots").asInt(), rows.at("/1/slots").asInt()));
    assertTrue(run("gap " + EXAMPLE + " --program lockstep").out().contains("k + D - 1 = 5 slots"));
    String solve = "solve " + EXAMPLE + " --method synchronized";
    assertTrue(run(solve).out().contains("lockstep, on 5 slots"));
    JsonNode paper = run(solve + " --formulation paper --json").json();
    assertEquals(
        "synchronized 5", paper.get("program").asString() + " " + paper.get("programSlots"));
  }

  @Test
  void misuseIsRefusedWithItsCause() {
    Map.of(
            "--all --queue-depth 2",
            "does not handle --queue-depth",
            "--all " + EXAMPLE,
            "its own instances",
            "--all --seed 1",
            "only with --search",
            "--search --at-least 2",
            "only with --all",
            "--all --at-least much",
            "--at-least is \"much\"",
            "--all -n 16",
            "from 1 to 15",
            "--all -n 15 -k 15 -F 999 -D 16",
            "lower the limits",
            "--all --objective elapsed-ratio:read-ahead",
            "follows block numbers",
            "--all --objective own:mine",
            "--plugin",
            "--all --csv --json",
            "just one of")
        .forEach(
            (arguments, cause) -> {
              Run run = run("gap " + arguments);
              assertTrue(
                  run.code() == 2 && run.err().contains(cause), arguments + ": " + run.err());
            });
  }

  private String plugin() throws IOException {
    Path jar = folder.resolve("plugin.jar");
    Map<Class<?>, String> services =
        Map.of(
            Relaxation.class,
            Wrong.class.getName() + "\n" + Same.class.getName(),
            InstanceScorer.class,
            Same.class.getName());
    if (!Files.exists(jar)) {
      try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
        for (Map.Entry<Class<?>, String> service : services.entrySet()) {
          out.putNextEntry(new JarEntry("META-INF/services/" + service.getKey().getName()));
          out.write(service.getValue().getBytes(StandardCharsets.UTF_8));
        }
      }
    }
    return "--plugin " + jar;
  }

  private static Run run(String command) {
    return Run.of((Object[]) command.split(" "));
  }
}
