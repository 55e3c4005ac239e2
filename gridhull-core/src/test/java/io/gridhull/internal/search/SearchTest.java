package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class SearchTest {
  static IntStream seeds() {
    int first = Integer.getInteger("firstSeed", 0);
    return IntStream.range(first, first + Integer.getInteger("seeds", 24));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void bothMethodsReachThePlainModelsOptimumWithAllFeaturesMixed(int seed) {
    Scenarios problem = RandomSystems.mixed(seed).steps(3).build();
    double optimum = PlainModel.solve(problem).cost();

    for (Method method : new Method[] {Method.DECOMPOSITION, Method.MIP}) {
      assertSolved(Solves.solve(problem, method, 0, 2), optimum);
    }
    assertThat(Decomposition.hullBound(problem, 1, Deadline.none()))
        .isLessThanOrEqualTo(optimum + slack(optimum));
  }

  @Test
  void theNumberOfThreadsChangesNoSchedule() {
    Scenarios problem =
        RandomSystems.with(
                3, Feature.RAMPS, Feature.MINIMUM_TIMES, Feature.REGULATION, Feature.SHEDDING)
            .units(30)
            .steps(12)
            .build();

    var alone = Solves.solve(problem, Method.AUTO, 5e-3, 1).schedules().orElseThrow().get(0);
    var shared = Solves.solve(problem, Method.AUTO, 5e-3, 4).schedules().orElseThrow().get(0);

    for (ThermalUnit unit : problem.cases().get(0).thermalUnits()) {
      assertThat(shared.get(Quantity.OUTPUT_MW, unit.name()))
          .isEqualTo(alone.get(Quantity.OUTPUT_MW, unit.name()));
    }
  }

  private static void assertSolved(Incumbent result, double optimum) {
    assertThat(result.isSettled()).isTrue();
    if (optimum == Double.POSITIVE_INFINITY) {
      assertThat(result.bound()).isEqualTo(optimum);
      return;
    }
    assertThat(result.bound()).isLessThanOrEqualTo(optimum + slack(optimum));
    assertThat(result.cost()).isCloseTo(optimum, within(slack(optimum)));
  }

  private static double slack(double cost) {
    return 1e-3 + 2e-7 * Math.abs(cost);
  }
}
