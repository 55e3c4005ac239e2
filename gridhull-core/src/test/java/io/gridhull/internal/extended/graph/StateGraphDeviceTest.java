package io.gridhull.internal.extended.graph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.tree.RandomMarkets;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StateGraphDeviceTest {
  private static final int SEEDS = Integer.getInteger("gridhull.seeds", 60);

  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void theLinearProgramHasAnIntegralOptimumThatEqualsThePlainMip(int mostChildren) {
    int feasible = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      var markets = new RandomMarkets(seed);
      Case market = markets.market(markets.tree(1 + seed % 5, mostChildren), false);
      Scenarios problem = Scenarios.of(market);
      if (StateGraphDevice.estimatedArcs(problem, 0) > 10_000) {
        continue;
      }
      var mip = new LinearProgram();
      sell(mip, new ThermalDevice(mip, problem, List.of(0), UnitFormulation.BASIC), market);
      var lp = new LinearProgram();
      var flow = new StateGraphDevice(lp, problem, 0);
      sell(lp, flow, market);
      try (LpSolver plain = LpSolver.highs(mip);
          LpSolver relaxed = LpSolver.highs(lp)) {
        LpOutcome expected = plain.solveMip(new MipOptions().gap(0), Deadline.none());
        LpOutcome outcome = relaxed.solveLp(Deadline.none());
        assertThat(outcome.status()).as("seed " + seed).isEqualTo(expected.status());
        if (outcome.isOptimal()) {
          feasible++;
          assertThat(outcome.objective())
              .as("seed " + seed)
              .isCloseTo(expected.objective(), within(1e-4));
          for (int column : flow.integerColumns()) {
            double status = outcome.values()[column];
            assertThat(status).as("seed " + seed).isCloseTo(Math.rint(status), within(1e-6));
          }
          Schedule.Builder schedule = Schedule.builder();
          flow.write(outcome.values(), List.of(schedule));
          assertThat(new Verifier(problem).appraise(List.of(schedule.build())))
              .as("seed " + seed)
              .isCloseTo(outcome.objective(), within(1e-4));
        }
      }
    }
    assertThat(feasible).isGreaterThan(SEEDS / 2);
  }

  @Test
  void namesWhatRulesTheGraphOut() {
    var unit = ThermalUnit.builder("coal", "b").curve(CostCurve.quadratic(100, 400, 0, 20, 0.01));
    assertThat(obstacle(unit)).contains("coal", "quadratic");
    unit.curve(CostCurve.quadratic(100, 400, 0, 20, 0)).rampUpMw(Math.PI).rampDownMw(Math.E);
    assertThat(obstacle(unit)).contains("million arcs");
  }

  private static String obstacle(ThermalUnit.Builder unit) {
    Case market =
        Case.builder(Horizon.chain(48, 60))
            .marketPrice(Series.of(30))
            .thermalUnits(List.of(unit.build()))
            .build();
    return StateGraphDevice.obstacle(Scenarios.of(market), 0).orElseThrow();
  }

  private static void sell(LinearProgram lp, Device unit, Case market) {
    for (int n = 0; n < market.horizon().nodes(); n++) {
      double weight = market.horizon().probability(n);
      lp.addCost(unit.injection(0, n), -weight * market.marketPrice().orElseThrow().at(n));
      for (Reserve product : market.reserves()) {
        lp.addCost(unit.reserve(0, product.name(), n), -weight * product.pricePerMw().at(n));
      }
    }
  }
}
