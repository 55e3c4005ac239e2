package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.internal.search.branch.BranchAndPrice;
import io.gridhull.internal.search.branch.BranchNode;
import io.gridhull.internal.search.branch.Dive;
import io.gridhull.internal.search.branch.Effort;
import io.gridhull.internal.search.branch.Neighbourhoods;
import io.gridhull.internal.search.core.CoreLoop;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Fixing;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.StartingPrices;
import io.gridhull.internal.search.master.ColumnGeneration;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Relaxation;
import io.gridhull.internal.search.master.Root;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.testing.Feature;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each stage after the first dive, on systems so small that a whole solve would skip some. */
class BranchingTest {
  private static final double GAP = 1e-4;

  private int raisedByCuts;
  private int raisedByBranches;
  private int improvedByNeighbourhoods;

  @ParameterizedTest(name = "core LP: {0}")
  @ValueSource(booleans = {false, true})
  void noStageProvesMoreThanTheMipsOptimumAndEachDoesSomeWork(boolean core) {
    for (int seed = 0; seed < Integer.getInteger("seeds", 20); seed++) {
      Scenarios problem = system(seed);
      double optimum = Solves.solve(problem, Method.MIP, 0, 1).cost();

      Incumbent incumbent = Solves.incumbent(problem, GAP);
      MipSearch.solve(problem, runStages(problem, core, incumbent), incumbent, Deadline.none());

      assertThat(incumbent.bound()).as("seed " + seed).isLessThanOrEqualTo(optimum + 1e-3);
      assertThat(incumbent.isSettled()).as("seed " + seed).isTrue();
    }
    assertThat(raisedByCuts).isGreaterThan(4);
    assertThat(raisedByBranches).isGreaterThan(4);
    assertThat(improvedByNeighbourhoods).isPositive();
  }

  /** A bound never passes the incumbent's cost, so a good schedule would hide a false one. */
  @ParameterizedTest(name = "core LP: {0}")
  @ValueSource(booleans = {false, true})
  void branchingAloneClimbsToTheOptimumAndNoFurther(boolean core) {
    int seeds = Integer.getInteger("seeds", 20);
    int reached = 0;
    for (int seed = 0; seed < seeds; seed++) {
      Scenarios problem = system(seed);
      double optimum = Solves.solve(problem, Method.MIP, 0, 1).cost();
      var verifier = new Verifier(problem);
      var deceived = new Incumbent(found -> verifier.appraise(found) + 1e7, GAP, (b, c) -> {});

      runStages(problem, core, deceived);

      assertThat(deceived.bound()).as("seed " + seed).isLessThanOrEqualTo(optimum + 1e-3);
      reached += deceived.bound() >= optimum - GAP * Math.abs(optimum) ? 1 : 0;
    }
    assertThat(reached).isGreaterThan(seeds / 2);
  }

  private static Scenarios system(int seed) {
    Scenarios base =
        RandomSystems.mixed(1000 + seed)
            .without(Feature.RESERVE_LIMITS, seed % 5 == 0 ? Feature.TREE : Feature.COMBINED_CYCLE)
            .without(seed % 3 == 0 ? Feature.TREE : Feature.STORAGE)
            .without(Feature.QUADRATIC_COST, seed % 4 == 0 ? Feature.TWO_STAGE : Feature.TREE)
            .and(Feature.MINIMUM_TIMES, Feature.START_STOP_LIMITS, Feature.RAMPS)
            .units(5)
            .steps(4)
            .build();
    return seed % 2 == 0 ? base : RealSystems.add(seed, base, RealSystems.someTraits(seed));
  }

  /** Returns what the stages leave to the closing MIP. */
  private MipPlan runStages(Scenarios problem, boolean core, Incumbent incumbent) {
    Deadline deadline = Deadline.none();
    var coupling = new Coupling(problem);
    var plan = new MipPlan();
    try (var workers = new Workers(1)) {
      var lagrangian = new Lagrangian(coupling, Blocks.of(coupling, deadline), workers);
      var start = new StartingPrices(lagrangian, incumbent::raiseBound, deadline);
      if (incumbent.isSettled()) {
        return plan;
      }
      List<Plan> first = new ArrayList<>();
      lagrangian.evaluate(first);
      PriceLoop columns =
          core
              ? new CoreLoop(lagrangian, start.bound(), b -> List.of(first.get(b)), deadline)
              : new ColumnGeneration(lagrangian, start, deadline);
      var effort = new Effort(new Relaxation(columns), incumbent, deadline);
      Optional<Root> root = effort.solveRoot(false);
      double hull = incumbent.bound();
      root = root.flatMap(unused -> effort.solveRoot(true));
      raisedByCuts += incumbent.bound() > hull + 1 ? 1 : 0;
      if (root.isPresent()) {
        Dive.quick(effort).run(Dive.FIRST_BACKTRACKS);
        double dived = incumbent.cost();
        new Neighbourhoods(effort, root.get()).search(100);
        improvedByNeighbourhoods += incumbent.cost() < dived - 1 ? 1 : 0;
        double cut = incumbent.bound();
        var branching = new BranchAndPrice(effort, root.get());
        List<BranchNode> open = new ArrayList<>(List.of(branching.root()));
        branching.search(open, 1000);
        incumbent.raiseBound(
            open.stream()
                .mapToDouble(BranchNode::bound)
                .reduce(Math.min(incumbent.cost(), branching.closedBound()), Math::min));
        root.get().restore();
        raisedByBranches += incumbent.bound() > cut + 1 ? 1 : 0;
        columns.priceAtCenters();
        Fixing.prove(lagrangian, incumbent, plan, deadline);
      }
    }
    return plan;
  }
}
