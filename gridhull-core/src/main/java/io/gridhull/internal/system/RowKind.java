package io.gridhull.internal.system;

import io.gridhull.internal.network.Grid;

/** The rule behind a system row, with what its {@link RowKey} calls the object and the detail. */
public enum RowKind {
  /** An island. */
  BALANCE,
  /** A product's position in its case. */
  RESERVE,
  /** A product's position in its case, and a generator's in the {@link Roster}. */
  LARGEST_LOSS,
  /** A line, and a contingency or {@link Grid#INTACT}. */
  LINE,
  INTERFACE,
  /** One period of a constraint, at the period's last node. */
  CONSTRAINT,
  /** The storage unit that receives the water. */
  CASCADE,
  /** No rule, but a row that every schedule keeps. */
  CUT,
  /** No rule, but one side of a choice. */
  BRANCH;

  /** Returns whether it is one of the problem's own rules. */
  public boolean isRule() {
    return this != CUT && this != BRANCH;
  }

  /** Returns whether its rows enter only when a point breaks them. */
  public boolean isLazy() {
    return this == LARGEST_LOSS || this == LINE || this == INTERFACE;
  }
}
