package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlantBlockTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private static void assertOptimum(Scenarios problem, Method method, double optimum) {
    var incumbent = new Incumbent(new Verifier(problem)::appraise, 0, (bound, cost) -> {});
    Search.solve(problem, new SearchSettings(method, 1), incumbent, Deadline.none());
    assertThat(incumbent.isSettled()).isTrue();
    assertThat(incumbent.cost()).as("%s", method).isCloseTo(optimum, within(0.01));
    assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + 1e-3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aSystemWithAPlantHasTheOptimumOfThePlainModel(int seed) {
    Scenarios problem =
        RandomSystems.mixed(seed).and(Feature.COMBINED_CYCLE).units(2).steps(4).build();
    double optimum = PlainModel.solve(problem).cost();
    assertOptimum(problem, Method.DECOMPOSITION, optimum);
    assertThat(Decomposition.hullBound(problem, 1, Deadline.none()))
        .isLessThanOrEqualTo(optimum + 1e-3);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPlantOfOneTurbineEqualsTheThermalUnit(int seed) {
    Scenarios thermal =
        RandomSystems.with(
                seed,
                Feature.RAMPS,
                Feature.START_STOP_LIMITS,
                Feature.MINIMUM_TIMES,
                seed % 2 == 0 ? Feature.SWITCHING_COSTS : Feature.ERRATIC_SWITCHING_COSTS,
                Feature.REGULATION,
                Feature.CAPACITY_RESERVE,
                Feature.RESERVE_COSTS,
                Feature.SHEDDING)
            .build();
    Case system = thermal.cases().get(0);
    Scenarios plants =
        Scenarios.of(
            system.toBuilder()
                .thermalUnits(List.of())
                .combinedCyclePlants(
                    system.thermalUnits().stream().map(PlantBlockTest::asPlant).toList())
                .build());
    double optimum = PlainModel.solve(thermal).cost();
    assertOptimum(plants, Method.DECOMPOSITION, optimum);
    assertOptimum(plants, Method.MIP, optimum);
    assertThat(Decomposition.hullBound(plants, 1, Deadline.none()))
        .isCloseTo(Decomposition.hullBound(thermal, 1, Deadline.none()), within(0.01));
  }

  /** The ramps into and out of "off" are the unit's caps on a start and a stop. */
  private static CombinedCyclePlant asPlant(ThermalUnit unit) {
    var turbine =
        Turbine.builder("only")
            .initialStatus(unit.initialStatus())
            .minUpSteps(unit.minUpSteps())
            .minDownSteps(unit.minDownSteps())
            .startupCost(unit.startupCost())
            .shutdownCost(unit.shutdownCost());
    var running =
        Configuration.builder("on")
            .turbines(List.of("only"))
            .curves(unit.curves())
            .rampUpMw(unit.rampUpMw())
            .rampDownMw(unit.rampDownMw());
    double stopCapMw = Math.min(unit.stopCapMw().at(0), unit.stopCapWithSpinningMw().at(0));
    return CombinedCyclePlant.builder(unit.name(), unit.bus())
        .turbines(List.of(turbine.build()))
        .configurations(List.of(running.build()))
        .transitions(
            List.of(
                Transition.builder("off", "on").rampUpMw(unit.startCapMw().at(0)).build(),
                Transition.builder("on", "off").rampDownMw(stopCapMw).build()))
        .initialMw(unit.initialMw())
        .reserveOffers(unit.reserveOffers())
        .build();
  }
}
