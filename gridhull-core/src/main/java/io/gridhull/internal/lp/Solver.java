package io.gridhull.internal.lp;

import io.gridhull.internal.run.Deadline;

/**
 * A native solver attached to a {@link LinearProgram}. Change the program and solve again: an LP
 * starts from the last basis.
 *
 * <p>Every solve returns at its deadline, whatever the native code does. One thread at a time may
 * use a solver; different solvers may run at once.
 */
public interface Solver extends AutoCloseable {
  /** How to solve an LP. */
  enum Method {
    /** Best from scratch, and after bounds have changed or rows were added. */
    DUAL_SIMPLEX,
    /** Best after costs have changed or columns were added. */
    PRIMAL_SIMPLEX,
    /** With crossover. It ignores the last basis. */
    INTERIOR_POINT
  }

  static Solver highs(LinearProgram program) {
    return new HighsSolver(program);
  }

  /** Solves the program with every column continuous. */
  Outcome solveLp(Method method, Deadline deadline);

  /** Solves the program with every column continuous, by the dual simplex method. */
  default Outcome solveLp(Deadline deadline) {
    return solveLp(Method.DUAL_SIMPLEX, deadline);
  }

  Outcome solveMip(MipOptions options, Deadline deadline);

  /** Frees the native memory. */
  @Override
  void close();
}
