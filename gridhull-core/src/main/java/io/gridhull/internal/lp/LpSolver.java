package io.gridhull.internal.lp;

import io.gridhull.internal.run.Deadline;

/**
 * A native solver attached to a {@link LinearProgram}. Change the program and solve again: an LP
 * starts from the last basis.
 *
 * <p>Every solve returns at its deadline, whatever the native code does. One thread at a time may
 * use a solver; different solvers may run at once.
 */
public interface LpSolver extends AutoCloseable {
  static LpSolver highs(LinearProgram program) {
    return new HighsSolver(program);
  }

  /** Solves the program with every column continuous, by the dual simplex method. */
  LpOutcome solveLp(Deadline deadline);

  LpOutcome solveMip(MipOptions options, Deadline deadline);

  /** Frees the native memory. */
  @Override
  void close();
}
