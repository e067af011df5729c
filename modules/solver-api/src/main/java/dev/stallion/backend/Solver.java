package dev.stallion.backend;

import dev.stallion.core.LimitException;

/**
 * A backend. It is safe to share between threads, and prints nothing.
 *
 * <p>To add one from a jar, give the class a public constructor without parameters and name it in
 * {@code META-INF/services/dev.stallion.backend.Solver}. {@code SolverContract} tests it.
 */
public interface Solver {
  /** Returns the name by which users choose this backend. */
  String name();

  /** Tells whether it solves this kind of program. For a linear one it must give the duals too. */
  default boolean solves(ProgramKind kind) {
    return kind == ProgramKind.LINEAR;
  }

  /**
   * Returns a new engine.
   *
   * @throws LimitException if the solver cannot run here, as when its library is missing
   */
  Engine open();

  /**
   * Solves one program after another, on one thread at a time. Each program keeps the rows and
   * variables of the one before, in their places. It may have more of both, and other limits, costs
   * and integers. So an engine may go on from its last basis, or simply start afresh.
   */
  interface Engine extends AutoCloseable {
    /** Solves a program, or replies with what it has soon after the job says to stop. */
    Reply solve(Job job);

    /** Stops a solve that cannot poll its job. Another thread calls it, perhaps repeatedly. */
    default void interrupt() {}

    /** Frees what the engine holds. No solve is running. */
    @Override
    default void close() {}
  }
}
