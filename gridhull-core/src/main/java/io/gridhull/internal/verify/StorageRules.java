package io.gridhull.internal.verify;

import io.gridhull.model.Quantity;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;

/** The rules of a storage unit. Its level follows from its charge and discharge. */
final class StorageRules {
  private StorageRules() {}

  static void check(Inspection at, StorageUnit unit) {
    var subject = new Subject("Storage unit", unit.name());
    double[] chargeMw = at.read(Quantity.CHARGE_MW, subject);
    double[] dischargeMw = at.read(Quantity.DISCHARGE_MW, subject);
    double[] charging =
        checkRate(at, subject.with("charge"), chargeMw, unit.minChargeMw(), unit.maxChargeMw());
    double[] discharging =
        checkRate(
            at,
            subject.with("discharge"),
            dischargeMw,
            unit.minDischargeMw(),
            unit.maxDischargeMw());
    at.ledger.put(Derived.IS_CHARGING, unit.name(), charging);
    at.ledger.put(Derived.IS_DISCHARGING, unit.name(), discharging);
    at.draw(unit.bus(), chargeMw);
    at.supply(unit.bus(), dischargeMw);
    double[] chargeCost = at.ledger.open(Derived.CHARGE_COST, unit.name());
    double[] dischargeCost = at.ledger.open(Derived.DISCHARGE_COST, unit.name());
    for (int n = 0; n < at.nodes; n++) {
      if (unit.simultaneous().at(n) == 0 && charging[n] > 0 && discharging[n] > 0) {
        at.report(Rule.SIMULTANEOUS, subject, n, chargeMw[n], dischargeMw[n]);
      }
      chargeCost[n] =
          at.ledger.pay(CostKind.STORAGE, n, unit.chargeCostPerMw().at(n) * chargeMw[n]);
      dischargeCost[n] =
          at.ledger.pay(CostKind.STORAGE, n, unit.dischargeCostPerMw().at(n) * dischargeMw[n]);
    }
    checkLevels(at, unit, subject, chargeMw, dischargeMw);
  }

  /** Returns 1 where the rate is above 0. */
  private static double[] checkRate(
      Inspection at, Subject subject, double[] mw, Series minMw, Series maxMw) {
    double[] active = new double[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      at.atLeast(Rule.NEGATIVE_AMOUNT, subject, n, mw[n], 0);
      if (at.exceeds(mw[n], 0)) {
        active[n] = 1;
        at.atLeast(Rule.MINIMUM_RATE, subject, n, mw[n], minMw.at(n));
        at.atMost(Rule.MAXIMUM_RATE, subject, n, mw[n], maxMw.at(n));
      }
    }
    return active;
  }

  private static void checkLevels(
      Inspection at, StorageUnit unit, Subject subject, double[] chargeMw, double[] dischargeMw) {
    double hours = at.horizon.stepMinutes() / 60;
    double[] level = at.ledger.open(Derived.LEVEL_MWH, unit.name());
    for (int n = 0; n < at.nodes; n++) {
      double before = n == 0 ? unit.initialLevelMwh() : level[at.horizon.parent(n)];
      double storedMw =
          chargeMw[n] * unit.chargeEfficiency().at(n)
              - dischargeMw[n] / unit.dischargeEfficiency().at(n);
      level[n] = (1 - unit.lossFactor().at(n)) * before + hours * storedMw;
      at.atLeast(Rule.MINIMUM_LEVEL, subject, n, level[n], unit.minLevelMwh().at(n));
      at.atMost(Rule.MAXIMUM_LEVEL, subject, n, level[n], unit.maxLevelMwh().at(n));
      if (at.horizon.childCount(n) > 0) {
        continue;
      }
      if (unit.finalMinLevelMwh() > unit.minLevelMwh().at(n)) {
        at.atLeast(Rule.FINAL_MINIMUM_LEVEL, subject, n, level[n], unit.finalMinLevelMwh());
      }
      if (unit.finalMaxLevelMwh() < unit.maxLevelMwh().at(n)) {
        at.atMost(Rule.FINAL_MAXIMUM_LEVEL, subject, n, level[n], unit.finalMaxLevelMwh());
      }
    }
  }
}
