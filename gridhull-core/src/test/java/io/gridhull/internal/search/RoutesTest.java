package io.gridhull.internal.search;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.run.StageReport;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Forces each route that large cases take, on cases small enough for the plain model. */
class RoutesTest {
  private static final int SEEDS = Integer.getInteger("seeds", 10);

  private static Scenarios system(int seed) {
    Scenarios base = RandomSystems.mixed(seed).steps(4).and(Feature.SHEDDING).build();
    return RealSystems.add(seed, base, RealSystems.someTraits(seed));
  }

  @ParameterizedTest
  @EnumSource(names = {"PLANS", "CORE", "FRAGMENTS"})
  void everyRouteReachesThePlainModelsOptimumWithAllFeaturesMixed(Strategy.Route route) {
    int byPricesAlone = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Scenarios problem = system(seed);
      double optimum = PlainModel.solve(problem).cost();
      List<StageReport> stages = new ArrayList<>();
      Incumbent incumbent = solve(problem, stages, unused -> new Strategy.Choice(route, "forced"));
      String what = route + ", seed " + seed;
      assertThat(incumbent.cost())
          .as(what)
          .isCloseTo(optimum, within(0.02 + 2e-5 * Math.abs(optimum)));
      for (StageReport stage : stages) {
        assertThat(stage.bound()).as(what).isLessThanOrEqualTo(optimum + 0.02);
      }
      byPricesAlone +=
          stages.stream().anyMatch(s -> !s.name().startsWith("MIP") && Double.isFinite(s.cost()))
              ? 1
              : 0;
    }
    assertThat(byPricesAlone).isGreaterThan(SEEDS / 2);
  }

  @Test
  void aCaseWithNoWholeNumberDecisionIsOneLinearProgram() {
    for (int seed = 1; seed <= SEEDS; seed++) {
      Case system =
          RealSystems.add(
                  seed,
                  RandomSystems.with(seed, Feature.NETWORK, Feature.SHEDDING, Feature.RAMPS)
                      .steps(4)
                      .build(),
                  EnumSet.of(Trait.LINK, Trait.PHASE_SHIFT, Trait.INTERFACE, Trait.FUEL))
              .cases()
              .get(0);
      Schedule best =
          Solves.solve(Scenarios.of(system), SearchSettings.Method.MIP, 0, 1)
              .schedules()
              .orElseThrow()
              .get(0);
      Scenarios fixed =
          Scenarios.of(
              system.toBuilder()
                  .thermalUnits(
                      system.thermalUnits().stream().map(unit -> held(unit, best)).toList())
                  .build());
      List<StageReport> stages = new ArrayList<>();
      Incumbent incumbent = solve(fixed, stages, Strategy::route);
      assertThat(stages).extracting(StageReport::name).containsExactly("linear program");
      double optimum = PlainModel.solve(fixed).cost();
      assertThat(incumbent.cost()).isCloseTo(optimum, within(0.02 + 2e-5 * optimum));
    }
  }

  private static ThermalUnit held(ThermalUnit unit, Schedule schedule) {
    return unit.toBuilder()
        .fixedStatuses(
            IntStream.range(0, 4)
                .mapToObj(n -> schedule.isOn(unit.name(), n) ? FixedStatus.ON : FixedStatus.OFF)
                .toList())
        .build();
  }

  private static Incumbent solve(
      Scenarios problem, List<StageReport> stages, Function<Lagrangian, Strategy.Choice> route) {
    var incumbent =
        new Incumbent(
            new Verifier(problem)::appraise,
            1e-5,
            new Incumbent.Listener() {
              @Override
              public void improved(double bound, double cost) {}

              @Override
              public void finished(StageReport stage) {
                stages.add(stage);
              }
            });
    var settings = new SearchSettings(SearchSettings.Method.DECOMPOSITION, 2);
    Decomposition.solve(problem, settings, route, incumbent, Deadline.none());
    assertThat(incumbent.bound()).isLessThanOrEqualTo(incumbent.cost() + 0.02);
    return incumbent;
  }
}
