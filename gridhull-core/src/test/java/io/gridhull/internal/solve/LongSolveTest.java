package io.gridhull.internal.solve;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.Method;
import io.gridhull.PricingRule;
import io.gridhull.Status;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.pricing.Pricing;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Derived;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintPeriod;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.TermQuantity;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Long horizons: foresight, pieces, and the gap of the whole. */
class LongSolveTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Coal and gas, with a dry season of high load; a lake fills in the wet one. */
  static Case.Builder seasons(int days, int seed) {
    int steps = 6 * days;
    var random = new Random(seed);
    IntToDoubleFunction season = t -> Math.cos(2 * Math.PI * t / steps);
    Function<IntToDoubleFunction, Series> series =
        value -> Series.of(IntStream.range(0, steps).mapToDouble(value).toArray());
    List<ThermalUnit> units = new ArrayList<>();
    for (int g = 0; g < 8; g++) {
      double rate = 4 * (g < 3 ? 10 + g : 5 + g * g / 5.0);
      units.add(
          ThermalUnit.builder("g" + g, "b")
              .fuel(g < 3 ? "coal" : "gas")
              .curve(
                  CostCurve.piecewise(new double[] {20, 60, 100}, new double[3])
                      .withFuelMmbtu(25 * rate, 60 * rate, 105 * rate))
              .minUpSteps(g < 3 ? 3 : 1)
              .startupCost(SwitchingCost.of(g < 3 ? 2000 : 200))
              .build());
    }
    return Case.builder(Horizon.chain(steps, 240))
        .sheddingPenalty(Series.of(4000))
        .buses(
            List.of(
                Bus.builder("b")
                    .loadMw(
                        series.apply(
                            t ->
                                430
                                    - 130 * season.applyAsDouble(t)
                                    + 90 * Math.sin(t * Math.PI / 3)
                                    + 40 * random.nextDouble()))
                    .build()))
        .fuels(
            List.of(
                Fuel.builder("coal")
                    .pricePerMmbtu(Series.of(1.5))
                    .emissionsPerMmbtu(Map.of("CO2", 0.095))
                    .build(),
                Fuel.builder("gas")
                    .pricePerMmbtu(Series.of(4))
                    .emissionsPerMmbtu(Map.of("CO2", 0.053))
                    .build()))
        .thermalUnits(units)
        .storageUnits(
            List.of(
                StorageUnit.builder("lake", "b")
                    .maxLevelMwh(Series.of(700.0 * days))
                    .initialLevelMwh(100.0 * days)
                    .finalMinLevelMwh(100.0 * days)
                    .maxDischargeMw(Series.of(200))
                    .inflowMw(series.apply(t -> 50 + 45 * season.applyAsDouble(t)))
                    .cyclic(seed % 2 == 1)
                    .build()));
  }

  static Scenarios capped(int days, int seed) {
    return Scenarios.of(
        seasons(days, seed)
            .constraints(
                List.of(
                    Constraint.builder("cap")
                        .period(ConstraintPeriod.HORIZON)
                        .maximum(Series.of(7400.0 * days))
                        .terms(
                            List.of(
                                ConstraintTerm.builder(TermQuantity.EMISSIONS)
                                    .pollutant("CO2")
                                    .build()))
                        .build()))
            .build());
  }

  private static Outcome solve(
      Scenarios problem, double gap, double window, int pieces, int threads) {
    var settings =
        new Settings(
            gap,
            NONE,
            threads,
            Method.AUTO,
            null,
            null,
            window,
            window < NONE ? window : 0,
            pieces,
            null);
    return Solve.run(problem, settings, List.of(), Checkpoints.NONE, () -> false);
  }

  @ParameterizedTest
  @CsvSource({"0, 1", "1, 1", "2, 3"})
  void windowsWithASeasonalLakeAndABindingCapComeWithinHalfAPercent(int seed, int pieces) {
    int days = Integer.getInteger("days", 12);
    Scenarios problem = capped(days, seed);
    Outcome rolled = solve(problem, 0.002, 24, pieces, 1);
    Outcome whole =
        Solve.inOnePiece(
            problem,
            new Settings(0.002, NONE, 1, Method.MIP, null, null, NONE, 0),
            rolled.schedules(),
            () -> false);
    assertThat(rolled.warnings()).isEmpty();
    assertThat(
            rolled
                .audit()
                .ledger(0)
                .byPeriod(Derived.CONSTRAINT_VALUE, problem.cases().get(0).constraints().get(0))
                .at(0))
        .isBetween(7350.0 * days, 7400.001 * days);
    assertThat(rolled.cost()).isLessThan(1.005 * whole.bound());
    assertThat(rolled.bound()).isBetween(0.99 * whole.bound(), whole.cost());
  }

  @Test
  void aStoreInAMarketDoesNotSeeThePricesBeyondItsWindow() {
    Case market =
        Case.builder(Horizon.chain(6, 720))
            .buses(List.of(Bus.builder("b").build()))
            .marketPrice(Series.of(12, 11, 10, 10, 90, 90))
            .storageUnits(
                List.of(
                    StorageUnit.builder("lake", "b")
                        .maxLevelMwh(Series.of(360))
                        .initialLevelMwh(360)
                        .maxDischargeMw(Series.of(10))
                        .build()))
            .build();

    Outcome rolled = solve(Scenarios.of(market), 0, 24, 1, 1);

    assertThat(rolled.cost()).isCloseTo(-10 * (12 + 11 + 90), within(0.01));
    assertThat(rolled.bound()).isCloseTo(-10 * (12 + 90 + 90), within(0.01));
  }

  @Test
  void aLongHorizonChoosesItsPiecesAndGivesOneScheduleOnAnyThreads() {
    Scenarios problem = Scenarios.of(seasons(64, 0).build());
    Outcome alone = solve(problem, 0.01, NONE, 0, 1);
    Outcome shared = solve(problem, 0.01, NONE, 0, 2);
    assertThat(WindowLayout.of(problem, LateFaultsTest.SETTINGS).orElseThrow().pieces())
        .isEqualTo(6);
    assertThat(alone.status()).isEqualTo(Status.OPTIMAL);
    assertThat(alone.warnings()).isEmpty();
    assertThat(shared.schedules()).isEqualTo(alone.schedules());
  }

  @Test
  void aGapThatStopsClosingEndsTheRunAndPricesComeByWindow() {
    Scenarios problem = Scenarios.of(seasons(22, 0).storageUnits(List.of()).build());
    var settings = new Settings(0, NONE, 2, Method.AUTO, null, null, NONE, 0, 2, null);
    Outcome outcome =
        PricedSolve.run(
            PricingRule.FIXED, problem, settings, List.of(), Checkpoints.NONE, () -> false);
    SolutionPrices whole =
        Pricing.of(
            PricingRule.FIXED, problem, outcome.schedules(), outcome.audit(), 1, Deadline.none());
    assertThat(outcome.status()).isEqualTo(Status.FEASIBLE);
    assertThat(outcome.warnings())
        .anyMatch(warning -> warning.contains("stopped closing"))
        .anyMatch(warning -> warning.contains("window by window"));
    for (int t = 0; t < problem.horizon().steps(); t++) {
      assertThat(outcome.prices().energy().get(0).get("b").at(t))
          .isCloseTo(whole.energy().get(0).get("b").at(t), within(1e-4));
    }
  }
}
