package dev.stallion.lp;

import static dev.stallion.lp.Expression.constant;
import static dev.stallion.lp.Expression.sum;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.stallion.core.Fraction;
import dev.stallion.core.InputException;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ProgramTest {
  @Test
  void likeTermsMergeAndConstantsMoveRight() throws IOException {
    ProgramBuilder lp = Program.builder("merge");
    Variables x = lp.variables("x", 2, 5);
    Expression left = x.at(0).plus(x.at(1)).plus(2).times(2);
    lp.add(left.atMost(x.at(1).times(2).minus(x.at(0)).plus(constant(10))));
    lp.add(x.at(0).minus(x.at(0)).equalTo(0).named("empty"));
    assertEquals(
        """
        \\ merge
        Minimize
         objective: - 1 x_1
        Subject To
         row_0: + 3 x_0 <= 6
         empty_0: 0 x_0 = 0
        Bounds
         0 <= x_0 <= 5
         0 <= x_1 <= 5
        End
        """,
        text(lp.minimise(x.at(1).times(-1)).build(), ProgramFormat.LP));
    assertEquals("row_0: 3 x_0 <= 6", lp.build().row("row", 0).toString());
  }

  @Test
  void filesHoldLowerLimitsSomeIntegersAndAConstant() throws IOException {
    ProgramBuilder lp = Program.builder("mixed");
    Variables x = lp.variables("x", 2, i -> -3, i -> 5);
    Program program = lp.integer(x.at(1)).minimise(x.at(0).plus(7)).build();
    assertEquals(
        """
        NAME mixed
        ROWS
         N objective
        COLUMNS
         x_0 objective 1
         MARKER 'MARKER' 'INTORG'
         x_1 objective 0
         MARKER 'MARKER' 'INTEND'
         objectiveConstant_0 objective 7
        RHS
        BOUNDS
         LO BOUND x_0 -3
         UP BOUND x_0 5
         LO BOUND x_1 -3
         UP BOUND x_1 5
         FX BOUND objectiveConstant_0 1
        ENDATA
        """,
        text(program, ProgramFormat.MPS));
    assertTrue(text(program, ProgramFormat.LP).endsWith("Generals\n x_1\nEnd\n"));
  }

  @Test
  void aRefusedCallChangesNothing() throws IOException {
    ProgramBuilder lp = Program.builder("strict");
    Variables x = lp.variables("x", 2, 1);
    Variable foreign = Program.builder("other").variables("x", 2, 1).at(0);
    String before = text(lp.build(), ProgramFormat.LP);
    List<Runnable> refused =
        List.of(
            () -> lp.variables("a\nEnd", 1, 1),
            () -> lp.variables("x", 1, 1),
            () -> lp.variables("y", 1, (1L << 53) + 1),
            () -> lp.variables("y", -1, 1),
            () -> lp.limit(x.at(0), 2, 1),
            () -> lp.fix(foreign, 1),
            () -> lp.minimise(x.at(1).plus(foreign)),
            () -> lp.add(x.at(0).times(1L << 40).times(1L << 40).atMost(1)),
            () -> lp.forAll("some", 3, i -> x.at(i).atMost(1)));
    for (Runnable call : refused) {
      assertThrows(InputException.class, call::run);
      assertEquals(before, text(lp.build(), ProgramFormat.LP));
    }
  }

  @Test
  void aVariableIsValidInDerivedProgramsAlone() {
    ProgramBuilder first = Program.builder("base");
    Variable x = first.variables("x", 1, 1).at(0);
    Program base = first.build();
    ProgramBuilder left = base.toBuilder();
    ProgramBuilder right = base.toBuilder();
    Variable y = left.variables("y", 1, 1).at(0);
    right.variables("y", 1, 1);
    assertEquals(1, left.add(x.atMost(y)).build().size().rows());
    assertEquals(0, base.size().rows());
    assertEquals(
        "the variable y_0 belongs to another program; take it from this one",
        assertThrows(InputException.class, () -> right.add(x.atMost(y))).getMessage());
  }

  @Test
  void aSumBuiltInALoopMayBeLong() {
    ProgramBuilder lp = Program.builder("deep");
    Variable x = lp.variables("x", 1, 1).at(0);
    Expression total = Expression.ZERO;
    for (int i = 0; i < 200_000; i++) {
      total = total.plus(x);
    }
    assertEquals(Map.of(x, 200_000L), total.terms());
  }

  @Test
  void aPointNamesWhatItBreaks() {
    ProgramBuilder lp = Program.builder("pair");
    Variables x = lp.variables("x", 2, 7);
    Row cover = sum(0, 2, x::at).atLeast(1).named("cover");
    Program program = lp.add(x.at(0).atLeast(0).named("cover")).add(cover).build();
    assertEquals(Fraction.of(1, 3), program.point(v -> 2.0 / 3).exactSlack(cover));
    assertEquals(-0.5, program.point(v -> 0.25).slack(cover));
    assertEquals(-0.5, program.point(v -> 0.25).slack(sum(0, 2, x::at).equalTo(0)));
    assertEquals(
        "the point breaks the row cover_1 by 0.5 in the pair program",
        assertThrows(InputException.class, program.point(v -> 0.25)::requireFeasible).getMessage());
    assertEquals(
        "the point breaks the bounds 0 <= x_0 <= 7 by 2 in the pair program",
        assertThrows(InputException.class, program.point(v -> 9)::requireFeasible).getMessage());
    assertThrows(InputException.class, () -> program.point(v -> Double.NaN));
  }

  private static String text(Program program, ProgramFormat format) throws IOException {
    StringBuilder text = new StringBuilder();
    program.write(format, text);
    return text.toString();
  }
}
