package io.gridhull.internal.unit.tree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TreeProgramTest {
  private static final int SEEDS = Integer.getInteger("gridhull.seeds", 150);

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void matchesAPlainMipOnTrees(boolean quadratic) {
    for (int seed = 0; seed < (quadratic ? SEEDS / 3 : SEEDS); seed++) {
      var markets = new RandomMarkets(seed);
      Case market = markets.market(markets.tree(1 + seed % 6, seed % 6 < 4 ? 3 : 2), quadratic);
      DevicePrices prices = prices(market);
      if (seed % 3 == 0) {
        addStatusPrices(prices, market.horizon(), new Random(seed));
      }
      assertSame(respond(market, prices), mip(market, prices), 1e-4, seed);
    }
  }

  @Test
  void matchesTheChainProgramOnOneBranch() {
    for (int seed = 0; seed < 10 * SEEDS; seed++) {
      Case market = new RandomMarkets(seed).market(Horizon.chain(1 + seed % 40, 60), seed % 2 == 0);
      var data = new UnitData(Scenarios.of(market), 0);
      double chain =
          new ChainProgram(data).respond(prices(market), data.fixedStatuses(), response(market));
      assertSame(respond(market, prices(market)), chain, 1e-6, seed);
    }
  }

  @Test
  void givesSchedulesThatAreValidAndWorthTheirValue() {
    for (int seed = 0; seed < 5 * SEEDS; seed++) {
      var markets = new RandomMarkets(seed);
      Case market = markets.market(markets.tree(2 + seed % 9, 2), seed % 2 == 0);
      var data = new UnitData(Scenarios.of(market), 0);
      var program = new TreeProgram(data);
      Response response = response(market);
      DevicePrices earlier = prices(market);
      addStatusPrices(earlier, market.horizon(), new Random(seed));
      program.respond(earlier, data.fixedStatuses(), response); // Must leave nothing behind.
      double value = program.respond(prices(market), data.fixedStatuses(), response);
      if (value < Double.POSITIVE_INFINITY) {
        Audit audit = new Verifier(Scenarios.of(market)).check(List.of(schedule(market, response)));
        assertThat(audit.violations()).as("seed " + seed).isEmpty();
        assertSame(value, audit.cost(), 1e-6, seed);
        assertSame(response.cost, audit.ledger(0).generatorCost("g"), 1e-6, seed);
      }
    }
  }

  /** The outputs that the paper's finite set lacks: a chain of tight ramps through a fork. */
  @Test
  void tiesOutputsAcrossAFork() {
    Horizon horizon = Horizon.tree(new int[] {-1, 0, 0, 1, 2}, new double[] {1, .5, .5, 1, 1}, 60);
    ThermalUnit unit =
        ThermalUnit.builder("g", "b")
            .curve(CostCurve.piecewise(new double[] {1, 9}, new double[] {-200, -200}))
            .rampUpMw(1)
            .rampDownMw(1)
            .build();
    Case market =
        Case.builder(horizon)
            .thermalUnits(List.of(unit))
            .marketPrice(Series.of(0, 0, 0, 10, -2))
            .build();
    assertThat(respond(market, prices(market))).isCloseTo(-600 - 5 * 9 + 5, within(1e-9));
  }

  private static void assertSame(double actual, double expected, double tolerance, int seed) {
    if (Double.isInfinite(expected)) {
      assertThat(actual).as("seed " + seed).isEqualTo(expected);
    } else {
      assertThat(actual).as("seed " + seed).isCloseTo(expected, within(tolerance));
    }
  }

  private static double respond(Case market, DevicePrices prices) {
    var data = new UnitData(Scenarios.of(market), 0);
    return new TreeProgram(data).respond(prices, data.fixedStatuses(), response(market));
  }

  private static Response response(Case market) {
    return new Response(1, market.horizon().nodes(), market.reserves().size());
  }

  private static DevicePrices prices(Case market) {
    Horizon horizon = market.horizon();
    var prices = new DevicePrices(1, horizon.nodes(), market.reserves().size());
    for (int n = 0; n < horizon.nodes(); n++) {
      prices.energy[n] = horizon.probability(n) * market.marketPrice().orElseThrow().at(n);
      for (int r = 0; r < prices.reserve.length; r++) {
        prices.reserve[r][n] = horizon.probability(n) * market.reserves().get(r).pricePerMw().at(n);
      }
    }
    return prices;
  }

  private static void addStatusPrices(DevicePrices prices, Horizon horizon, Random random) {
    for (int n = 0; n < horizon.nodes(); n++) {
      prices.capacity[n] = horizon.probability(n) * random.nextDouble(2);
      for (double[] series : List.of(prices.on, prices.start, prices.stop)) {
        series[n] = horizon.probability(n) * random.nextDouble(-40, 40);
      }
    }
  }

  private static Schedule schedule(Case market, Response response) {
    double[] on =
        IntStream.range(0, response.on.length).mapToDouble(n -> response.on[n] ? 1 : 0).toArray();
    var schedule =
        Schedule.builder()
            .set(Quantity.IS_ON, "g", Series.of(on))
            .set(Quantity.OUTPUT_MW, "g", Series.of(response.outputMw));
    for (int r = 0; r < response.reserveMw.length; r++) {
      schedule.reserveMw(market.reserves().get(r).name(), "g", Series.of(response.reserveMw[r]));
    }
    return schedule.build();
  }

  private static double mip(Case market, DevicePrices prices) {
    var lp = new LinearProgram();
    var unit = new ThermalDevice(lp, Scenarios.of(market), List.of(0), UnitFormulation.BASIC);
    for (int n = 0; n < market.horizon().nodes(); n++) {
      lp.addCost(unit.injection(0, n), -prices.energy[n]);
      lp.addCost(unit.capacity(0, n), -prices.capacity[n]);
      lp.addCost(Expr.of(unit.commitment().on(n)), -prices.on[n]);
      lp.addCost(Expr.of(unit.commitment().start(n)), -prices.start[n]);
      lp.addCost(Expr.of(unit.commitment().stop(n)), -prices.stop[n]);
      for (int r = 0; r < prices.reserve.length; r++) {
        lp.addCost(unit.reserve(0, market.reserves().get(r).name(), n), -prices.reserve[r][n]);
      }
    }
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome outcome;
      int rounds = 0;
      do {
        outcome = solver.solveMip(new MipOptions().gap(0).tolerance(1e-8), Deadline.none());
      } while (outcome.hasSolution() && unit.refine(outcome.values(), 1e-8) > 0 && ++rounds < 50);
      return outcome.objective();
    }
  }
}
