package io.gridhull.internal.extended;

import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Case;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/** One run's own output and reserves in one scenario, under the unit's rules scaled by its flow. */
final class RunDispatch {
  private final LinearProgram lp;
  private final String owner;
  private final ThermalUnit unit;
  private final Spell run;
  private final int flow;
  private final boolean stops;
  private final int[] aboveMin;
  private final ReserveColumns reserves;
  private final List<RunCost> costs = new ArrayList<>();

  RunDispatch(
      LinearProgram lp,
      String owner,
      Case system,
      ThermalUnit unit,
      Spell run,
      int flow,
      double weight) {
    this.lp = lp;
    this.owner = owner;
    this.unit = unit;
    this.run = run;
    this.flow = flow;
    stops = run.end() < system.horizon().steps();
    aboveMin = new int[run.end() - run.first()];
    reserves = new ReserveColumns(system, unit.reserveOffers());
    lp.owner(owner);
    double[] highestMw = highestOutputs();
    for (int n = run.first(); n < run.end(); n++) {
      double roomMw = highestMw[n - run.first()] - unit.minMw(n);
      int column = roomMw > 0 ? lp.addColumn("above_min", n, 0, roomMw, 0) : Expr.ZERO;
      aboveMin[n - run.first()] = column;
      reserves.add(lp, n, flow, unit.maxMw(n) - unit.minMw(n), weight);
      addLimits(n);
      costs.add(new RunCost(lp, unit.curve(n), n, flow, column, roomMw, weight));
    }
  }

  /** Returns the cap on output plus upward reserve. */
  private double ceilingMw(int n) {
    if (n > run.first() || (run.inherited() && unit.initialStatus().isFree())) {
      return unit.maxMw(n);
    }
    return Math.min(
        unit.maxMw(n),
        run.inherited()
            ? unit.initialMw() + unit.rampUpMw()
            : Math.max(unit.minMw(n), unit.startCapMw().at(n)));
  }

  /** Returns a cap before the stop. The spells admitted have none below the minimum. */
  private double beforeStopMw(double capMw) {
    return Math.max(unit.minMw(run.end() - 1), capMw);
  }

  /** Carries the caps at both ends through the ramps; the result only saves columns and rows. */
  private double[] highestOutputs() {
    double[] highest = new double[aboveMin.length];
    double reachable = Double.POSITIVE_INFINITY;
    for (int k = 0; k < highest.length; k++) {
      highest[k] = Math.min(reachable, ceilingMw(run.first() + k));
      reachable = highest[k] + unit.rampUpMw();
    }
    reachable = stops ? beforeStopMw(unit.stopCapMw().at(run.end())) : Double.POSITIVE_INFINITY;
    for (int k = highest.length - 1; k >= 0; k--) {
      highest[k] = Math.min(highest[k], reachable);
      reachable = highest[k] + unit.rampDownMw();
    }
    return highest;
  }

  private void addLimits(int n) {
    Expr high = outputMw(n).add(reserves.upward(n), 1);
    Expr low = outputMw(n).add(reserves.total(ReserveType.REGULATION_DOWN, n), -1);
    atMost("headroom", n, high, ceilingMw(n));
    Expr footroom = reserves.total(ReserveType.REGULATION_DOWN, n).add(column(n), -1);
    lp.requireAtMost("footroom", n, footroom, 0);
    if (n > run.first()) {
      if (unit.rampUpMw() < unit.maxMw(n) - unit.minMw(n - 1)) {
        atMost("ramp_up", n, high.add(outputMw(n - 1), -1), unit.rampUpMw());
      }
      if (unit.rampDownMw() < unit.maxMw(n - 1) - unit.minMw(n)) {
        atMost("ramp_down", n, outputMw(n - 1).add(low, -1), unit.rampDownMw());
      }
    } else if (run.inherited() && unit.initialMw() - unit.rampDownMw() > unit.minMw(n)) {
      atMost("ramp_down", n, Expr.zero().add(low, -1), unit.rampDownMw() - unit.initialMw());
    }
    if (stops && n == run.end() - 1) {
      double capMw = beforeStopMw(unit.stopCapMw().at(n + 1));
      double spinningCapMw = beforeStopMw(unit.stopCapWithSpinningMw().at(n + 1));
      if (capMw < Math.min(unit.maxMw(n), spinningCapMw)) {
        atMost("stop_cap", n, outputMw(n), capMw);
      }
      if (spinningCapMw < unit.maxMw(n)) {
        Expr spinning = reserves.total(ReserveType.SPINNING, n);
        atMost("stop_cap_spinning", n, spinning.add(outputMw(n), 1), spinningCapMw);
      }
    }
  }

  private void atMost(String kind, int n, Expr mw, double limitMw) {
    lp.requireAtMost(kind, n, mw.copy().add(flow, -limitMw), 0);
  }

  private int column(int n) {
    return aboveMin[n - run.first()];
  }

  /** Returns total output at a step of the run. */
  Expr outputMw(int n) {
    return Expr.of(column(n)).add(flow, unit.minMw(n));
  }

  /** Returns the column of a product, or {@link Expr#ZERO}. */
  int reserve(String product, int n) {
    return reserves.column(product, n);
  }

  /** Refines the tangents of a run that is in use, and returns how many it added. */
  int refine(double[] values, double tolerance) {
    int added = 0;
    if (values[flow] > 0) {
      lp.owner(owner);
      for (RunCost cost : costs) {
        added += cost.refine(values, tolerance) ? 1 : 0;
      }
    }
    return added;
  }
}
