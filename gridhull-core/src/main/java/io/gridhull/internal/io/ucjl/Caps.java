package io.gridhull.internal.io.ucjl;

import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.List;

/** The caps on a thermal unit's starts and stops that follow from its four limits. */
record Caps(Series startMw, Series stopMw, Series stopWithSpinningMw) {
  /** UnitCommitment.jl takes a smaller change of the minimum output for none. */
  private static final double SAME_MINIMUM_MW = 1e-7;

  static Caps of(Rates rates, List<CostCurve> curves, Horizon horizon, boolean limitsReplaceRamps) {
    Series shutdown = Series.of(rates.shutdownMw());
    if (limitsReplaceRamps) {
      return new Caps(Series.of(rates.startupMw()), shutdown, shutdown);
    }
    double rootStopMw = Math.min(rates.shutdownMw(), curves.get(0).minMw() + rates.rampDownMw());
    return new Caps(
        cap(curves, horizon, rates.startupMw(), rates.rampUpMw(), rates.startupMw()),
        cap(curves, horizon, rates.shutdownMw(), rates.rampDownMw(), rootStopMw),
        shutdown);
  }

  /**
   * Returns the cap of a start or stop at each node. The ramp limit applies to output above the
   * minimum, so the cap is min(limit, minimum + ramp). Where the minimum changes, the ramp applies
   * to total output instead and the limit alone is the cap.
   */
  private static Series cap(
      List<CostCurve> curves, Horizon horizon, double limitMw, double rampMw, double rootMw) {
    if (curves.size() == 1 && rootMw == Math.min(limitMw, curves.get(0).minMw() + rampMw)) {
      return Series.of(rootMw);
    }
    double[] caps = new double[horizon.nodes()];
    caps[0] = rootMw;
    for (int n = 1; n < caps.length; n++) {
      double minMw = curves.get(curves.size() == 1 ? 0 : n).minMw();
      double previousMinMw = curves.get(curves.size() == 1 ? 0 : horizon.parent(n)).minMw();
      boolean steady = Math.abs(minMw - previousMinMw) < SAME_MINIMUM_MW;
      caps[n] = steady ? Math.min(limitMw, minMw + rampMw) : limitMw;
    }
    return Series.of(caps);
  }
}
