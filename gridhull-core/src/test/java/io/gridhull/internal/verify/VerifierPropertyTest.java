package io.gridhull.internal.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.gridhull.model.Scenarios;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RealSystems;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class VerifierPropertyTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 40));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void acceptsThePlainOptimumAtItsCost(int seed) {
    Scenarios scenarios = RealSystems.mixed(seed, 4);
    PlainModel.Optimum optimum = PlainModel.solve(scenarios);
    assumeTrue(optimum.isFeasible());

    Audit audit = new Verifier(scenarios).check(optimum.schedules());

    assertThat(audit.violations()).isEmpty();
    assertThat(audit.cost()).isCloseTo(optimum.cost(), within(1e-3));
    double byNode = 0;
    for (int s = 0; s < scenarios.cases().size(); s++) {
      for (int n = 0; n < scenarios.horizon().nodes(); n++) {
        double weight = scenarios.probability(s) * scenarios.horizon().probability(n);
        byNode += weight * audit.ledger(s).nodeCost(n);
      }
    }
    assertThat(byNode).isCloseTo(optimum.cost(), within(1e-3));
  }
}
