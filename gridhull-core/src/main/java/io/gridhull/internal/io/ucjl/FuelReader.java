package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Findings;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.Case;
import io.gridhull.model.Fuel;
import io.gridhull.model.Pollutant;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads the fuels and pollutants, and what a generator says of them. */
final class FuelReader {
  private final List<Fuel> fuels = new ArrayList<>();
  private final List<Pollutant> pollutants = new ArrayList<>();
  private final Names fuelNames;
  private final Set<String> pollutantNames = new LinkedHashSet<>();
  private final Set<String> emitted = new HashSet<>();

  FuelReader(Fields root, Timing timing) {
    root.members("Pollutants")
        .forEach(
            (name, json) -> {
              Fields fields = root.child(json, Layout.POLLUTANT, name);
              pollutantNames.add(name);
              fields.buildInto(
                  pollutants,
                  Pollutant.builder(name)
                          .pricePerTonne(timing.series(fields, "Price ($/t)", NumberRange.ANY, 0))
                      ::build);
            });
    Map<String, Json> members = root.members("Fuels");
    fuelNames = new Names("fuel", members.keySet());
    members.forEach(
        (name, json) -> {
          Fields fields = root.child(json, Layout.FUEL, name);
          FuelKey price = FuelKey.of(fields, "Price ($/MMBtu)");
          double[] perMmbtu =
              Arrays.stream(timing.values(fields, price.key(), NumberRange.ANY, 0))
                  .map(value -> value * price.perMmbtu())
                  .toArray();
          fields.buildInto(
              fuels,
              Fuel.builder(name)
                      .pricePerMmbtu(Series.of(perMmbtu))
                      .emissionsPerMmbtu(emissions(fields))
                  ::build);
        });
  }

  /** Returns the fuel that an object names, if any. */
  @Nullable String fuel(Fields owner) {
    return owner.has("Fuel") ? owner.reference("Fuel", fuelNames) : null;
  }

  /** Returns tonnes per MMBtu. A pollutant keeps the spelling in which it first appeared. */
  Map<String, Double> emissions(Fields owner) {
    FuelKey key = FuelKey.of(owner, "Emissions (t/MMBtu)");
    Map<String, Double> rates = new LinkedHashMap<>();
    owner
        .members(key.key())
        .forEach(
            (spelling, json) -> {
              if (json instanceof Json.Null) {
                return;
              }
              String name = Text.spelling(spelling, pollutantNames);
              pollutantNames.add(name);
              emitted.add(name);
              double rate =
                  owner.number(
                      Text.quote(key.key()) + " of " + Text.quote(name), json, NumberRange.AMOUNT);
              if (rates.put(name, rate * key.perMmbtu()) != null) {
                owner.fault(key.key(), "names " + Text.quote(name) + " twice; remove one");
              }
            });
    return rates;
  }

  /** Returns the pollutants named so far. */
  Names pollutantNames() {
    return new Names("pollutant", pollutantNames);
  }

  /** Adds both to a case, once the generators are read. */
  void addTo(Case.Builder system, Findings findings) {
    for (Pollutant pollutant : pollutants) {
      if (!emitted.contains(pollutant.name())) {
        findings.warn(
            Layout.POLLUTANT.kind(),
            pollutant.name(),
            "nothing emits it, so its price has no effect");
      }
    }
    system.fuels(fuels).pollutants(pollutants);
  }
}
