package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.InputException;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.mip.MipPlan.Fixings;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Decomposition;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MipSearchTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  static IntStream seeds() {
    return Problems.seeds(8);
  }

  /** The solvers take turns, so that each meets every formulation. */
  @ParameterizedTest
  @MethodSource("seeds")
  void everyFormulationFindsTheOptimumOfThePlainModel(int seed) {
    Scenarios scenarios = Problems.mixed(seed);
    double optimum = PlainModel.solve(scenarios).cost();
    for (UnitFormulation formulation : UnitFormulation.values()) {
      Backend solver = seed % 2 == 0 ? Backend.HIGHS : Backend.SCIP;
      Incumbent incumbent = Problems.exact(scenarios);
      MipSearch.solve(
          scenarios,
          new MipPlan().formulation(formulation).solver(solver),
          incumbent,
          Deadline.none());
      assertThat(incumbent.isSettled()).as("%s on %s", formulation, solver).isTrue();
      assertThat(incumbent.cost())
          .as("%s on %s", formulation, solver)
          .isCloseTo(optimum, within(0.01));
      assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + 1e-3);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void boundsRiseFromBasicToTheOptimum(int seed) {
    Scenarios scenarios = Problems.mixed(100 + seed);
    Incumbent incumbent = Problems.exact(scenarios);
    MipSearch.solve(scenarios, new MipPlan(), incumbent, Deadline.none());
    assertThat(bound(scenarios, UnitFormulation.BASIC))
        .isLessThanOrEqualTo(bound(scenarios, UnitFormulation.TIGHT) + 0.01);
    assertThat(bound(scenarios, UnitFormulation.TIGHT))
        .isLessThanOrEqualTo(bound(scenarios, UnitFormulation.STRONG) + 0.01);
    assertThat(bound(scenarios, UnitFormulation.STRONG))
        .isLessThanOrEqualTo(incumbent.cost() + 0.01);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theExtendedBoundIsTheHullBound(int seed) {
    Scenarios scenarios =
        RandomSystems.mixed(seed)
            .without(Feature.TREE, Feature.COMBINED_CYCLE, Feature.STORAGE, Feature.TWO_STAGE)
            .build();
    assertThat(bound(scenarios, UnitFormulation.EXTENDED))
        .isCloseTo(Decomposition.hullBound(scenarios, 1, Deadline.none()), within(0.02));
  }

  private static double bound(Scenarios scenarios, UnitFormulation formulation) {
    return RootBound.of(scenarios, new MipPlan().formulation(formulation), Deadline.none())
        .dollars();
  }

  /** One step of 50 MW, which costs 500 $ from the first unit and 1000 $ from the second. */
  private static Scenarios twoUnits() {
    return Scenarios.of(
        Case.builder(Horizon.chain(1, 60))
            .buses(List.of(Bus.builder("b").loadMw(Series.of(50)).build()))
            .thermalUnits(
                IntStream.of(10, 20)
                    .mapToObj(
                        price ->
                            ThermalUnit.builder("g" + price, "b")
                                .curve(CostCurve.quadratic(10, 100, 0, price, 0))
                                .build())
                    .toList())
            .build());
  }

  private static void solve(
      Incumbent incumbent, MipPlan plan, FixedStatus first, FixedStatus second, Fixings fixings) {
    MipSearch.solve(
        twoUnits(),
        plan.fixed(new FixedStatus[][] {{first}, {second}}, fixings),
        incumbent,
        Deadline.none());
  }

  @Test
  void heuristicFixingsProveNothing() {
    Incumbent incumbent = Problems.exact(twoUnits());
    solve(incumbent, new MipPlan(), FixedStatus.OFF, FixedStatus.OFF, Fixings.HEURISTIC);
    assertThat(incumbent.schedules()).isEmpty();
    solve(incumbent, new MipPlan(), FixedStatus.OFF, FixedStatus.FREE, Fixings.HEURISTIC);
    assertThat(incumbent.cost()).isCloseTo(1000, within(1e-6));
    assertThat(incumbent.bound()).isEqualTo(-INFINITY);
  }

  @Test
  void provenFixingsProveNoMoreThanTheyHoldFor() {
    Incumbent incumbent = Problems.exact(twoUnits());
    solve(incumbent, new MipPlan(), FixedStatus.FREE, FixedStatus.FREE, Fixings.HEURISTIC);
    solve(
        incumbent,
        new MipPlan().provenBelow(400),
        FixedStatus.OFF,
        FixedStatus.FREE,
        Fixings.PROVEN);
    assertThat(incumbent.bound()).isEqualTo(400);
    solve(incumbent, new MipPlan(), FixedStatus.OFF, FixedStatus.OFF, Fixings.PROVEN);
    assertThat(incumbent.bound()).isCloseTo(500, within(1e-6));
    assertThat(incumbent.isSettled()).isTrue();
  }

  @Test
  void refusesAFormulationThatCannotFitBeforeBuildingIt() {
    Case huge = twoUnits().cases().get(0);
    Scenarios year =
        Scenarios.of(
            Case.builder(Horizon.chain(8760, 60))
                .buses(huge.buses())
                .thermalUnits(huge.thermalUnits())
                .build());
    assertThatThrownBy(() -> bound(year, UnitFormulation.EXTENDED))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("extended", "coefficients", "GB", "strong");
  }
}
