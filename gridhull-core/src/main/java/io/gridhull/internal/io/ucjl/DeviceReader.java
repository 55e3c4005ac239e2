package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.Layout;
import io.gridhull.internal.io.json.Names;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.internal.io.pglib.PglibReader;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Downstream;
import io.gridhull.model.ForcedOutages;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the generators, storage units and price-sensitive loads of a UnitCommitment.jl file. */
final class DeviceReader {
  private final Fields root;
  private final Timing timing;
  private final @Nullable Names buses;
  private final ReserveReader reserves;
  private final Sections read;

  /** The buses are null if the devices sell at given prices, and so need none. */
  DeviceReader(
      Fields root, Timing timing, @Nullable Names buses, ReserveReader reserves, Sections read) {
    this.root = root;
    this.timing = timing;
    this.buses = buses;
    this.reserves = reserves;
    this.read = read;
  }

  /** Reads the generators of all types. Before version 0.4, one that states none is thermal. */
  void generators(FuelReader fuels, boolean limitsReplaceRamps, int minorVersion) {
    var thermal = new ThermalReader(timing, limitsReplaceRamps, minorVersion);
    var combined = new PlantReader(timing, limitsReplaceRamps);
    for (Map.Entry<String, Json> member : root.members("Generators").entrySet()) {
      Layout layout =
          layout(member.getKey(), member.getValue(), minorVersion < 4 ? "Thermal" : null);
      if (layout == null) {
        continue;
      }
      Fields fields = root.child(member.getValue(), layout, member.getKey());
      if (layout == Layout.THERMAL) {
        ThermalUnit.Builder unit =
            thermal
                .read(fields, bus(fields))
                .reserveOffers(reserves.offersOfUnit(fields))
                .fuel(fuels.fuel(fields))
                .emissionsPerMmbtu(fuels.emissions(fields))
                .category(category(fields))
                .forcedOutages(forcedOutages(fields));
        fields.buildInto(read.thermalUnits, unit::build);
      } else if (layout == Layout.PROFILED) {
        fields.buildInto(read.profiledUnits, profiled(fields)::build);
      } else {
        CombinedCyclePlant.Builder plant =
            combined
                .read(fields, bus(fields))
                .reserveOffers(reserves.offers(fields))
                .fuel(fuels.fuel(fields))
                .emissionsPerMmbtu(fuels.emissions(fields))
                .category(category(fields))
                .forcedOutages(forcedOutages(fields));
        fields.buildInto(read.plants, () -> PlantReader.reviewed(fields, plant.build()));
      }
    }
  }

  private @Nullable String category(Fields device) {
    return read.categories.note(device.optionalText("Category"));
  }

  private static ForcedOutages forcedOutages(Fields device) {
    double rate = device.number("Forced outage rate", NumberRange.SHARE, 0);
    double hours =
        device.number(
            "Mean time to repair (h)", NumberRange.AMOUNT, ForcedOutages.NONE.meanRepairHours());
    ForcedOutages given =
        rate == 0 && hours == 0 ? null : device.build(() -> ForcedOutages.of(rate, hours));
    return given == null ? ForcedOutages.NONE : given;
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
    if (buses != null) {
      return device.reference("Bus", buses);
    }
    Json given = device.get("Bus");
    String name = given == null ? null : given.asText();
    return name == null ? PglibReader.ONLY_BUS : name;
  }

  private ProfiledUnit.Builder profiled(Fields unit) {
    return ProfiledUnit.builder(unit.name(), bus(unit))
        .reserveOffers(reserves.offers(unit))
        .category(category(unit))
        .forcedOutages(forcedOutages(unit))
        .minMw(timing.series(unit, "Minimum power (MW)", NumberRange.ANY, 0))
        .maxMw(timing.series(unit, "Maximum power (MW)", NumberRange.ANY))
        .costPerMw(timing.perStep(timing.values(unit, "Cost ($/MW)", NumberRange.ANY)));
  }

  void loads() {
    for (Map.Entry<String, Json> member : root.members("Price-sensitive loads").entrySet()) {
      Fields fields = root.child(member.getValue(), Layout.LOAD, member.getKey());
      PriceSensitiveLoad.Builder load =
          PriceSensitiveLoad.builder(fields.name(), bus(fields))
              .demandMw(timing.series(fields, "Demand (MW)", NumberRange.AMOUNT))
              .revenuePerMw(
                  timing.perStep(timing.values(fields, "Revenue ($/MW)", NumberRange.ANY)));
      fields.buildInto(read.loads, load::build);
    }
  }

  void storageUnits() {
    Map<String, Json> members = root.members("Storage units");
    var names = new Names("storage unit", members.keySet());
    members.forEach(
        (name, json) -> {
          Fields fields = root.child(json, Layout.STORAGE, name);
          fields.buildInto(
              read.storageUnits, storage(fields).downstream(downstream(fields, names))::build);
        });
  }

  private @Nullable Downstream downstream(Fields unit, Names names) {
    if (!unit.has("Downstream")) {
      return null;
    }
    Fields fields = unit.section("Downstream", Layout.DOWNSTREAM);
    return Downstream.to(fields.reference("Storage unit", names))
        .withDelaySteps(
            timing.wholeSteps(
                fields, "Delay (h)", fields.number("Delay (h)", NumberRange.AMOUNT, 0)))
        .withEnergyRatio(fields.number("Energy ratio", NumberRange.AMOUNT, 1));
  }

  private StorageUnit.Builder storage(Fields unit) {
    boolean cyclic = unit.flag("Cyclic level?");
    double initialMwh = unit.number("Initial level (MWh)", NumberRange.AMOUNT, 0);
    if (cyclic && initialMwh > 0) {
      unit.warn("\"Initial level (MWh)\" is ignored, since the level is cyclic");
    }
    return StorageUnit.builder(unit.name(), bus(unit))
        .cyclic(cyclic)
        .reserveOffers(reserves.offers(unit))
        .category(category(unit))
        .forcedOutages(forcedOutages(unit))
        .inflowMw(timing.series(unit, "Inflow (MW)", NumberRange.AMOUNT, 0))
        .spillCostPerMw(timing.cost(unit, "Spill cost ($/MW)"))
        .chargeStartupCost(unit.number("Charge startup cost ($)", NumberRange.AMOUNT, 0))
        .dischargeStartupCost(unit.number("Discharge startup cost ($)", NumberRange.AMOUNT, 0))
        .finalValuePerMwh(unit.number("Final value ($/MWh)", NumberRange.ANY, 0))
        .minLevelMwh(timing.series(unit, "Minimum level (MWh)", NumberRange.AMOUNT, 0))
        .maxLevelMwh(timing.series(unit, "Maximum level (MWh)", NumberRange.AMOUNT))
        .minChargeMw(timing.series(unit, "Minimum charge rate (MW)", NumberRange.AMOUNT, 0))
        .maxChargeMw(timing.series(unit, "Maximum charge rate (MW)", NumberRange.AMOUNT, 0))
        .minDischargeMw(timing.series(unit, "Minimum discharge rate (MW)", NumberRange.AMOUNT, 0))
        .maxDischargeMw(timing.series(unit, "Maximum discharge rate (MW)", NumberRange.AMOUNT))
        .chargeCostPerMw(timing.cost(unit, "Charge cost ($/MW)"))
        .dischargeCostPerMw(timing.cost(unit, "Discharge cost ($/MW)"))
        .chargeEfficiency(timing.series(unit, "Charge efficiency", NumberRange.EFFICIENCY, 1))
        .dischargeEfficiency(timing.series(unit, "Discharge efficiency", NumberRange.EFFICIENCY, 1))
        .lossFactor(lossPerStep(timing.values(unit, "Loss factor", NumberRange.SHARE, 0)))
        .simultaneous(
            timing.series(unit, "Allow simultaneous charging and discharging", NumberRange.FLAG, 1))
        .initialLevelMwh(initialMwh)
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
