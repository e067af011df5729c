package dev.stallion.internal.solver.ojalgo;

import static dev.stallion.internal.text.Wording.spell;

import dev.stallion.backend.Job;
import dev.stallion.backend.Matrix;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Reply;
import dev.stallion.backend.Solver;
import dev.stallion.core.Backend;
import dev.stallion.core.LimitException;
import java.util.Locale;

/** ojAlgo's simplex solver, with branch and bound for integer programs. It needs no native code. */
public final class OjAlgoSolver implements Solver {
  /** ojAlgo may hold a dense tableau of rows × (variables + rows) doubles. */
  private static final double BYTES_PER_TABLEAU_ENTRY = 16;

  static {
    // Without this property ojAlgo greets unknown hardware on standard output.
    System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
  }

  @Override
  public String name() {
    return Backend.OJALGO.toString();
  }

  @Override
  public boolean solves(ProgramKind kind) {
    return true;
  }

  @Override
  public Engine open() {
    return new Engine() {
      private volatile Runnable stop = () -> {};

      @Override
      public Reply solve(Job job) {
        Matrix matrix = job.matrix();
        requireRoom(matrix);
        Simplex simplex = new Simplex(matrix);
        stop = simplex::interrupt;
        return matrix.hasIntegers()
            ? new BranchAndBound(matrix, simplex, job.start()).solve()
            : simplex.solveWithin(Box.of(matrix));
      }

      @Override
      public void interrupt() {
        stop.run();
      }
    };
  }

  private static void requireRoom(Matrix matrix) {
    double entries = (double) matrix.rows() * ((double) matrix.columns() + matrix.rows());
    if (entries > Integer.MAX_VALUE
        || entries * BYTES_PER_TABLEAU_ENTRY > Runtime.getRuntime().maxMemory()) {
      throw new LimitException(
          String.format(
              Locale.ROOT,
              spell(
                  "the %s program has %,d variables and %,d rows, which is over what ojAlgo can hold; choose another {backend}, or use {method=auto}"),
              matrix.name(),
              matrix.columns(),
              matrix.rows()));
    }
  }
}
