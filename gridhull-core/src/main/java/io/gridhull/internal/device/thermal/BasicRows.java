package io.gridhull.internal.device.thermal;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.ReserveType;

/**
 * The output and ramp limits from which Huang, Pan and Guan start ("Cutting planes for
 * security-constrained unit commitment with regulation reserve"), on total output P:
 *
 * <pre>
 * P[n] + up[n] ≤ max u[n]
 * P[n] + up[n] - P[parent]   ≤ RU u[parent] + startCap (1 - u[parent])
 * P[parent] - P[n] + down[n] ≤ RD u[n] + stopCap (1 - u[n])
 * </pre>
 */
final class BasicRows {
  private BasicRows() {}

  static void add(ThermalDispatch x) {
    for (int n = 0; n < x.horizon.nodes(); n++) {
      Expr high = x.output(n).add(x.reserves.upward(n), 1);
      x.lp.requireAtMost("headroom", n, high.copy().add(x.commitment.on(n), -x.limits.maxMw(n)), 0);
      double startCapMw = x.unit.minMw(n) + x.startMw(n);
      if (n > 0) {
        double rampMw = Math.min(x.unit.rampUpMw(), x.limits.maxMw(n));
        high.add(x.output(x.horizon.parent(n)), -1);
        addSwitched(x, "ramp_up", n, high, x.commitment.before(n), rampMw, startCapMw);
        addDownward(x, n);
      } else if (x.unit.initialStatus().isOff()) {
        x.lp.requireAtMost("ramp_up", n, high, startCapMw);
      }
    }
  }

  private static void addDownward(ThermalDispatch x, int n) {
    int parent = x.horizon.parent(n);
    int on = x.commitment.on(n);
    double minMw = x.unit.minMw(parent);
    double maxMw = x.limits.maxMw(parent);
    Expr fall = x.output(parent).add(x.output(n), -1).add(x.down(n), 1);
    addSwitched(
        x, "ramp_down", n, fall, on, Math.min(x.limits.rampDownMw(n), maxMw), minMw + x.stopMw(n));
    Expr spinning = x.reserve(ReserveType.SPINNING, parent);
    if (spinning.size() > 0 && x.stopWithSpinningMw(n) < x.rangeMw(parent)) {
      spinning.add(x.output(parent), 1);
      addSwitched(x, "spinning_room", n, spinning, on, maxMw, minMw + x.stopWithSpinningMw(n));
    }
  }

  /** Adds {@code f ≤ ifOn × on + ifOff × (1 - on)}. */
  private static void addSwitched(
      ThermalDispatch x, String kind, int n, Expr f, int on, double ifOn, double ifOff) {
    x.lp.requireAtMost(kind, n, f.add(on, ifOff - ifOn), ifOff);
  }
}
