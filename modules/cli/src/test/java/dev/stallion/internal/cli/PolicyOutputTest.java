package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PolicyOutputTest {
  @Test
  void aJavaPolicysPrintsGoToStandardError(@TempDir Path folder) throws IOException {
    Path policy =
        Files.writeString(
            folder.resolve("Chatty.java"),
            """
            import dev.stallion.policy.*;
            public class Chatty implements Policy {
              static { System.out.println("loaded"); }
              public java.util.Optional<Move> decide(CacheView now) {
                System.out.println("thinking");
                return now.nextMissing().map(block -> new Move(block, null));
              }
            }
            """);
    for (String command : new String[] {"solve", "compare", "experiment"}) {
      Path trace = Files.writeString(folder.resolve("five.txt"), "1\n2\n3\n4\n5\n");
      String last = command.equals("experiment") ? "--out=" + folder.resolve("study") : "-D1";
      Run run = Run.of(command, trace, "-k5", "-F2", "--policy", policy, "--json", last);
      assertEquals(1, run.lines().size(), run.out());
      assertTrue(run.err().contains("loaded") && run.err().contains("thinking"), run.err());
    }
  }
}
