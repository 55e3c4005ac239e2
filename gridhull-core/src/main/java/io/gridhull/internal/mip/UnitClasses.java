package io.gridhull.internal.mip;

import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;

/** Sorts thermal units, by position, into classes whose members can swap schedules. */
final class UnitClasses {
  /** Units whose costs differ by a larger share would give a weak relaxation. */
  private static final double NEAR = 0.05;

  private UnitClasses() {}

  /** Puts each unit in a class of its own. */
  static List<List<Integer>> singles(Scenarios scenarios) {
    return IntStream.range(0, scenarios.cases().get(0).thermalUnits().size())
        .mapToObj(g -> List.of(g))
        .toList();
  }

  /** Puts together the units that differ in name alone. */
  static List<List<Integer>> identical(Scenarios scenarios) {
    return classes(scenarios, (a, b) -> costs(a).equals(costs(b)));
  }

  /** Puts together the units that have the same limits, and costs within a few percent. */
  static List<List<Integer>> similar(Scenarios scenarios) {
    return classes(scenarios, UnitClasses::haveNearCosts);
  }

  private static List<List<Integer>> classes(
      Scenarios scenarios, BiPredicate<ThermalUnit, ThermalUnit> alike) {
    List<Case> cases = scenarios.cases();
    List<List<Object>> footprints = new SystemRows(new Roster(scenarios)).footprints();
    Map<Object, List<List<Integer>>> byLimits = new LinkedHashMap<>();
    for (int position = 0; position < cases.get(0).thermalUnits().size(); position++) {
      int g = position;
      Object key =
          List.of(
              footprints.get(g), cases.stream().map(c -> limits(c.thermalUnits().get(g))).toList());
      List<List<Integer>> known = byLimits.computeIfAbsent(key, unused -> new ArrayList<>());
      known.stream()
          .filter(
              members ->
                  cases.stream()
                      .map(Case::thermalUnits)
                      .allMatch(units -> alike.test(units.get(members.get(0)), units.get(g))))
          .findFirst()
          .ifPresentOrElse(members -> members.add(g), () -> known.add(new ArrayList<>(List.of(g))));
    }
    return byLimits.values().stream().flatMap(List::stream).toList();
  }

  /** Returns every attribute but the name, the bus, the labels and the costs in money. */
  private static Object limits(ThermalUnit unit) {
    return List.of(
        unit.curves().stream().map(UnitClasses::rangeAndFuel).toList(),
        unit.rampUpMw(),
        unit.rampDownMw(),
        unit.startCapMw(),
        unit.stopCapMw(),
        unit.stopCapWithSpinningMw(),
        unit.minUpSteps(),
        unit.minDownSteps(),
        unit.initialStatus(),
        unit.initialMw(),
        unit.fixedStatuses(),
        unit.reserveOffers().stream().map(ReserveOffer::product).toList(),
        unit.reserveOffers().stream().map(ReserveOffer::limitMw).toList(),
        unit.fuel(),
        unit.emissionsPerMmbtu(),
        unit.variableCostPerMw(),
        IntStream.range(0, unit.startupCost().entries())
            .mapToObj(unit.startupCost()::fuelMmbtu)
            .toList(),
        unit.availableCapacityMw(),
        unit.initialPowerFree(),
        unit.startupTrajectoryMw(),
        unit.shutdownTrajectoryMw(),
        unit.nonSpinningCapacityMw());
  }

  private static Object rangeAndFuel(CostCurve curve) {
    return List.of(
        curve.minMw(),
        curve.maxMw(),
        IntStream.range(0, curve.burnsFuel() ? curve.points() : 0)
            .mapToObj(curve::pointFuelMmbtu)
            .toList());
  }

  private static Object costs(ThermalUnit unit) {
    return List.of(unit.curves(), unit.startupCost(), unit.shutdownCost(), unit.reserveOffers());
  }

  private static boolean haveNearCosts(ThermalUnit a, ThermalUnit b) {
    return areNear(a.startupCost(), b.startupCost())
        && areNear(a.shutdownCost(), b.shutdownCost())
        && IntStream.range(0, a.curves().size()).allMatch(n -> areNear(a.curve(n), b.curve(n)))
        && IntStream.range(0, a.reserveOffers().size())
            .allMatch(
                i ->
                    areNear(
                        a.reserveOffers().get(i).costPerMw(),
                        b.reserveOffers().get(i).costPerMw()));
  }

  private static boolean areNear(SwitchingCost a, SwitchingCost b) {
    return a.entries() == b.entries()
        && IntStream.range(0, a.entries())
            .allMatch(i -> a.delaySteps(i) == b.delaySteps(i) && areNear(a.cost(i), b.cost(i)));
  }

  private static boolean areNear(CostCurve a, CostCurve b) {
    return a.points() == b.points()
        && areNear(a.quadraticCoefficient(), b.quadraticCoefficient())
        && IntStream.range(0, a.points())
            .allMatch(i -> a.pointMw(i) == b.pointMw(i) && areNear(a.pointCost(i), b.pointCost(i)));
  }

  private static boolean areNear(double a, double b) {
    return Math.abs(a - b) <= NEAR * Math.abs(a);
  }
}
