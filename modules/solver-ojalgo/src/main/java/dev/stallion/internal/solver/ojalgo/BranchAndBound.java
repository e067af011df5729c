package dev.stallion.internal.solver.ojalgo;

import dev.stallion.backend.Matrix;
import dev.stallion.backend.ProgramKind;
import dev.stallion.backend.Reply;
import dev.stallion.backend.SolveStatus;
import dev.stallion.core.Backend;
import dev.stallion.core.LimitException;
import dev.stallion.internal.solver.DualBound;
import dev.stallion.internal.solver.Supervisor;
import dev.stallion.internal.solver.Violation;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.PriorityQueue;

/**
 * Best-first branch and bound over ojAlgo's simplex solver, pruning by {@link DualBound}. It stands
 * in for ojAlgo's own integer solver, which in version 57.1.0 calls some clock programs solved one
 * unit above their optimum.
 */
final class BranchAndBound {
  private static final double WHOLE = 1e-6;

  /** Part of the search space, in which no whole point costs less than the bound. */
  private record Node(Box box, double bound, long order) {}

  private final Matrix matrix;
  private final Simplex simplex;
  private final PriorityQueue<Node> open =
      new PriorityQueue<>(Comparator.comparingDouble(Node::bound).thenComparing(n -> -n.order()));
  private Optional<double[]> best;
  private long created;

  BranchAndBound(Matrix matrix, Simplex simplex, Optional<double[]> feasibleStart) {
    this.matrix = matrix;
    this.simplex = simplex;
    best = feasibleStart;
  }

  Reply solve() {
    add(Box.of(matrix), Double.NEGATIVE_INFINITY);
    while (!open.isEmpty() && open.element().bound() < bestValue()) {
      Node node = open.remove();
      Reply relaxed = simplex.solveWithin(node.box());
      if (relaxed.status() == SolveStatus.STOPPED) {
        return solution(SolveStatus.STOPPED, node.bound());
      }
      if (relaxed.status() == SolveStatus.OPTIMAL) {
        expand(node, relaxed.point().orElseThrow(), relaxed.duals().orElseThrow());
      }
    }
    return best.isPresent()
        ? solution(SolveStatus.OPTIMAL, bestValue())
        : Reply.of(SolveStatus.INFEASIBLE);
  }

  private void expand(Node node, double[] point, double[] duals) {
    Box box = node.box();
    double proved = DualBound.within(matrix, duals, j -> box.lowers()[j], j -> box.uppers()[j]);
    boolean pure = matrix.kind() == ProgramKind.INTEGER;
    double bound = Math.max(node.bound(), pure ? Math.ceil(proved) : proved);
    double[] rounded = point.clone();
    Arrays.setAll(rounded, j -> pure || matrix.isInteger(j) ? Math.rint(point[j]) : point[j]);
    if (Violation.worst(matrix, rounded, pure ? 0 : WHOLE).isEmpty()
        && matrix.objectiveAt(rounded) < bestValue()) {
      best = Optional.of(rounded);
    }
    if (bound >= bestValue() - WHOLE) {
      return;
    }
    int variable = branchingVariable(point);
    long below = (long) Math.floor(point[variable]);
    add(box.atLeast(variable, below + 1), bound);
    add(box.atMost(variable, below), bound);
  }

  /** Returns the first fractional variable, so a program lists its main decisions first. */
  private int branchingVariable(double[] point) {
    for (int variable = 0; variable < point.length; variable++) {
      if (matrix.isInteger(variable)
          && Math.abs(point[variable] - Math.rint(point[variable])) > WHOLE) {
        return variable;
      }
    }
    throw new LimitException(
        Supervisor.failure(Backend.OJALGO.toString(), "its duals miss its optimum"));
  }

  private void add(Box box, double bound) {
    open.add(new Node(box, bound, created++));
  }

  private double bestValue() {
    return best.map(matrix::objectiveAt).orElse(Double.POSITIVE_INFINITY);
  }

  private Reply solution(SolveStatus status, double bound) {
    Reply reply = Reply.of(status).withBound(bound);
    return best.map(reply::withPoint).orElse(reply);
  }
}
