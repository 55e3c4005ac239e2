package io.gridhull.internal.extended;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.cuts.RandomUnits;
import io.gridhull.internal.cuts.UnitOracle;
import io.gridhull.internal.cuts.Variable;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.Parts;
import io.gridhull.testing.PlainModel;
import io.gridhull.testing.RandomSystems;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

@SuppressWarnings("EnumOrdinal") // Indexes the oracle's weights.
class RunFormulationTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void theLpOptimumIsTheIntegerOptimum(int seed) {
    Random random = RandomUnits.seeded(seed);
    for (int trial = 0; trial < 25; trial++) {
      Horizon horizon = Horizon.chain(1 + random.nextInt(7), 60);
      double[][] weights = new double[Variable.values().length][horizon.steps()];
      Arrays.setAll(weights[Variable.OUTPUT.ordinal()], n -> 2 + 4 * random.nextGaussian());
      Arrays.setAll(weights[Variable.ON.ordinal()], n -> 8 * random.nextGaussian());
      Case system = RandomUnits.alone(horizon, costlyUnit(random, horizon));
      system = withReservePrices(system, random, weights);
      Scenarios scenarios = Scenarios.of(system);

      var lp = new LinearProgram();
      var device = new RunFormulation(lp, scenarios, List.of(0));
      for (int n = 0; n < horizon.steps(); n++) {
        lp.addCost(Expr.of(device.integerColumns()[n]), -weights[Variable.ON.ordinal()][n]);
        lp.addCost(device.injection(0, n), -weights[Variable.OUTPUT.ordinal()][n]);
        for (var product : system.reserves()) {
          lp.addCost(device.reserve(0, product.name(), n), -product.pricePerMw().at(n));
        }
      }
      assertThat((long) lp.nonzeros()).isLessThanOrEqualTo(RunFormulation.nonzeros(scenarios, 0));
      try (LpSolver solver = LpSolver.highs(lp)) {
        assertThat(solver.solveLp(Deadline.none()).bound())
            .as("trial %d", trial)
            .isCloseTo(-UnitOracle.profit(system, weights), within(1e-6));
      }
    }
  }

  private static Case withReservePrices(Case system, Random random, double[][] weights) {
    return system.toBuilder()
        .reserves(
            system.reserves().stream()
                .map(
                    product -> {
                      double[] prices = weights[Variable.valueOf(product.name()).ordinal()];
                      Arrays.setAll(prices, n -> 5 * random.nextDouble());
                      return product.toBuilder().pricePerMw(Series.of(prices)).build();
                    })
                .toList())
        .build();
  }

  private static ThermalUnit.Builder costlyUnit(Random random, Horizon horizon) {
    ThermalUnit unit = RandomUnits.realUnit(random, horizon).build();
    Supplier<SwitchingCost> erratic =
        () -> SwitchingCost.of(new int[] {2, 3, 5}, random.doubles(3, 0, 9).toArray());
    Supplier<FixedStatus> status =
        () -> FixedStatus.values()[random.nextInt(8) == 0 ? 1 + random.nextInt(2) : 0];
    List<ReserveOffer> offers =
        unit.reserveOffers().stream()
            .map(offer -> offer.withCostPerMw(random.nextDouble()).withLimitMw(random.nextInt(9)))
            .toList();
    return unit.toBuilder()
        .curves(unit.curves().stream().map(curve -> convexOn(curve, random)).toList())
        .startupCost(erratic.get())
        .shutdownCost(erratic.get())
        .fixedStatuses(Stream.generate(status).limit(horizon.steps()).toList())
        .reserveOffers(offers);
  }

  private static CostCurve convexOn(CostCurve range, Random random) {
    double[] mw =
        IntStream.rangeClosed((int) range.minMw(), (int) range.maxMw()).asDoubleStream().toArray();
    double bend = random.nextDouble() / 2;
    return CostCurve.piecewise(mw, Arrays.stream(mw).map(p -> bend * p * p).toArray());
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void inAMarketTheRefinedLpIsOptimalInEveryScenario(int seed) {
    Scenarios scenarios =
        RandomSystems.mixed(seed)
            .without(Feature.TREE, Feature.COMBINED_CYCLE)
            .and(Feature.MARKET, Feature.QUADRATIC_COST)
            .units(2)
            .build();
    assertOptimal(scenarios, false);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void wholeFlowsGiveTheOptimumOfASystemWithIdenticalUnits(int seed) {
    Scenarios scenarios =
        RandomSystems.mixed(seed)
            .without(Feature.TREE, Feature.COMBINED_CYCLE, Feature.QUADRATIC_COST)
            .units(2)
            .steps(4)
            .build();
    assertOptimal(withTwinOfFirstUnit(scenarios), true);
  }

  private static Scenarios withTwinOfFirstUnit(Scenarios scenarios) {
    var cases = new ArrayList<Case>();
    for (Case system : scenarios.cases()) {
      var units = new ArrayList<>(system.thermalUnits());
      units.add(1, Parts.copy(units.get(0), "copy").build());
      cases.add(system.toBuilder().thermalUnits(units).build());
    }
    return Scenarios.of(cases);
  }

  /** Solves a MIP with the first two units in one network if they are twins, and else the LP. */
  private static void assertOptimal(Scenarios scenarios, boolean twins) {
    var lp = new LinearProgram();
    List<Device> devices = new ArrayList<>();
    devices.add(new RunFormulation(lp, scenarios, twins ? List.of(0, 1) : List.of(0)));
    if (twins) {
      devices.add(Devices.MERGED);
    }
    for (int g = twins ? 2 : 1; g < scenarios.cases().get(0).thermalUnits().size(); g++) {
      devices.add(new RunFormulation(lp, scenarios, List.of(g)));
    }
    var model = new SystemModel(lp, scenarios, devices);
    LpOutcome outcome;
    try (LpSolver solver = LpSolver.highs(lp)) {
      do {
        outcome =
            twins
                ? solver.solveMip(new MipOptions(), Deadline.none())
                : solver.solveLp(Deadline.none());
      } while (outcome.isOptimal() && model.tighten(outcome.values(), 1e-9) > 0);
    }
    double optimum = PlainModel.solve(scenarios).cost();
    assertThat(outcome.objective()).isCloseTo(optimum, within(1e-3));
    if (outcome.isOptimal()) {
      List<Schedule> schedules = model.schedules(outcome.values());
      assertThat(new Verifier(scenarios).appraise(schedules)).isCloseTo(optimum, within(1e-3));
      double[] integers = model.integersOf(schedules);
      for (int column : lp.integerColumns()) {
        assertThat(integers[column]).isCloseTo(outcome.values()[column], within(1e-5));
      }
    }
  }

  @Test
  void estimatesALongHorizonWithoutBuildingIt() {
    Horizon horizon = Horizon.chain(5000, 60);
    Case system = RandomUnits.alone(horizon, RandomUnits.realUnit(new Random(1), horizon));
    assertThat(RunFormulation.nonzeros(Scenarios.of(system), 0))
        .isGreaterThan(5000L * 5000 * 5000 / 6);
  }

  @Test
  void refusesATree() {
    Scenarios tree = RandomSystems.with(1, Feature.TREE).build();
    assertThatThrownBy(() -> new RunFormulation(new LinearProgram(), tree, List.of(0)))
        .hasMessageContaining("one branch");
  }
}
