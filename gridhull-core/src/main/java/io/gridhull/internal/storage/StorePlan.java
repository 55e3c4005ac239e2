package io.gridhull.internal.storage;

import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;

/** A storage unit's schedule, by node. */
public final class StorePlan {
  /** A lower rate is rounding. */
  public static final double IDLE_MW = 1e-7;

  public final double[] chargeMw;
  public final double[] dischargeMw;
  public final double[] spillMw;
  public final double[] arrivalMw;
  public final double[] levelMwh;

  /** Before the first step. */
  public double initialLevelMwh;

  private final StoreData data;

  public StorePlan(StoreData data) {
    this.data = data;
    initialLevelMwh = data.unit().initialLevelMwh();
    int nodes = data.horizon().nodes();
    chargeMw = new double[nodes];
    dischargeMw = new double[nodes];
    spillMw = new double[nodes];
    arrivalMw = new double[nodes];
    levelMwh = new double[nodes];
  }

  public double releaseMw(int node) {
    return dischargeMw[node] / data.unit().dischargeEfficiency().at(node) + spillMw[node];
  }

  /** Returns its own expected cost, less the final value. */
  public double cost() {
    StorageUnit unit = data.unit();
    double cost = 0;
    for (int n = 0; n < levelMwh.length; n++) {
      double paid =
          unit.chargeCostPerMw().at(n) * chargeMw[n]
              + unit.dischargeCostPerMw().at(n) * dischargeMw[n]
              + unit.spillCostPerMw().at(n) * spillMw[n]
              + (begins(chargeMw, n) ? unit.chargeStartupCost() : 0)
              + (begins(dischargeMw, n) ? unit.dischargeStartupCost() : 0);
      cost += data.weight(n) * paid - data.finalValue(n) * levelMwh[n];
    }
    return cost;
  }

  private boolean begins(double[] rateMw, int node) {
    return rateMw[node] > IDLE_MW && (node == 0 || rateMw[data.horizon().parent(node)] <= IDLE_MW);
  }

  /** Returns its cost less its revenue. */
  public double netCost(StorePrices prices) {
    double net = cost();
    for (int n = 0; n < levelMwh.length; n++) {
      net -=
          prices.charge[n] * chargeMw[n]
              + prices.discharge[n] * dischargeMw[n]
              + prices.level[n] * levelMwh[n]
              + prices.release[n] * releaseMw(n)
              + prices.arrival[n] * arrivalMw[n];
    }
    return net;
  }

  /** Returns whether it keeps the minimum rates, and the ban on doing both at once. */
  boolean keepsModes() {
    for (int n = 0; n < levelMwh.length; n++) {
      if (isTooLow(chargeMw[n], data.unit().minChargeMw().at(n))
          || isTooLow(dischargeMw[n], data.unit().minDischargeMw().at(n))
          || (data.isOneWay(n) && chargeMw[n] > 0 && dischargeMw[n] > 0)) {
        return false;
      }
    }
    return true;
  }

  private static boolean isTooLow(double mw, double minMw) {
    return mw > 0 && mw < minMw - IDLE_MW;
  }

  /** Sets the decisions in a schedule. */
  public void write(Schedule.Builder schedule) {
    String name = data.unit().name();
    schedule.set(Quantity.CHARGE_MW, name, Series.of(chargeMw));
    schedule.set(Quantity.DISCHARGE_MW, name, Series.of(dischargeMw));
    if (data.maySpill()) {
      schedule.set(Quantity.SPILL_MW, name, Series.of(spillMw));
    }
    if (data.unit().cyclic()) {
      schedule.set(Quantity.INITIAL_LEVEL_MWH, name, Series.of(levelMwh[levelMwh.length - 1]));
    }
  }
}
