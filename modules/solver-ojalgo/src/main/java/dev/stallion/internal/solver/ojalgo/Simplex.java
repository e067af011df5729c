package dev.stallion.internal.solver.ojalgo;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.Relation;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.Backend;
import dev.stallion.core.LimitException;
import dev.stallion.internal.solver.Supervisor;
import java.util.Arrays;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;

/** Solves a program on ojAlgo as a linear one. */
final class Simplex {
  private final Matrix matrix;
  private final Optimisation.Options options = new Optimisation.Options();
  private volatile boolean interrupted;

  Simplex(Matrix matrix) {
    this.matrix = matrix;
    options.time_suffice = options.time_abort = Long.MAX_VALUE;
  }

  /** ojAlgo reads its limits at every iteration, so lowering them stops it. */
  void interrupt() {
    interrupted = true;
    options.iterations_abort = 0;
    options.time_abort = 0;
  }

  /** Skips ojAlgo's presolve, which turns rows into bounds and so loses their multipliers. */
  Reply solveWithin(Box box) {
    ExpressionsBasedModel model = model(box);
    Optimisation.Result result =
        LinearSolver.INTEGRATION.toModelState(LinearSolver.INTEGRATION.build(model).solve(), model);
    if (interrupted) {
      return Reply.of(SolveStatus.STOPPED);
    }
    if (result.getState() == Optimisation.State.INFEASIBLE) {
      return Reply.of(SolveStatus.INFEASIBLE);
    }
    if (!result.getState().isOptimal()) {
      throw new LimitException(
          Supervisor.failure(Backend.OJALGO.toString(), "state " + result.getState()));
    }
    double[] point = new double[matrix.columns()];
    Arrays.setAll(point, result::doubleValue);
    return Reply.of(SolveStatus.OPTIMAL).withPoint(point).withDuals(duals(result));
  }

  private double[] duals(Optimisation.Result result) {
    double[] duals = new double[matrix.rows()];
    for (var dual : result.getDualValues()) {
      if (dual.getKey().getKey() instanceof Expression row) {
        boolean lower = dual.getKey().getValue() == Optimisation.ConstraintType.LOWER;
        duals[Integer.parseInt(row.getName())] += lower ? dual.doubleValue() : -dual.doubleValue();
      }
    }
    return duals;
  }

  private ExpressionsBasedModel model(Box box) {
    ExpressionsBasedModel model = new ExpressionsBasedModel(options);
    for (int variable = 0; variable < matrix.columns(); variable++) {
      model
          .addVariable()
          .lower(box.lowers()[variable])
          .upper(box.uppers()[variable])
          .weight(matrix.cost(variable));
    }
    for (int row = 0; row < matrix.rows(); row++) {
      Expression sum = model.newExpression(Integer.toString(row));
      for (int entry = matrix.start(row); entry < matrix.start(row + 1); entry++) {
        sum.set(matrix.column(entry), matrix.coefficient(entry));
      }
      if (matrix.relation(row) != Relation.AT_MOST) {
        sum.lower(matrix.rightSide(row));
      }
      if (matrix.relation(row) != Relation.AT_LEAST) {
        sum.upper(matrix.rightSide(row));
      }
    }
    return model;
  }
}
