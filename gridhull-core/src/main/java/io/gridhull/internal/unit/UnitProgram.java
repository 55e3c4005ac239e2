package io.gridhull.internal.unit;

import io.gridhull.model.FixedStatus;

/** One thermal unit's best response to prices. An instance serves one thread at a time. */
public interface UnitProgram {
  /**
   * Minimises expected cost less revenue.
   *
   * @param forced the status to keep at each node, which includes the unit's own fixed status
   * @param response overwritten with the best schedule, if there is one
   * @return the minimum, or a lower bound on it if the program approximates the cost; infinity if
   *     the unit has no schedule
   */
  double respond(DevicePrices prices, FixedStatus[] forced, Response response);
}
