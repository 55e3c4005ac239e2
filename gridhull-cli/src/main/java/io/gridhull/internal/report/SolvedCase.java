package io.gridhull.internal.report;

import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One case of a solved problem, with the series by node that the report and the tables share. */
final class SolvedCase {
  final Case system;
  final Horizon horizon;
  final Schedule schedule;
  final Ledger ledger;
  final double probability;
  final double stepHours;
  final List<Unit> units = new ArrayList<>();
  private final @Nullable SolutionPrices prices;
  private final int index;

  SolvedCase(Solved solved, int index) {
    this.index = index;
    system = solved.problem().cases().get(index);
    horizon = system.horizon();
    schedule = solved.schedules().get(index);
    ledger = solved.audit().ledger(index);
    probability = solved.problem().probability(index);
    stepHours = horizon.stepMinutes() / 60;
    prices = solved.prices();
    system.thermalUnits().forEach(unit -> units.add(Unit.of(unit, this)));
    system.combinedCyclePlants().forEach(plant -> units.add(Unit.of(plant, this)));
    system.profiledUnits().forEach(unit -> units.add(Unit.of(unit, this)));
    system.storageUnits().forEach(unit -> units.add(Unit.of(unit, this)));
  }

  static double total(List<Series> all, int node) {
    double total = 0;
    for (Series series : all) {
      total += series.at(node);
    }
    return total;
  }

  static IntToDoubleFunction total(Stream<Series> series) {
    List<Series> all = series.toList();
    return n -> total(all, n);
  }

  IntStream nodes() {
    return IntStream.range(0, horizon.nodes());
  }

  /** Returns this case's share of the expected sum over the horizon. */
  double expected(IntToDoubleFunction byNode) {
    return probability
        * nodes().mapToDouble(n -> horizon.probability(n) * byNode.applyAsDouble(n)).sum();
  }

  IntFunction<Configuration> configuration(CombinedCyclePlant plant) {
    Series position = schedule.get(Quantity.CONFIGURATION, plant.name());
    return n -> plant.configurations().get((int) Math.round(position.at(n)));
  }

  IntToDoubleFunction loadMw() {
    return total(system.buses().stream().map(Bus::loadMw));
  }

  IntToDoubleFunction shedMw() {
    return total(system.buses().stream().map(b -> schedule.get(Quantity.LOAD_SHED_MW, b.name())));
  }

  IntToDoubleFunction flexibleLoadMw() {
    return total(
        system.priceSensitiveLoads().stream()
            .map(load -> schedule.get(Quantity.LOAD_SERVED_MW, load.name())));
  }

  IntToDoubleFunction outputMw(Unit.Kind kind) {
    List<Unit> alike = units.stream().filter(unit -> unit.kind() == kind).toList();
    return n -> alike.stream().mapToDouble(unit -> unit.outputMw().applyAsDouble(n)).sum();
  }

  /** Returns the reserve that is held; for a capacity reserve, the capacity above the load. */
  IntToDoubleFunction heldMw(Reserve product) {
    if (product.type() != ReserveType.CAPACITY) {
      return total(
          units.stream()
              .filter(unit -> unit.kind() != Unit.Kind.STORAGE)
              .map(unit -> schedule.reserveMw(product.name(), unit.name())));
    }
    IntToDoubleFunction load = loadMw();
    IntToDoubleFunction profiled = outputMw(Unit.Kind.PROFILED);
    return n -> committedMw(n) + profiled.applyAsDouble(n) - load.applyAsDouble(n);
  }

  /** Returns the capacity of the thermal units that are on and of the plants' configurations. */
  double committedMw(int node) {
    double mw = 0;
    for (var unit : system.thermalUnits()) {
      mw += schedule.isOn(unit.name(), node) ? unit.maxMw(node) : 0;
    }
    for (var plant : system.combinedCyclePlants()) {
      mw += configuration(plant).apply(node).curve(node).maxMw();
    }
    return mw;
  }

  /** Returns the prices per MWh by bus, or the market's; none if the solution has no prices. */
  Map<String, IntToDoubleFunction> energyPrices() {
    return system
        .marketPrice()
        .map(price -> Map.of("market", hourly(price)))
        .orElseGet(() -> hourly(SolutionPrices::energy));
  }

  /** Returns the prices per MW and hour by product. */
  Map<String, IntToDoubleFunction> reservePrices() {
    if (system.marketPrice().isEmpty()) {
      return hourly(SolutionPrices::reserve);
    }
    Map<String, IntToDoubleFunction> given = new LinkedHashMap<>();
    system.reserves().forEach(product -> given.put(product.name(), hourly(product.pricePerMw())));
    return given;
  }

  private IntToDoubleFunction hourly(Series perStep) {
    return n -> perStep.at(n) / stepHours;
  }

  private Map<String, IntToDoubleFunction> hourly(
      Function<SolutionPrices, List<Map<String, Series>>> table) {
    Map<String, IntToDoubleFunction> byName = new LinkedHashMap<>();
    if (prices != null) {
      table
          .apply(prices)
          .get(index)
          .forEach(
              (name, price) -> byName.put(name, system.pricesPerMwh() ? price::at : hourly(price)));
    }
    return byName;
  }

  /** Returns what a unit makes at the solution's prices, expected over all cases. */
  Optional<SolutionPrices.Account> account(Unit unit) {
    return Optional.ofNullable(prices).map(known -> known.accounts().get(unit.name()));
  }

  /** Returns this case's share of what a unit earns at the market's prices. */
  double marketRevenue(Unit unit, Series price) {
    return expected(
        unit.kind() == Unit.Kind.STORAGE
            ? n -> price.at(n) * unit.outputMw().applyAsDouble(n)
            : ledger.get(Derived.MARKET_REVENUE, unit.name())::at);
  }
}
