package io.gridhull.internal.search.branch;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.StageReport;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.core.CoreLoop;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The cost is overstated, so that no schedule ends the search or hides a false bound. */
class LanesTest {
  private static final double DECEIT = 1e7;

  @ParameterizedTest(name = "core LP: {0}")
  @ValueSource(booleans = {false, true})
  void twoLanesProveNoMoreThanTheOptimumAndTheSameOnAnyNumberOfThreads(boolean core) {
    int branched = 0;
    for (int seed = 0; seed < Integer.getInteger("seeds", 2); seed++) {
      Scenarios problem =
          RandomSystems.with(
                  seed,
                  Feature.MINIMUM_TIMES,
                  Feature.RAMPS,
                  Feature.START_STOP_LIMITS,
                  Feature.SHEDDING,
                  Feature.NETWORK)
              .units(7)
              .steps(6)
              .build();
      double optimum = PlainModel.solve(problem).cost();
      List<StageReport> stages = new ArrayList<>();
      Incumbent alone = search(problem, core, 1, stages);
      Incumbent paired = search(problem, core, 2, new ArrayList<>());
      assertThat(alone.bound()).as("seed " + seed).isLessThanOrEqualTo(optimum + 1e-2);
      assertThat(paired.bound()).isEqualTo(alone.bound());
      assertThat(paired.schedules()).isPresent().isEqualTo(alone.schedules());
      branched +=
          stages.stream().filter(stage -> stage.name().startsWith("branch")).count() > 1 ? 1 : 0;
    }
    assertThat(branched).isPositive();
  }

  private static Incumbent search(
      Scenarios problem, boolean core, int threads, List<StageReport> stages) {
    var verifier = new Verifier(problem);
    var incumbent =
        new Incumbent(
            found -> verifier.appraise(found) + DECEIT,
            1e-4,
            new Incumbent.Listener() {
              @Override
              public void improved(double bound, double cost) {}

              @Override
              public void finished(StageReport stage) {
                stages.add(stage);
              }
            });
    Deadline deadline = Deadline.none();
    var coupling = new Coupling(problem);
    try (var workers = new Workers(threads)) {
      var lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
      var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
      PriceLoop loop =
          core
              ? new CoreLoop(lagrangian, start.bound(), b -> List.of(), deadline)
              : new ColumnGeneration(lagrangian, start, deadline);
      new MasterSearch(loop, incumbent, deadline).narrowGap(new MipPlan(), true);
    }
    return incumbent;
  }
}
