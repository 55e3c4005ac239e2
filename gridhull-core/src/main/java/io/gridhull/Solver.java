package io.gridhull;

/** The embedded solver for mixed-integer programs. */
public enum Solver {
  HIGHS,
  /** Also takes cuts inside its tree. */
  SCIP
}
