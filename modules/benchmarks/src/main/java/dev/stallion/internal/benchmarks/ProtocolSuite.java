package dev.stallion.internal.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.stallion.Simulation;
import dev.stallion.compare.Entrant;
import dev.stallion.compare.Policies;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Rational;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The Python example against a bare exchange of the same lines, which nobody makes or reads. */
final class ProtocolSuite {
  private static final String BARE =
      """
      import sys
      for line in sys.stdin:
          if line.startswith("ask"):
              sys.stdout.write("wait\\n")
              sys.stdout.flush()
      """;

  /** The lines that a policy is sent, in pieces that each end with a question. */
  private record Transcript(int lines, List<byte[]> pieces) {}

  private ProtocolSuite() {}

  static void run(Traces traces) throws Exception {
    Path examples = Path.of(Launcher.path()).resolveSibling("examples/policy");
    Policies here = Policies.none().withDirectory(examples);
    Entrant python = here.withCommand("python3 cautious.py").load().get(0);
    Entrant java = here.withSource(examples.resolve("Cautious.java")).load().get(0);
    Instance instance = Traces.instance(traces.read("2_pools"), 1_000, 8, 1);
    Markdown.start(
        "2_pools, " + instance,
        "Lookahead",
        "Lines sent",
        "Answers",
        "Bare exchange",
        "`cautious.py`",
        "Times bare",
        "`Cautious.java`");
    for (int lookahead : new int[] {0, 64, Simulation.UNLIMITED}) {
      Options options = Options.defaults().withLookahead(Rational.of(lookahead));
      Transcript sent = transcript(here, instance, options);
      Time[] times =
          Stopwatch.medians(
              3,
              () -> exchange(sent),
              () -> python.run(instance, options),
              () -> java.run(instance, options));
      Markdown.row(
          python.sight(instance, options),
          sent.lines(),
          sent.pieces().size(),
          times[0],
          times[1],
          times[1].over(times[0]),
          times[2]);
    }
  }

  private static Transcript transcript(Policies here, Instance instance, Options options)
      throws IOException {
    List<String> lines;
    try (Scratch scratch = new Scratch()) {
      Path log = scratch.file("lines.txt");
      String command = "sh -c 'tee \"$0\" | python3 cautious.py' '" + log + "'";
      here.withCommand(command).load().get(0).run(instance, options);
      lines = Files.readAllLines(log);
    }
    List<byte[]> pieces = new ArrayList<>();
    StringBuilder piece = new StringBuilder();
    for (String line : lines) {
      piece.append(line).append('\n');
      if (line.startsWith("ask")) {
        pieces.add(piece.toString().getBytes(UTF_8));
        piece.setLength(0);
      }
    }
    return new Transcript(lines.size(), pieces);
  }

  private static Process exchange(Transcript sent) throws IOException {
    Process process = new ProcessBuilder("python3", "-c", BARE).start();
    try (OutputStream out = process.getOutputStream();
        BufferedReader in = process.inputReader(UTF_8)) {
      for (byte[] piece : sent.pieces()) {
        out.write(piece);
        out.flush();
        if (in.readLine() == null) {
          throw new IllegalStateException("python3 ended before the exchange did");
        }
      }
    }
    return process.onExit().join();
  }
}
