package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.internal.cli.options.MethodNames;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.charset.StandardCharsets;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * What users' programs and stored files rely on. Its resources may only grow. Release 7eac7b5 wrote
 * the folders that end in 1, and 7cce18c those that end in 2.
 */
class ReleasedTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final List<String> FIGURES =
      List.of("status", "stall", "stallSeconds", "steps", "fetches", "lowerBound", "unmet");

  @Test
  void theInterfaceLosesNothingAndGainsNothingUnlisted() throws IOException {
    Set<String> listed = new TreeSet<>();
    try (DirectoryStream<Path> lists = Files.newDirectoryStream(RELEASED, "interface*.txt")) {
      for (Path list : lists) {
        listed.addAll(Files.readAllLines(list));
      }
    }
    Set<String> actual = new TreeSet<>();
    addCommands(actual);
    addSignatures(actual);
    Files.write(Path.of("target/unlisted.txt"), without(actual, listed));
    assertEquals(List.of(), without(listed, actual), "users rely on these");
    assertEquals(
        List.of(),
        without(actual, listed),
        "to keep these for good, add target/unlisted.txt to an interface-TOPIC.txt");
  }

  /** Each line of the list is a type that users may extend, or a method that they had to write. */
  @Test
  void aClassThatImplementsAReleasedTypeNeedsNoNewMethod() throws Exception {
    List<String> listed = Files.readAllLines(RELEASED.resolve("implementable.txt"));
    for (String name : listed.stream().filter(line -> !line.contains(" ")).toList()) {
      Class<?> type = Class.forName(name);
      assertFalse(type.isSealed() || Modifier.isFinal(type.getModifiers()), name + " is closed");
      for (Method method : type.getMethods()) {
        String line =
            name
                + " "
                + method.getName()
                + Arrays.stream(method.getParameterTypes()).map(Class::getTypeName).toList();
        assertTrue(
            !Modifier.isAbstract(method.getModifiers()) || listed.contains(line),
            line + " needs a default");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"format-1", "format-2"})
  void storedResultsStillVerify(String format) throws IOException {
    Path results = RELEASED.resolve(format).resolve("results.jsonl");
    Run run = Run.of("verify", results.resolveSibling("instances.jsonl"), results, "--json");
    assertEquals("", run.err());
    assertConfirms(Files.readAllLines(results), run.lines());
  }

  @Test
  void storedResultsOfTracesStillVerify() throws IOException {
    List<String> traces = Files.readAllLines(RELEASED.resolve("format-2/traces.txt"));
    List<String> stored = Files.readAllLines(RELEASED.resolve("format-2/trace-results.jsonl"));
    List<JsonNode> verdicts = new ArrayList<>();
    for (int i = 0; i < traces.size(); i++) {
      String words = "verify " + traces.get(i) + " - --json --strict";
      verdicts.add(Run.withInput(stored.get(i), (Object[]) words.split(" ")).json());
    }
    assertConfirms(stored, verdicts);
  }

  @Test
  void aStoredExperimentIsResumedWithNothingToSolve(@TempDir Path folder) throws IOException {
    Path stored = RELEASED.resolve("experiment-2");
    for (String file : List.of("cells.jsonl", "results.csv")) {
      Files.copy(stored.resolve(file), folder.resolve(file));
    }
    for (String words : Files.readAllLines(stored.resolve("commands.txt"))) {
      Stream<Object> command = Stream.of("experiment", "--json", "--out", folder);
      JsonNode counts =
          Run.of(Stream.concat(command, Arrays.stream(words.split(" "))).toArray()).json();
      assertTrue(counts.get("cells").asInt() > 0, words);
      assertEquals(counts.get("cells"), counts.get("reused"), words);
    }
    // A release may add columns, and every stored one keeps its values.
    List<Map<String, String>> before = rowsOf(stored);
    List<Map<String, String>> after = rowsOf(folder);
    after.forEach(row -> row.keySet().retainAll(before.get(0).keySet()));
    assertEquals(before, after);
  }

  private static List<Map<String, String>> rowsOf(Path folder) throws IOException {
    CSVFormat format = CSVFormat.DEFAULT.builder().setHeader().get();
    String table = Files.readString(folder.resolve("results.csv"));
    return CSVParser.parse(table, format).stream().map(CSVRecord::toMap).toList();
  }

  @Test
  void eachGeneratorStillWritesTheSameWorkload() throws Exception {
    for (String line : Files.readAllLines(RELEASED.resolve("generated.txt"))) {
      String name = line.substring(0, line.indexOf(' '));
      byte[] written = Run.of("generate", name).out().getBytes(StandardCharsets.UTF_8);
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(written);
      assertEquals(line, name + " " + HexFormat.of().formatHex(digest));
    }
  }

  /** Asserts that the verifier measured and proved what each stored result says. */
  private static void assertConfirms(List<String> stored, List<JsonNode> verdicts) {
    assertFalse(stored.isEmpty());
    assertEquals(stored.size(), verdicts.size());
    for (int i = 0; i < stored.size(); i++) {
      JsonNode claimed = JsonMapper.shared().readTree(stored.get(i));
      for (String field : FIGURES) {
        assertEquals(claimed.get(field), verdicts.get(i).get(field), field + " in line " + (i + 1));
      }
    }
  }

  private static List<String> without(Set<String> lines, Set<String> others) {
    return lines.stream().filter(line -> !others.contains(line)).toList();
  }

  private static void addCommands(Set<String> lines) {
    new Main()
        .commands()
        .getSubcommands()
        .forEach(
            (command, line) ->
                line.getCommandSpec().options().stream()
                    .flatMap(option -> Arrays.stream(option.names()))
                    .forEach(flag -> lines.add("stallion " + command + " " + flag)));
    new MethodNames().forEach(method -> lines.add("stallion solve --method " + method));
  }

  private static void addSignatures(Set<String> lines) {
    for (Class<?> type : ArchitectureTest.publicTypes()) {
      Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
          .forEach(parent -> lines.add(type.getName() + " is a " + parent.getName()));
      Stream.<Executable[]>of(type.getDeclaredMethods(), type.getConstructors())
          .flatMap(Arrays::stream)
          .filter(member -> Modifier.isPublic(member.getModifiers()) && !member.isSynthetic())
          .map(Executable::toGenericString)
          .forEach(lines::add);
      Arrays.stream(type.getFields()).map(Field::toGenericString).forEach(lines::add);
    }
  }
}
