package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Method;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.List;
import org.junit.jupiter.api.Test;

class ForesightTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Settings EXACT = new Settings(0, NONE, 1, Method.AUTO, null, null, NONE, 0);

  private static Case withLoad(Case like, Horizon horizon, double... loadMw) {
    Bus bus = like.buses().get(0).toBuilder().loadMw(Series.of(loadMw)).build();
    return Case.builder(horizon)
        .buses(List.of(bus))
        .thermalUnits(like.thermalUnits())
        .sheddingPenalty(Series.of(500))
        .build();
  }

  private static double optimum(Case system) {
    return PlainModel.solve(Scenarios.of(system)).cost();
  }

  @Test
  void weighsTheOptimumOfEachPathOfATree() {
    Case like = RandomSystems.with(4, Feature.FREE_INITIAL_STATUS).build().cases().get(0);
    var tree = Horizon.tree(new int[] {-1, 0, 0, 2, 1}, new double[] {1, 0.3, 0.7, 1, 1}, 60);
    Case uncertain = withLoad(like, tree, 150, 110, 210, 260, 120);
    Horizon chain = Horizon.chain(3, 60);
    double expected =
        0.3 * optimum(withLoad(like, chain, 150, 110, 120))
            + 0.7 * optimum(withLoad(like, chain, 150, 210, 260));
    Foresight found = Foresight.of(Scenarios.of(uncertain), EXACT, Deadline.none()).orElseThrow();
    assertThat(found.cost()).isCloseTo(expected, within(0.01));
    assertThat(found.bound()).isCloseTo(expected, within(0.01));
  }

  @Test
  void freesEachScenarioFromTheSharedCommitment() {
    Scenarios problem =
        RandomSystems.with(2, Feature.TWO_STAGE, Feature.STORAGE, Feature.SHEDDING).build();
    double expected = 0;
    for (int s = 0; s < problem.cases().size(); s++) {
      expected += problem.probability(s) * optimum(problem.cases().get(s));
    }
    assertThat(Foresight.of(problem, EXACT, Deadline.none()).orElseThrow().cost())
        .isCloseTo(expected, within(0.01));
  }

  @Test
  void isUnknownOnceTimeIsUp() {
    Scenarios problem = RandomSystems.with(1, Feature.TREE).build();
    assertThat(Foresight.of(problem, EXACT, new Deadline(0, () -> false))).isEmpty();
  }
}
