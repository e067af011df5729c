package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Model;
import dev.stallion.gap.Quantity;
import dev.stallion.internal.cli.export.ExportCommand;
import dev.stallion.internal.cli.gap.GapCommand;
import dev.stallion.internal.cli.gap.GapTable;
import dev.stallion.internal.cli.options.Flags;
import dev.stallion.internal.lp.StandardProgram;
import dev.stallion.internal.text.Wording;
import dev.stallion.lp.ProgramFormat;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import tools.jackson.databind.JsonNode;

class GapAndExportTest {
  private static final String EXAMPLE = "../../examples/agl-ratio-D2-F8.json";
  private static final String PAPERS = "../../examples/papers.jsonl";

  @TempDir Path directory;

  @Test
  void theTableShowsFractionsAndUnboundedRatios() {
    List<String> lines = gap(EXAMPLE).replaceAll(" +", " ").lines().toList();
    for (String line :
        List.of(
            "optimum stall 6",
            "interval 6 3 2 3 0",
            "lockstep 0 0 unbounded 6 1",
            "clock 42/13 (3.230769) 42/13 (3.230769) 13/7 (1.857143) 36/13 (2.769231) 1",
            "lockstep 0 1 1 1 2")) {
      assertTrue(lines.contains(line), line + " in " + lines);
    }
  }

  @Test
  void anUnconfirmedValueIsMarked() {
    assertEquals("~2.5", GapTable.text(new Quantity(2.5, Optional.empty())));
  }

  @Test
  void jsonHasALineForEachInstance() {
    List<JsonNode> lines = new Run(0, gap(PAPERS, "--json", "--program=lockstep"), "").lines();
    assertEquals(
        List.of("3", "1", "5/2", "0", "0", "0", "0"),
        lines.stream().map(line -> line.at("/rows/0/valueExact").asString()).toList());
    JsonNode last = lines.get(6);
    assertEquals(1, last.get("upperBound").asInt());
    assertTrue(last.at("/rows/0/ratioLow").isNull());
    assertEquals("unbounded", last.at("/rows/0/ratioLowExact").asString());
  }

  @Test
  void theSearchSavesTheInstanceThatItReports() {
    Path saved = directory.resolve("best.json");
    String options = "--search --objective=gap:clock -n8 -k3 -F4 -D2 --restarts=2 --steps=200";
    JsonNode json = new Run(0, gap((options + " --json -o " + saved).split(" ")), "").json();
    JsonNode again = new Run(0, gap(saved.toString(), "--json", "--program=clock"), "").json();
    assertTrue(json.get("score").asDouble() > 1);
    assertEquals(json.get("scoreExact"), again.at("/rows/0/ratioLowExact"));
  }

  @Test
  void misuseIsRefusedWithItsCause() {
    Map.of(
            "--json",
            "needs a FILE",
            EXAMPLE + " --seed=1",
            "only with --search",
            EXAMPLE + " --program=clock-mip",
            "no bound",
            EXAMPLE + " --backend=SCIP",
            "does not solve linear",
            EXAMPLE + " --search -n5",
            "outside the limits",
            "--search -k10%",
            "give -k as a number",
            "--search -n0",
            "(-n) is 0",
            "--search --threads=0",
            "--threads is 0",
            "--search --objective=zero-stall -D1",
            "two disks")
        .forEach((arguments, cause) -> assertRefused(new GapCommand(), arguments, cause));
    Map.of(
            PAPERS,
            "a second instance",
            EXAMPLE + " --method=flow",
            "has no program",
            EXAMPLE + " --program=clock --method=exact",
            "leave out --method",
            EXAMPLE + " --as=MPS -o " + directory.resolve("a.lp"),
            "ends in .lp")
        .forEach((arguments, cause) -> assertRefused(new ExportCommand(), arguments, cause));
  }

  @Test
  void otherModelsAreRefused() {
    for (Model model : Model.values()) {
      if (model != Model.STALL) {
        String arguments = EXAMPLE + " --model=" + model.name();
        assertRefused(new GapCommand(), arguments, "gap is for the stall model");
        assertRefused(new ExportCommand(), arguments, "export is for the stall model");
      }
    }
  }

  @Test
  void exportChoosesItsProgramAndFormat() throws IOException {
    assertEquals(text(StandardProgram.INTERVAL, ProgramFormat.MPS), export(EXAMPLE));
    assertEquals(
        text(StandardProgram.CLOCK_MIP, ProgramFormat.LP),
        export(EXAMPLE, "--method=exact", "--as=LP"));
    Path file = directory.resolve("model.LP");
    assertEquals("", export(EXAMPLE, "--method=synchronized", "--formulation=PAPER", "-o" + file));
    assertEquals(text(StandardProgram.SYNCHRONIZED, ProgramFormat.LP), Files.readString(file));
  }

  @Test
  void stepsExportAsTheIntegerProgramAloneAndDoNotRound() throws IOException {
    Path steps = Path.of("../../examples/steps.json");
    StringBuilder text = new StringBuilder();
    StandardProgram.CLOCK_MIP
        .build(Stallion.readInstance(steps))
        .program()
        .write(ProgramFormat.MPS, text);
    assertEquals(text.toString(), export(steps.toString(), "--method=exact"));
    assertEquals(text.toString(), export(steps.toString(), "--program=clock-mip"));
    Run other = Run.of("export", steps, "--method=clock");
    assertEquals(2, other.code());
    assertTrue(other.err().matches("(?s).*steps.json.*export --program clock-mip.*"), other.err());
    Run round = Run.of("round", steps, directory.resolve("steps.sol"), "--method=exact");
    assertEquals(2, round.code());
    assertTrue(round.err().contains("round is for requests of one block"), round.err());
  }

  @Test
  void aProgramTooLargeToExportLeavesTheOldFile() throws IOException {
    Path file = Files.writeString(directory.resolve("model.mps"), "old");
    String trace = "../../examples/database.trace.gz";
    assertThrows(
        LimitException.class,
        () -> export(trace, "-k100", "-F8", "--program=shared-stall", "-o" + file));
    assertEquals("old", Files.readString(file));
  }

  private static String text(StandardProgram program, ProgramFormat format) throws IOException {
    StringBuilder text = new StringBuilder();
    program.build(Stallion.readInstance(Path.of(EXAMPLE))).program().write(format, text);
    return text.toString();
  }

  private static void assertRefused(Runnable command, String arguments, String cause) {
    InputException refusal =
        assertThrows(InputException.class, () -> printed(command, arguments.split(" ")), arguments);
    assertTrue(refusal.getMessage().contains(cause), refusal.getMessage());
  }

  private static String gap(String... arguments) {
    return printed(new GapCommand(), arguments);
  }

  private static String export(String... arguments) {
    return printed(new ExportCommand(), arguments);
  }

  private static String printed(Runnable command, String... arguments) {
    new CommandLine(command).parseArgs(arguments);

    PrintStream usual = System.out;
    Wording.Dialect before = Wording.use(new Flags());
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    try {
      System.setOut(new PrintStream(out, true, StandardCharsets.UTF_8));
      command.run();
    } finally {
      System.setOut(usual);
      Wording.use(before);
    }
    return out.toString(StandardCharsets.UTF_8);
  }
}
