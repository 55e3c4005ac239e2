package io.gridhull.internal.diagnosis;

import io.gridhull.internal.feature.Trait;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A family of rules that can be lifted from some devices, to see if they stand in the way. */
enum Relief {
  FIXED_STATUS("fixed status"),
  MINIMUM_TIMES("minimum up and down times"),
  RAMP_LIMITS("ramp limits"),
  START_STOP_LIMITS("start-up and shut-down limits"),
  INITIAL_STATE("initial state"),
  MINIMUM_OUTPUT("minimum output"),
  AVAILABILITY("outages and deratings"),
  STORAGE_LEVELS("limits on the storage level"),
  STORAGE_RATES("minimum rates and the ban on simultaneous charging");

  private static final double NONE = Double.POSITIVE_INFINITY;

  final String label;

  Relief(String label) {
    this.label = label;
  }

  /** Returns the devices whose rules it can lift, in any scenario. */
  List<String> candidates(Scenarios scenarios) {
    return scenarios.cases().stream().flatMap(this::candidates).distinct().toList();
  }

  private Stream<String> candidates(Case system) {
    Stream<String> units = system.thermalUnits().stream().map(ThermalUnit::name);
    Stream<String> plants = system.combinedCyclePlants().stream().map(CombinedCyclePlant::name);
    return switch (this) {
      case INITIAL_STATE -> units;
      case AVAILABILITY ->
          Stream.concat(
              system.thermalUnits().stream()
                  .filter(unit -> unit.availableCapacityMw().isPresent())
                  .map(ThermalUnit::name),
              system.combinedCyclePlants().stream()
                  .filter(plant -> Trait.of(system, plant).contains(Trait.TURBINE_OUTAGE))
                  .map(CombinedCyclePlant::name));
      case FIXED_STATUS, START_STOP_LIMITS, MINIMUM_TIMES, RAMP_LIMITS ->
          Stream.concat(units, plants);
      case MINIMUM_OUTPUT ->
          Stream.of(units, plants, system.profiledUnits().stream().map(ProfiledUnit::name))
              .flatMap(Function.identity());
      case STORAGE_LEVELS, STORAGE_RATES -> system.storageUnits().stream().map(StorageUnit::name);
    };
  }

  /** Returns the problem without these rules on the named devices. Its costs mean nothing. */
  Scenarios lift(Scenarios scenarios, Set<String> names) {
    return Scenarios.of(scenarios.cases().stream().map(system -> lift(system, names)).toList());
  }

  private Case lift(Case system, Set<String> names) {
    double hours = system.horizon().steps() * system.horizon().stepMinutes() / 60;
    return system.toBuilder()
        .thermalUnits(change(system.thermalUnits(), ThermalUnit::name, names, this::lift))
        .combinedCyclePlants(
            change(system.combinedCyclePlants(), CombinedCyclePlant::name, names, this::lift))
        .profiledUnits(change(system.profiledUnits(), ProfiledUnit::name, names, this::lift))
        .storageUnits(
            change(system.storageUnits(), StorageUnit::name, names, unit -> lift(unit, hours)))
        .build();
  }

  private ThermalUnit lift(ThermalUnit unit) {
    ThermalUnit.Builder lifted = unit.toBuilder();
    Series none = Series.of(NONE);
    return switch (this) {
      case FIXED_STATUS -> lifted.fixedStatuses(List.of(FixedStatus.FREE)).build();
      case MINIMUM_TIMES -> lifted.minUpSteps(1).minDownSteps(1).build();
      case RAMP_LIMITS -> lifted.rampUpMw(NONE).rampDownMw(NONE).build();
      case START_STOP_LIMITS ->
          lifted.startCapMw(none).stopCapMw(none).stopCapWithSpinningMw(none).build();
      case INITIAL_STATE ->
          lifted.initialStatus(InitialStatus.free()).initialMw(0).initialPowerFree(false).build();
      case AVAILABILITY -> lifted.availableCapacityMw(null).build();
      case MINIMUM_OUTPUT ->
          lifted
              .curves(fromZero(unit.curves()))
              .availableCapacityMw(
                  unit.availableCapacityMw().map(mw -> zeroWhereOut(unit, mw)).orElse(null))
              .build();
      case STORAGE_LEVELS, STORAGE_RATES -> unit;
    };
  }

  private static Series zeroWhereOut(ThermalUnit unit, Series availableMw) {
    return Series.of(
        IntStream.range(0, Math.max(availableMw.size(), unit.curves().size()))
            .mapToDouble(unit::availableMw)
            .toArray());
  }

  private CombinedCyclePlant lift(CombinedCyclePlant plant) {
    CombinedCyclePlant.Builder lifted = plant.toBuilder();
    // The plant puts the configuration "off" back in front by itself.
    var running = plant.configurations().stream().skip(1);
    if (this == FIXED_STATUS) {
      lifted.fixedStatuses(List.of(FixedStatus.FREE));
    } else if (this == AVAILABILITY) {
      lifted.turbines(
          plant.turbines().stream()
              .map(t -> t.toBuilder().available(Series.of(1)).build())
              .toList());
    } else if (this == START_STOP_LIMITS) {
      lifted.transitions(
          plant.transitions().stream()
              .map(
                  t -> t.toBuilder().startCapMw(Series.of(NONE)).stopCapMw(Series.of(NONE)).build())
              .toList());
    } else if (this == MINIMUM_TIMES) {
      lifted.configurations(
          running.map(c -> c.toBuilder().minUpSteps(1).minDownSteps(1).build()).toList());
      lifted.turbines(
          plant.turbines().stream()
              .map(t -> t.toBuilder().minUpSteps(1).minDownSteps(1).build())
              .toList());
    } else if (this == RAMP_LIMITS) {
      lifted
          .configurations(
              running.map(c -> c.toBuilder().rampUpMw(NONE).rampDownMw(NONE).build()).toList())
          .transitions(
              plant.transitions().stream()
                  .map(t -> t.toBuilder().rampUpMw(NONE).rampDownMw(NONE).build())
                  .toList());
    } else if (this == MINIMUM_OUTPUT) {
      lifted.configurations(
          running.map(c -> c.toBuilder().curves(fromZero(c.curves())).build()).toList());
    }
    return lifted.build();
  }

  private ProfiledUnit lift(ProfiledUnit unit) {
    if (this != MINIMUM_OUTPUT) {
      return unit;
    }
    double[] minMw =
        IntStream.range(0, unit.minMw().size())
            .mapToDouble(n -> Math.min(0, unit.minMw().at(n)))
            .toArray();
    return unit.toBuilder().minMw(Series.of(minMw)).build();
  }

  private StorageUnit lift(StorageUnit unit, double hours) {
    StorageUnit.Builder lifted = unit.toBuilder();
    Series zero = Series.of(0);
    if (this == STORAGE_RATES) {
      lifted
          .minChargeMw(zero)
          .minDischargeMw(zero)
          .simultaneous(Series.of(1))
          .chargeStartupCost(0)
          .dischargeStartupCost(0);
    } else if (this == STORAGE_LEVELS) {
      // A store without losses that can neither fill nor empty within the horizon.
      double halfMwh =
          hours * Math.max(largest(unit.maxChargeMw()), largest(unit.maxDischargeMw()));
      lifted.minLevelMwh(zero).maxLevelMwh(Series.of(2 * halfMwh)).initialLevelMwh(halfMwh);
      lifted.finalMinLevelMwh(0).finalMaxLevelMwh(NONE).cyclic(false);
      lifted.lossFactor(zero).dischargeEfficiency(Series.of(1));
    }
    return lifted.build();
  }

  private static double largest(Series series) {
    return IntStream.range(0, series.size()).mapToDouble(series::at).max().orElseThrow();
  }

  private static List<CostCurve> fromZero(List<CostCurve> curves) {
    return curves.stream().map(curve -> CostCurve.quadratic(0, curve.maxMw(), 0, 0, 0)).toList();
  }

  private static <T> List<T> change(
      List<T> devices, Function<T, String> name, Set<String> names, UnaryOperator<T> change) {
    return devices.stream().map(d -> names.contains(name.apply(d)) ? change.apply(d) : d).toList();
  }
}
