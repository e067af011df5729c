package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class TraceTimesAndWritesTest {
  private static final String WRITES = "0,0,4096,W,0.1\n0,8,4096,W,0.2\n0,16,4096,W,0.3\n";
  private static final String LAYERS =
      "step,block,compute_us,work\n0,a,30,3\n0,b,30,\n1,c,2.5,1\n2,d,10,2\n";

  private static Run solve(String trace, String options) {
    return Run.withInput(trace, (Object[]) ("solve - --json " + options).split(" "));
  }

  @Test
  void wholeWritesNeedNoFetchAndTheOldFlagSaysSo() {
    Run written = solve(WRITES, "-k 4 -F 80us --compute 1us --write-back");
    assertEquals(0, written.json().get("stall").asInt());
    assertEquals("", written.err());
    Run fetched = solve(WRITES, "-k 4 -F 80us --compute 1us --writes");
    assertEquals(238, fetched.json().get("stall").asInt());
    assertTrue(fetched.err().contains("--write-back"), fetched.err());
  }

  @Test
  void eachStepHasItsOwnComputeTime() {
    // Two fetches come first, the third hides in step 0, and the fourth is 10 us late less 2.5.
    JsonNode real =
        solve(LAYERS, "-k 4 -F 20us --step-column step --compute-column compute_us").json();
    assertEquals(42.5e-6, real.get("totalComputeSeconds").asDouble(), 1e-12);
    assertEquals(47.5e-6, real.get("stallSeconds").asDouble(), 1e-12);
    JsonNode ticks = solve(LAYERS, "-k 4 -F 2 --step-column step --compute-column work").json();
    assertEquals(
        List.of(6, 4), List.of(ticks.get("totalCompute").asInt(), ticks.get("stall").asInt()));
  }

  @Test
  void aComputeTimeIsNeverGuessed() {
    solve(LAYERS, "-k 4 -F 2 --step-column step --compute-column compute_us")
        .assertFails(2, "unit");
    solve("key,c\na,0.5\n", "-k 4 -F 2 --compute-column c").assertFails(2, "--compute-unit");
    solve("key,c\na,0\n", "-k 4 -F 2 --compute-column c").assertFails(2, "line 2");
    solve("s,key,c\n1,a,2\n1,b,3\n", "-k 4 -F 2 --step-column s --compute-column c")
        .assertFails(2, "line 3");
  }
}
