package io.gridhull.internal.lp;

import java.util.Locale;

/** The embedded solvers for mixed-integer programs. */
public enum Backend {
  HIGHS,
  /** Takes cuts inside its tree. */
  SCIP;

  /** Attaches this solver to a program. */
  public LpSolver open(LinearProgram program) {
    return this == SCIP ? new ScipSolver(program) : LpSolver.highs(program);
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
