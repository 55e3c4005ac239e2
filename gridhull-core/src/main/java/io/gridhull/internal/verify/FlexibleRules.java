package io.gridhull.internal.verify;

import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import java.util.stream.IntStream;

/** The rules of the devices that are free between two bounds at a linear price. */
final class FlexibleRules {
  private FlexibleRules() {}

  static void check(Inspection at, ProfiledUnit unit) {
    var subject = new Subject("Profiled unit", unit.name());
    double[] mw = at.read(Quantity.OUTPUT_MW, subject);
    double[] cost = at.ledger.open(Derived.PRODUCTION_COST, unit.name());
    var held = new Holdings(at, subject, unit.reserveOffers());
    at.holdings.put(unit.name(), held);
    for (int n = 0; n < at.nodes; n++) {
      at.atLeast(Rule.MINIMUM_OUTPUT, subject, n, mw[n] - held.downMw[n], unit.minMw().at(n));
      at.atMost(Rule.MAXIMUM_OUTPUT, subject, n, mw[n] + held.upMw[n], unit.maxMw().at(n));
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

  static void check(Inspection at, Link link) {
    var subject = new Subject("Link", link.name());
    Subject reverse = subject.with("in reverse");
    double[] mw = at.read(Quantity.LINK_FLOW_MW, subject);
    double[] reverseMw = at.read(Quantity.LINK_REVERSE_FLOW_MW, reverse);
    double[] cost = at.ledger.open(Derived.LINK_COST, link.name());
    for (int n = 0; n < at.nodes; n++) {
      at.atLeast(Rule.MINIMUM_FLOW, subject, n, mw[n], link.minFlowMw().at(n));
      at.atMost(Rule.MAXIMUM_FLOW, subject, n, mw[n], link.maxFlowMw().at(n));
      at.atLeast(Rule.NEGATIVE_AMOUNT, reverse, n, reverseMw[n], 0);
      at.atMost(Rule.MAXIMUM_FLOW, reverse, n, reverseMw[n], link.maxReverseFlowMw().at(n));
      cost[n] = at.ledger.pay(CostKind.LINK, n, link.costPerMw().at(n) * (mw[n] + reverseMw[n]));
    }
    send(at, link, link.source(), link.target(), mw);
    send(at, link, link.target(), link.source(), reverseMw);
  }

  private static void send(Inspection at, Link link, String from, String to, double[] mw) {
    at.draw(from, mw);
    at.supply(
        to,
        IntStream.range(0, at.nodes).mapToDouble(n -> link.efficiency().at(n) * mw[n]).toArray());
  }
}
