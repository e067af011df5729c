package dev.stallion.internal.solver;

import static dev.stallion.internal.solver.PortableNames.inLp;

import dev.stallion.backend.Matrix;
import java.io.IOException;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes the CPLEX LP format, in short lines, since readers limit their length. */
public final class LpWriter {
  private static final int TERMS_PER_LINE = 4;

  private final Matrix matrix;
  private final Appendable out;
  private int terms;

  private LpWriter(Matrix matrix, Appendable out) {
    this.matrix = matrix;
    this.out = out;
  }

  public static void write(Matrix matrix, Appendable out) throws IOException {
    new LpWriter(matrix, out).write();
  }

  /** Returns the variables in the order of their first mention, by which readers number them. */
  public static int[] columnOrder(Matrix matrix) {
    IntStream.Builder mentions = IntStream.builder();
    int[] costly = IntStream.range(0, matrix.columns()).filter(j -> matrix.cost(j) != 0).toArray();
    Arrays.stream(costly.length == 0 ? new int[] {0} : costly).forEach(mentions);
    for (int row = 0; row < matrix.rows(); row++) {
      if (matrix.start(row) == matrix.start(row + 1)) {
        mentions.add(0);
      }
      IntStream.range(matrix.start(row), matrix.start(row + 1))
          .map(matrix::column)
          .forEach(mentions);
    }
    return IntStream.concat(mentions.build(), IntStream.range(0, matrix.columns()))
        .distinct()
        .toArray();
  }

  private void write() throws IOException {
    out.append("\\ " + matrix.name() + "\nMinimize\n objective:");
    for (int variable = 0; variable < matrix.columns(); variable++) {
      if (matrix.cost(variable) != 0) {
        term(matrix.cost(variable), variable);
      }
    }
    endSum("\nSubject To\n");
    for (int row = 0; row < matrix.rows(); row++) {
      out.append(" " + inLp(matrix.rowName(row)) + ":");
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        term(matrix.coefficient(entry), matrix.column(entry));
      }
      endSum(" " + matrix.relation(row) + " " + matrix.rightSide(row) + "\n");
    }
    if (matrix.rows() == 0) {
      // GLPK refuses a program with no row.
      out.append(" nothing:");
      endSum(" >= 0\n");
    }
    out.append("Bounds\n");
    for (int variable = 0; variable < matrix.columns(); variable++) {
      out.append(" " + matrix.lower(variable) + " <= " + inLp(matrix.columnName(variable)));
      out.append(" <= " + matrix.upper(variable) + "\n");
    }
    if (matrix.hasIntegers()) {
      out.append("Generals\n");
      for (int variable = 0; variable < matrix.columns(); variable++) {
        out.append(
            matrix.isInteger(variable) ? " " + inLp(matrix.columnName(variable)) + "\n" : "");
      }
    }
    out.append("End\n");
  }

  private void term(long coefficient, int variable) throws IOException {
    if (terms > 0 && terms % TERMS_PER_LINE == 0) {
      out.append("\n  ");
    }
    terms++;
    out.append(coefficient < 0 ? " - " : " + ");
    out.append(Math.abs(coefficient) + " " + inLp(matrix.columnName(variable)));
  }

  /** The format has no empty sum, so zero times a variable stands for it. */
  private void endSum(String ending) throws IOException {
    if (terms == 0) {
      out.append(" 0 " + (matrix.columns() > 0 ? inLp(matrix.columnName(0)) : "nothing"));
    }
    terms = 0;
    out.append(ending);
  }
}
