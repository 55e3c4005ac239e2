package io.gridhull.internal.storage;

import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;

/**
 * The cost less revenue of one step, as a convex function of the change in level, while each rate
 * stays in a range.
 *
 * <p>The lowest change has the most discharge and spill, and the least charge and arrivals. Four
 * <em>segments</em> raise the level from there, the cheapest first: less discharge, less spill,
 * more arrivals and more charge. Among equals that order keeps the unit from wasting energy.
 */
final class LevelStep {
  private static final int DISCHARGE = 0;
  private static final int SPILL = 1;
  private static final int ARRIVAL = 2;
  private static final int CHARGE = 3;

  /** Slopes that differ by a smaller share are equal. */
  private static final double TIE = 1e-12;

  /** The share of the level that survives the step. */
  double kept;

  /** The lowest change, and what it costs. */
  double baseMwh;

  double baseCost;

  /** By segment that has a width, in order of slope. */
  final double[] widthMwh = new double[4];

  final double[] slope = new double[4];
  int segments;

  private final StoreData data;
  private final int[] kind = new int[4];

  /**
   * By kind: the rate at the lowest change, at the highest, and how much one MW of it raises the
   * level.
   */
  private final double[] fromMw = new double[4];

  private final double[] toMw = new double[4];
  private final double[] mwhPerMw = new double[4];
  private final double[] rateMw = new double[4];
  private int node;

  LevelStep(StoreData data) {
    this.data = data;
  }

  /** Describes a node. A direction that is {@code FREE} may take any rate from 0. */
  void set(int node, FixedStatus charging, FixedStatus discharging, StorePrices prices) {
    this.node = node;
    StorageUnit unit = data.unit();
    double weight = data.weight(node);
    double hours = data.stepHours();
    double drawn = 1 / unit.dischargeEfficiency().at(node);
    double spillCost = weight * unit.spillCostPerMw().at(node) - prices.release[node];
    // If water pays for merely passing through, all of it is taken.
    double passedMw = spillCost < prices.arrival[node] ? data.arrivalLimitMw(node) : 0;
    kept = 1 - unit.lossFactor().at(node);
    baseMwh = hours * unit.inflowMw().at(node);
    baseCost = 0;
    segments = 0;
    add(
        DISCHARGE,
        most(discharging, unit.maxDischargeMw()),
        least(discharging, unit.minDischargeMw()),
        -hours * drawn,
        weight * unit.dischargeCostPerMw().at(node)
            - prices.discharge[node]
            - drawn * prices.release[node]);
    add(SPILL, unit.inflowMw().at(node) + passedMw, 0, -hours, spillCost);
    add(ARRIVAL, passedMw, data.arrivalLimitMw(node), hours, -prices.arrival[node]);
    add(
        CHARGE,
        least(charging, unit.minChargeMw()),
        most(charging, unit.maxChargeMw()),
        hours * unit.chargeEfficiency().at(node),
        weight * unit.chargeCostPerMw().at(node) - prices.charge[node]);
  }

  private double least(FixedStatus status, Series minMw) {
    return status == FixedStatus.ON ? minMw.at(node) : 0;
  }

  private double most(FixedStatus status, Series maxMw) {
    return status == FixedStatus.OFF ? 0 : maxMw.at(node);
  }

  private void add(int which, double from, double to, double gain, double costPerMw) {
    fromMw[which] = from;
    toMw[which] = to;
    mwhPerMw[which] = gain;
    baseMwh += gain * from;
    baseCost += costPerMw * from;
    if (from != to) {
      double own = costPerMw / gain;
      int at = segments++;
      for (; at > 0 && slope[at - 1] > own + TIE * Math.abs(own); at--) {
        slope[at] = slope[at - 1];
        widthMwh[at] = widthMwh[at - 1];
        kind[at] = kind[at - 1];
      }
      slope[at] = own;
      widthMwh[at] = gain * (to - from);
      kind[at] = which;
    }
  }

  /** Writes the cheapest rates that raise the level by so much more than the lowest change. */
  void take(double riseMwh, StorePlan plan) {
    System.arraycopy(fromMw, 0, rateMw, 0, rateMw.length);
    double left = riseMwh;
    for (int i = 0; i < segments && left > ConvexFunction.SAME; i++) {
      int k = kind[i];
      rateMw[k] =
          left > widthMwh[i] - ConvexFunction.SAME ? toMw[k] : fromMw[k] + left / mwhPerMw[k];
      left -= widthMwh[i];
    }
    plan.dischargeMw[node] = rateMw[DISCHARGE];
    plan.spillMw[node] = rateMw[SPILL];
    plan.arrivalMw[node] = rateMw[ARRIVAL];
    plan.chargeMw[node] = rateMw[CHARGE];
  }
}
