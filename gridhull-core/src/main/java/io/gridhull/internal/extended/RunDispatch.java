package io.gridhull.internal.extended;

import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/** One run's own output and reserves in one scenario, under the unit's rules scaled by its flow. */
final class RunDispatch {
  private final LinearProgram lp;
  private final String owner;
  private final ThermalUnit unit;
  private final UnitLimits limits;
  private final Spell run;
  private final int flow;
  private final boolean stops;
  private final int[] aboveMin;
  private final ReserveColumns reserves;
  private final List<RunCost> costs = new ArrayList<>();

  RunDispatch(
      LinearProgram lp,
      String owner,
      UnitData data,
      int scenario,
      Spell run,
      int flow,
      double weight) {
    this.lp = lp;
    this.owner = owner;
    unit = data.unit(scenario);
    limits = data.limits(scenario);
    this.run = run;
    this.flow = flow;
    stops = run.end() < data.horizon().steps();
    aboveMin = new int[run.end() - run.first()];
    reserves = new ReserveColumns(data.system(scenario), data.timedOffers(scenario));
    lp.owner(owner);
    double[] highestMw = highestOutputs();
    for (int n = run.first(); n < run.end(); n++) {
      double roomMw = highestMw[n - run.first()] - unit.minMw(n);
      int column = roomMw > 0 ? lp.addColumn("above_min", n, 0, roomMw, 0) : Expr.ZERO;
      aboveMin[n - run.first()] = column;
      reserves.add(lp, n, flow, limits.maxMw(n) - unit.minMw(n), weight);
      addLimits(n);
      costs.add(new RunCost(lp, unit.curve(n), n, flow, column, roomMw, weight));
    }
  }

  /** Returns the cap on output plus upward reserve. */
  private double ceilingMw(int n) {
    if (n > run.first() || (run.inherited() && unit.initialStatus().isFree())) {
      return limits.maxMw(n);
    }
    return Math.min(
        limits.maxMw(n),
        run.inherited()
            ? unit.initialMw() + limits.rampUpMw(0)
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
    reachable = stops ? beforeStopMw(limits.stopCapMw(run.end())) : Double.POSITIVE_INFINITY;
    for (int k = highest.length - 1; k >= 0; k--) {
      highest[k] = Math.min(highest[k], reachable);
      reachable = highest[k] + limits.rampDownMw(run.first() + k);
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
      if (unit.rampUpMw() < limits.maxMw(n) - unit.minMw(n - 1)) {
        atMost("ramp_up", n, high.add(outputMw(n - 1), -1), unit.rampUpMw());
      }
      if (limits.rampDownMw(n) < limits.maxMw(n - 1) - unit.minMw(n)) {
        atMost("ramp_down", n, outputMw(n - 1).add(low, -1), limits.rampDownMw(n));
      }
    } else if (run.inherited() && unit.initialMw() - limits.rampDownMw(n) > unit.minMw(n)) {
      atMost("ramp_down", n, Expr.zero().add(low, -1), limits.rampDownMw(n) - unit.initialMw());
    }
    if (stops && n == run.end() - 1) {
      double capMw = beforeStopMw(limits.stopCapMw(n + 1));
      double spinningCapMw = beforeStopMw(limits.stopCapWithSpinningMw(n + 1));
      if (capMw < Math.min(limits.maxMw(n), spinningCapMw)) {
        atMost("stop_cap", n, outputMw(n), capMw);
      }
      if (spinningCapMw < limits.maxMw(n)) {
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

  Expr fuel(int n) {
    return costs.get(n - run.first()).fuel();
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
