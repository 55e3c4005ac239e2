package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.pglib.PglibReader;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the generators, storage units and price-sensitive loads of a UnitCommitment.jl file. */
final class DeviceReader {
  private final Fields root;
  private final Timing timing;
  private final @Nullable Names buses;

  /** The buses are null if the devices sell at given prices, and so need none. */
  DeviceReader(Fields root, Timing timing, @Nullable Names buses) {
    this.root = root;
    this.timing = timing;
    this.buses = buses;
  }

  /**
   * Reads the generators of all types.
   *
   * @param defaultType the type of a generator that states none, or null if it must
   */
  void readGenerators(
      Case.Builder system,
      boolean limitsReplaceRamps,
      ReserveReader reserves,
      @Nullable String defaultType) {
    var thermal = new ThermalReader(timing, limitsReplaceRamps);
    var combined = new PlantReader(timing, limitsReplaceRamps);
    List<ThermalUnit> thermalUnits = new ArrayList<>();
    List<ProfiledUnit> profiledUnits = new ArrayList<>();
    List<CombinedCyclePlant> plants = new ArrayList<>();
    for (Map.Entry<String, Json> member : root.members("Generators").entrySet()) {
      Layout layout = layout(member.getKey(), member.getValue(), defaultType);
      if (layout == null) {
        continue;
      }
      Fields fields = root.child(member.getValue(), layout, member.getKey());
      if (layout == Layout.THERMAL) {
        ThermalUnit.Builder unit =
            thermal.read(fields, bus(fields)).reserveOffers(reserves.offersOfUnit(fields));
        fields.buildInto(thermalUnits, unit::build);
      } else if (layout == Layout.PROFILED) {
        fields.buildInto(profiledUnits, profiled(fields)::build);
      } else {
        CombinedCyclePlant.Builder plant =
            combined.read(fields, bus(fields)).reserveOffers(reserves.offers(fields));
        fields.buildInto(plants, () -> PlantReader.reviewed(fields, plant.build()));
      }
    }
    system.thermalUnits(thermalUnits).profiledUnits(profiledUnits).combinedCyclePlants(plants);
  }

  private @Nullable Layout layout(String name, Json generator, @Nullable String defaultType) {
    if (!(generator instanceof Json.Members members)) {
      return Layout.THERMAL; // Opening it as one reports that it is no object.
    }
    Json given = members.find("Type");
    String type = given == null ? defaultType : given.asText();
    return switch (type == null ? "" : Text.fold(type).replaceAll("[-_]", "")) {
      case "thermal" -> Layout.THERMAL;
      case "profiled" -> Layout.PROFILED;
      case "combinedcycle" -> Layout.PLANT;
      default -> {
        root.fault(
            (given == null ? generator : given).line(),
            "Generator %s: \"Type\" is %s; use \"Thermal\", \"Profiled\" or \"Combined cycle\""
                .formatted(Text.quote(name), given == null ? "missing" : given.describe()));
        yield null;
      }
    };
  }

  private String bus(Fields device) {
    return buses == null ? PglibReader.ONLY_BUS : device.reference("Bus", buses);
  }

  private ProfiledUnit.Builder profiled(Fields unit) {
    return ProfiledUnit.builder(unit.name(), bus(unit))
        .minMw(timing.series(unit, "Minimum power (MW)", NumberRange.ANY, 0))
        .maxMw(timing.series(unit, "Maximum power (MW)", NumberRange.ANY))
        .costPerMw(timing.perStep(timing.values(unit, "Cost ($/MW)", NumberRange.ANY)));
  }

  List<PriceSensitiveLoad> loads() {
    List<PriceSensitiveLoad> loads = new ArrayList<>();
    for (Map.Entry<String, Json> member : root.members("Price-sensitive loads").entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.LOAD, member.getKey());
      PriceSensitiveLoad.Builder load =
          PriceSensitiveLoad.builder(fields.name(), bus(fields))
              .demandMw(timing.series(fields, "Demand (MW)", NumberRange.AMOUNT))
              .revenuePerMw(
                  timing.perStep(timing.values(fields, "Revenue ($/MW)", NumberRange.ANY)));
      fields.buildInto(loads, load::build);
    }
    return loads;
  }

  List<StorageUnit> storageUnits() {
    List<StorageUnit> units = new ArrayList<>();
    for (Map.Entry<String, Json> member : root.members("Storage units").entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.STORAGE, member.getKey());
      fields.buildInto(units, storage(fields)::build);
    }
    return units;
  }

  private StorageUnit.Builder storage(Fields unit) {
    return StorageUnit.builder(unit.name(), bus(unit))
        .minLevelMwh(timing.series(unit, "Minimum level (MWh)", NumberRange.AMOUNT, 0))
        .maxLevelMwh(timing.series(unit, "Maximum level (MWh)", NumberRange.AMOUNT))
        .minChargeMw(timing.series(unit, "Minimum charge rate (MW)", NumberRange.AMOUNT, 0))
        .maxChargeMw(timing.series(unit, "Maximum charge rate (MW)", NumberRange.AMOUNT))
        .minDischargeMw(timing.series(unit, "Minimum discharge rate (MW)", NumberRange.AMOUNT, 0))
        .maxDischargeMw(timing.series(unit, "Maximum discharge rate (MW)", NumberRange.AMOUNT))
        .chargeCostPerMw(timing.perStep(timing.values(unit, "Charge cost ($/MW)", NumberRange.ANY)))
        .dischargeCostPerMw(
            timing.perStep(timing.values(unit, "Discharge cost ($/MW)", NumberRange.ANY)))
        .chargeEfficiency(timing.series(unit, "Charge efficiency", NumberRange.EFFICIENCY, 1))
        .dischargeEfficiency(timing.series(unit, "Discharge efficiency", NumberRange.EFFICIENCY, 1))
        .lossFactor(lossPerStep(timing.values(unit, "Loss factor", NumberRange.SHARE, 0)))
        .simultaneous(
            timing.series(unit, "Allow simultaneous charging and discharging", NumberRange.FLAG, 1))
        .initialLevelMwh(unit.number("Initial level (MWh)", NumberRange.AMOUNT, 0))
        .finalMinLevelMwh(unit.number("Last period minimum level (MWh)", NumberRange.AMOUNT, 0))
        .finalMaxLevelMwh(
            unit.number(
                "Last period maximum level (MWh)", NumberRange.LIMIT, Double.POSITIVE_INFINITY));
  }

  /** A loss compounds, so an idle store keeps the same share of an hour at any step length. */
  private Series lossPerStep(double[] losses) {
    for (int n = 0; n < losses.length && timing.rateScale() != 1; n++) {
      losses[n] = 1 - Math.pow(1 - losses[n], timing.rateScale());
    }
    return Series.of(losses);
  }
}
