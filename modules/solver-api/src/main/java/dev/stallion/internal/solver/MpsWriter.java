package dev.stallion.internal.solver;

import static dev.stallion.internal.solver.PortableNames.inMps;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.Relation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes free-format MPS. */
public final class MpsWriter {
  private MpsWriter() {}

  public static void write(Matrix matrix, Appendable out) throws IOException {
    out.append("NAME " + inMps(matrix.name()) + "\nROWS\n N objective\n");
    for (int row = 0; row < matrix.rows(); row++) {
      out.append(" " + letter(matrix.relation(row)) + " " + inMps(matrix.rowName(row)) + "\n");
    }
    out.append("COLUMNS\n");
    writeColumns(matrix, out);
    out.append("RHS\n");
    for (int row = 0; row < matrix.rows(); row++) {
      if (matrix.rightSide(row) != 0) {
        out.append(" RHS " + inMps(matrix.rowName(row)) + " " + matrix.rightSide(row) + "\n");
      }
    }
    out.append("BOUNDS\n");
    for (int variable = 0; variable < matrix.columns(); variable++) {
      String bound = " BOUND " + inMps(matrix.columnName(variable)) + " ";
      long lower = matrix.lower(variable);
      long upper = matrix.upper(variable);
      if (lower != 0 && lower != upper) {
        out.append(" LO" + bound + lower + "\n");
      }
      out.append((lower == upper ? " FX" : " UP") + bound + upper + "\n");
    }
    out.append("ENDATA\n");
  }

  /** A variable in no row is declared by its cost, even if that is zero. */
  private static void writeColumns(Matrix matrix, Appendable out) throws IOException {
    int[] rowOf = new int[matrix.start(matrix.rows())];
    for (int row = 0; row < matrix.rows(); row++) {
      Arrays.fill(rowOf, matrix.start(row), matrix.start(row + 1), row);
    }
    int[] columnOf = IntStream.range(0, rowOf.length).map(matrix::column).toArray();
    int[] byColumn = IntStream.range(0, rowOf.length).toArray();
    IntArrays.radixSortIndirect(byColumn, columnOf, /* stable= */ true);
    int next = 0;
    for (int variable = 0; variable < matrix.columns(); variable++) {
      boolean integer = matrix.isInteger(variable);
      if (integer && (variable == 0 || !matrix.isInteger(variable - 1))) {
        out.append(" MARKER 'MARKER' 'INTORG'\n");
      }
      String name = " " + inMps(matrix.columnName(variable)) + " ";
      boolean inNoRow = next == byColumn.length || columnOf[byColumn[next]] != variable;
      if (matrix.cost(variable) != 0 || inNoRow) {
        out.append(name + "objective " + matrix.cost(variable) + "\n");
      }
      while (next < byColumn.length && columnOf[byColumn[next]] == variable) {
        int entry = byColumn[next++];
        out.append(
            name + inMps(matrix.rowName(rowOf[entry])) + " " + matrix.coefficient(entry) + "\n");
      }
      if (integer && (variable + 1 == matrix.columns() || !matrix.isInteger(variable + 1))) {
        out.append(" MARKER 'MARKER' 'INTEND'\n");
      }
    }
  }

  private static char letter(Relation relation) {
    return switch (relation) {
      case AT_MOST -> 'L';
      case AT_LEAST -> 'G';
      case EQUAL -> 'E';
    };
  }
}
