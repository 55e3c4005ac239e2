package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.lp.NativeOutput;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.Workers;
import io.gridhull.internal.search.dual.Blocks;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.fragments.TreeFragment;
import io.gridhull.internal.search.fragments.TreeSearch;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class TreeSearchTest {
  static {
    NativeOutput.discard();
  }

  static IntStream seeds() {
    return IntStream.range(0, 6);
  }

  private static Incumbent incumbent(Scenarios problem, double gap) {
    return new Incumbent(new Verifier(problem)::appraise, gap, (bound, cost) -> {});
  }

  /** Runs the search whatever the problem's size, and returns the plan for the closing MIP. */
  private static MipPlan search(
      Scenarios problem, int threads, Incumbent incumbent, Deadline deadline) {
    var plan = new MipPlan();
    var coupling = new Coupling(problem);
    List<Block> blocks = Blocks.of(coupling, deadline);
    try (var workers = new Workers(threads)) {
      TreeSearch.search(
          new Lagrangian(coupling, blocks, workers), workers, incumbent, plan, deadline);
    } finally {
      blocks.forEach(Block::close);
    }
    return plan;
  }

  private static void assertReachesTheOptimum(Scenarios problem) {
    double optimum = PlainModel.solve(problem).cost();
    Incumbent incumbent = incumbent(problem, 0);
    MipPlan plan = search(problem, 1, incumbent, Deadline.none());
    assertThat(incumbent.bound()).isFinite().isLessThanOrEqualTo(optimum + 1e-3);
    assertThat(incumbent.cost()).isCloseTo(optimum, within(0.02 * Math.abs(optimum)));
    MipSearch.solve(problem, plan, incumbent, Deadline.none());
    assertThat(incumbent.isSettled()).isTrue();
    assertThat(incumbent.cost()).isCloseTo(optimum, within(0.01));
  }

  private static RandomSystems systems(int seed) {
    return RandomSystems.mixed(seed)
        .and(Feature.SHEDDING)
        .without(Feature.TWO_STAGE, Feature.RESERVE_LIMITS, Feature.STORAGE, Feature.COMBINED_CYCLE)
        .steps(4);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void reachesTheOptimumOfATree(int seed) {
    assertReachesTheOptimum(systems(seed).and(Feature.TREE).build());
  }

  @ParameterizedTest
  @ValueSource(ints = {20, 21})
  void reachesTheDeterministicOptimumOnOneBranch(int seed) {
    assertReachesTheOptimum(systems(seed).without(Feature.TREE).build());
  }

  @Test
  void reachesTheOptimumOfSeveralScenarios() {
    assertReachesTheOptimum(systems(22).without(Feature.TREE).and(Feature.TWO_STAGE).build());
  }

  /** Too many nodes for one fragment, so the early ones are dispatched without seeing the end. */
  @ParameterizedTest
  @ValueSource(strings = {"STORAGE", "NETWORK"})
  void piecesFragmentsTogetherAlikeOnAnyThreads(Feature feature) {
    Scenarios problem =
        RandomSystems.with(3, Feature.TREE, Feature.RAMPS, feature).steps(20).build();
    assertThat(problem.horizon().nodes()).isGreaterThan(45);
    List<Double> costs = new ArrayList<>();
    for (int threads : List.of(1, 3)) {
      Incumbent incumbent = incumbent(problem, 0.1);
      var untilFirst =
          new Deadline(Double.POSITIVE_INFINITY, () -> incumbent.schedules().isPresent());
      search(problem, threads, incumbent, untilFirst);
      assertThat(incumbent.bound()).isLessThanOrEqualTo(incumbent.cost() + 1e-3);
      costs.add(incumbent.cost());
    }
    assertThat(costs.get(0)).isFinite().isEqualTo(costs.get(1));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void reachesTheOptimumWithAPlant(boolean branches) {
    var systems = RandomSystems.with(6, Feature.COMBINED_CYCLE, Feature.SHEDDING).steps(3);
    Scenarios problem = (branches ? systems.and(Feature.TREE) : systems).build();
    Incumbent incumbent = incumbent(problem, 0);
    MipPlan plan = search(problem, 1, incumbent, Deadline.none());
    MipSearch.solve(problem, plan, incumbent, Deadline.none());
    double optimum = PlainModel.solve(problem).cost();
    assertThat(incumbent.cost()).isCloseTo(optimum, within(0.01));
    assertThat(incumbent.bound()).isCloseTo(optimum, within(0.01));
  }

  @Test
  void leavesAnInfeasibleTreeToTheMip() {
    Case system = RandomSystems.with(1, Feature.TREE).build().cases().get(0);
    var buses = system.buses().stream().map(b -> b.toBuilder().loadMw(Series.of(1e5)).build());
    var problem = Scenarios.of(system.toBuilder().buses(buses.toList()).build());
    Incumbent incumbent = incumbent(problem, 0);
    MipPlan plan = search(problem, 1, incumbent, Deadline.none());
    MipSearch.solve(problem, plan, incumbent, Deadline.none());
    assertThat(incumbent.schedules()).isEmpty();
    assertThat(incumbent.bound()).isEqualTo(Double.POSITIVE_INFINITY);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 40, 150, 400})
  void keepsItsBoundWheneverItIsCancelled(int polls) {
    Scenarios problem = systems(2).and(Feature.TREE).build();
    Incumbent incumbent = incumbent(problem, 0);
    int[] left = {polls};
    search(problem, 1, incumbent, new Deadline(Double.POSITIVE_INFINITY, () -> left[0]-- <= 0));
    assertThat(incumbent.bound()).isLessThanOrEqualTo(PlainModel.solve(problem).cost() + 1e-3);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void layersHoldEveryNodeOnceAndParentsFirst(boolean shifted) {
    Horizon tree = RandomSystems.with(5, Feature.TREE).steps(15).build().horizon();
    List<Integer> seen = new ArrayList<>(List.of(-1));
    for (List<TreeFragment> layer : TreeFragment.layers(tree, 7, shifted)) {
      for (TreeFragment fragment : layer) {
        assertThat(fragment.nodes()).hasSizeLessThanOrEqualTo(7);
        assertThat(seen).contains(tree.parent(fragment.root()));
        seen.addAll(fragment.nodes());
      }
    }
    assertThat(seen).doesNotHaveDuplicates().hasSize(tree.nodes() + 1);
  }
}
