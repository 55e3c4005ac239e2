package io.gridhull.model;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One case, or several that form a two-stage problem: the thermal units' statuses and the
 * combined-cycle plants' configurations are the same in all, every other decision is made per case,
 * and the objective is the expected cost.
 */
public final class Scenarios {
  private final List<Case> cases;
  private final double totalWeight;

  private Scenarios(List<Case> cases) {
    var require = new Require("The scenarios");
    if (cases.isEmpty()) {
      throw require.fault("there is no case; give at least one");
    }
    require.distinct(cases, Case::scenarioName, "scenarios");
    this.cases = cases;
    totalWeight = cases.stream().mapToDouble(Case::scenarioWeight).sum();
    for (Case other : cases.subList(1, cases.size())) {
      agree(other, Case::horizon, "horizon");
      agree(other, system -> system.marketPrice().isPresent(), "use of market prices");
      agree(
          other,
          Scenarios::firstStageOfUnits,
          "thermal units, in order, and their commitment data");
      agree(
          other, Scenarios::firstStageOfPlants, "combined-cycle plants, turbines and transitions");
      agree(other, Scenarios::outages, "steps in which each unit and turbine is out");
    }
  }

  /**
   * Returns the problem of these cases. They need different {@link Case#scenarioName names}, and
   * the same horizon and commitment data.
   */
  public static Scenarios of(Case... cases) {
    return new Scenarios(List.of(cases));
  }

  /** Returns the problem of these cases, like {@link #of(Case...)}. */
  public static Scenarios of(List<Case> cases) {
    return new Scenarios(List.copyOf(cases));
  }

  /** Returns the cases in the order given, by which scenarios are counted from 0. */
  public List<Case> cases() {
    return cases;
  }

  /** Returns the horizon that all cases share. */
  public Horizon horizon() {
    return cases.get(0).horizon();
  }

  /** Returns a case's weight as a share of all weights. */
  public double probability(int scenario) {
    return cases.get(scenario).scenarioWeight() / totalWeight;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Scenarios && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return cases.hashCode();
  }

  private void agree(Case other, Function<Case, Object> data, String what) {
    if (!data.apply(other).equals(data.apply(cases.get(0)))) {
      throw new Require("Scenario", other.scenarioName())
          .fault(
              "it differs from scenario \"%s\"; give both the same %s"
                  .formatted(cases.get(0).scenarioName(), what));
    }
  }

  private static Object firstStageOfUnits(Case system) {
    return system.thermalUnits().stream()
        .map(
            unit ->
                List.of(
                    unit.name(),
                    unit.minUpSteps(),
                    unit.minDownSteps(),
                    unit.startupCost(),
                    unit.shutdownCost(),
                    unit.initialStatus(),
                    unit.fixedStatuses(),
                    unit.startupTrajectoryMw(),
                    unit.shutdownTrajectoryMw()))
        .toList();
  }

  private static Object firstStageOfPlants(Case system) {
    return system.combinedCyclePlants().stream()
        .map(
            plant ->
                List.of(
                    plant.name(),
                    plant.fixedStatuses(),
                    plant.turbines().stream().map(Scenarios::firstStageOfTurbine).toList(),
                    plant.configurations().stream()
                        .map(
                            c ->
                                List.of(
                                    c.name(),
                                    c.turbines(),
                                    c.minUpSteps(),
                                    c.minDownSteps(),
                                    c.initialStepsUnused()))
                        .toList(),
                    plant.transitions().stream().map(t -> List.of(t.from(), t.to())).toList()))
        .toList();
  }

  private static Object outages(Case system) {
    return Stream.<IntPredicate>concat(
            system.thermalUnits().stream().map(unit -> unit::isOut),
            system.combinedCyclePlants().stream()
                .flatMap(plant -> plant.turbines().stream())
                .map(turbine -> turbine::isOut))
        .map(isOut -> IntStream.range(0, system.horizon().nodes()).filter(isOut).boxed().toList())
        .toList();
  }

  private static Object firstStageOfTurbine(Turbine turbine) {
    return List.of(
        turbine.name(),
        turbine.minUpSteps(),
        turbine.minDownSteps(),
        turbine.startupCost(),
        turbine.shutdownCost(),
        turbine.initialStatus());
  }
}
