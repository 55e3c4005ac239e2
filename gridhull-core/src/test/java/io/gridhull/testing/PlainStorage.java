package io.gridhull.testing;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.TermQuantity;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;

/** The storage units of the {@link PlainModel}. */
final class PlainStorage {
  private static final double INFINITY = PlainModel.INFINITY;

  private PlainStorage() {}

  static void add(PlainScenario at) {
    for (StorageUnit unit : at.system.storageUnits()) {
      addMode(
          at,
          unit,
          Quantity.CHARGE_MW,
          unit.minChargeMw(),
          unit.maxChargeMw(),
          unit.chargeCostPerMw(),
          unit.chargeStartupCost());
      addMode(
          at,
          unit,
          Quantity.DISCHARGE_MW,
          unit.minDischargeMw(),
          unit.maxDischargeMw(),
          unit.dischargeCostPerMw(),
          unit.dischargeStartupCost());
      for (int n = 0; n < at.horizon.nodes(); n++) {
        at.decide(Quantity.SPILL_MW, unit.name(), n, 0, INFINITY, unit.spillCostPerMw().at(n));
        at.addOffers(unit.name(), unit.reserveOffers(), n);
        at.model.atMost(at.sum(TermQuantity.CHARGE, unit.name(), n), 1 + unit.simultaneous().at(n));
      }
    }
    at.system.storageUnits().forEach(unit -> addLevels(at, unit));
  }

  /** The scenario's sum for {@code CHARGE} counts the modes that are active. */
  private static void addMode(
      PlainScenario at,
      StorageUnit unit,
      Quantity what,
      Series min,
      Series max,
      Series cost,
      double startCost) {
    int[] active = new int[at.horizon.nodes()];
    for (int n = 0; n < active.length; n++) {
      Expr mw = at.decide(what, unit.name(), n, 0, INFINITY, cost.at(n));
      active[n] = at.model.binary();
      at.sum(TermQuantity.CHARGE, unit.name(), n).add(active[n], 1);
      at.model.atLeast(mw.copy().add(active[n], -min.at(n)), 0);
      at.model.atMost(mw.copy().add(active[n], -max.at(n)), 0);
      Expr was = n == 0 ? Expr.zero() : Expr.of(active[at.horizon.parent(n)]);
      at.model.atLeast(was.add(active[n], -1).add(at.slack(n, startCost), 1), 0);
    }
  }

  private static void addLevels(PlainScenario at, StorageUnit unit) {
    String name = unit.name();
    double hours = at.horizon.stepMinutes() / 60;
    Expr initial =
        unit.cyclic()
            ? at.decide(Quantity.INITIAL_LEVEL_MWH, name, 0, 0, INFINITY, 0)
            : Expr.of(Expr.ONE, unit.initialLevelMwh());
    for (int node = 0; node < at.horizon.nodes(); node++) {
      int n = node;
      Expr charge = at.decision(Quantity.CHARGE_MW, name, n);
      Expr discharge = at.decision(Quantity.DISCHARGE_MW, name, n);
      Expr kept = inflow(at, unit, n).add(at.decision(Quantity.SPILL_MW, name, n), -1);
      at.model.atLeast(kept, 0);
      Expr level =
          at.sum(TermQuantity.LEVEL, name, n)
              .add(
                  n == 0 ? initial : at.sum(TermQuantity.LEVEL, name, at.horizon.parent(n)),
                  1 - unit.lossFactor().at(n))
              .add(charge, hours * unit.chargeEfficiency().at(n))
              .add(discharge, -hours / unit.dischargeEfficiency().at(n))
              .add(kept, hours);
      Expr net = discharge.copy().add(charge, -1);
      at.inject(unit.bus(), n, net);
      Function<ToDoubleFunction<Reserve>, Expr> held =
          weight -> at.heldBy(name, unit.reserveOffers(), n, weight);
      at.model.atMost(
          held.apply(p -> 1 - PlainScenario.down(p)).add(net, 1), unit.maxDischargeMw().at(n));
      at.model.atMost(held.apply(PlainScenario::down).add(net, -1), unit.maxChargeMw().at(n));
      at.model.atLeast(
          held.apply(
                  p ->
                      (PlainScenario.down(p) - 1)
                          * p.durationHours()
                          / unit.dischargeEfficiency().at(n))
              .add(level, 1),
          unit.minLevelMwh().at(n));
      at.model.atMost(
          held.apply(p -> PlainScenario.down(p) * p.durationHours() * unit.chargeEfficiency().at(n))
              .add(level, 1),
          unit.maxLevelMwh().at(n));
      if (at.horizon.step(n) == at.horizon.steps() - 1) {
        at.model.between(unit.finalMinLevelMwh(), level, unit.finalMaxLevelMwh());
        at.model.program.addCost(level, -at.weight(n) * unit.finalValuePerMwh());
        if (unit.cyclic()) {
          at.model.between(0, level.copy().add(initial, -1), 0);
        }
      }
    }
  }

  private static Expr inflow(PlainScenario at, StorageUnit unit, int n) {
    Expr mw = Expr.of(Expr.ONE, unit.inflowMw().at(n));
    for (StorageUnit above : at.system.storageUnits()) {
      above
          .downstream()
          .filter(
              route ->
                  route.storageUnit().equals(unit.name())
                      && route.delaySteps() <= at.horizon.step(n))
          .ifPresent(
              route -> {
                int sent = at.horizon.ancestor(n, route.delaySteps());
                mw.add(
                        at.decision(Quantity.DISCHARGE_MW, above.name(), sent),
                        route.energyRatio() / above.dischargeEfficiency().at(sent))
                    .add(at.decision(Quantity.SPILL_MW, above.name(), sent), route.energyRatio());
              });
    }
    return mw;
  }
}
