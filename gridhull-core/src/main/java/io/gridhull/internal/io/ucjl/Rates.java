package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.CostCurve;
import java.util.List;

/** How fast a unit or turbine changes its output: ramps per step, and start and stop limits. */
public record Rates(double rampUpMw, double rampDownMw, double startupMw, double shutdownMw) {
  static Rates read(Fields owner, Timing timing, List<CostCurve> curves) {
    double startupMw =
        owner.number("Startup limit (MW)", NumberRange.LIMIT, Double.POSITIVE_INFINITY);
    double shutdownMw =
        owner.number("Shutdown limit (MW)", NumberRange.LIMIT, Double.POSITIVE_INFINITY);
    double minMw = highestMinMw(curves);
    if (startupMw < minMw) {
      owner.warn("the start-up limit is below the minimum output and is raised to it");
    }

    return new Rates(
        timing.ramp(owner, "Ramp up limit (MW)"),
        timing.ramp(owner, "Ramp down limit (MW)"),
        Math.max(startupMw, minMw),
        shutdownMw);
  }

  public static double highestMinMw(List<CostCurve> curves) {
    double highest = 0;
    for (CostCurve curve : curves) {
      highest = Math.max(highest, curve.minMw());
    }
    return highest;
  }
}
