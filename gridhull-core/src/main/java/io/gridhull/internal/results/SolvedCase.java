package io.gridhull.internal.results;

import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Horizon;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One case of a solved problem, with the series by node that all outputs share. */
public final class SolvedCase {
  public final Case system;
  public final Horizon horizon;
  public final Schedule schedule;
  public final Ledger ledger;
  public final double probability;
  public final double stepHours;
  public final List<Unit> units;

  /** Empty in every part if the solution has no prices. */
  public final CasePrices prices;

  private final Map<String, Bus> buses = new HashMap<>();
  private final Set<String> generators = new HashSet<>();
  private final Map<String, SolutionPrices.Account> accounts;

  public SolvedCase(
      Scenarios problem,
      int index,
      Schedule schedule,
      Ledger ledger,
      @Nullable SolutionPrices all) {
    this.schedule = schedule;
    this.ledger = ledger;
    system = problem.cases().get(index);
    horizon = system.horizon();
    probability = problem.probability(index);
    stepHours = horizon.stepMinutes() / 60;
    system.buses().forEach(bus -> buses.put(bus.name(), bus));
    List<Unit> found = new ArrayList<>();
    for (Unit.Kind kind : Unit.Kind.values()) {
      List<?> devices =
          switch (kind) {
            case THERMAL -> system.thermalUnits();
            case PLANT -> system.combinedCyclePlants();
            case PROFILED -> system.profiledUnits();
            case STORAGE -> system.storageUnits();
          };
      for (int i = 0; i < devices.size(); i++) {
        found.add(new Unit(kind, i, system, schedule, ledger));
      }
    }
    units = List.copyOf(found);
    units.stream()
        .filter(unit -> unit.kind != Unit.Kind.STORAGE)
        .forEach(unit -> generators.add(unit.name));
    accounts = all == null ? Map.of() : all.accounts();
    prices = new CasePrices(system, schedule, ledger, all, index);
  }

  public static IntToDoubleFunction total(Stream<Series> series) {
    Series[] all = series.toArray(Series[]::new);
    return n -> {
      double total = 0;
      for (Series one : all) {
        total += one.at(n);
      }
      return total;
    };
  }

  /** Returns the sum of a series over the units. */
  public IntToDoubleFunction ofUnits(Function<Unit, IntToDoubleFunction> series) {
    double[] sum = new double[horizon.nodes()];
    for (Unit unit : units) {
      IntToDoubleFunction own = series.apply(unit);
      for (int n = 0; n < sum.length; n++) {
        sum[n] += own.applyAsDouble(n);
      }
    }
    return n -> sum[n];
  }

  public IntStream nodes() {
    return IntStream.range(0, horizon.nodes());
  }

  /** Returns this case's share of the expected sum over the horizon. */
  public double expected(IntToDoubleFunction byNode) {
    double sum = 0;
    for (int n = 0; n < horizon.nodes(); n++) {
      sum += horizon.probability(n) * byNode.applyAsDouble(n);
    }
    return probability * sum;
  }

  /** Returns a bus's zone, which is empty if it has none. */
  public String zone(String bus) {
    return Optional.ofNullable(buses.get(bus)).flatMap(Bus::zone).orElse("");
  }

  public IntFunction<Configuration> configuration(CombinedCyclePlant plant) {
    Series position = schedule.get(Quantity.CONFIGURATION, plant.name());
    return n -> plant.configurations().get((int) Math.round(position.at(n)));
  }

  public IntToDoubleFunction loadMw() {
    return total(system.buses().stream().map(Bus::loadMw));
  }

  public IntToDoubleFunction shedMw() {
    return total(system.buses().stream().map(b -> schedule.get(Quantity.LOAD_SHED_MW, b.name())));
  }

  public IntToDoubleFunction flexibleLoadMw() {
    return total(
        system.priceSensitiveLoads().stream()
            .map(load -> schedule.get(Quantity.LOAD_SERVED_MW, load.name())));
  }

  /** Returns the load that is served, price-sensitive load included, by bus. */
  public Map<String, IntToDoubleFunction> servedMw() {
    Map<String, IntToDoubleFunction> byBus = new LinkedHashMap<>();
    for (Bus bus : system.buses()) {
      Series shed = schedule.get(Quantity.LOAD_SHED_MW, bus.name());
      byBus.put(bus.name(), n -> bus.loadMw().at(n) - shed.at(n));
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      Series served = schedule.get(Quantity.LOAD_SERVED_MW, load.name());
      byBus.merge(load.bus(), served::at, (a, b) -> n -> a.applyAsDouble(n) + b.applyAsDouble(n));
    }
    return byBus;
  }

  /** Returns what load pays for energy, by bus. */
  public Map<String, IntToDoubleFunction> payments() {
    Map<String, IntToDoubleFunction> byBus = servedMw();
    byBus.replaceAll(
        (bus, mw) -> {
          IntToDoubleFunction price = prices.energy(bus);
          return n -> stepHours * price.applyAsDouble(n) * mw.applyAsDouble(n);
        });
    return byBus;
  }

  /** Returns what all load pays for energy. */
  public IntToDoubleFunction payment() {
    List<IntToDoubleFunction> byBus = List.copyOf(payments().values());
    return n -> byBus.stream().mapToDouble(bus -> bus.applyAsDouble(n)).sum();
  }

  /** Returns what load pays for energy, less what the units get for it. */
  public IntToDoubleFunction congestionRent() {
    IntToDoubleFunction payment = payment();
    IntToDoubleFunction revenue =
        ofUnits(
            unit -> {
              IntToDoubleFunction price = prices.energy(unit.bus);
              return n -> stepHours * price.applyAsDouble(n) * unit.outputMw.applyAsDouble(n);
            });
    return n ->
        prices.areFound() ? payment.applyAsDouble(n) - revenue.applyAsDouble(n) : Double.NaN;
  }

  /** Returns the reserve that is held, children's included; for capacity, what exceeds the load. */
  public IntToDoubleFunction heldMw(Reserve product) {
    if (product.type() == ReserveType.CAPACITY) {
      IntToDoubleFunction load = loadMw();
      IntToDoubleFunction profiled = profiledMw();
      return n -> committedMw(n) + profiled.applyAsDouble(n) - load.applyAsDouble(n);
    }
    return heldMw(product, units);
  }

  /** Returns what some units hold of a product and its children. */
  public IntToDoubleFunction heldMw(Reserve product, List<Unit> holders) {
    return total(holdings(product, holders));
  }

  private Stream<Series> holdings(Reserve product, List<Unit> holders) {
    return Stream.concat(
        holders.stream()
            .filter(
                unit ->
                    unit.reserveOffers.stream().anyMatch(o -> o.product().equals(product.name())))
            .map(unit -> schedule.reserveMw(product.name(), unit.name)),
        system.reserves().stream()
            .filter(child -> child.parent().equals(Optional.of(product.name())))
            .flatMap(child -> holdings(child, holders)));
  }

  public IntToDoubleFunction profiledMw() {
    return total(
        system.profiledUnits().stream().map(u -> schedule.get(Quantity.OUTPUT_MW, u.name())));
  }

  /** Returns the capacity of the thermal units that are on and of the plants' configurations. */
  public double committedMw(int node) {
    double mw = 0;
    for (Unit unit : units) {
      mw +=
          unit.kind == Unit.Kind.THERMAL
              ? unit.on.applyAsDouble(node) * unit.capacityMw.applyAsDouble(node)
              : 0;
    }
    for (var plant : system.combinedCyclePlants()) {
      mw += configuration(plant).apply(node).curve(node).maxMw();
    }
    return mw;
  }

  /** Returns what a unit makes at the solution's prices, expected over all cases. */
  Optional<SolutionPrices.Account> account(Unit unit) {
    return Optional.ofNullable(accounts.get(accountName(unit)));
  }

  /** A storage unit may have the name of a generator, and must not share its account. */
  public String accountName(Unit unit) {
    return unit.kind == Unit.Kind.STORAGE && generators.contains(unit.name)
        ? unit.name + " (storage)"
        : unit.name;
  }

  /** Returns what a unit earns for energy and reserve, less what it pays to charge; or NaN. */
  public IntToDoubleFunction revenue(Unit unit) {
    IntToDoubleFunction energy = prices.energy(unit.bus);
    List<IntToDoubleFunction> parts = new ArrayList<>();
    parts.add(n -> energy.applyAsDouble(n) * unit.outputMw.applyAsDouble(n));
    for (Reserve product : system.reserves()) {
      IntToDoubleFunction price = prices.reserve(product);
      if (product.type() == ReserveType.CAPACITY) {
        parts.add(n -> price.applyAsDouble(n) * countedMw(unit, n));
      } else if (unit.reserveOffers.stream()
          .anyMatch(offer -> offer.product().equals(product.name()))) {
        Series held = schedule.reserveMw(product.name(), unit.name);
        parts.add(n -> price.applyAsDouble(n) * held.at(n));
      }
    }
    return n -> {
      double sum = 0;
      for (IntToDoubleFunction part : parts) {
        sum += part.applyAsDouble(n);
      }
      return stepHours * sum;
    };
  }

  /** Returns what a unit counts towards capacity reserve. */
  public double countedMw(Unit unit, int node) {
    return switch (unit.kind) {
      case THERMAL -> unit.on.applyAsDouble(node) * unit.capacityMw.applyAsDouble(node);
      case PLANT ->
          configuration(system.combinedCyclePlants().get(unit.index))
              .apply(node)
              .curve(node)
              .maxMw();
      case PROFILED -> unit.outputMw.applyAsDouble(node);
      case STORAGE -> 0;
    };
  }
}
