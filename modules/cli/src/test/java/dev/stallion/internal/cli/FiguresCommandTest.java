package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FiguresCommandTest {
  @TempDir Path folder;

  private Run run(String words) {
    return Run.of((Object[]) words.replace("DIR", folder.toString()).split(" "));
  }

  @Test
  void anExperimentDrawsSlowdownAgainstBytesAgainWithoutSolving() throws IOException {
    Files.writeString(folder.resolve("t.txt"), "1\n2\n3\n1\n2\n3\n");
    String grid =
        "experiment DIR/t.txt --block-size 1GiB -k 2GiB,3GiB -F 2ms --compute 1ms --json"
            + " --method auto,demand-lru --out DIR/study --figures DIR/new/figures";
    assertEquals(4, run(grid + " --time-limit 60").json().get("solved").asInt());
    String look = " --time-limit 90 --slowdown 10% --label demand-lru=L,R=U --label optimum=OPT";
    assertEquals(4, run(grid + look).json().get("reused").asInt());

    Path figures = folder.resolve("new/figures");
    List<String> table = Files.readAllLines(figures.resolve("slowdown-cache.csv"));
    assertEquals("cache size (GiB),OPT [%],\"L,R=U [%]\"", table.get(0));
    assertEquals("3,66.66666666667,100", table.get(2));
    assertTrue(Files.exists(figures.resolve("slowdown-cache.pdf")));
    String page = Files.readString(folder.resolve("study/report.html"));
    assertTrue(page.contains("10% target") && page.contains("Where stall is lost"));
    String header = Files.readAllLines(folder.resolve("study/results.csv")).get(0);
    assertTrue(header.contains("slowdown") && !header.contains("Profile"), header);
  }

  @Test
  void aFigureNeverReplacesAnInput() throws IOException {
    Path trace = Files.writeString(folder.resolve("scores.csv"), "1\n2\n1\n");
    Run refused = run("compare DIR/scores.csv -k 1 -F 2 --method demand-lru --figures DIR");
    assertEquals(2, refused.code());
    assertTrue(refused.err().contains("would overwrite the input"), refused.err());
    assertEquals("1\n2\n1\n", Files.readString(trace));
  }

  @Test
  void aBadChoiceIsRefusedBeforeAnyWork() throws IOException {
    Files.writeString(folder.resolve("t.txt"), "1\n2\n");
    run("solve DIR/t.txt -k 1 -F 2 --figures DIR/f --figure-size big")
        .assertFails(2, "--figure-size");
    run("solve DIR/t.txt -k 1 -F 2 --figures DIR/t.txt/f").assertFails(2, "is a file");
    run("experiment DIR/t.txt -k 1 -F 2 --out DIR/f --x-axis time").assertFails(2, "--x-axis");
    assertFalse(Files.exists(folder.resolve("f")));
  }

  @Test
  void aSummarySaysWhatBindsAndGivesEachFetchInFlightARow() throws IOException {
    Files.writeString(folder.resolve("t.txt"), "a\nb\n");
    String out = run("solve DIR/t.txt -k 2 -F 3 --queue-depth 2 --method aggressive").out();
    assertTrue(out.contains("what binds    latency: for 100% of the stall"), out);
    assertTrue(out.contains("disk 0  a = =\n        b = =\n"), out);
  }
}
