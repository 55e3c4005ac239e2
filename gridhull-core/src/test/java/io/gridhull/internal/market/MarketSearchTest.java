package io.gridhull.internal.market;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.results.Solved;
import io.gridhull.internal.results.Valuation;
import io.gridhull.internal.results.Valuation.Item;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.verify.CostKind;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import io.gridhull.testing.Feature;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class MarketSearchTest {
  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("gridhull.seeds", 30));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void matchesThePlainModelOnAnyFleet(int seed) {
    Scenarios problem = fleet(seed);
    double optimum = PlainModel.solve(problem).cost();
    Incumbent found = solve(problem, Deadline.none());
    assertThat(found.isSettled()).isTrue();
    if (Double.isInfinite(optimum)) {
      assertThat(found.bound()).isEqualTo(optimum);
    } else {
      assertThat(found.cost()).isCloseTo(optimum, within(2e-3));
      assertThat(found.bound()).isCloseTo(optimum, within(2e-3));
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theTreeRecursionKeepsReserveLimitsWhereNoRampBinds(int seed) {
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    Horizon tree =
        Horizon.tree(
            new int[] {-1, 0, 0, 1, 1, 2, 3, 4, 5, 5},
            new double[] {1, 0.3, 0.7, 0.5, 0.5, 1, 1, 1, 0.2, 0.8},
            60);
    IntFunction<Series> draw = most -> Series.of(random.doubles(tree.nodes(), 0, most).toArray());
    List<Reserve> products =
        Stream.of(ReserveType.SPINNING, ReserveType.REGULATION_UP, ReserveType.REGULATION_DOWN)
            .map(
                type ->
                    Reserve.builder(type.name(), type)
                        .pricePerMw(draw.apply(type == ReserveType.SPINNING ? 20 : 10))
                        .build())
            .toList();
    var unit =
        ThermalUnit.builder("g", "")
            .curve(CostCurve.piecewise(new double[] {10, 30, 50}, new double[] {600, 1000, 1600}))
            .minUpSteps(1 + seed % 2)
            .startupCost(SwitchingCost.of(50))
            .startCapMw(draw.apply(90))
            .stopCapWithSpinningMw(draw.apply(70))
            .initialStatus(seed % 3 == 0 ? InitialStatus.free() : InitialStatus.offFor(2))
            .reserveOffers(
                products.stream()
                    .map(p -> ReserveOffer.of(p.name()).withLimitMw(3 + random.nextInt(25)))
                    .toList());
    Scenarios problem =
        Scenarios.of(
            Case.builder(tree)
                .marketPrice(draw.apply(60))
                .reserves(products)
                .thermalUnits(List.of(unit.build()))
                .build());
    var data = new UnitData(problem, 0);
    List<Schedule.Builder> schedules = Seller.blankSchedules(problem);
    double value = new Seller(problem).sell(data, schedules);
    assertThat(value).isCloseTo(PlainModel.solve(problem).cost(), within(1e-4));
    assertThat(new Verifier(problem).appraise(List.of(schedules.get(0).build())))
        .isCloseTo(value, within(1e-6));
  }

  @Test
  void storageBuysLowAndSellsHigh() {
    StorageUnit battery =
        StorageUnit.builder("battery", "b")
            .maxLevelMwh(Series.of(2))
            .maxChargeMw(Series.of(2))
            .maxDischargeMw(Series.of(1))
            .build();
    Valuation.Account earned =
        earnings(
            Case.builder(Horizon.chain(4, 60))
                .marketPrice(Series.of(-5, 20, 50, 30))
                .storageUnits(List.of(battery)));
    assertThat(earned.margin()).isCloseTo(2 * 5 + 50 + 30, within(1e-6));
    assertThat(earned.get(Item.SOLD_MWH)).isCloseTo(2, within(1e-6));
    assertThat(earned.get(Item.BOUGHT_MWH)).isCloseTo(2, within(1e-6));
    assertThat(earned.get(Item.CYCLES)).isCloseTo(1, within(1e-6));
    assertThat(earned.capturedPrice()).isCloseTo(40, within(1e-6));
  }

  @Test
  void aPlantStartsEachTimeItLeavesOff() {
    CombinedCyclePlant plant =
        CombinedCyclePlant.builder("plant", "b")
            .turbines(List.of(Turbine.builder("t").initialStatus(InitialStatus.offFor(1)).build()))
            .configurations(
                List.of(
                    Configuration.builder("on")
                        .turbines(List.of("t"))
                        .curves(List.of(CostCurve.quadratic(5, 10, 0, 20, 0)))
                        .build()))
            .transitions(
                List.of(
                    Transition.builder("off", "on").build(),
                    Transition.builder("on", "off").build()))
            .build();
    Valuation.Account earned =
        earnings(
            Case.builder(Horizon.chain(4, 60))
                .marketPrice(Series.of(30, 30, 0, 30))
                .combinedCyclePlants(List.of(plant)));
    assertThat(earned.get(Item.STARTS)).isEqualTo(2);
    assertThat(earned.get(Item.HOURS_ON)).isEqualTo(3);
  }

  @Test
  void provesNothingOnceCancelled() {
    Incumbent found = solve(fleet(1), new Deadline(Double.POSITIVE_INFINITY, () -> true));
    assertThat(found.schedules()).isEmpty();
    assertThat(found.bound()).isEqualTo(Double.NEGATIVE_INFINITY);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theValuationHasTheVerifiersSums(int seed) {
    Scenarios problem = RealSystems.add(seed, fleet(seed), RealSystems.someTraits(seed));
    solve(problem, Deadline.none())
        .schedules()
        .map(schedules -> solved(problem, schedules))
        .ifPresent(
            solved -> {
              Valuation.Account total = new Valuation(solved).total();
              assertThat(total.margin()).isCloseTo(-solved.audit.cost(), within(1e-6));
              assertThat(total.revenue())
                  .isCloseTo(-solved.audit.cost(CostKind.MARKET_REVENUE), within(1e-6));
              assertThat(total.get(Item.FUEL))
                  .isCloseTo(solved.audit.cost(CostKind.FUEL), within(1e-6));
              assertThat(total.get(Item.EMISSIONS))
                  .isCloseTo(solved.audit.cost(CostKind.EMISSIONS), within(1e-6));
              // The verifier counts a store's starts among the costs of storage.
              assertThat(
                      new Valuation(solved)
                          .byUnit().stream()
                              .filter(
                                  unit ->
                                      problem.cases().get(0).storageUnits().stream()
                                          .noneMatch(store -> store.name().equals(unit.unit)))
                              .mapToDouble(unit -> unit.get(Item.STARTUP))
                              .sum())
                  .isCloseTo(solved.audit.cost(CostKind.STARTUP), within(1e-6));
            });
  }

  private static Solved solved(Scenarios problem, List<Schedule> schedules) {
    return new Solved(
        problem,
        schedules,
        new Verifier(problem).check(schedules),
        new SolutionSummary("optimal", 0, 0, 0, 0, List.of()),
        List.of(),
        null);
  }

  private static Valuation.Account earnings(Case.Builder market) {
    Scenarios problem = Scenarios.of(market.build());
    return new Valuation(solved(problem, solve(problem, Deadline.none()).schedules().orElseThrow()))
        .total();
  }

  private static Scenarios fleet(int seed) {
    return RandomSystems.mixed(seed).and(Feature.MARKET).steps(4).build();
  }

  private static Incumbent solve(Scenarios problem, Deadline deadline) {
    var incumbent = new Incumbent(new Verifier(problem)::appraise, 0, (bound, cost) -> {});
    MarketSearch.solve(problem, new MipPlan(), incumbent, deadline);
    return incumbent;
  }
}
