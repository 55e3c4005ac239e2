package io.gridhull.internal.market;

import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;

/**
 * What one generator or storage unit makes at market prices. Under uncertainty every figure is an
 * expected value.
 *
 * @param revenue from energy and reserve, less what a storage unit pays for its charge
 * @param hoursOn committed, or for a device with no commitment, producing
 */
public record Earnings(
    String name, double revenue, double cost, double energyMwh, double starts, double hoursOn) {
  private static final double IDLE_MW = 1e-6;

  public double profit() {
    return revenue - cost;
  }

  /** Returns the earnings of each generator and then each storage unit, in the cases' order. */
  public static List<Earnings> of(Scenarios problem, List<Schedule> schedules, Audit audit) {
    Map<String, Earnings> generators = new LinkedHashMap<>();
    Map<String, Earnings> storage = new LinkedHashMap<>();
    for (int s = 0; s < schedules.size(); s++) {
      Case market = problem.cases().get(s);
      var books = new Books(market, schedules.get(s), audit.ledger(s), problem.probability(s));
      List<Earnings> own = new ArrayList<>();
      market.thermalUnits().forEach(u -> own.add(books.unit(u.name(), Quantity.IS_ON)));
      market.combinedCyclePlants().forEach(plant -> own.add(books.plant(plant)));
      market.profiledUnits().forEach(u -> own.add(books.unit(u.name(), Quantity.OUTPUT_MW)));
      own.forEach(earned -> generators.merge(earned.name, earned, Earnings::plus));
      market
          .storageUnits()
          .forEach(u -> storage.merge(u.name(), books.storage(u.name()), Earnings::plus));
    }
    List<Earnings> all = new ArrayList<>(generators.values());
    all.addAll(storage.values());
    return all;
  }

  private Earnings plus(Earnings other) {
    return new Earnings(
        name,
        revenue + other.revenue,
        cost + other.cost,
        energyMwh + other.energyMwh,
        starts + other.starts,
        hoursOn + other.hoursOn);
  }

  /** One scenario, whose figures count with its probability. */
  private record Books(Case market, Schedule schedule, Ledger ledger, double probability) {
    Earnings unit(String name, Quantity running) {
      return generator(name, running, ledger.get(Derived.SWITCH_ON, name)::at);
    }

    /** A plant starts when it leaves the configuration {@code off}, which is the first. */
    Earnings plant(CombinedCyclePlant plant) {
      Series chosen = schedule.get(Quantity.CONFIGURATION, plant.name());
      IntPredicate runs = n -> (n < 0 ? plant.initialConfiguration() : chosen.at(n)) > 0.5;
      return generator(
          plant.name(),
          Quantity.CONFIGURATION,
          n -> runs.test(n) && !runs.test(market.horizon().parent(n)) ? 1 : 0);
    }

    private Earnings generator(String name, Quantity running, IntToDoubleFunction starts) {
      return new Earnings(
          name,
          expected(ledger.get(Derived.MARKET_REVENUE, name)::at),
          probability * ledger.generatorCost(name),
          hours(schedule.get(Quantity.OUTPUT_MW, name)::at),
          expected(starts),
          hoursAboveZero(schedule.get(running, name)));
    }

    Earnings storage(String name) {
      Series price = market.marketPrice().orElseThrow();
      Series charge = schedule.get(Quantity.CHARGE_MW, name);
      Series discharge = schedule.get(Quantity.DISCHARGE_MW, name);
      return new Earnings(
          name,
          expected(n -> price.at(n) * (discharge.at(n) - charge.at(n))),
          expected(ledger.get(Derived.CHARGE_COST, name)::at)
              + expected(ledger.get(Derived.DISCHARGE_COST, name)::at),
          hours(n -> discharge.at(n) - charge.at(n)),
          0,
          hoursAboveZero(discharge));
    }

    private double hoursAboveZero(Series series) {
      return hours(n -> series.at(n) > IDLE_MW ? 1 : 0);
    }

    private double hours(IntToDoubleFunction byNode) {
      return expected(byNode) * market.horizon().stepMinutes() / 60;
    }

    private double expected(IntToDoubleFunction byNode) {
      Horizon horizon = market.horizon();
      double sum = 0;
      for (int n = 0; n < horizon.nodes(); n++) {
        sum += horizon.probability(n) * byNode.applyAsDouble(n);
      }
      return probability * sum;
    }
  }
}
