package io.gridhull.internal.market;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;

/**
 * One way to schedule a {@link Part}. It reports to the part's incumbent, and may leave the gap
 * open.
 */
interface Sale {
  /** Goes on from where it stopped, until the gap is reached, time is up or it can do no more. */
  void improve(double gap, Deadline deadline);

  /**
   * Returns whether a cost is within a share of itself from a bound, or the bound proves that there
   * is no schedule.
   */
  static boolean isWithin(double gap, double bound, double cost) {
    return bound == Double.POSITIVE_INFINITY
        || (cost < Double.POSITIVE_INFINITY && cost - bound <= gap * Math.abs(cost));
  }

  static boolean isWithin(double gap, Incumbent best) {
    return best.isSettled() || isWithin(gap, best.bound(), best.cost());
  }
}
