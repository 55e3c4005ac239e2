package io.gridhull.internal.verify;

import io.gridhull.model.Fuel;
import io.gridhull.model.Pollutant;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What a thermal unit or plant burns and emits, and what it pays for that. */
final class Burner {
  private final Inspection at;
  private final String name;
  private final @Nullable Fuel fuel;
  private final Map<String, Double> rates = new HashMap<>();

  Burner(Inspection at, String name, Optional<String> fuelName, Map<String, Double> ownRates) {
    this.at = at;
    this.name = name;
    fuel =
        fuelName
            .flatMap(
                wanted -> at.system.fuels().stream().filter(f -> f.name().equals(wanted)).findAny())
            .orElse(null);
    if (fuel != null) {
      rates.putAll(fuel.emissionsPerMmbtu());
      rates.putAll(ownRates);
      at.ledger.putEmissionRates(name, rates);
    }
  }

  /** Records and pays for fuel, and returns its cost with that of its emissions. */
  double burn(int node, double mmbtu) {
    if (fuel == null) {
      return 0;
    }
    double emissionsPerMmbtu = 0;
    for (Pollutant pollutant : at.system.pollutants()) {
      emissionsPerMmbtu +=
          rates.getOrDefault(pollutant.name(), 0.0) * pollutant.pricePerTonne().at(node);
    }
    double forFuel = at.ledger.pay(CostKind.FUEL, node, mmbtu * fuel.pricePerMmbtu().at(node));
    double forEmissions = at.ledger.pay(CostKind.EMISSIONS, node, mmbtu * emissionsPerMmbtu);
    at.ledger.open(Derived.FUEL_MMBTU, name)[node] += mmbtu;
    at.ledger.open(Derived.FUEL_COST, name)[node] += forFuel;
    at.ledger.open(Derived.EMISSION_COST, name)[node] += forEmissions;
    return forFuel + forEmissions;
  }
}
