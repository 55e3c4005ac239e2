package io.gridhull.internal.cuts;

/** A decision of a thermal unit at a node. A reserve is the sum over the products of its type. */
public enum Variable {
  ON,
  /** 1 if and only if the unit was off before. Not used at the root if the status is free. */
  START,
  /** Total output. */
  OUTPUT,
  SPINNING,
  REGULATION_UP,
  REGULATION_DOWN
}
