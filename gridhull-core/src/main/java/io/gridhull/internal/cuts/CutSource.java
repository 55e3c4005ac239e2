package io.gridhull.internal.cuts;

import java.util.List;

/** Globally valid inequalities for one scenario. Separate sources may run in parallel. */
public interface CutSource {
  /** Returns the few rows that belong in the program from the start. */
  List<Cut> staticRows();

  /**
   * Returns distinct cuts that the point violates by more than the tolerance, and at least one if
   * any family has such a member.
   *
   * @param point meets the unit's own rules and the minimum time rows of Rajan and Takriti
   */
  List<Cut> separate(Point point, double toleranceMw);
}
