package io.gridhull.internal.verify;

import io.gridhull.model.Downstream;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Map;

/** The rules of a storage unit. Its level follows from its own flows and those upstream. */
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
    double[] level = checkLevels(at, unit, subject, chargeMw, dischargeMw);
    double[] cost = at.ledger.open(Derived.RESERVOIR_COST, unit.name());
    for (int n = 0; n < at.nodes; n++) {
      int before = at.horizon.parent(n);
      double starts =
          (n > 0 && charging[before] > 0 ? 0 : charging[n] * unit.chargeStartupCost())
              + (n > 0 && discharging[before] > 0
                  ? 0
                  : discharging[n] * unit.dischargeStartupCost());
      cost[n] += at.ledger.pay(CostKind.STORAGE, n, starts);
    }
    // A generator of the same name has answered for the reserve under it.
    if (!at.holdings.containsKey(unit.name())) {
      checkReserve(at, unit, subject, chargeMw, dischargeMw, level);
    }
  }

  private static void checkReserve(
      Inspection at,
      StorageUnit unit,
      Subject subject,
      double[] chargeMw,
      double[] dischargeMw,
      double[] level) {
    var held = new Holdings(at, subject, unit.reserveOffers());
    Subject up = subject.with("upward");
    Subject down = subject.with("downward");
    for (int n = 0; n < at.nodes && !held.byProduct.isEmpty(); n++) {
      double upMwh = 0;
      double downMwh = 0;
      for (Map.Entry<Integer, double[]> entry : held.byProduct.entrySet()) {
        Reserve product = at.system.reserves().get(entry.getKey());
        double mwh = product.durationHours() * entry.getValue()[n];
        if (product.type() == ReserveType.REGULATION_DOWN) {
          downMwh += mwh * unit.chargeEfficiency().at(n);
        } else {
          upMwh += mwh / unit.dischargeEfficiency().at(n);
        }
      }
      double netMw = dischargeMw[n] - chargeMw[n];
      at.atMost(
          Rule.STORAGE_RESERVE_POWER, up, n, netMw + held.upMw[n], unit.maxDischargeMw().at(n));
      at.atMost(
          Rule.STORAGE_RESERVE_POWER, down, n, held.downMw[n] - netMw, unit.maxChargeMw().at(n));
      double belowMwh = Math.max(0, level[n] - unit.minLevelMwh().at(n));
      double aboveMwh = Math.max(0, unit.maxLevelMwh().at(n) - level[n]);
      if (at.exceeds(level[n] + upMwh, level[n] + belowMwh)) {
        at.report(Rule.STORAGE_RESERVE_ENERGY, up, n, upMwh, belowMwh);
      }
      if (at.exceeds(level[n] + downMwh, level[n] + aboveMwh)) {
        at.report(Rule.STORAGE_RESERVE_ENERGY, down, n, downMwh, aboveMwh);
      }
    }
  }

  /** Returns the inflow, with what the units upstream released one delay earlier. */
  private static double[] inflowMw(Inspection at, StorageUnit unit) {
    double[] mw = at.checked(unit.inflowMw());
    for (StorageUnit above : at.system.storageUnits()) {
      Downstream route = above.downstream().orElse(null);
      if (route != null && route.storageUnit().equals(unit.name())) {
        double[] dischargeMw = at.checked(at.schedule.get(Quantity.DISCHARGE_MW, above.name()));
        double[] spillMw = at.checked(at.schedule.get(Quantity.SPILL_MW, above.name()));
        for (int n = 0; n < at.nodes; n++) {
          int sent = at.horizon.ancestor(n, route.delaySteps());
          mw[n] +=
              sent < 0
                  ? 0
                  : route.energyRatio()
                      * (dischargeMw[sent] / above.dischargeEfficiency().at(sent) + spillMw[sent]);
        }
      }
    }
    return mw;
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

  private static double[] checkLevels(
      Inspection at, StorageUnit unit, Subject subject, double[] chargeMw, double[] dischargeMw) {
    double hours = at.horizon.stepMinutes() / 60;
    double initialMwh =
        unit.cyclic() ? at.read(Quantity.INITIAL_LEVEL_MWH, subject)[0] : unit.initialLevelMwh();
    double[] inflowMw = inflowMw(at, unit);
    Subject spill = subject.with("spill");
    double[] spillMw = at.read(Quantity.SPILL_MW, spill);
    double[] cost = at.ledger.open(Derived.RESERVOIR_COST, unit.name());
    double[] level = at.ledger.open(Derived.LEVEL_MWH, unit.name());
    for (int n = 0; n < at.nodes; n++) {
      double before = n == 0 ? initialMwh : level[at.horizon.parent(n)];
      double storedMw =
          chargeMw[n] * unit.chargeEfficiency().at(n)
              - dischargeMw[n] / unit.dischargeEfficiency().at(n);
      level[n] =
          (1 - unit.lossFactor().at(n)) * before + hours * (storedMw + inflowMw[n] - spillMw[n]);
      at.atLeast(Rule.NEGATIVE_AMOUNT, spill, n, spillMw[n], 0);
      at.atMost(Rule.SPILL, subject, n, spillMw[n], inflowMw[n]);
      cost[n] = at.ledger.pay(CostKind.STORAGE, n, unit.spillCostPerMw().at(n) * spillMw[n]);
      at.atLeast(Rule.MINIMUM_LEVEL, subject, n, level[n], unit.minLevelMwh().at(n));
      at.atMost(Rule.MAXIMUM_LEVEL, subject, n, level[n], unit.maxLevelMwh().at(n));
      if (at.horizon.childCount(n) > 0) {
        continue;
      }
      cost[n] += at.ledger.pay(CostKind.FINAL_VALUE, n, -unit.finalValuePerMwh() * level[n]);
      if (unit.cyclic()
          && at.exceeds(Math.max(level[n], initialMwh), Math.min(level[n], initialMwh))) {
        at.report(Rule.CYCLIC_LEVEL, subject, n, level[n], initialMwh);
      }
      if (unit.finalMinLevelMwh() > unit.minLevelMwh().at(n)) {
        at.atLeast(Rule.FINAL_MINIMUM_LEVEL, subject, n, level[n], unit.finalMinLevelMwh());
      }
      if (unit.finalMaxLevelMwh() < unit.maxLevelMwh().at(n)) {
        at.atMost(Rule.FINAL_MAXIMUM_LEVEL, subject, n, level[n], unit.finalMaxLevelMwh());
      }
    }
    return level;
  }
}
