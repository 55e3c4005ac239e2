package io.gridhull.model;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Checks that generators name known fuels, and that no price makes a cost curve concave. */
final class FuelCheck {
  private final Case system;
  private final Map<String, Fuel> fuels = new HashMap<>();

  FuelCheck(Case system) {
    this.system = system;
    system.fuels().forEach(fuel -> fuels.put(fuel.name(), fuel));
  }

  /** Returns the pollutants that have a price or an emission rate. */
  static Set<String> pollutants(Case system) {
    Set<String> names = new HashSet<>();
    system.pollutants().forEach(pollutant -> names.add(pollutant.name()));
    system.fuels().forEach(fuel -> names.addAll(fuel.emissionsPerMmbtu().keySet()));
    system.thermalUnits().forEach(unit -> names.addAll(unit.emissionsPerMmbtu().keySet()));
    system.combinedCyclePlants().forEach(plant -> names.addAll(plant.emissionsPerMmbtu().keySet()));
    return names;
  }

  void check() {
    var require = new Require("The case");
    require.distinct(system.fuels(), Fuel::name, "fuels");
    require.distinct(system.pollutants(), Pollutant::name, "pollutants");
    system.fuels().forEach(fuel -> fuel.checkFits(system.horizon()));
    system.pollutants().forEach(pollutant -> pollutant.checkFits(system.horizon()));
    for (ThermalUnit unit : system.thermalUnits()) {
      unit.fuel()
          .ifPresent(
              fuel ->
                  curves(
                      new Require("Thermal unit", unit.name()),
                      fuel,
                      unit.emissionsPerMmbtu(),
                      unit.curves()));
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      var owner = new Require("Combined-cycle plant", plant.name());
      for (Configuration configuration : plant.configurations()) {
        plant
            .fuel()
            .ifPresent(
                fuel -> curves(owner, fuel, plant.emissionsPerMmbtu(), configuration.curves()));
      }
    }
  }

  private void curves(
      Require require, String name, Map<String, Double> own, List<CostCurve> curves) {
    require.known(name, fuels.keySet(), "fuel");
    Fuel fuel = Objects.requireNonNull(fuels.get(name));
    if (!fuel.pricePerMmbtu().anyMatch(v -> v < 0)
        && system.pollutants().stream().noneMatch(p -> p.pricePerTonne().anyMatch(v -> v < 0))) {
      return;
    }
    for (int n = 0; n < system.horizon().nodes(); n++) {
      double price = fuel.pricePerMmbtu().at(n);
      for (Pollutant pollutant : system.pollutants()) {
        double rate = fuel.emissionsPerMmbtu().getOrDefault(pollutant.name(), 0.0);
        price += own.getOrDefault(pollutant.name(), rate) * pollutant.pricePerTonne().at(n);
      }
      try {
        curves.get(curves.size() == 1 ? 0 : n).priced(Math.min(price, 0), 0);
      } catch (IllegalArgumentException e) {
        throw require.fault(
            "at %s $/MMBtu for \"%s\" and its emissions (value %d of %d), the cost curve is concave; raise the price or make the fuel curve straight"
                .formatted(Require.text(price), name, n + 1, system.horizon().nodes()));
      }
    }
  }
}
