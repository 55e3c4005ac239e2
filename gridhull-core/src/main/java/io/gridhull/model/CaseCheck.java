package io.gridhull.model;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Checks that a case's objects fit its horizon and name only each other. */
final class CaseCheck {
  private final Case system;
  private final Set<String> buses;
  private final Set<String> products;

  private CaseCheck(Case system) {
    this.system = system;
    buses = names(system.buses(), Bus::name, "buses");
    products = names(system.reserves(), Reserve::name, "reserves");
  }

  static void check(Case system) {
    var check = new CaseCheck(system);
    check.system();
    check.generators();
    check.otherDevices();
    check.network();
  }

  private static <T> Set<String> names(List<T> items, Function<T, String> name, String kind) {
    new Require("The case").distinct(items, name, kind);
    return items.stream().map(name).collect(Collectors.toSet());
  }

  private void system() {
    Horizon horizon = system.horizon();
    new Require("The power balance penalty").fits(horizon, system.sheddingPenalty());
    var market = new Require("The market");
    system.marketPrice().ifPresent(price -> market.fits(horizon, market.finite(price, "price")));
    system.buses().forEach(bus -> bus.checkFits(horizon));
    system.reserves().forEach(reserve -> reserve.checkFits(horizon));
  }

  private void generators() {
    List<String> all =
        Stream.of(
                system.thermalUnits().stream().map(ThermalUnit::name),
                system.profiledUnits().stream().map(ProfiledUnit::name),
                system.combinedCyclePlants().stream().map(CombinedCyclePlant::name))
            .flatMap(Function.identity())
            .toList();
    new Require("The case").distinct(all, Function.identity(), "generators");
    for (ThermalUnit unit : system.thermalUnits()) {
      unit.checkFits(system.horizon());
      device(new Require("Thermal unit", unit.name()), unit.bus(), unit.reserveOffers());
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      plant.checkFits(system.horizon());
      device(new Require("Combined-cycle plant", plant.name()), plant.bus(), plant.reserveOffers());
    }
    for (ProfiledUnit unit : system.profiledUnits()) {
      unit.checkFits(system.horizon());
      device(new Require("Profiled unit", unit.name()), unit.bus(), List.of());
    }
  }

  private void otherDevices() {
    var require = new Require("The case");
    require.distinct(system.storageUnits(), StorageUnit::name, "storage units");
    require.distinct(system.priceSensitiveLoads(), PriceSensitiveLoad::name, "loads");
    for (StorageUnit unit : system.storageUnits()) {
      unit.checkFits(system.horizon());
      device(new Require("Storage unit", unit.name()), unit.bus(), List.of());
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      load.checkFits(system.horizon());
      device(new Require("Price-sensitive load", load.name()), load.bus(), List.of());
    }
  }

  private void device(Require require, String bus, List<ReserveOffer> offers) {
    if (system.marketPrice().isEmpty()) {
      require.known(bus, buses, "bus");
    }
    for (ReserveOffer offer : offers) {
      require.known(offer.product(), products, "reserve");
      for (Reserve reserve : system.reserves()) {
        if (reserve.type() == ReserveType.CAPACITY && reserve.name().equals(offer.product())) {
          throw require.fault(
              "every unit counts towards the capacity reserve \"%s\"; remove the eligibility"
                  .formatted(reserve.name()));
        }
      }
    }
  }

  private void network() {
    Set<String> lines = names(system.lines(), Line::name, "lines");
    for (Line line : system.lines()) {
      line.checkFits(system.horizon());
      var require = new Require("Line", line.name());
      require.known(line.source(), buses, "bus");
      require.known(line.target(), buses, "bus");
    }
    for (Contingency outage : system.contingencies()) {
      var require = new Require("Contingency", outage.name());
      outage.lines().forEach(line -> require.known(line, lines, "line"));
    }
  }
}
