package io.gridhull.internal.simulate;

import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;

/**
 * One unit's account. It is paid the day-ahead prices for its day-ahead schedule, and the real-time
 * prices for what it does besides; both count energy and reserve.
 *
 * @param cost of what it really did
 */
public record TwoSettlement(
    double aheadMwh, double actualMwh, double aheadRevenue, double balancingRevenue, double cost) {
  public double profit() {
    return aheadRevenue + balancingRevenue - cost;
  }

  /** Returns the figures by their keys in a solution. */
  public Map<String, Double> figures() {
    Map<String, Double> figures = new LinkedHashMap<>();
    figures.put("Day-ahead energy (MWh)", aheadMwh);
    figures.put("Real-time energy (MWh)", actualMwh);
    figures.put("Day-ahead revenue ($)", aheadRevenue);
    figures.put("Real-time revenue ($)", balancingRevenue);
    figures.put("Cost ($)", cost);
    figures.put("Profit ($)", profit());
    figures.put("Make-whole payment ($)", Math.max(0, -profit()));
    return figures;
  }

  /** Returns the account of each unit that real time has. */
  static Map<String, TwoSettlement> of(SolvedCase ahead, SolvedCase actual) {
    int ratio = actual.horizon.steps() / ahead.horizon.steps();
    Map<List<Object>, Unit> planned =
        ahead.units.stream().collect(Collectors.toMap(Unit::key, unit -> unit));
    Map<String, TwoSettlement> accounts = new LinkedHashMap<>();
    for (Unit unit : actual.units) {
      Unit before = planned.get(unit.key());
      double bought = before == null ? 0 : atRealTimePrices(before, ahead, actual, ratio);
      accounts.put(
          actual.accountName(unit),
          new TwoSettlement(
              before == null ? 0 : ahead.stepHours * ahead.expected(before.outputMw),
              actual.stepHours * actual.expected(unit.outputMw),
              before == null ? 0 : ahead.expected(ahead.revenue(before)),
              actual.expected(actual.revenue(unit)) - bought,
              actual.expected(unit.cost)));
    }
    return accounts;
  }

  /** Returns what a unit's day-ahead schedule is worth in real time. */
  private static double atRealTimePrices(
      Unit unit, SolvedCase ahead, SolvedCase actual, int ratio) {
    BiFunction<IntToDoubleFunction, IntToDoubleFunction, Double> worth =
        (price, mw) ->
            actual.stepHours
                * actual.expected(t -> price.applyAsDouble(t) * mw.applyAsDouble(t / ratio));
    double sum = worth.apply(actual.prices.energy(unit.bus), unit.outputMw);
    for (Reserve product : actual.system.reserves()) {
      if (product.type() == ReserveType.CAPACITY) {
        sum += worth.apply(actual.prices.reserve(product), t -> ahead.countedMw(unit, t));
      } else if (unit.reserveOffers.stream()
          .anyMatch(offer -> offer.product().equals(product.name()))) {
        sum +=
            worth.apply(
                actual.prices.reserve(product),
                ahead.schedule.reserveMw(product.name(), unit.name)::at);
      }
    }
    return sum;
  }
}
