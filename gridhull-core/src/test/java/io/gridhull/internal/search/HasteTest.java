package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.branch.Dive;
import io.gridhull.internal.search.branch.Effort;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class HasteTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6})
  void aDiveThatOnlyPricesTheLinesGivesATrueCostAndLeavesAValidBound(int seed) {
    Scenarios problem =
        RandomSystems.with(seed, Feature.NETWORK, Feature.SHEDDING).steps(3).build();
    double optimum = PlainModel.solve(problem).cost();
    Incumbent incumbent = Solves.incumbent(problem, 1e-3);
    Deadline deadline = Deadline.none();
    var coupling = new Coupling(problem);
    try (var workers = new Workers(1)) {
      var lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
      var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
      var columns = new ColumnGeneration(lagrangian, start, deadline);
      var effort = new Effort(new Relaxation(columns), incumbent, deadline);
      Root root = effort.solveRoot(false).orElseThrow();

      columns.haste = () -> 100;
      Dive.quick(effort).run(Dive.FIRST_BACKTRACKS);
      columns.haste = () -> 1;
      root.restore();
      effort.solveRoot(true);
    }

    assertThat(incumbent.cost()).isFinite().isGreaterThanOrEqualTo(optimum - 1e-3);
    assertThat(incumbent.bound()).isLessThanOrEqualTo(optimum + 1e-3);
  }
}
