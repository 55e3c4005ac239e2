package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Tariff;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;

/**
 * Fixes statuses for good. Forcing one unit to differ from the incumbent at one node raises the
 * Lagrangian bound by that unit's loss alone; if the bound then reaches the one that would end the
 * solve, no schedule that matters differs there.
 */
public final class Fixing {
  /** Keeps rounding in the bound from fixing a status, as a share of the cost. */
  private static final double MARGIN = 1e-9;

  private Fixing() {}

  /** Puts into the plan the thermal statuses that the Lagrangian's present prices settle. */
  public static void prove(
      Lagrangian lagrangian, Incumbent incumbent, MipPlan plan, Deadline deadline) {
    List<Schedule> best = incumbent.schedules().orElse(List.of());
    if (best.isEmpty()) {
      return;
    }
    double threshold = incumbent.sufficientBound();
    double room = threshold + MARGIN * Math.abs(threshold) - lagrangian.bound();
    int units = lagrangian.coupling.problem.cases().get(0).thermalUnits().size();
    var fixed = new FixedStatus[units][lagrangian.coupling.nodes];
    lagrangian.forEachBlock(
        (b, prices) -> {
          if (b < units) {
            Arrays.fill(fixed[b], FixedStatus.FREE);
            if (lagrangian.blocks.get(b) instanceof UnitBlock unit) {
              fix(unit, prices, unit.switches(best), room, deadline, fixed[b]);
            }
          }
        });
    plan.fixed(fixed, MipPlan.Fixings.PROVEN).provenBelow(threshold);
  }

  private static void fix(
      Block unit, Tariff prices, double[] held, double room, Deadline deadline, FixedStatus[] out) {
    double limit = unit.respond(prices) + room;
    FixedStatus[] forced = unit.forced();
    boolean[] mayDiffer = new boolean[forced.length];
    for (int n = 0; n < forced.length && !deadline.hasPassed(); n++) {
      FixedStatus kept = held[n] > 0.5 ? FixedStatus.ON : FixedStatus.OFF;
      if (forced[n] == FixedStatus.FREE && !mayDiffer[n]) {
        forced[n] = kept == FixedStatus.ON ? FixedStatus.OFF : FixedStatus.ON;
        if (unit.respond(prices) > limit) {
          forced[n] = kept;
        } else {
          forced[n] = FixedStatus.FREE;
          double[] witness = unit.plan().switches;
          for (int m = n; m < forced.length; m++) {
            mayDiffer[m] |= witness[m] != held[m];
          }
        }
      }
      out[n] = forced[n];
    }
  }
}
