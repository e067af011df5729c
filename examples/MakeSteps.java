import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.zip.GZIPOutputStream;

/**
 * Writes three synthetic traces in the shapes that loggers give them, and a training step.
 *
 * <p>Run {@code java examples/MakeSteps.java examples}.
 */
public class MakeSteps {
  private static final Random RANDOM = new Random(1);

  public static void main(String[] args) throws IOException {
    write(Path.of(args[0], "disk.csv.gz"), disk());
    write(Path.of(args[0], "experts.csv.gz"), experts());
    write(Path.of(args[0], "conversations.jsonl.gz"), conversations());
    write(Path.of(args[0], "training.json.gz"), training());
  }

  /** Bursts of reads with pauses between them, in the MSR format, whose times count 100 ns. */
  private static List<String> disk() {
    List<String> lines = new ArrayList<>();
    for (long time = 0; lines.size() < 3000; ) {
      time += RANDOM.nextInt(40) == 0 ? RANDOM.nextInt(8000) : RANDOM.nextInt(120);
      long offset = 16384L * skewed(4000);
      lines.add(10 * time + ",db,0,Read," + offset + "," + 4096 * (1 + RANDOM.nextInt(4)) + ",0");
    }
    return lines;
  }

  /** For each of 200 tokens and 12 layers, 4 of the layer's 32 experts. */
  private static List<String> experts() {
    List<String> lines = new ArrayList<>(List.of("token,layer,expert"));
    for (int step = 0; step < 200 * 12; step++) {
      Set<Integer> chosen = new LinkedHashSet<>();
      while (chosen.size() < 4) {
        chosen.add(skewed(32));
      }
      for (int expert : chosen) {
        lines.add(step / 12 + "," + step % 12 + "," + expert);
      }
    }
    return lines;
  }

  /** Turns of 30 conversations. Each needs a shared prompt and its history, and adds to that. */
  private static List<String> conversations() {
    List<List<Integer>> open = new ArrayList<>();
    while (open.size() < 30) {
      open.add(new ArrayList<>(List.of(0, 1)));
    }
    List<String> lines = new ArrayList<>();
    for (int next = 2; lines.size() < 1000; ) {
      List<Integer> blocks = open.get(RANDOM.nextInt(open.size()));
      if (blocks.size() > 30) {
        blocks.subList(2, blocks.size()).clear();
      }
      for (int added = 1 + RANDOM.nextInt(6); added > 0; added--) {
        blocks.add(next++);
      }
      lines.add("{\"request\": " + lines.size() + ", \"hash_ids\": " + blocks + "}");
    }
    return lines;
  }

  /**
   * An instance: one pass forwards and backwards through 24 layers. Layer i has weights w, and
   * creates activations a, which the backward pass reads to create gradients g.
   */
  private static List<String> training() {
    List<String> sizes = new ArrayList<>();
    List<String> weights = new ArrayList<>();
    List<String> forwards = new ArrayList<>();
    List<String> backwards = new ArrayList<>();
    for (int i = 1; i <= 24; i++) {
      int activations = (i % 2 == 0 ? 128 : 256) << 20;
      sizes.add(format("'w%d': %d, 'a%1$d': %d, 'g%1$d': %3$d", i, 32 << 20, activations));
      weights.add(format("'w%d'", i));
      forwards.add(
          format(
              "{'blocks': ['a%d', 'w%d', 'a%2$d'], 'creates': ['a%2$d'], 'compute': '5ms'}",
              i - 1, i));
      backwards.add(
          0,
          format(
              "{'blocks': ['a%d', 'w%d', '%s%2$d', 'g%1$d'], 'creates': ['g%1$d'],"
                  + " 'writes': ['w%2$d'], 'compute': '10ms'}",
              i - 1, i, i == 24 ? "a" : "g"));
    }
    sizes.add(format("'a0': %d, 'g0': %1$d", 128 << 20));
    return List.of(
        format("{'sizes': {%s},", String.join(", ", sizes)),
        format("'initialCache': ['a0', %s],", String.join(", ", weights)),
        format("'writeBack': {'durable': false}, 'steps': ["),
        String.join(",\n", forwards) + ",",
        String.join(",\n", backwards) + "]}");
  }

  private static String format(String json, Object... values) {
    return String.format(Locale.ROOT, json, values).replace('\'', '"');
  }

  private static int skewed(int limit) {
    return (int) StrictMath.pow(limit + 1, RANDOM.nextDouble()) - 1;
  }

  private static void write(Path file, List<String> lines) throws IOException {
    try (Writer out =
        new OutputStreamWriter(
            new GZIPOutputStream(Files.newOutputStream(file)), StandardCharsets.US_ASCII)) {
      out.write(String.join("\n", lines) + "\n");
    }
  }
}
