package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.json.Json;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ForcedOutages;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Writes the generators of a case. */
final class GeneratorWriter {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** The reading of start-up and shut-down limits that gives the caps of the most units. */
  final boolean limitsReplaceRamps;

  private final Horizon horizon;

  GeneratorWriter(Case system) {
    horizon = system.horizon();
    int votes = 0;
    for (ThermalUnit unit : system.thermalUnits()) {
      var own = new Caps(unit.startCapMw(), unit.stopCapMw(), unit.stopCapWithSpinningMw());
      votes +=
          Boolean.compare(
              own.equals(Caps.of(rates(unit), unit.curves(), horizon, true)),
              own.equals(Caps.of(rates(unit), unit.curves(), horizon, false)));
    }
    limitsReplaceRamps = votes > 0;
  }

  private static Rates rates(ThermalUnit unit) {
    return new Rates(
        unit.rampUpMw(),
        unit.rampDownMw(),
        Math.max(unit.startCapMw().at(0), Rates.highestMinMw(unit.curves())),
        unit.stopCapWithSpinningMw().at(0));
  }

  double hours(int steps) {
    return steps * horizon.stepMinutes() / 60;
  }

  Draft thermal(Draft draft, ThermalUnit unit) {
    draft.text("Type", "Thermal").text("Bus", unit.bus()).text("Fuel", unit.fuel());
    curves(draft, unit.curves()).ramps(unit.rampUpMw(), unit.rampDownMw());
    Rates rates = rates(unit);
    draft
        .number("Startup limit (MW)", rates.startupMw(), NONE)
        .number("Shutdown limit (MW)", rates.shutdownMw(), NONE);
    Caps implied = Caps.of(rates, unit.curves(), horizon, limitsReplaceRamps);
    cap(draft, "Startup cap (MW)", unit.startCapMw(), implied.startMw());
    cap(draft, "Shutdown cap (MW)", unit.stopCapMw(), implied.stopMw());
    cap(
        draft,
        "Shutdown cap with reserve (MW)",
        unit.stopCapWithSpinningMw(),
        implied.stopWithSpinningMw());
    switching(
        draft,
        new SwitchingKeys(
            unit.minUpSteps(),
            unit.minDownSteps(),
            unit.startupCost(),
            unit.shutdownCost(),
            unit.initialStatus()));
    draft.put(
        ThermalReader.INITIAL_POWER,
        unit.initialPowerFree() ? new Json.Word("free", 0) : new Json.Real(unit.initialMw(), 0));
    unit.availableCapacityMw().ifPresent(mw -> draft.series("Available capacity (MW)", mw));
    statuses(draft, unit.fixedStatuses())
        .numbers("Emissions (t/MMBtu)", unit.emissionsPerMmbtu())
        .cost(CurveReader.VARIABLE, unit.variableCostPerMw())
        .numbers(
            "Startup trajectory (MW)",
            unit.startupTrajectoryMw().stream().mapToDouble(mw -> mw).toArray())
        .numbers(
            "Shutdown trajectory (MW)",
            unit.shutdownTrajectoryMw().stream().mapToDouble(mw -> mw).toArray())
        .number("Non-spinning reserve capacity (MW)", unit.nonSpinningCapacityMw(), 0);
    return shared(draft, unit.reserveOffers(), unit.category(), unit.forcedOutages());
  }

  private static void cap(Draft draft, String key, Series own, Series implied) {
    if (!own.equals(implied)) {
      draft.series(key, own);
    }
  }

  Draft profiled(Draft draft, ProfiledUnit unit) {
    draft
        .text("Type", "Profiled")
        .text("Bus", unit.bus())
        .series("Minimum power (MW)", unit.minMw(), 0)
        .series("Maximum power (MW)", unit.maxMw())
        .series("Cost ($/MW)", Draft.map(unit.costPerMw(), draft::rate));
    return shared(draft, unit.reserveOffers(), unit.category(), unit.forcedOutages());
  }

  Draft plant(Draft draft, CombinedCyclePlant plant) {
    List<Configuration> running = plant.configurations().subList(1, plant.configurations().size());
    draft
        .text("Type", "Combined cycle")
        .text("Bus", plant.bus())
        .text("Fuel", plant.fuel())
        .number(ThermalReader.INITIAL_POWER, plant.initialMw())
        .put("Turbines", draft.child().json())
        .section("Turbines", plant.turbines(), Turbine::name, this::turbine)
        .put("Configurations", draft.child().json())
        .section("Configurations", running, Configuration::name, this::configuration)
        .put(
            "Transitions",
            Draft.list(plant.transitions(), move -> transition(draft.child(), move).json()));
    statuses(draft, plant.fixedStatuses())
        .numbers("Emissions (t/MMBtu)", plant.emissionsPerMmbtu())
        .cost(CurveReader.VARIABLE, plant.variableCostPerMw());
    return shared(draft, plant.reserveOffers(), plant.category(), plant.forcedOutages());
  }

  private Draft configuration(Draft draft, Configuration own) {
    return curves(draft.texts("Turbines", own.turbines()), own.curves())
        .ramps(own.rampUpMw(), own.rampDownMw())
        .number("Minimum uptime (h)", hours(own.minUpSteps()), hours(1))
        .number("Minimum downtime (h)", hours(own.minDownSteps()), hours(1))
        .number(PlantReader.UNUSED, hours(own.initialStepsUnused()), hours(own.minDownSteps()));
  }

  private static Draft transition(Draft draft, Transition move) {
    draft.text("From", move.from()).text("To", move.to()).ramps(move.rampUpMw(), move.rampDownMw());
    cap(draft, "Startup cap (MW)", move.startCapMw(), Series.of(NONE));
    cap(draft, "Shutdown cap (MW)", move.stopCapMw(), Series.of(NONE));
    return draft;
  }

  private Draft turbine(Draft draft, Turbine turbine) {
    return switching(
            draft,
            new SwitchingKeys(
                turbine.minUpSteps(),
                turbine.minDownSteps(),
                turbine.startupCost(),
                turbine.shutdownCost(),
                turbine.initialStatus()))
        .flags("Available?", turbine.available());
  }

  /** Writes the keys that generators share with storage units. */
  static Draft shared(
      Draft draft, List<ReserveOffer> offers, Optional<String> category, ForcedOutages failures) {
    Map<String, Double> costs = new LinkedHashMap<>();
    Map<String, Double> limits = new LinkedHashMap<>();
    for (ReserveOffer offer : offers) {
      if (offer.costPerMw() != 0) {
        costs.put(offer.product(), draft.rate(offer.costPerMw()));
      }
      if (offer.limitMw() < NONE) {
        limits.put(offer.product(), offer.limitMw());
      }
    }
    draft
        .texts("Reserve eligibility", offers.stream().map(ReserveOffer::product).toList())
        .numbers("Reserve cost ($/MW)", costs)
        .numbers("Reserve limit (MW)", limits)
        .text("Category", category);
    return failures.equals(ForcedOutages.NONE)
        ? draft
        : draft
            .number("Forced outage rate", failures.rate())
            .number("Mean time to repair (h)", failures.meanRepairHours());
  }

  private static Draft statuses(Draft draft, List<FixedStatus> statuses) {
    if (statuses.size() == 1 && statuses.get(0) != FixedStatus.OFF) {
      return draft.flag("Must run?", statuses.get(0) == FixedStatus.ON);
    }
    return draft.put(
        "Commitment status",
        Draft.oneOrAll(
            statuses.stream()
                .<Json>map(
                    status ->
                        status == FixedStatus.FREE
                            ? new Json.Null(0)
                            : new Json.Flag(status == FixedStatus.ON, 0))
                .toList()));
  }

  private Draft switching(Draft draft, SwitchingKeys keys) {
    draft
        .number("Minimum uptime (h)", hours(keys.minUpSteps()), 1)
        .number("Minimum downtime (h)", hours(keys.minDownSteps()), 1);
    SwitchingCost start = keys.startupCost();
    draft
        .numbers("Startup costs ($)", values(start.entries(), start::cost))
        .numbers("Startup delays (h)", values(start.entries(), i -> hours(start.delaySteps(i))))
        .numbers(
            "Startup fuel (MMBtu)",
            values(start.burnsFuel() ? start.entries() : 0, start::fuelMmbtu))
        .flag(
            "Startup costs may fall?",
            IntStream.range(1, start.entries()).anyMatch(i -> start.cost(i) < start.cost(i - 1)));
    SwitchingCost stop = keys.shutdownCost();
    if (stop.equals(SwitchingCost.of(stop.cost(0)))) {
      draft.number("Shutdown cost ($)", stop.cost(0), 0);
    } else {
      draft
          .numbers("Shutdown costs ($)", values(stop.entries(), stop::cost))
          .numbers("Shutdown delays (h)", values(stop.entries(), i -> hours(stop.delaySteps(i))));
    }
    InitialStatus status = keys.initialStatus();
    return status.isFree()
        ? draft.text(SwitchingKeys.STATUS, "free")
        : draft.number(
            SwitchingKeys.STATUS, hours(status.isOn() ? status.steps() : -status.steps()));
  }

  private static double[] values(int count, IntToDoubleFunction value) {
    return IntStream.range(0, count).mapToDouble(value).toArray();
  }

  /** A curve with fewer points than another repeats its last, which the reader drops. */
  private static Draft curves(Draft draft, List<CostCurve> curves) {
    if (curves.size() == 1 && asPolynomial(draft, curves.get(0))) {
      return draft;
    }
    draft
        .put("Production cost curve (MW)", points(curves, (curve, i) -> curve.pointMw(i)))
        .put(
            "Production cost curve ($)",
            points(curves, (curve, i) -> draft.rate(curve.pointCost(i))));
    if (curves.stream().anyMatch(CostCurve::burnsFuel)) {
      draft.put(
          "Fuel curve (MMBtu)", points(curves, (curve, i) -> draft.rate(curve.pointFuelMmbtu(i))));
    }
    return draft.cost("Quadratic cost ($/MW^2)", byNode(curves, CostCurve::quadraticCoefficient));
  }

  private static boolean asPolynomial(Draft draft, CostCurve curve) {
    double a = curve.quadraticCoefficient();
    if (a == 0 || curve.points() != 2) {
      return false;
    }
    double b = Draft.typed(curve.slope(0));
    double c = Draft.typed(curve.pointCost(0) - b * curve.minMw());
    boolean exact = curve.equals(CostCurve.quadratic(curve.minMw(), curve.maxMw(), c, b, a));
    if (exact) {
      draft
          .number("Minimum power (MW)", curve.minMw())
          .number("Maximum power (MW)", curve.maxMw())
          .numbers("Production cost coefficients ($)", draft.rate(c), draft.rate(b), draft.rate(a));
    }
    return exact;
  }

  private static Json points(List<CostCurve> curves, BiFunction<CostCurve, Integer, Double> value) {
    int most = curves.stream().mapToInt(CostCurve::points).max().orElseThrow();
    return Draft.list(
        IntStream.range(0, most).boxed().toList(),
        i ->
            Draft.json(
                byNode(curves, curve -> value.apply(curve, Math.min(i, curve.points() - 1)))));
  }

  private static Series byNode(List<CostCurve> curves, ToDoubleFunction<CostCurve> value) {
    double[] values = curves.stream().mapToDouble(value).toArray();
    return Arrays.stream(values).allMatch(v -> v == values[0])
        ? Series.of(values[0])
        : Series.of(values);
  }
}
