package io.gridhull;

/** How to search. Every method reaches any gap, given time. */
public enum Method {
  /** The decomposition, or the MIP if a formulation or a solver is named. That may change. */
  AUTO,
  /** Column generation on each unit's exact hull, a dive, and a MIP for the gap that is left. */
  DECOMPOSITION,
  /** One mixed-integer program. */
  MIP
}
