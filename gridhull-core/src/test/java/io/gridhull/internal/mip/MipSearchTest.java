package io.gridhull.internal.mip;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.formulation.Formulation;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MipSearchTest {
  static {
    io.gridhull.internal.lp.NativeOutput.discard();
  }

  static IntStream seeds() {
    return IntStream.range(0, 16);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void findsTheOptimumOfThePlainModel(int seed) {
    var systems = RandomSystems.mixed(seed).steps(4);
    Scenarios scenarios = (seed % 8 == 7 ? systems.and(Feature.MARKET) : systems).build();
    double optimum = PlainModel.solve(scenarios).cost();
    for (var formulation :
        new Formulation[] {Formulation.BASIC, Formulation.TIGHT, Formulation.STRONG}) {
      var incumbent = new Incumbent(new Verifier(scenarios)::appraise, 0, (bound, cost) -> {});
      MipSearch.solve(
          scenarios, new MipPlan().formulation(formulation), incumbent, Deadline.none());
      assertThat(incumbent.isSettled()).isTrue();
      assertThat(incumbent.cost()).as("%s", formulation).isCloseTo(optimum, within(0.01));
      assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + 1e-3);
    }
  }
}
