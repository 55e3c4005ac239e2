package io.gridhull.internal.device.thermal;

import io.gridhull.internal.device.thermal.RunCaps.Cap;
import io.gridhull.internal.lp.Expr;
import io.gridhull.model.ReserveType;
import java.util.List;

/**
 * The output and ramp limits of the formulation that Knueven, Ostrowski and Watson call tight ("On
 * mixed-integer programming formulations for the unit commitment problem", 2020). With p the output
 * above the minimum, the ramps are those of Damcı-Kurt, Küçükyavuz, Rajan and Atamtürk (2016):
 *
 * <pre>
 * p[n] + up[n] - p[parent]   ≤ RU (u[n] - v[n]) + A v[n]
 * p[parent] - p[n] + down[n] ≤ RD (u[parent] - w[n]) + B w[n]
 * </pre>
 */
final class TightRows {
  private final ThermalDispatch x;
  private final RunCaps trajectories;

  private TightRows(ThermalDispatch x) {
    this.x = x;
    trajectories = new RunCaps(x);
  }

  static void add(ThermalDispatch x) {
    var rows = new TightRows(x);
    for (int n = 0; n < x.horizon.nodes(); n++) {
      if (x.aboveMin(n) != Expr.ZERO) {
        rows.addOutputLimits(n);
      }
      if (n > 0) {
        rows.addRamps(n);
      }
    }
  }

  /**
   * Reserve is free of the ramp down to a later stop, and regulation even of the next one's cap.
   */
  private void addOutputLimits(int n) {
    List<Cap> starts = trajectories.starts(n, Integer.MAX_VALUE);
    List<List<Cap>> stops = trajectories.stops(n, Integer.MAX_VALUE);
    boolean regulates = x.reserve(ReserveType.REGULATION_UP, n).size() > 0;
    Expr spinning = x.reserve(ReserveType.SPINNING, n);
    if (regulates) {
      limit("headroom", n, x.reserves.upward(n)).addBothWays(starts, List.of());
    }
    if (spinning.size() > 0) {
      List<List<Cap>> nextStops = trajectories.stopsWithSpinning(n);
      if (!regulates || !nextStops.isEmpty()) {
        limit("spinning_room", n, spinning).addBothWays(starts, nextStops);
      }
      if (!stops.isEmpty() && !stops.equals(nextStops)) {
        limit("output_limit", n, Expr.zero()).addStopsFirst(starts, stops);
      }
    } else if (!regulates || !stops.isEmpty()) {
      limit("output_limit", n, Expr.zero()).addBothWays(starts, stops);
    }
  }

  private RunCaps.Limit limit(String kind, int n, Expr reserve) {
    double rangeMw = x.rangeMw(n);
    return trajectories
    .new Limit(kind, n, Expr.of(x.aboveMin(n)).add(reserve, 1), rangeMw, capMw -> rangeMw - capMw);
  }

  private void addRamps(int n) {
    int parent = x.horizon.parent(n);
    Commitment c = x.commitment;
    if (c.on(n) == Expr.ZERO || c.on(parent) == Expr.ZERO) {
      return;
    }
    Expr rise = Expr.of(x.aboveMin(n)).add(x.aboveMin(parent), -1);
    if (x.riseMw(n) < x.rangeMw(n)) {
      Expr row = x.reserves.upward(n).add(rise, 1).add(c.on(n), -x.riseMw(n));
      x.lp.requireAtMost("ramp_up", n, row.add(c.start(n), x.riseMw(n) - x.startMw(n)), 0);
    }
    if (x.fallMw(n) < x.rangeMw(parent)) {
      Expr row = x.down(n).add(rise, -1).add(c.on(parent), -x.fallMw(n));
      x.lp.requireAtMost("ramp_down", n, row.add(c.stop(n), x.fallMw(n) - x.stopMw(n)), 0);
    }
  }
}
