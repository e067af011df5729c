package dev.stallion.internal.spark;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.testkit.Jars;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the packaged jar against executor processes on loopback. Their class path has Spark's jars
 * alone, so all of Stallion must reach them as it would on a cluster.
 */
@Timeout(600)
class SparkTest {
  private static final String MASTER = "local-cluster[2,1,1024]";
  private static final Path TARGET = Path.of("target").toAbsolutePath();
  private static final String EXECUTOR = "CoarseGrainedExecutorBackend";
  private static final List<String> LOOPBACK =
      List.of(
          "-Dspark.driver.host=127.0.0.1",
          "-Dspark.driver.bindAddress=127.0.0.1",
          "-Dspark.ui.enabled=false",
          "-Dspark.master.rest.enabled=false");

  private static final String ON_DEMAND =
      """
      while read -r word time step free missing needed furthest rest; do
        case $word/$needed/$free in
          stallion/*) echo ready 1 ;;
          ask/0/0) if [ "$furthest" = - ]; then echo wait; else echo "fetch $missing $furthest"; fi ;;
          ask/0/*) echo "fetch $missing" ;;
          ask/*) echo wait ;;
        esac
      done
      """;

  @TempDir Path scratch;

  private record Ended(int code, String out, String err, int executors) {}

  @Test
  void aSubmittedGridGivesTheRowsOfALocalRun() throws Exception {
    Files.writeString(scratch.resolve("=a#1.txt"), "1\n2\n3\n1\n4\n2\n9\n1\n3\n4\n7\n8\n2\n");
    Files.copy(Path.of("../../examples/ab-two-disks.json"), scratch.resolve("two.json"));
    Files.writeString(
        scratch.resolve("pdm.json"), "{\"model\":\"pdm\",\"requests\":[1,2,3,5,7,1,9]}");
    String grid =
        "experiment =a#1.txt two.json pdm.json zipf:n=40,blocks=12 -k 4 -F 3 -D 1,2 --backend glop --json"
            + " --method auto,synchronized,flow,read-ahead:2 --out ";
    Ended local = run(launcher(), grid + "local");
    Ended spark = run(submit(), grid + "spark");

    assertEquals(0, local.executors());
    assertTrue(spark.executors() > 0, spark.err());
    assertEquals(local.out(), spark.out(), spark.err());
    assertEquals(local.code(), spark.code());
    List<Map<String, String>> rows = rows("spark");
    assertEquals(rows("local"), rows);
    assertEquals(6, rows.stream().filter(row -> row.get("backend").equals("glop")).count());
    assertEquals(9, rows.stream().filter(row -> row.get("status").equals("failed")).count());
    assertTrue(run(launcher(), grid + "spark").out().contains("\"solved\":0,\"reused\":23"));
  }

  @Test
  void policiesAndPluginsTravelToTheExecutors() throws Exception {
    Files.copy(Jars.examplePolicy(), scratch.resolve("Cautious.java"));
    Files.copy(Path.of("../../examples/policy/Segmented.java"), scratch.resolve("Segmented.java"));
    Files.copy(Path.of("../../examples/steps.json"), scratch.resolve("steps.json"));
    Path script = Files.writeString(scratch.resolve("lazy.sh"), ON_DEMAND);
    Path plugin = Jars.compile(Path.of("../../examples/modelling/OwnBackend.java"), scratch);
    try (FileSystem jar = FileSystems.newFileSystem(plugin)) {
      Path services = Files.createDirectories(jar.getPath("META-INF/services"));
      Files.writeString(services.resolve("dev.stallion.backend.Solver"), "OwnBackend");
    }
    Files.writeString(
        scratch.resolve("spec.json"),
        """
        {"inputs": ["zipf:n=12,blocks=6", "steps.json"], "k": 4, "F": "2ms", "compute": "1ms",
         "method": ["interval", "arc+stride", "Segmented+successor"], "lookahead": [0, "all"],
         "policy": ["Cautious.java", "Segmented.java"], "policyCommand": "sh lazy.sh",
         "backend": "tableau", "plugin": "%s"}
        """
            .formatted(plugin));
    String grid = "experiment --spec spec.json --json --out ";
    Ended local = run(launcher(), grid + "local");
    Ended spark = run(submit(), grid + "spark");

    assertTrue(spark.executors() > 0, spark.err());
    assertEquals(local.out(), spark.out(), spark.err());
    assertEquals(rows("local"), rows("spark"));
    // The one failure is that of the interval LP, which has no steps.
    assertTrue(spark.out().contains("\"solved\":13,\"reused\":0,\"failed\":1"), spark.out());
    assertEquals("tableau", rows("spark").get(0).get("backend"));
    Files.writeString(script, ON_DEMAND + "# edited\n");
    assertTrue(run(launcher(), grid + "spark").out().contains("\"solved\":4,\"reused\":9"));
  }

  @Test
  void aSearchOnAMasterFindsWhatALocalOneDoes() throws Exception {
    assertSameOnSpark("gap --search -n 10 -k 3 -F 3 -D 2 --restarts 4 --steps 40 --json -o ");
  }

  @Test
  void soDoesAnExhaustiveOne() throws Exception {
    assertSameOnSpark("gap --all --objective elapsed-ratio:aggressive -n 5 -k 2 -F 3 --json -o ");
  }

  private void assertSameOnSpark(String search) throws Exception {
    Ended local =
        run(
            java(TARGET + "/stallion-spark.jar", "dev.stallion.internal.cli.Main"),
            search + "local.json");
    Ended spark = run(launcher(), search + "spark.json --master " + MASTER);

    assertEquals(0, spark.code(), spark.err());
    assertTrue(spark.executors() > 0, spark.err());
    assertEquals(local.out(), spark.out());
    assertEquals(
        Files.readString(scratch.resolve("local.json")),
        Files.readString(scratch.resolve("spark.json")));
  }

  @Test
  void aMalformedMasterIsNamed() throws Exception {
    Ended ended = run(launcher(), "experiment zipf -k 4 -F 3 --out out --master nonsense");
    assertEquals(3, ended.code());
    assertTrue(
        ended.err().contains("stallion: cannot start on the Spark master nonsense"), ended.err());
  }

  private static List<String> launcher() {
    return List.of(Path.of("stallion-spark").toAbsolutePath().toString());
  }

  /** Starts the class that the spark-submit script starts. */
  private static List<String> submit() {
    List<String> command = java(TARGET + "/spark/conf", "org.apache.spark.deploy.SparkSubmit");
    command.addAll(List.of("--master", MASTER, TARGET + "/stallion-spark.jar"));
    return command;
  }

  private static List<String> java(String classPath, String mainClass) {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(LOOPBACK);
    command.addAll(
        List.of(
            "--add-opens=java.base/sun.nio.ch=ALL-UNNAMED",
            "--add-opens=java.base/java.nio=ALL-UNNAMED"));
    command.addAll(List.of("-cp", classPath + ":" + TARGET + "/spark/jars/*", mainClass));
    return command;
  }

  private Ended run(List<String> program, String words) throws IOException, InterruptedException {
    Path out = scratch.resolve("stdout");
    Path err = scratch.resolve("stderr");
    ProcessBuilder builder =
        new ProcessBuilder(Stream.concat(program.stream(), Stream.of(words.split(" "))).toList())
            .directory(scratch.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder
        .environment()
        .putAll(
            Map.of(
                "JAVA_OPTS",
                String.join(" ", LOOPBACK),
                "JAVA_TOOL_OPTIONS",
                "-XX:TieredStopAtLevel=1 -XX:+UseSerialGC",
                "SPARK_HOME",
                TARGET + "/spark",
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                "127.0.0.1",
                "SPARK_LOCAL_HOSTNAME",
                "127.0.0.1"));
    Process process = builder.start();
    Set<ProcessHandle> executors = new HashSet<>();
    try {
      while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
        process
            .descendants()
            .filter(child -> child.info().commandLine().orElse("").contains(EXECUTOR))
            .forEach(executors::add);
      }
    } finally {
      process.destroyForcibly();
      executors.forEach(ProcessHandle::destroyForcibly);
    }
    return new Ended(
        process.exitValue(), Files.readString(out), Files.readString(err), executors.size());
  }

  /** Returns the rows without their timings. */
  private List<Map<String, String>> rows(String folder) throws IOException {
    String csv = Files.readString(scratch.resolve(folder).resolve("results.csv"));
    List<Map<String, String>> rows = new ArrayList<>();
    for (CSVRecord row :
        CSVFormat.DEFAULT.builder().setHeader().get().parse(new StringReader(csv))) {
      Map<String, String> columns = row.toMap();
      columns.keySet().removeIf(name -> name.equals("seconds") || name.equals("readSeconds"));
      rows.add(columns);
    }
    return rows;
  }
}
