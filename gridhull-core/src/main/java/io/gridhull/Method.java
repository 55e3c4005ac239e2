package io.gridhull;

/** How to search. Every method reaches any gap, given time. */
public enum Method {
  /** Whichever suits the case and the other options; the choice may change between releases. */
  AUTO,
  /** Column generation on each unit's exact hull, a dive, and a MIP for the gap that is left. */
  DECOMPOSITION,
  /** One mixed-integer program. */
  MIP
}
