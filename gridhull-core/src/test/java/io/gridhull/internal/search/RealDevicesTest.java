package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.diagnosis.Diagnosis;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every feature of the devices, in every formulation and recursion, against the plain model. */
class RealDevicesTest {
  static IntStream seeds() {
    int first = Integer.getInteger("gridhull.first", 0);
    return IntStream.range(first, first + Integer.getInteger("gridhull.seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void eachFormulationAndTheDecompositionFindTheOptimum(int seed) {
    Scenarios problem = RealSystems.mixed(seed, 4);
    double optimum = PlainModel.solve(problem).cost();
    if (optimum < Double.POSITIVE_INFINITY) {
      assertThat(Diagnosis.quick(problem)).isEmpty();
    }
    for (UnitFormulation formulation : UnitFormulation.values()) {
      Incumbent found = Solves.incumbent(problem, 1e-6);
      var plan = new MipPlan().formulation(formulation);
      MipSearch.solve(
          problem, seed % 2 == 0 ? plan : plan.withStateGraphs(), found, Deadline.none());
      assertOptimal(found, optimum, formulation);
    }
    assertOptimal(Solves.solve(problem, Method.DECOMPOSITION, 1e-6, 1), optimum, "decomposition");
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aPortfolioSellsAtItsBest(int seed) {
    Scenarios problem =
        RealSystems.add(
            seed,
            RandomSystems.mixed(seed).and(Feature.MARKET).steps(5).build(),
            RealSystems.someTraits(seed));
    assertOptimal(
        Solves.solve(problem, Method.AUTO, 1e-6, 1), PlainModel.solve(problem).cost(), "market");
  }

  private static void assertOptimal(Incumbent found, double optimum, Object way) {
    double slack = Double.isFinite(optimum) ? 5e-3 + 3e-6 * Math.abs(optimum) : 0;
    assertThat(found.cost()).as("cost by %s", way).isCloseTo(optimum, within(slack));
    assertThat(found.bound()).as("bound by %s", way).isCloseTo(optimum, within(slack));
  }
}
