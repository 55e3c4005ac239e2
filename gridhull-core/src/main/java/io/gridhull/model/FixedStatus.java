package io.gridhull.model;

/** Whether a case dictates a unit's status at a node. */
public enum FixedStatus {
  FREE,
  ON,
  OFF
}
