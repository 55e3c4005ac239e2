package io.gridhull.internal.mip;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Thermal units that can swap schedules without breaking a rule, as they differ in cost at most.
 *
 * @param twins their positions in the cases, in groups that agree in cost too
 */
record UnitClass(List<List<Integer>> twins) {
  /** Puts each unit in a class of its own. */
  static List<UnitClass> singles(Scenarios scenarios) {
    return positions(scenarios).stream().map(g -> new UnitClass(List.of(List.of(g)))).toList();
  }

  /** Sorts the units into as few classes as can be. */
  static List<UnitClass> of(Scenarios scenarios) {
    List<Function<Integer, Object>> limits = new ArrayList<>();
    for (Case system : scenarios.cases()) {
      Function<String, Object> place = places(system);
      limits.add(g -> limits(system.thermalUnits().get(g), place));
    }
    Function<Integer, Object> costs =
        g -> scenarios.cases().stream().map(c -> costs(c.thermalUnits().get(g))).toList();
    return group(positions(scenarios), g -> limits.stream().map(of -> of.apply(g)).toList())
        .stream()
        .map(units -> new UnitClass(group(units, costs)))
        .toList();
  }

  /** Puts only units that agree in cost too in one class. */
  static List<UnitClass> identical(Scenarios scenarios) {
    return of(scenarios).stream()
        .flatMap(c -> c.twins.stream())
        .map(twins -> new UnitClass(List.of(twins)))
        .toList();
  }

  List<Integer> units() {
    return twins.stream().flatMap(List::stream).toList();
  }

  private static List<Integer> positions(Scenarios scenarios) {
    return IntStream.range(0, scenarios.cases().get(0).thermalUnits().size()).boxed().toList();
  }

  private static List<List<Integer>> group(List<Integer> units, Function<Integer, Object> key) {
    Map<Object, List<Integer>> groups = new LinkedHashMap<>();
    units.forEach(g -> groups.computeIfAbsent(key.apply(g), unused -> new ArrayList<>()).add(g));
    return List.copyOf(groups.values());
  }

  /** Where no line has a limit, all buses of an island are one place. */
  private static Function<String, Object> places(Case system) {
    if (system.marketPrice().isPresent()) {
      return bus -> 0;
    }
    Grid grid = Grid.of(system);
    return grid.hasLimits() ? bus -> bus : bus -> grid.island(grid.busIndex(bus));
  }

  private static Object limits(ThermalUnit unit, Function<String, Object> place) {
    return List.of(
        place.apply(unit.bus()),
        unit.curves().stream().map(CostCurve::minMw).toList(),
        unit.curves().stream().map(CostCurve::maxMw).toList(),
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
        unit.reserveOffers().stream().map(ReserveOffer::limitMw).toList());
  }

  private static Object costs(ThermalUnit unit) {
    return List.of(unit.curves(), unit.startupCost(), unit.shutdownCost(), unit.reserveOffers());
  }
}
