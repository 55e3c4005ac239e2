package io.gridhull.internal.pricing;

import io.gridhull.internal.io.solution.SolutionPrices.Account;
import io.gridhull.internal.search.prices.HullPrices;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * One scenario's schedule at given prices. Every amount is weighted by the probabilities of
 * scenario and node, so the amounts of the scenarios add up to expected values.
 *
 * <p>An account made here holds its loss, cost less revenue, as its lost opportunity. Adding the
 * best profit, which may span the scenarios, completes it.
 */
final class Books {
  private static final double ROUNDING_SHARE = 1e-9;

  private final Case system;
  private final Schedule schedule;
  private final Ledger ledger;
  private final HullPrices prices;
  private final double probability;
  private final int nodes;
  private final int firstSlot;
  private final Map<String, Integer> buses = new HashMap<>();
  private double reservePayments;
  private boolean paysAboveCap;

  Books(Scenarios problem, int scenario, Schedule schedule, Audit audit, HullPrices prices) {
    this.schedule = schedule;
    this.prices = prices;
    system = problem.cases().get(scenario);
    ledger = audit.ledger(scenario);
    probability = problem.probability(scenario);
    nodes = problem.horizon().nodes();
    firstSlot = scenario * nodes;
    system.buses().forEach(bus -> buses.put(bus.name(), buses.size()));
  }

  Account of(ThermalUnit unit) {
    return generator(
        unit.name(), unit.bus(), n -> schedule.isOn(unit.name(), n) ? unit.maxMw(n) : 0);
  }

  Account of(CombinedCyclePlant plant) {
    Series chosen = schedule.get(Quantity.CONFIGURATION, plant.name());
    return generator(
        plant.name(),
        plant.bus(),
        n -> plant.configurations().get((int) Math.rint(chosen.at(n))).curve(n).maxMw());
  }

  Account of(ProfiledUnit unit) {
    return generator(unit.name(), unit.bus(), schedule.get(Quantity.OUTPUT_MW, unit.name())::at);
  }

  Account of(StorageUnit unit) {
    Series charge = schedule.get(Quantity.CHARGE_MW, unit.name());
    Series discharge = schedule.get(Quantity.DISCHARGE_MW, unit.name());
    Series chargeCost = ledger.get(Derived.CHARGE_COST, unit.name());
    Series dischargeCost = ledger.get(Derived.DISCHARGE_COST, unit.name());
    return account(
        energyRevenue(unit.bus(), n -> discharge.at(n) - charge.at(n)),
        sum(n -> weight(n) * (chargeCost.at(n) + dischargeCost.at(n))));
  }

  private Account generator(String name, String bus, IntToDoubleFunction capacityMw) {
    double forReserve = 0;
    for (Reserve product : system.reserves()) {
      IntToDoubleFunction heldMw =
          isCapacity(product) ? capacityMw : schedule.reserveMw(product.name(), name)::at;
      forReserve += sum(n -> price(product, n) * heldMw.applyAsDouble(n));
    }
    reservePayments += forReserve;
    return account(
        forReserve + energyRevenue(bus, schedule.get(Quantity.OUTPUT_MW, name)::at),
        probability * ledger.generatorCost(name));
  }

  private static Account account(double revenue, double cost) {
    return new Account(revenue, cost, cost - revenue);
  }

  private double energyRevenue(String busName, IntToDoubleFunction injectionMw) {
    int bus = position(busName);
    double revenue = 0;
    for (int n = 0; n < nodes; n++) {
      double mw = injectionMw.applyAsDouble(n);
      revenue += price(bus, n) * mw;
      paysAboveCap |= mw != 0 && price(bus, n) > (1 + ROUNDING_SHARE) * cap(bus, n);
    }
    return revenue;
  }

  /** Returns whether some account so far is settled above the capped price of its bus. */
  boolean paysAboveCap() {
    return paysAboveCap;
  }

  double bestProfit(ProfiledUnit unit) {
    int bus = position(unit.bus());
    return sum(
        n -> {
          double margin = price(bus, n) - weight(n) * unit.costPerMw().at(n);
          for (Reserve product : system.reserves()) {
            margin += isCapacity(product) ? price(product, n) : 0;
          }
          return margin * (margin > 0 ? unit.maxMw() : unit.minMw()).at(n);
        });
  }

  /** Returns the congestion rent, after the penalties for overloads. */
  double rent() {
    double rent = -probability * ledger.cost(CostKind.OVERLOAD);
    for (int b = 0; b < system.buses().size(); b++) {
      int bus = b;
      Series injectionMw = ledger.get(Derived.NET_INJECTION_MW, system.buses().get(b).name());
      rent -= sum(n -> price(bus, n) * injectionMw.at(n));
    }
    return rent;
  }

  /**
   * Returns the payments for reserve and the penalties for its shortfall, less the price of the
   * requirements. Every generator's account must have been made, once.
   */
  double reservesLost() {
    double lost = reservePayments + probability * ledger.cost(CostKind.SHORTFALL);
    for (Reserve product : system.reserves()) {
      lost -= sum(n -> price(product, n) * requiredMw(product, n));
    }
    return lost;
  }

  private double requiredMw(Reserve product, int node) {
    double amountMw = product.amountMw().at(node);
    return isCapacity(product)
        ? amountMw + system.buses().stream().mapToDouble(bus -> bus.loadMw().at(node)).sum()
        : amountMw;
  }

  double loadsLost() {
    double lost = 0;
    for (Bus bus : system.buses()) {
      int b = position(bus.name());
      Series shedMw = schedule.get(Quantity.LOAD_SHED_MW, bus.name());
      for (int n = 0; n < nodes; n++) {
        if (Double.isFinite(cap(b, n))) {
          lost += regret(price(b, n) - cap(b, n), shedMw.at(n), bus.loadMw().at(n));
        }
      }
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      int b = position(load.bus());
      Series servedMw = schedule.get(Quantity.LOAD_SERVED_MW, load.name());
      for (int n = 0; n < nodes; n++) {
        double margin = weight(n) * load.revenuePerMw().at(n) - price(b, n);
        lost += regret(margin, servedMw.at(n), load.demandMw().at(n));
      }
    }
    return lost;
  }

  /** Returns what the best amount from 0 to a most would make beyond the one taken. */
  private static double regret(double marginPerMw, double takenMw, double mostMw) {
    return Math.max(0, marginPerMw) * mostMw - marginPerMw * takenMw;
  }

  /** Returns the cost of one more MW of load at each bus, in the case's unit of price. */
  Map<String, Series> energyPrices() {
    Map<String, Series> byBus = new LinkedHashMap<>();
    for (Bus bus : system.buses()) {
      int b = position(bus.name());
      byBus.put(bus.name(), published(n -> Math.min(price(b, n), cap(b, n))));
    }
    return byBus;
  }

  Map<String, Series> reservePrices() {
    Map<String, Series> byProduct = new LinkedHashMap<>();
    system.reserves().forEach(p -> byProduct.put(p.name(), published(n -> price(p, n))));
    return byProduct;
  }

  private Series published(IntToDoubleFunction weighted) {
    double hours = system.pricesPerMwh() ? system.horizon().stepMinutes() / 60 : 1;
    // Adding 0 turns -0 into 0. A weight is 0 only if the product of its probabilities underflows.
    return Series.of(
        IntStream.range(0, nodes)
            .mapToDouble(n -> weight(n) > 0 ? weighted.applyAsDouble(n) / weight(n) / hours + 0 : 0)
            .toArray());
  }

  /** One more MW of load can be shed where it arises, so it costs no more than the penalty. */
  private double cap(int bus, int node) {
    double penalty = system.sheddingPenalty().at(node);
    return system.buses().get(bus).loadMw().at(node) >= 0 && Double.isFinite(penalty)
        ? weight(node) * penalty
        : Double.POSITIVE_INFINITY;
  }

  private double price(int bus, int node) {
    return prices.energy()[firstSlot + node][bus];
  }

  private double price(Reserve product, int node) {
    return Objects.requireNonNull(prices.reserve().get(product.name()))[firstSlot + node];
  }

  private static boolean isCapacity(Reserve product) {
    return product.type() == ReserveType.CAPACITY;
  }

  private int position(String bus) {
    return Objects.requireNonNull(buses.get(bus));
  }

  private double weight(int node) {
    return probability * system.horizon().probability(node);
  }

  private double sum(IntToDoubleFunction byNode) {
    double sum = 0;
    for (int n = 0; n < nodes; n++) {
      sum += byNode.applyAsDouble(n);
    }
    return sum;
  }
}
