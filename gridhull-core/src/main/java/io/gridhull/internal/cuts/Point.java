package io.gridhull.internal.cuts;

/** A solution of a relaxation, in one scenario. */
@FunctionalInterface
public interface Point {
  /** Returns a value of the unit at this position among the case's thermal units. */
  double value(int unit, Variable variable, int node);
}
