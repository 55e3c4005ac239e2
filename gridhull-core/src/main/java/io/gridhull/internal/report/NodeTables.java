package io.gridhull.internal.report;

import io.gridhull.internal.io.solution.ShadowPrices.Kind;
import io.gridhull.internal.results.CasePrices;
import io.gridhull.internal.results.ConstraintFigures;
import io.gridhull.internal.results.SolvedCase;
import io.gridhull.internal.results.Unit;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Bus;
import io.gridhull.model.Constraint;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Quantity;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;

/** The tables that have a row for each node of each case. New columns go last. */
final class NodeTables {
  static final List<CsvTables.Definition> ALL =
      List.of(
          table(
              "system",
              "parent,load_mw,price_sensitive_mw,shed_mw,committed_mw,cost,curtailed_mw,load_payment,congestion_rent",
              NodeTables::system),
          table(
              "dispatch",
              "unit,kind,bus,is_on,starts,output_mw,cost,category,zone,curtailed_mw,fuel_mmbtu",
              NodeTables::dispatch),
          table(
              "buses", "bus,load_mw,shed_mw,net_injection_mw,zone,load_payment", NodeTables::buses),
          table(
              "energy_prices",
              "bus,price_per_mwh,energy_component_per_mwh,congestion_component_per_mwh,price_quality",
              NodeTables::energyPrices),
          table(
              "reserves",
              "product,type,required_mw,held_mw,shortfall_mw,price_per_mwh,price_quality",
              NodeTables::reserves),
          table("unit_reserves", "unit,product,reserve_mw", NodeTables::unitReserves),
          table(
              "lines",
              "line,source,target,flow_mw,limit_mw,overload_mw,price_per_mwh,binding_outage,congestion_rent,price_quality",
              NodeTables::lines),
          table(
              "links",
              "link,source,target,flow_mw,reverse_flow_mw,price_per_mwh,congestion_rent,price_quality",
              NodeTables::links),
          table(
              "interfaces",
              "interface,flow_mw,lower_limit_mw,upper_limit_mw,price_per_mwh,congestion_rent,price_quality",
              NodeTables::interfaces),
          table(
              "storage",
              "unit,charge_mw,discharge_mw,level_mwh,inflow_mw,spill_mw,value_per_mwh,price_quality",
              NodeTables::storage),
          table("emissions", "unit,fuel,pollutant,emissions_t", NodeTables::emissions),
          table(
              "constraints",
              "constraint,first_step,value,minimum,maximum,violation,price,price_quality",
              NodeTables::constraints),
          table("configurations", "unit,configuration", NodeTables::configurations),
          table("turbines", "unit,turbine,is_on", NodeTables::turbines),
          table("price_sensitive_loads", "load,bus,demand_mw,served_mw", NodeTables::loads));

  private final SolvedCase solved;
  private final CsvRows rows;
  private final String quality;

  private NodeTables(SolvedCase solved, CsvRows rows, String quality) {
    this.solved = solved;
    this.rows = rows;
    this.quality = quality;
  }

  private static CsvTables.Definition table(String name, String header, Consumer<NodeTables> rows) {
    return new CsvTables.Definition(
        name,
        (solution, out) -> {
          out.header(CsvRows.WHEN + header);
          solution.cases.forEach(
              solved -> rows.accept(new NodeTables(solved, out, solution.priceQuality())));
        });
  }

  static String type(Reserve product) {
    return product.type().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private void add(Object... cells) {
    rows.addByNode(solved, cells);
  }

  private static IntToDoubleFunction values(Series series) {
    return series::at;
  }

  private IntToDoubleFunction of(Quantity quantity, String name) {
    return solved.schedule.get(quantity, name)::at;
  }

  private IntToDoubleFunction of(Derived derived, String name) {
    return solved.ledger.get(derived, name)::at;
  }

  private static IntToDoubleFunction named(Map<String, IntToDoubleFunction> byName, String name) {
    return Objects.requireNonNull(byName.get(name));
  }

  private void system() {
    add(
        (IntToDoubleFunction) n -> n == 0 ? Double.NaN : solved.horizon.parent(n),
        solved.loadMw(),
        solved.flexibleLoadMw(),
        solved.shedMw(),
        (IntToDoubleFunction) solved::committedMw,
        (IntToDoubleFunction) solved.ledger::nodeCost,
        solved.ofUnits(unit -> unit.curtailedMw),
        solved.payment(),
        solved.congestionRent());
  }

  private void dispatch() {
    for (Unit unit : solved.units) {
      add(
          unit.name,
          unit.kind.label,
          unit.bus,
          unit.on,
          unit.starts,
          unit.outputMw,
          unit.cost,
          unit.category,
          solved.zone(unit.bus),
          unit.curtailedMw,
          unit.fuelMmbtu);
    }
  }

  private void buses() {
    var payments = solved.payments();
    for (Bus bus : solved.system.buses()) {
      String name = bus.name();
      add(
          name,
          values(bus.loadMw()),
          of(Quantity.LOAD_SHED_MW, name),
          of(Derived.NET_INJECTION_MW, name),
          solved.zone(name),
          named(payments, name));
    }
  }

  private void energyPrices() {
    CasePrices prices = solved.prices;
    prices
        .energy()
        .forEach(
            (bus, price) ->
                add(
                    bus,
                    price,
                    prices.energyComponent(bus),
                    prices.congestionComponent(bus),
                    quality));
  }

  private void reserves() {
    for (Reserve product : solved.system.reserves()) {
      add(
          product.name(),
          type(product),
          values(product.amountMw()),
          solved.heldMw(product),
          of(Derived.SHORTFALL_MW, product.name()),
          solved.prices.reserve(product),
          quality);
    }
  }

  private void unitReserves() {
    for (Unit unit : solved.units) {
      for (ReserveOffer offer : unit.reserveOffers) {
        add(
            unit.name,
            offer.product(),
            values(solved.schedule.reserveMw(offer.product(), unit.name)));
      }
    }
  }

  private void lines() {
    var prices = solved.prices.limitPrices(Kind.LINE);
    var rents = solved.prices.rents(Kind.LINE);
    var outages = solved.prices.bindingOutages();
    for (Line line : solved.system.lines()) {
      String name = line.name();
      Map<Integer, String> after = outages.getOrDefault(name, Map.of());
      add(
          name,
          line.source(),
          line.target(),
          of(Derived.FLOW_MW, name),
          values(line.normalLimitMw()),
          of(Derived.OVERLOAD_MW, name),
          named(prices, name),
          after.isEmpty() ? "" : (IntFunction<String>) n -> after.getOrDefault(n, ""),
          named(rents, name),
          quality);
    }
  }

  private void links() {
    var prices = solved.prices.limitPrices(Kind.LINK);
    var rents = solved.prices.rents(Kind.LINK);
    for (Link link : solved.system.links()) {
      String name = link.name();
      add(
          name,
          link.source(),
          link.target(),
          of(Quantity.LINK_FLOW_MW, name),
          of(Quantity.LINK_REVERSE_FLOW_MW, name),
          named(prices, name),
          named(rents, name),
          quality);
    }
  }

  private void interfaces() {
    var prices = solved.prices.limitPrices(Kind.INTERFACE);
    var rents = solved.prices.rents(Kind.INTERFACE);
    for (FlowInterface cut : solved.system.interfaces()) {
      String name = cut.name();
      add(
          name,
          of(Derived.INTERFACE_FLOW_MW, name),
          values(cut.lowerLimitMw()),
          values(cut.upperLimitMw()),
          named(prices, name),
          named(rents, name),
          quality);
    }
  }

  private void storage() {
    for (StorageUnit store : solved.system.storageUnits()) {
      String name = store.name();
      add(
          name,
          of(Quantity.CHARGE_MW, name),
          of(Quantity.DISCHARGE_MW, name),
          of(Derived.LEVEL_MWH, name),
          values(store.inflowMw()),
          of(Quantity.SPILL_MW, name),
          solved.prices.storedEnergy(name),
          quality);
    }
  }

  private void emissions() {
    for (Unit unit : solved.units) {
      new TreeMap<>(unit.emissionsPerMmbtu)
          .forEach(
              (pollutant, rate) ->
                  add(
                      unit.name,
                      unit.fuel,
                      pollutant,
                      (IntToDoubleFunction) n -> rate * unit.fuelMmbtu.applyAsDouble(n)));
    }
  }

  private void constraints() {
    for (Constraint rule : solved.system.constraints()) {
      for (ConstraintFigures period : ConstraintFigures.of(solved, rule)) {
        rows.addAt(
            solved,
            period.node(),
            rule.name(),
            period.firstStep() + 1,
            period.value(),
            period.minimum(),
            period.maximum(),
            period.violation(),
            period.price(),
            quality);
      }
    }
  }

  private void configurations() {
    for (var plant : solved.system.combinedCyclePlants()) {
      var configuration = solved.configuration(plant);
      add(plant.name(), (IntFunction<String>) n -> configuration.apply(n).name());
    }
  }

  private void turbines() {
    for (var plant : solved.system.combinedCyclePlants()) {
      for (var turbine : plant.turbines()) {
        add(
            plant.name(),
            turbine.name(),
            values(solved.ledger.turbineIsOn(plant.name(), turbine.name())));
      }
    }
  }

  private void loads() {
    for (var load : solved.system.priceSensitiveLoads()) {
      add(
          load.name(),
          load.bus(),
          values(load.demandMw()),
          of(Quantity.LOAD_SERVED_MW, load.name()));
    }
  }
}
