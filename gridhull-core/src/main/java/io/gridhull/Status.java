package io.gridhull;

/** How a solve ended. */
public enum Status {
  /** There is a schedule, proven to be within the requested gap. */
  OPTIMAL,
  /** There is a schedule, not proven to be within the requested gap. */
  FEASIBLE,
  /** It is proven that no schedule exists. */
  INFEASIBLE,
  /** No schedule was found, and none is ruled out. */
  UNKNOWN
}
