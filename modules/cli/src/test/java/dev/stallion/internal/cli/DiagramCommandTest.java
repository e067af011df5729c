package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

class DiagramCommandTest {
  private static final String HARD =
      Run.of("generate", "zipf:n=3000,blocks=200", "-k", "16", "-F", "9", "-D", "4").out();

  /** The drain bound is 13, and the optimum 14. */
  private static final String SHORT = "{\"cacheSize\":2,\"fetchTime\":5,\"requests\":[2,0,1,2]}";

  private static Run run(String input, String command) {
    return Run.withInput(input, (Object[]) command.split(" "));
  }

  @Test
  void anOpenGapIsGivenAsAShareOfTheStallAndOfTheElapsedTime() {
    JsonNode result = run(HARD, "solve - --json --method diagram --width 2").json();
    double gap = result.get("stall").asDouble() - result.get("lowerBound").asDouble();
    assertTrue(gap > 0);
    for (String whole : new String[] {"Stall", "Elapsed"}) {
      double share = gap / result.get(whole.equals("Stall") ? "stall" : "elapsed").asDouble();
      double written = result.get("gapOf" + whole).asDouble();
      assertTrue(share <= written && written < 1.01 * share, whole);
    }
    assertTrue(
        run(HARD, "solve - --method diagram --width 2")
            .out()
            .matches(
                "(?s).*\ngap +%d \\([0-9.]+%% of the stall and [0-9.]+%% of the elapsed time\\)\n.*"
                    .formatted((long) gap)));
  }

  @Test
  void thereIsNoGapWithoutABoundOrWithExtraSlots() {
    assertEquals(0, run(SHORT, "solve - --json").json().get("gapOfStall").asDouble());
    assertFalse(run(SHORT, "solve -").out().contains("\ngap "));
    assertFalse(run(SHORT, "solve - --json --method aggressive").json().has("gapOfStall"));
    assertFalse(run(SHORT, "solve - --json --method grid").json().has("gapOfStall"));
  }

  @Test
  void aFixedWidthRepeatsItsResult() {
    String solve = "solve - -o - --method diagram --width 40";
    assertEquals(run(HARD, solve).out(), run(HARD, solve).out());
  }

  @Test
  void aWidthThatCannotFitIsRefused() {
    run(HARD, "solve - --method diagram --width 2000000000")
        .assertFails(3, "does not fit in memory");
  }

  @Test
  void anOptimumAboveTheDrainBoundPassesAStrictCheck(@TempDir Path folder) throws IOException {
    String text = Run.of("generate", "zipf:n=400,blocks=40", "-k", "8", "-F", "9", "-D", "2").out();
    Path instance = Files.writeString(folder.resolve("instance.json"), text);
    Path result = folder.resolve("result.json");
    long drain = run(text, "solve - --json --method grid").json().get("lowerBound").asLong();
    for (String method : new String[] {"auto", "exact", "diagram"}) {
      Run.of("solve", instance, "--method", method, "-o", result);
      JsonNode checked = Run.of("verify", instance, result, "--strict", "--json").json();
      assertEquals("optimal", checked.get("status").asString(), method);
      assertTrue(checked.get("lowerBound").asLong() > drain, method);
    }
  }

  @Test
  void aCertificateThatAsksForTooMuchWorkIsRefusedAtOnce(@TempDir Path folder) throws IOException {
    // The sum of 2·2^level over the splits, and 2^20 at each of the other 199,980 requests.
    verifyTree(20, folder)
        .assertFails(3, "209,696,325,630 states, which is over the limit of 20,000,000,000");
  }

  @Test
  void aLongCheckShowsItsProgress(@TempDir Path folder) throws IOException {
    String err = verifyTree(10, folder).err();
    assertTrue(err.contains("checked 90% of the diagram's 204,791,806 states"), err);
  }

  /** A tree of splits takes a bit for each state, and packs to almost nothing. */
  private static Run verifyTree(int levels, Path folder) throws IOException {
    String text =
        Run.of("generate", "zipf:n=200000,blocks=4", "-k", "8", "-F", "9", "-D", "2").out();
    ObjectNode result = (ObjectNode) run(text, "solve - -o - --method grid").json();
    StringBuilder bits = new StringBuilder();
    for (int level = 0; level < levels; level++) {
      bits.append("010").append('0'); // A split, at the request before.
      bits.append("0".repeat(level == 0 ? 1 : level))
          .append(level == 0 ? "10" : "11" + "0".repeat(level - 1));
      bits.append("1".repeat(1 << level));
    }
    ObjectNode certificate = result.withObject("certificate").put("events", levels);
    ArrayNode choices = certificate.putArray("choices");
    for (int i = 0; i < bits.length(); i += 48) {
      choices.add(
          Long.parseLong(
              new StringBuilder(bits.substring(i, Math.min(bits.length(), i + 48)))
                  .reverse()
                  .toString(),
              2));
    }
    return Run.withInput(
        text, "verify", "-", Files.writeString(folder.resolve("result.json"), result.toString()));
  }
}
