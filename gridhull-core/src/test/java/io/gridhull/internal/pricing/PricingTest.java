package io.gridhull.internal.pricing;

import static io.gridhull.testing.Parts.bus;
import static io.gridhull.testing.Parts.line;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Gridhull;
import io.gridhull.Prices;
import io.gridhull.PricingRule;
import io.gridhull.SolveOptions;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Prices that can be worked out on paper. */
class PricingTest {
  private static final Series HARD = Series.of(Double.POSITIVE_INFINITY);

  /** Returns a unit of 0 to 100 MW that costs c + b P + a P² while on. */
  private static ThermalUnit unit(String name, String bus, double c, double b, double a) {
    return ThermalUnit.builder(name, bus)
        .curve(CostCurve.quadratic(0, 100, c, b, a))
        .initialStatus(InitialStatus.free())
        .build();
  }

  private static Case.Builder system(Horizon horizon, double... loadMw) {
    return Case.builder(horizon)
        .buses(List.of(bus("b", loadMw)))
        .sheddingPenalty(HARD)
        .thermalUnits(List.of(unit("cheap", "b", 0, 10, 0), unit("dear", "b", 0, 30, 0)));
  }

  private static Prices prices(PricingRule rule, Case system) {
    var options = SolveOptions.builder().gap(0).threads(1).prices(rule).build();
    return Gridhull.solve(system, options).prices().orElseThrow();
  }

  private static SolutionPrices prices(
      PricingRule rule, Case system, Schedule schedule, Deadline deadline) {
    var audit = new Verifier(Scenarios.of(system)).check(List.of(schedule));
    assertThat(audit.violations()).isEmpty();
    return Pricing.of(rule, Scenarios.of(system), List.of(schedule), audit, 1, deadline);
  }

  private static void assertSeries(Series actual, double... expected) {
    assertThat(IntStream.range(0, actual.size()).mapToDouble(actual::at).toArray())
        .containsExactly(expected, within(1e-3));
  }

  @Test
  void onlyHullPricesShowTheNoLoadCost() {
    Case system =
        system(Horizon.chain(1, 60), 40).thermalUnits(List.of(unit("g", "b", 500, 10, 0))).build();

    Prices fixed = prices(PricingRule.FIXED, system);
    assertSeries(fixed.energy(0).get("b"), 10);
    assertThat(fixed.settlements().get("g").makeWholePayment()).isCloseTo(500, within(1e-4));

    Prices hull = prices(PricingRule.CONVEX_HULL, system);
    assertSeries(hull.energy(0).get("b"), 15);
    assertThat(hull.settlements().get("g").revenue()).isCloseTo(600, within(1e-4));
    assertThat(hull.settlements().get("g").cost()).isCloseTo(900, within(1e-4));
    assertThat(hull.settlements().get("g").lostOpportunity()).isCloseTo(300, within(1e-4));
    assertThat(hull.bound()).isCloseTo(600, within(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void quadraticCostsMeetAtOneMarginalCost(PricingRule rule) {
    // 10 + 0.2 P = 12 + 0.1 (100 - P) at P = 40.
    var units = List.of(unit("g", "b", 0, 10, 0.1), unit("h", "b", 0, 12, 0.05));
    Case system = system(Horizon.chain(1, 60), 100).thermalUnits(units).build();
    assertSeries(prices(rule, system).energy(0).get("b"), 18);
  }

  @ParameterizedTest
  @EnumSource
  void aPriceIsThatOfItsNodeAndMayBePerMwh(PricingRule rule) {
    var tree = Horizon.tree(new int[] {-1, 0, 0}, new double[] {1, 0.9, 0.1}, 30);
    Case system = system(tree, 50, 60, 150).pricesPerMwh(true).build();
    assertSeries(prices(rule, system).energy(0).get("b"), 20, 20, 60);
  }

  @ParameterizedTest
  @EnumSource
  void aLineThatCarriesOneUnitShowsItsCongestion(PricingRule rule) {
    Case system =
        system(Horizon.chain(1, 60), 80)
            .buses(List.of(bus("far", 0), bus("b", 80)))
            .thermalUnits(List.of(unit("cheap", "far", 0, 10, 0), unit("dear", "b", 0, 30, 0)))
            .lines(List.of(line("spur", "far", "b", 1).normalLimitMw(Series.of(50)).build()))
            .build();
    Prices prices = prices(rule, system);
    assertSeries(prices.energy(0).get("far"), 10);
    assertSeries(prices.energy(0).get("b"), 30);
    assertThat(prices.networkLostOpportunity()).isCloseTo(0, within(1e-4));
  }

  @ParameterizedTest
  @EnumSource
  void sheddingCapsThePriceAtItsBus(PricingRule rule) {
    // The limit on a-b takes 2/3 of what goes to b and 1/3 of what goes to c. Shedding sets the
    // price at c, so power delivered at b is worth 10 + 2 × 990.
    Case system =
        system(Horizon.chain(1, 60), 0)
            .buses(List.of(bus("a", 0), bus("b", 5), bus("c", 90)))
            .sheddingPenalty(Series.of(1000))
            .thermalUnits(List.of(unit("g", "a", 0, 10, 0)))
            .lines(
                List.of(
                    line("ab", "a", "b", 1)
                        .normalLimitMw(Series.of(20))
                        .overloadPenalty(Series.of(5000))
                        .build(),
                    line("bc", "b", "c", 1).build(),
                    line("ac", "a", "c", 1).build()))
            .build();
    Prices prices = prices(rule, system);
    assertSeries(prices.energy(0).get("a"), 10);
    assertSeries(prices.energy(0).get("b"), 1000);
    assertSeries(prices.energy(0).get("c"), 1000);
  }

  @Test
  void pricesAScheduleThatIsValidOnlyWithinTheTolerance() {
    Schedule schedule =
        Schedule.builder()
            .set(Quantity.IS_ON, "cheap", Series.of(1 - 1e-7))
            .set(Quantity.IS_ON, "dear", Series.of(1e-7))
            .set(Quantity.OUTPUT_MW, "cheap", Series.of(100, 50))
            .build();
    Case system = system(Horizon.chain(2, 60), 100 + 8e-6, 50).build();
    SolutionPrices prices = prices(PricingRule.FIXED, system, schedule, Deadline.none());
    assertThat(prices.exact()).isTrue();
    assertThat(prices.energy().get(0).get("b").at(0)).isGreaterThan(10 - 1e-6).isFinite();
    assertThat(prices.energy().get(0).get("b").at(1)).isCloseTo(10, within(1e-6));
  }

  @ParameterizedTest
  @EnumSource
  void saysWhenTimeRanOut(PricingRule rule) {
    Case system = system(Horizon.chain(2, 60), 50, 150).build();
    Schedule schedule = Gridhull.solve(system).schedule();
    SolutionPrices prices = prices(rule, system, schedule, new Deadline(0, () -> false));
    assertThat(prices.exact()).isFalse();
    assertThat(prices.notes()).singleElement().asString().contains("more time");
    assertThat(prices.lost() + prices.bound()).isCloseTo(3000, within(1e-3));
  }

  @Test
  void saysWhenATreeIsTooLargeForExactPrices() {
    int nodes = 127;
    Horizon tree =
        Horizon.tree(
            IntStream.range(0, nodes).map(n -> (n + 1) / 2 - 1).toArray(),
            IntStream.range(0, nodes).mapToDouble(n -> n == 0 ? 1 : 0.5).toArray(),
            60);
    Case system = system(tree, 40).thermalUnits(List.of(unit("g", "b", 0, 10, 0.1))).build();
    Schedule schedule =
        Schedule.builder()
            .set(Quantity.IS_ON, "g", Series.of(1))
            .set(Quantity.OUTPUT_MW, "g", Series.of(40))
            .build();
    SolutionPrices prices = prices(PricingRule.CONVEX_HULL, system, schedule, Deadline.none());
    assertThat(prices.exact()).isFalse();
    assertThat(prices.notes()).singleElement().asString().contains("too many");
    assertThat(prices.energy().get(0).get("b").at(nodes - 1)).isCloseTo(18, within(0.02));
  }

  @Test
  void pricesThatIgnoreEveryLineAreNotGivenAsLocational() {
    var problem = CaseReader.read(List.of(Path.of("../examples/network.json")));
    List<Schedule> schedules =
        Gridhull.solve(problem, SolveOptions.builder().gap(0.05).build()).schedules();
    Audit audit = new Verifier(problem).check(schedules);
    assertThatThrownBy(
            () ->
                Pricing.of(
                    PricingRule.FIXED, problem, schedules, audit, 1, new Deadline(0, () -> true)))
        .hasMessageContaining("before it had priced any line limit");
  }
}
