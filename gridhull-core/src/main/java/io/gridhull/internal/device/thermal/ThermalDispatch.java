package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;

/** A thermal unit's continuous columns in one scenario, and its limits above minimum output. */
public final class ThermalDispatch {
  final LinearProgram lp;
  final Horizon horizon;
  final ThermalUnit unit;
  final UnitLimits limits;
  final Commitment commitment;
  final ReserveColumns reserves;
  private final double weight;
  private final int[] aboveMin;

  ThermalDispatch(
      LinearProgram lp, UnitData data, int scenario, Commitment commitment, double weight) {
    this.lp = lp;
    horizon = data.horizon();
    unit = data.unit(scenario);
    limits = data.limits(scenario);
    this.commitment = commitment;
    this.weight = weight;
    reserves = new ReserveColumns(data.system(scenario), data.timedOffers(scenario));
    aboveMin = new int[horizon.nodes()];
    for (int n = 0; n < aboveMin.length; n++) {
      boolean moves = commitment.on(n) != ZERO && rangeMw(n) > 0;
      aboveMin[n] = moves ? lp.addColumn("above_min", n, 0, rangeMw(n), 0) : ZERO;
      reserves.add(lp, n, commitment.on(n), rangeMw(n), weight(n));
      lp.requireAtMost("footroom", n, down(n).add(aboveMin[n], -1), 0);
    }
  }

  /** Returns the column of output above the minimum, or {@link Expr#ZERO}. */
  public int aboveMin(int node) {
    return aboveMin[node];
  }

  /** Returns total output while on. */
  public Expr output(int node) {
    return Expr.of(aboveMin[node]).add(commitment.on(node), unit.minMw(node));
  }

  /** Returns the reserve held over the products of a type. */
  public Expr reserve(ReserveType type, int node) {
    return reserves.total(type, node);
  }

  Expr down(int node) {
    return reserves.total(ReserveType.REGULATION_DOWN, node);
  }

  /** Returns the objective's weight on one dollar at a node. */
  double weight(int node) {
    return weight * horizon.probability(node);
  }

  /** K. */
  public double rangeMw(int node) {
    return limits.maxMw(node) - unit.minMw(node);
  }

  /** A: the cap on output above the minimum, plus upward reserve, at a start. */
  public double startMw(int node) {
    return within(node, unit.startCapMw().at(node));
  }

  /** B: the cap on the parent's output above the minimum, for a stop at this node. */
  public double stopMw(int node) {
    return within(horizon.parent(node), limits.stopCapMw(node));
  }

  /** E: the same cap, on that output plus spinning reserve. */
  double stopWithSpinningMw(int node) {
    return within(horizon.parent(node), limits.stopCapWithSpinningMw(node));
  }

  /**
   * RU: the most that output above the minimum may rise on the way to this node; maybe negative.
   */
  public double riseMw(int node) {
    return unit.rampUpMw() - unit.minMw(node) + unit.minMw(horizon.parent(node));
  }

  /** RD: the most that it may fall. */
  public double fallMw(int node) {
    return limits.rampDownMw(node) + unit.minMw(node) - unit.minMw(horizon.parent(node));
  }

  private double within(int node, double capMw) {
    return Math.max(0, Math.min(capMw, limits.maxMw(node)) - unit.minMw(node));
  }

  /** Adds the ramps from the initial output, if the unit is initially on. */
  void addInitialRamps() {
    if (unit.initialStatus().isOn()) {
      double fromMw = unit.initialMw() - unit.minMw(0);
      double highMw = fromMw + limits.rampUpMw(0);
      double lowMw = fromMw - limits.rampDownMw(0);
      if (highMw < rangeMw(0)) {
        lp.requireAtMost(
            "ramp_up", 0, reserves.upward(0).add(aboveMin[0], 1).add(commitment.on(0), -highMw), 0);
      }
      if (lowMw > 0) {
        lp.requireAtMost(
            "ramp_down", 0, down(0).add(aboveMin[0], -1).add(commitment.on(0), lowMw), 0);
      }
    }
  }
}
