package dev.stallion.internal.lp;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.backend.Backends;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Solver;
import dev.stallion.core.InputException;
import dev.stallion.core.LimitException;
import dev.stallion.core.Options;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.Solution;
import dev.stallion.lp.Variables;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Native code and standard output belong to a process, so these tests start their own. */
class BackendsTest {
  @TempDir Path folder;

  private record Output(String out, String err) {}

  /** Solves one small program for each argument, and reports on standard error. */
  static final class Probe {
    public static void main(String[] choices) {
      for (String choice : choices) {
        boolean integer = choice.endsWith("+");
        String name = choice.replace("+", "");
        ProgramBuilder lp = Program.builder("small");
        Variables x = lp.variables("x", 2, 5);
        lp.add(x.at(0).plus(x.at(1)).times(2).atLeast(3)).minimise(x.at(0).plus(x.at(1).times(2)));
        try {
          Options options =
              name.equals("-") ? Options.defaults() : Options.defaults().withBackendNamed(name);
          Solution solution = (integer ? lp.allIntegers() : lp).build().solve(options);
          System.err.println(solution.backend() + " " + solution.status());
        } catch (LimitException e) {
          System.err.println(e.getMessage());
        }
      }
    }
  }

  @Test
  void noBackendPrints() throws Exception {
    List<String> choices = new ArrayList<>();
    StringBuilder expected = new StringBuilder();
    for (Solver solver : Backends.all()) {
      for (ProgramKind kind : List.of(ProgramKind.LINEAR, ProgramKind.INTEGER)) {
        if (solver.solves(kind)) {
          choices.add(solver.name() + (kind == ProgramKind.INTEGER ? "+" : ""));
          expected.append(solver.name() + " optimal" + System.lineSeparator());
        }
      }
    }
    assertEquals(9, choices.size());
    assertEquals(new Output("", expected.toString()), probe(true, choices));
  }

  @Test
  void withoutNativeCodeTheDefaultWarnsOnceAndAChoiceFails() throws Exception {
    Output output = probe(false, List.of("OJALGO", "-", "-+", "GLOP"));
    List<String> lines = output.err().lines().toList();
    assertEquals("", output.out());
    assertEquals(5, lines.size(), output.err());
    assertTrue(
        lines.get(1).matches(".*OR-Tools' native code does not load; using the slower ojAlgo"),
        lines.get(1));
    assertEquals(3, Collections.frequency(lines, "ojalgo optimal"));
    assertTrue(
        lines
            .get(4)
            .matches("the glop backend needs [^(]*is not installed[^(]*; use `backend=ojalgo`"));
  }

  @Test
  void aBackendOfTheWrongKindIsBadInput() {
    assertEquals(
        "`backend=cp-sat` does not solve linear programs; use one of glop, highs, clp, pdlp, ojalgo",
        assertThrows(
                InputException.class,
                () -> Backends.requireAble(Backends.named("CP_SAT"), ProgramKind.LINEAR))
            .getMessage());
    assertThrows(
        InputException.class,
        () -> Backends.requireAble(Backends.named("glop"), ProgramKind.INTEGER));
  }

  private Output probe(boolean withNativeCode, List<String> choices) throws Exception {
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .filter(jar -> withNativeCode || !jar.matches(".*ortools-(linux|darwin|win32).*"))
            .collect(joining(File.pathSeparator));
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    List<String> command = new ArrayList<>(List.of(java, "-cp", classPath));
    if (Runtime.version().feature() >= 24) {
      command.add("--enable-native-access=ALL-UNNAMED");
      command.add("--sun-misc-unsafe-memory-access=allow");
    }
    command.add(Probe.class.getName());
    command.addAll(choices);
    Path out = folder.resolve("out");
    Path err = folder.resolve("err");
    ProcessBuilder process = new ProcessBuilder(command);
    process.environment().keySet().removeIf(name -> name.matches(".*JAVA_.*OPTIONS"));
    assertEquals(
        0, process.redirectOutput(out.toFile()).redirectError(err.toFile()).start().waitFor());
    return new Output(Files.readString(out), Files.readString(err));
  }
}
