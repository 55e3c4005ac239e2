package io.gridhull.internal.verify;

import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;

/** The rules of the devices that are free between two bounds at a linear price. */
final class FlexibleRules {
  private FlexibleRules() {}

  static void check(Inspection at, ProfiledUnit unit) {
    var subject = new Subject("Profiled unit", unit.name());
    double[] mw = at.read(Quantity.OUTPUT_MW, subject);
    double[] cost = at.ledger.open(Derived.PRODUCTION_COST, unit.name());
    for (int n = 0; n < at.nodes; n++) {
      at.atLeast(Rule.MINIMUM_OUTPUT, subject, n, mw[n], unit.minMw().at(n));
      at.atMost(Rule.MAXIMUM_OUTPUT, subject, n, mw[n], unit.maxMw().at(n));
      at.capacityMw[n] += mw[n];
      cost[n] = at.ledger.pay(CostKind.PRODUCTION, n, unit.costPerMw().at(n) * mw[n]);
    }
    at.generate(unit.name(), unit.bus(), mw);
  }

  static void check(Inspection at, PriceSensitiveLoad load) {
    var subject = new Subject("Price-sensitive load", load.name());
    double[] mw = at.read(Quantity.LOAD_SERVED_MW, subject);
    for (int n = 0; n < at.nodes; n++) {
      at.atLeast(Rule.NEGATIVE_AMOUNT, subject, n, mw[n], 0);
      at.atMost(Rule.DEMAND, subject, n, mw[n], load.demandMw().at(n));
      at.ledger.pay(CostKind.LOAD_REVENUE, n, -load.revenuePerMw().at(n) * mw[n]);
    }
    at.draw(load.bus(), mw);
  }
}
