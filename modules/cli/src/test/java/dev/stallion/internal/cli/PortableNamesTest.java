package dev.stallion.internal.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.Stallion;
import dev.stallion.lp.Program;
import dev.stallion.lp.ProgramBuilder;
import dev.stallion.lp.ProgramFormat;
import dev.stallion.lp.Variable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortableNamesTest {
  @TempDir Path folder;

  @Test
  void aNameThatASolverWouldMisreadIsReplacedAndReadBack() throws IOException {
    for (String name : List.of("inf", "Inflow", "NaN", "e1", "a".repeat(200))) {
      ProgramBuilder lp = Program.builder("p");
      Variable x = lp.variables(name, 1, 3).at(0);
      Program program = lp.forAll(name, 1, i -> x.atLeast(1)).minimise(x).allIntegers().build();
      List<String> words = List.of(text(program, ProgramFormat.LP).split("[\\s:]+"));
      assertFalse(words.contains(name + "_0"), name);
      String written = words.get(words.indexOf("Generals") + 1);
      assertTrue(written.startsWith("_") && written.length() < 100, written);
      assertEquals(
          name.length() < 100, text(program, ProgramFormat.MPS).contains(" " + name + "_0 "), name);
      Path solution = Files.writeString(folder.resolve("p.sol"), written + " 2\n");
      assertEquals(2, Stallion.readPoint(program, solution).value(x));
    }
  }

  private static String text(Program program, ProgramFormat format) throws IOException {
    StringBuilder text = new StringBuilder();
    program.write(format, text);
    return text.toString();
  }
}
