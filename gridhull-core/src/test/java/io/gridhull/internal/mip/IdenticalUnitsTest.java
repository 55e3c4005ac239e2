package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.Parts;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class IdenticalUnitsTest {
  static IntStream seeds() {
    return Problems.seeds(6);
  }

  /**
   * Gives the first two units a copy each, whose running costs are a multiple of the original's.
   */
  private static Case withCopies(Case system, double factor) {
    List<ThermalUnit> units = new ArrayList<>(system.thermalUnits());
    for (ThermalUnit unit : system.thermalUnits().subList(0, 2)) {
      units.add(
          Parts.copy(unit, unit.name() + " copy")
              .curves(unit.curves().stream().map(curve -> scaled(curve, factor)).toList())
              .build());
    }
    return system.toBuilder().thermalUnits(units).build();
  }

  private static CostCurve scaled(CostCurve curve, double factor) {
    return CostCurve.piecewise(
            IntStream.range(0, curve.points()).mapToDouble(curve::pointMw).toArray(),
            IntStream.range(0, curve.points())
                .mapToDouble(i -> factor * curve.pointCost(i))
                .toArray())
        .withQuadraticCoefficient(factor * curve.quadraticCoefficient());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void countsBoundTheOptimumAndSplitIntoSchedules(int seed) {
    double factor = new double[] {1, 1.01, 0.97}[seed % 3];
    var systems =
        RandomSystems.mixed(seed)
            .without(Feature.COMBINED_CYCLE, Feature.STORAGE)
            .and(Feature.SHEDDING)
            .units(3)
            .steps(3);
    Scenarios scenarios =
        Scenarios.of(systems.build().cases().stream().map(c -> withCopies(c, factor)).toList());
    assertThat(IdenticalUnits.redundancy(scenarios)).isGreaterThan(0.3);
    double optimum = PlainModel.solve(scenarios).cost();
    var incumbent = new Incumbent(new Verifier(scenarios)::appraise, 1e-5, (bound, cost) -> {});
    IdenticalUnits.solve(
        scenarios, new MipPlan().formulation(UnitFormulation.STRONG), incumbent, Deadline.none());
    assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + 1e-3);
    if (Double.isFinite(optimum)) {
      assertThat(incumbent.bound()).isCloseTo(optimum, within(0.02 * Math.abs(optimum)));
      assertThat(incumbent.cost()).isCloseTo(optimum, within(0.02 * Math.abs(optimum)));
    }
  }
}
