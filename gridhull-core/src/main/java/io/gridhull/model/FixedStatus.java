package io.gridhull.model;

/** Whether a case dictates a unit's status at a node. */
public enum FixedStatus {
  /** The solve decides. */
  FREE,
  /** The unit must run. */
  ON,
  /** The unit may not run. */
  OFF
}
