package io.gridhull;

/** The embedded solver for mixed-integer programs. */
public enum Solver {
  /** HiGHS, which takes cuts only at the root. */
  HIGHS,
  /** SCIP, which also takes cuts inside its tree. */
  SCIP
}
