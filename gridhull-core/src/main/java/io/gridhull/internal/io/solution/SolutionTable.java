package io.gridhull.internal.io.solution;

import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.verify.Derived;
import io.gridhull.internal.verify.Ledger;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Constraint;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A series for each of some names, under a key of the solution file. The writer and the reader
 * share these tables, so the two cannot drift apart.
 *
 * @param group the reserve product or plant that lies between the key and the names, if any
 * @param quantity the decision that the table holds, if any
 * @param derived the result that the table holds, if any
 */
public record SolutionTable(
    String key,
    @Nullable String group,
    List<String> names,
    @Nullable Quantity quantity,
    @Nullable Derived derived) {
  public static final String SUMMARY = "Summary";
  public static final String DAY_AHEAD = "Day-ahead";
  public static final String TWO_SETTLEMENT = "Two-settlement";
  static final String TIMESTAMPS = "Timestamps";
  static final String ENERGY_PRICE = "Energy price ($/MW)";
  static final String EMISSIONS = "Emissions (t)";
  static final String TURBINES = "Turbine is on";
  static final String SPINNING = "Spinning reserve (MW)";

  /** Keys whose names lie within groups. */
  static final List<String> GROUPED =
      List.of(
          TURBINES,
          SPINNING,
          "Regulation up (MW)",
          "Regulation down (MW)",
          "Non-spinning reserve (MW)",
          EMISSIONS);

  /** Keys that UnitCommitment.jl writes even when they are empty. */
  static final List<String> ALWAYS =
      List.of(
          SPINNING,
          "Spinning reserve shortfall (MW)",
          "Up-flexiramp (MW)",
          "Up-flexiramp shortfall (MW)",
          "Down-flexiramp (MW)",
          "Down-flexiramp shortfall (MW)");

  /** The keys of UnitCommitment.jl 0.2 and 0.3. */
  private static final Map<String, String> OLD_KEYS =
      Map.of(
          "Thermal production (MW)", "Production (MW)",
          "Thermal production cost ($)", "Production cost ($)");

  private static final String OLD_SPINNING = "Reserve (MW)";

  /** Returns every key that a scenario with these tables may have. */
  static Set<String> keys(List<SolutionTable> tables) {
    Set<String> keys = new LinkedHashSet<>(names(tables, SolutionTable::key));
    List.of(
            GROUPED,
            ALWAYS,
            PriceKeys.ALL,
            List.of(DAY_AHEAD, TWO_SETTLEMENT),
            List.of(SUMMARY, TIMESTAMPS, ENERGY_PRICE, OLD_SPINNING))
        .forEach(keys::addAll);
    keys.addAll(new TreeSet<>(OLD_KEYS.values()));
    return keys;
  }

  /** Returns this table in one scenario of a file, under its own key or an older one, or null. */
  @Nullable Json findIn(Json.Members body, Case system) {
    Json json = body.find(key);
    if (group == null) {
      return json != null ? json : body.find(OLD_KEYS.getOrDefault(key, key));
    }
    if (json == null && key.equals(SPINNING) && system.reserves().size() == 1) {
      return body.find(OLD_SPINNING);
    }
    if (json instanceof Json.Members groups) {
      Map<String, Json> byGroup = groups.byKey();
      return new Names("group", byGroup.keySet()).find(group).map(byGroup::get).orElse(null);
    }
    return null;
  }

  boolean isDecision() {
    return quantity != null || isReserve();
  }

  /** Returns whether the table holds each plant's share of the reserve product {@link #group}. */
  boolean isReserve() {
    return group != null && !key.equals(TURBINES) && !key.equals(EMISSIONS);
  }

  boolean isByPeriod() {
    return derived == Derived.CONSTRAINT_VALUE || derived == Derived.CONSTRAINT_VIOLATION;
  }

  /** Returns how many values a name has. */
  int length(Case system, String name) {
    if (isByPeriod()) {
      return Ledger.periodEnds(constraint(system, name), system.horizon()).length;
    }
    return quantity == Quantity.INITIAL_LEVEL_MWH ? 1 : system.horizon().nodes();
  }

  private static Constraint constraint(Case system, String name) {
    return system.constraints().stream()
        .filter(rule -> rule.name().equals(name))
        .findAny()
        .orElseThrow();
  }

  /** Returns the thermal units and plants that have a fuel. */
  public static List<String> burners(Case system) {
    return Stream.concat(
            system.thermalUnits().stream()
                .filter(unit -> unit.fuel().isPresent())
                .map(ThermalUnit::name),
            system.combinedCyclePlants().stream()
                .filter(plant -> plant.fuel().isPresent())
                .map(CombinedCyclePlant::name))
        .toList();
  }

  Series series(String name, Schedule schedule, Ledger ledger) {
    if (quantity != null) {
      return schedule.get(quantity, name);
    }
    if (derived != null) {
      return isByPeriod()
          ? ledger.byPeriod(derived, constraint(ledger.system(), name))
          : ledger.get(derived, name);
    }
    String owner = Objects.requireNonNull(group);
    if (key.equals(EMISSIONS)) {
      return ledger.emissions(owner, name);
    }
    return isReserve() ? schedule.reserveMw(owner, name) : ledger.turbineIsOn(owner, name);
  }

  /** Returns the tables of a case, in the order of the file. Some may have no names. */
  static List<SolutionTable> of(Case system) {
    List<SolutionTable> tables = new ArrayList<>();
    addGenerators(system, tables);
    List<String> burners = burners(system);
    tables.add(table("Fuel use (MMBtu)", burners, Derived.FUEL_MMBTU));
    Ledger.pollutants(system)
        .forEach(
            pollutant -> tables.add(new SolutionTable(EMISSIONS, pollutant, burners, null, null)));
    List<String> buses = names(system.buses(), Bus::name);
    tables.add(table("Net injection (MW)", buses, Derived.NET_INJECTION_MW));
    tables.add(table("Load curtail (MW)", buses, Quantity.LOAD_SHED_MW));
    List<String> lines = names(system.lines(), Line::name);
    tables.add(table("Line flow (MW)", lines, Derived.FLOW_MW));
    tables.add(table("Line overflow (MW)", lines, Derived.OVERLOAD_MW));
    List<String> links = names(system.links(), Link::name);
    tables.add(table("Link flow (MW)", links, Quantity.LINK_FLOW_MW));
    tables.add(table("Link reverse flow (MW)", links, Quantity.LINK_REVERSE_FLOW_MW));
    List<String> interfaces = names(system.interfaces(), FlowInterface::name);
    tables.add(table("Interface flow (MW)", interfaces, Derived.INTERFACE_FLOW_MW));
    tables.add(table("Interface overflow (MW)", interfaces, Derived.INTERFACE_OVERLOAD_MW));
    List<String> loads = names(system.priceSensitiveLoads(), PriceSensitiveLoad::name);
    tables.add(table("Price-sensitive loads (MW)", loads, Quantity.LOAD_SERVED_MW));
    List<String> stores = names(system.storageUnits(), StorageUnit::name);
    tables.add(table("Storage level (MWh)", stores, Derived.LEVEL_MWH));
    tables.add(table("Is charging", stores, Derived.IS_CHARGING));
    tables.add(table("Storage charging rates (MW)", stores, Quantity.CHARGE_MW));
    tables.add(table("Storage charging cost ($)", stores, Derived.CHARGE_COST));
    tables.add(table("Is discharging", stores, Derived.IS_DISCHARGING));
    tables.add(table("Storage discharging rates (MW)", stores, Quantity.DISCHARGE_MW));
    tables.add(table("Storage discharging cost ($)", stores, Derived.DISCHARGE_COST));
    tables.add(table("Storage spill (MW)", stores, Quantity.SPILL_MW));
    List<StorageUnit> cyclic = system.storageUnits().stream().filter(StorageUnit::cyclic).toList();
    tables.add(
        table(
            "Storage initial level (MWh)",
            names(cyclic, StorageUnit::name),
            Quantity.INITIAL_LEVEL_MWH));
    addReserves(system, ReserveType.SPINNING, "Spinning reserve", tables);
    addReserves(system, ReserveType.REGULATION_UP, "Regulation up", tables);
    addReserves(system, ReserveType.REGULATION_DOWN, "Regulation down", tables);
    addReserves(system, ReserveType.CAPACITY, "Capacity reserve", tables);
    addReserves(system, ReserveType.NON_SPINNING, "Non-spinning reserve", tables);
    List<String> rules = names(system.constraints(), Constraint::name);
    tables.add(table("Constraint value", rules, Derived.CONSTRAINT_VALUE));
    tables.add(table("Constraint violation", rules, Derived.CONSTRAINT_VIOLATION));
    return tables;
  }

  private static void addGenerators(Case system, List<SolutionTable> tables) {
    List<String> units = names(system.thermalUnits(), ThermalUnit::name);
    tables.add(table("Thermal production (MW)", units, Quantity.OUTPUT_MW));
    tables.add(table("Thermal production cost ($)", units, Derived.PRODUCTION_COST));
    tables.add(table("Startup cost ($)", units, Derived.STARTUP_COST));
    tables.add(table("Shutdown cost ($)", units, Derived.SHUTDOWN_COST));
    tables.add(table("Is on", units, Quantity.IS_ON));
    tables.add(table("Switch on", units, Derived.SWITCH_ON));
    tables.add(table("Switch off", units, Derived.SWITCH_OFF));
    List<String> profiled = names(system.profiledUnits(), ProfiledUnit::name);
    tables.add(table("Profiled production (MW)", profiled, Quantity.OUTPUT_MW));
    tables.add(table("Profiled production cost ($)", profiled, Derived.PRODUCTION_COST));
    List<String> plants = names(system.combinedCyclePlants(), CombinedCyclePlant::name);
    tables.add(table("Combined cycle production (MW)", plants, Quantity.OUTPUT_MW));
    tables.add(table("Combined cycle production cost ($)", plants, Derived.PRODUCTION_COST));
    tables.add(table("Combined cycle startup cost ($)", plants, Derived.STARTUP_COST));
    tables.add(table("Combined cycle shutdown cost ($)", plants, Derived.SHUTDOWN_COST));
    tables.add(table("Configuration", plants, Quantity.CONFIGURATION));
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      List<String> turbines = names(plant.turbines(), Turbine::name);
      tables.add(new SolutionTable(TURBINES, plant.name(), turbines, null, null));
    }
  }

  private static void addReserves(
      Case system, ReserveType type, String title, List<SolutionTable> tables) {
    List<String> products = new ArrayList<>();
    for (Reserve product : system.reserves()) {
      if (product.type() == type) {
        products.add(product.name());
        if (type != ReserveType.CAPACITY) {
          List<String> holders = eligible(system, product.name());
          tables.add(new SolutionTable(title + " (MW)", product.name(), holders, null, null));
        }
      }
    }
    tables.add(table(title + " shortfall (MW)", products, Derived.SHORTFALL_MW));
  }

  private static List<String> eligible(Case system, String product) {
    List<String> names = new ArrayList<>();
    for (ThermalUnit unit : system.thermalUnits()) {
      addIfOffered(unit.name(), unit.reserveOffers(), product, names);
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      addIfOffered(plant.name(), plant.reserveOffers(), product, names);
    }
    system
        .profiledUnits()
        .forEach(unit -> addIfOffered(unit.name(), unit.reserveOffers(), product, names));
    system
        .storageUnits()
        .forEach(unit -> addIfOffered(unit.name(), unit.reserveOffers(), product, names));
    return names;
  }

  private static void addIfOffered(
      String name, List<ReserveOffer> offers, String product, List<String> names) {
    for (ReserveOffer offer : offers) {
      if (offer.product().equals(product)) {
        names.add(name);
      }
    }
  }

  private static SolutionTable table(String key, List<String> names, Quantity quantity) {
    return new SolutionTable(key, null, names, quantity, null);
  }

  private static SolutionTable table(String key, List<String> names, Derived derived) {
    return new SolutionTable(key, null, names, null, derived);
  }

  public static <T> List<String> names(List<T> items, Function<T, String> name) {
    return items.stream().map(name).toList();
  }

  /** Returns the names of a plant's configurations, in the order that a schedule counts them. */
  static List<String> configurations(Case system, String plant) {
    for (CombinedCyclePlant candidate : system.combinedCyclePlants()) {
      if (candidate.name().equals(plant)) {
        return names(candidate.configurations(), Configuration::name);
      }
    }
    throw new IllegalArgumentException("There is no plant " + plant + ".");
  }
}
