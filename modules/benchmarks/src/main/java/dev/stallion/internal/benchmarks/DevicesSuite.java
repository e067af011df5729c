package dev.stallion.internal.benchmarks;

import dev.stallion.Stallion;
import dev.stallion.core.Instance;
import dev.stallion.core.Options;
import dev.stallion.core.Result;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Real traces on devices with sizes, queues and write-back. */
final class DevicesSuite {
  private static final Duration LIMIT = Duration.ofSeconds(20);
  private static final Options FIRST = Options.defaults().withMethod("sweep");

  private static final String QWEN =
      "qwen.route.csv.gz --device-column layer --id-column expert --step-column turn,phase,step,layer --compute 2.4ms ";
  private static final String BLOCKS =
      "cloudPhysicsIO.csv --offset-column lbn --offset-unit 512 --size-column size --op-column op --read-ops 28 --write-ops 2a"
          + " --step record --compute 20us -k 64MiB -F 80us --bandwidth 3GB/s ";
  private static final String OBJECTS =
      "cloudPhysicsIO.oracleGeneral.bin --objects --compute 5us -k 64MiB -F 80us --bandwidth 3GB/s ";
  private static final String MOONCAKE =
      "mooncake-synthetic.jsonl.gz --id-column hash_ids --step record --create first-use --block-size 32MiB"
          + " --compute 50ms -k 32GiB -F 10us --queue-depth 8 --write-back ";

  /** A trace's file, and then the options of {@code solve}. */
  private record Row(String name, String arguments) {
    List<String> command(String command, Traces traces, String... more) {
      List<String> words = new ArrayList<>(List.of(arguments.split(" ", -1)));
      words.set(0, traces.folder().resolve(words.get(0)).toString());
      words.add(0, command);
      words.addAll(List.of(more));
      return words;
    }

    Instance read(Traces traces) throws Exception {
      try (Scratch scratch = new Scratch()) {
        Path file = scratch.file("instance.json");
        Launcher.run(Map.of(), command("convert", traces, "-o", file.toString()));
        return Stallion.readInstance(file);
      }
    }
  }

  private static final List<Row> ROWS =
      List.of(
          new Row("qwen, 300 slots, Q 4", QWEN + "-k 300 -F 3.6ms --queue-depth 4"),
          new Row(
              "qwen, 1 GiB, Q 8",
              QWEN + "--block-size 3MiB -k 1GiB -F 100us --bandwidth 2GB/s --queue-depth 8"),
          new Row("cloudPhysics reads, Q 32", BLOCKS + "--queue-depth 32"),
          new Row(
              "cloudPhysics with writes, Q 256",
              BLOCKS + "--queue-depth 256 --write-back --write-time 20us --write-bandwidth 1GB/s"),
          new Row("cloudPhysics objects, Q 32", OBJECTS + "--queue-depth 32"),
          new Row("cloudPhysics objects, Q 1", OBJECTS + "--queue-depth 1"),
          new Row("mooncake, own link", MOONCAKE + "--bandwidth 8GB/s"),
          new Row("mooncake, shared link", MOONCAKE + "--bandwidth 8GB/s --link shared"),
          new Row("bert, 40 GiB", "training/bert.json.gz -k 40GiB"),
          new Row("vit, 24 GiB", "training/vit.json.gz -k 24GiB"),
          new Row("resnet152, 3 GB/s", "training/resnet152.json.gz -k 40GiB --bandwidth 3GB/s"),
          new Row(
              "qwen, 256 MiB, 3 devices",
              QWEN + "--block-size 3MiB -k 256MiB -F 1ms --bandwidth 1GB/s --queue-depth 2 -D 3"),
          new Row("mooncake, 4 devices", MOONCAKE + "--bandwidth 2GB/s -D 4"));

  private DevicesSuite() {}

  /** How far {@code auto} closes the gap within a time limit. */
  static void brackets(Traces traces) throws Exception {
    Markdown.start(
        "`auto` with a limit of " + LIMIT.toSeconds() + " s; times of the device in ns",
        "Setting",
        "Bound",
        "Stall",
        "Gap / stall",
        "Time");
    for (Row row : ROWS) {
      Instance instance = row.read(traces);
      Stopwatch.Timed<Result> run =
          Stopwatch.solve(instance, Options.defaults().withTimeLimit(LIMIT));
      Result result = run.value();
      Markdown.row(
          row.name,
          instance.duration(result.lowerBound()).orElseThrow().toNanos(),
          instance.duration(result.stall()).orElseThrow().toNanos(),
          DisksSuite.gap(result, result.stall()),
          run.time());
    }
  }

  /** The first bracket against a simulation, both verified. */
  static void firstBrackets(Traces traces) throws Exception {
    Options lru = Options.defaults().withMethod("demand-lru");
    Markdown.start(
        "The first bracket, which is `sweep`",
        "Setting",
        "Gap / stall",
        "`sweep`",
        "`demand-lru`",
        "Ratio, warm",
        "Ratio, whole process");
    for (Row row : ROWS) {
      Instance instance = row.read(traces);
      Result result = Stallion.solve(instance, FIRST);
      Time[] warm =
          Stopwatch.medians(
              5, () -> Stallion.solve(instance, FIRST), () -> Stallion.solve(instance, lru));
      Time[] whole =
          Stopwatch.coldMedians(
              1,
              () -> Launcher.run(Map.of(), row.command("solve", traces, "--method", "sweep")),
              () -> Launcher.run(Map.of(), row.command("solve", traces, "--method", "demand-lru")));
      Markdown.row(
          row.name,
          DisksSuite.gap(result, result.stall()),
          warm[0],
          warm[1],
          warm[0].over(warm[1]),
          whole[0].over(whole[1]));
    }
  }

  static void scaleAll(Traces traces) throws Exception {
    Tenfold.start();
    for (Row row : ROWS) {
      Tenfold.row(row.name, row.read(traces), FIRST);
    }
  }
}
