package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.JsonWriter;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.Contingency;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Pollutant;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a case in Gridhull's format, so that reading it gives an equal case. */
public final class CaseWriter {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Case system;
  private final Horizon horizon;
  private final GeneratorWriter generators;

  private CaseWriter(Case system) {
    this.system = system;
    horizon = system.horizon();
    generators = new GeneratorWriter(system);
  }

  /** Writes the file whole or not at all; gzipped if its name ends in {@code .gz}. */
  public static void write(Case system, Path file) {
    AtomicFile.write(file, out -> writeTo(system, out));
  }

  public static void writeTo(Case system, Writer out) throws IOException {
    JsonWriter.write(document(system).byKey(), system.horizon().nodes(), out);
  }

  public static Json.Members document(Case system) {
    return new CaseWriter(system).root().json();
  }

  private Draft root() {
    var root = new Draft(system.pricesPerMwh() ? horizon.stepMinutes() / 60 : 1);
    root.put("Parameters", parameters(root.child()).json());
    if (!horizon.isChain()) {
      root.put("Scenario tree", tree(root.child()).json());
    }
    system
        .marketPrice()
        .ifPresentOrElse(
            price -> root.put("Market", market(root.child(), price).json()),
            () -> root.put("Buses", root.child().json()));
    return root.section("Buses", system.buses(), Bus::name, CaseWriter::bus)
        .section(
            "Fuels",
            system.fuels(),
            Fuel::name,
            (draft, fuel) ->
                draft
                    .series("Price ($/MMBtu)", fuel.pricePerMmbtu(), 0)
                    .numbers("Emissions (t/MMBtu)", fuel.emissionsPerMmbtu()))
        .section(
            "Pollutants",
            system.pollutants(),
            Pollutant::name,
            (draft, pollutant) -> draft.series("Price ($/t)", pollutant.pricePerTonne(), 0))
        .section("Reserves", system.reserves(), Reserve::name, this::reserve)
        .put("Generators", root.child().json())
        .section("Generators", system.thermalUnits(), ThermalUnit::name, generators::thermal)
        .section("Generators", system.profiledUnits(), ProfiledUnit::name, generators::profiled)
        .section(
            "Generators", system.combinedCyclePlants(), CombinedCyclePlant::name, generators::plant)
        .section("Storage units", system.storageUnits(), StorageUnit::name, this::storage)
        .section(
            "Price-sensitive loads",
            system.priceSensitiveLoads(),
            PriceSensitiveLoad::name,
            CaseWriter::load)
        .section("Transmission lines", system.lines(), Line::name, CaseWriter::line)
        .section("Links", system.links(), Link::name, CaseWriter::link)
        .section("Interfaces", system.interfaces(), FlowInterface::name, CaseWriter::flowInterface)
        .section(
            "Contingencies",
            system.contingencies(),
            Contingency::name,
            (draft, outage) -> draft.texts("Affected lines", outage.lines()))
        .section("Constraints", system.constraints(), Constraint::name, this::constraint);
  }

  private Draft parameters(Draft draft) {
    double minutes = horizon.steps() * horizon.stepMinutes();
    draft
        .text("Version", "0.4")
        .number(
            minutes % 60 == 0 ? "Time horizon (h)" : "Time horizon (min)",
            minutes % 60 == 0 ? minutes / 60 : minutes)
        .number("Time step (min)", horizon.stepMinutes(), 60)
        .flag("Rates are hourly?", system.pricesPerMwh());
    Horizon plain = Horizon.chain(horizon.steps(), horizon.stepMinutes());
    if (horizon.start().isPresent()) {
      ZonedDateTime start = horizon.time(0);
      plain =
          horizon.hasTimeZone() ? plain.withStart(start) : plain.withStart(start.toLocalDateTime());
      draft.text("Start time", plain.timestamps().get(0));
      if (!(start.getZone() instanceof ZoneOffset)) {
        draft.text("Time zone", start.getZone().getId());
      }
    }
    if (!plain.timestamps().equals(horizon.timestamps())) {
      draft.texts("Timestamps", horizon.timestamps());
    }
    draft.penalty(
        "Power balance penalty ($/MW)",
        system.sheddingPenalty(),
        system.marketPrice().isEmpty() ? Double.NaN : -1);
    return draft
        .text("Currency", system.currency())
        .flag("Startup and shutdown limits replace ramp limits?", generators.limitsReplaceRamps)
        .text(
            "Scenario name", Optional.of(system.scenarioName()).filter(name -> !name.equals("s1")))
        .number("Scenario weight", system.scenarioWeight(), 1);
  }

  private Draft tree(Draft draft) {
    List<Integer> nodes = IntStream.range(0, horizon.nodes()).boxed().toList();
    return draft
        .put(
            "Parent",
            Draft.list(nodes, n -> n == 0 ? new Json.Null(0) : new Json.Real(horizon.parent(n), 0)))
        .put(
            "Probability",
            Draft.list(nodes, n -> new Json.Real(horizon.conditionalProbability(n), 0)));
  }

  private Draft market(Draft draft, Series price) {
    Draft prices = draft.child();
    system.reserves().forEach(product -> prices.cost(product.name(), product.pricePerMw()));
    draft.series("Energy price ($/MW)", Draft.map(price, draft::rate));
    return prices.json().byKey().isEmpty()
        ? draft
        : draft.put("Reserve price ($/MW)", prices.json());
  }

  private static Draft bus(Draft draft, Bus bus) {
    draft.text("Zone", bus.zone());
    bus.latitude().ifPresent(degrees -> draft.number("Latitude", degrees));
    bus.longitude().ifPresent(degrees -> draft.number("Longitude", degrees));
    return draft.series("Load (MW)", bus.loadMw());
  }

  private Draft reserve(Draft draft, Reserve product) {
    draft.text("Type", Text.fold(product.type().name()).replace('_', '-'));
    if (system.marketPrice().isEmpty()) {
      draft.series("Amount (MW)", product.amountMw());
    }
    return draft
        .penalty("Shortfall penalty ($/MW)", product.shortfallPenalty(), -1)
        .text("Parent", product.parent())
        .number("Response time (min)", product.responseMinutes(), NONE)
        .flag("Covers largest loss?", product.coversLargestLoss())
        .number("Duration (h)", product.durationHours(), 1);
  }

  private Draft storage(Draft draft, StorageUnit unit) {
    draft
        .text("Bus", unit.bus())
        .series("Minimum level (MWh)", unit.minLevelMwh(), 0)
        .series("Maximum level (MWh)", unit.maxLevelMwh())
        .series("Minimum charge rate (MW)", unit.minChargeMw(), 0)
        .series("Maximum charge rate (MW)", unit.maxChargeMw(), 0)
        .series("Minimum discharge rate (MW)", unit.minDischargeMw(), 0)
        .series("Maximum discharge rate (MW)", unit.maxDischargeMw())
        .cost("Charge cost ($/MW)", unit.chargeCostPerMw())
        .cost("Discharge cost ($/MW)", unit.dischargeCostPerMw())
        .series("Charge efficiency", unit.chargeEfficiency(), 1)
        .series("Discharge efficiency", unit.dischargeEfficiency(), 1)
        .series("Loss factor", Draft.map(unit.lossFactor(), draft::loss), 0)
        .flags("Allow simultaneous charging and discharging", unit.simultaneous())
        .number("Initial level (MWh)", unit.initialLevelMwh(), 0)
        .number("Last period minimum level (MWh)", unit.finalMinLevelMwh(), 0)
        .number("Last period maximum level (MWh)", unit.finalMaxLevelMwh(), NONE)
        .series("Inflow (MW)", unit.inflowMw(), 0)
        .cost("Spill cost ($/MW)", unit.spillCostPerMw())
        .number("Charge startup cost ($)", unit.chargeStartupCost(), 0)
        .number("Discharge startup cost ($)", unit.dischargeStartupCost(), 0)
        .flag("Cyclic level?", unit.cyclic())
        .number("Final value ($/MWh)", unit.finalValuePerMwh(), 0);
    unit.downstream()
        .ifPresent(
            below ->
                draft.put(
                    "Downstream",
                    draft
                        .child()
                        .text("Storage unit", below.storageUnit())
                        .number("Delay (h)", generators.hours(below.delaySteps()), 0)
                        .number("Energy ratio", below.energyRatio(), 1)
                        .json()));
    return GeneratorWriter.shared(
        draft, unit.reserveOffers(), unit.category(), unit.forcedOutages());
  }

  private static Draft load(Draft draft, PriceSensitiveLoad load) {
    return draft
        .text("Bus", load.bus())
        .series("Demand (MW)", load.demandMw())
        .series("Revenue ($/MW)", Draft.map(load.revenuePerMw(), draft::rate));
  }

  private static Draft line(Draft draft, Line line) {
    return draft
        .text("Source bus", line.source())
        .text("Target bus", line.target())
        .number("Susceptance (S)", line.susceptance())
        .limit("Normal flow limit (MW)", line.normalLimitMw())
        .limit("Emergency flow limit (MW)", line.emergencyLimitMw())
        .penalty("Flow limit penalty ($/MW)", line.overloadPenalty(), 5000)
        .number("Phase shift (MW)", line.phaseShiftMw(), 0);
  }

  private static Draft link(Draft draft, Link link) {
    return draft
        .text("Source bus", link.source())
        .text("Target bus", link.target())
        .series("Minimum flow (MW)", link.minFlowMw(), 0)
        .series("Maximum flow (MW)", link.maxFlowMw())
        .series("Maximum reverse flow (MW)", link.maxReverseFlowMw(), 0)
        .series("Efficiency", link.efficiency(), 1)
        .cost("Cost ($/MW)", link.costPerMw());
  }

  private static Draft flowInterface(Draft draft, FlowInterface limit) {
    return draft
        .numbers("Branches", limit.branches())
        .series("Net flow lower limit (MW)", limit.lowerLimitMw(), -NONE)
        .limit("Net flow upper limit (MW)", limit.upperLimitMw())
        .penalty("Flow limit penalty ($/MW)", limit.overloadPenalty(), 5000);
  }

  private Draft constraint(Draft draft, Constraint rule) {
    draft.put("Terms", Draft.list(rule.terms(), term -> term(draft.child(), term).json()));
    List<Json> hours =
        rule.period().lengthsInSteps().stream()
            .<Json>map(steps -> new Json.Real(generators.hours(steps), 0))
            .toList();
    return draft
        .put(
            "Period",
            hours.isEmpty() ? new Json.Word(rule.period().toString(), 0) : Draft.oneOrAll(hours))
        .series("Minimum", rule.minimum(), -NONE)
        .limit("Maximum", rule.maximum())
        .number("Penalty ($)", rule.penalty(), NONE);
  }

  private static Draft term(Draft draft, ConstraintTerm term) {
    draft
        .text("Quantity", Text.fold(term.quantity().name()))
        .text("Pollutant", term.pollutant())
        .text("Product", term.product())
        .series("Coefficient", term.coefficient(), 1)
        .texts("Names", term.names());
    Json.Members where =
        draft
            .child()
            .text("Zone", term.zone())
            .text("Category", term.category())
            .text("Fuel", term.fuel())
            .json();
    return where.byKey().isEmpty() ? draft : draft.put("Where", where);
  }
}
