package io.gridhull;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.rolling.Span;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ForcedOutages;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import io.gridhull.testing.Feature;
import io.gridhull.testing.Parts;
import io.gridhull.testing.RandomSystems;
import io.gridhull.testing.RealSystems;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SimulationTest {
  private static final Path DAY = Path.of("../examples/day-ahead.json");
  private static final SolveOptions QUICK = SolveOptions.builder().gap(0.01).build();

  @TempDir Path folder;

  private static SimulationOptions.Builder options() {
    return SimulationOptions.builder().dayAhead(QUICK);
  }

  @Test
  void theForecastItselfCostsAboutWhatTheDayAheadRunDoes() {
    Simulation same = Simulation.run(CaseFile.of(DAY), options().build());
    double ahead = same.dayAhead().cost().orElseThrow();
    assertThat(same.realTime().cost().orElseThrow()).isCloseTo(ahead, within(0.005 * ahead));
  }

  @Test
  void finerActualValuesGiveAFileThatVerifiesAndAccountsThatAddUp() throws IOException {
    Path actual =
        Files.writeString(
            folder.resolve("actual.json"),
            """
   {"Parameters": {"Time step (min)": 15}, "Buses": {"*": {"Load (MW)": {"Scale": 1.06}}}}""");
    Simulation run = Simulation.run(CaseFile.of(DAY), actual, options().build());
    run.write(folder.resolve("out.json"));
    Scenarios happened = SolutionReader.open(folder.resolve("out.json")).cases(List.of());
    assertThat(Gridhull.verify(happened, folder.resolve("out.json")).violations()).isEmpty();
    ToDoubleFunction<String> total =
        key -> run.accounts().values().stream().mapToDouble(account -> account.get(key)).sum();
    assertThat(
            total.applyAsDouble("Real-time energy (MWh)")
                / total.applyAsDouble("Day-ahead energy (MWh)"))
        .isCloseTo(1.06, within(0.005));
    assertThat(total.applyAsDouble("Real-time revenue ($)")).isPositive();
  }

  @Test
  void aUnitIsPaidTheRealTimePriceForItsDeviationAndAQuickOneStarts() {
    ThermalUnit slow = Parts.unit("slow", "b", 10, 100).minUpSteps(9).build();
    ThermalUnit quick =
        Parts.unit("quick", "b", 5, 50).curve(CostCurve.quadratic(5, 50, 1, 80, 0)).build();
    ThermalUnit idle =
        Parts.unit("idle", "b", 5, 50)
            .curve(CostCurve.quadratic(5, 50, 1, 20, 0))
            .minUpSteps(9)
            .build();
    Function<Double, Case> system =
        mw -> Parts.oneBus(60, mw).thermalUnits(List.of(slow, quick, idle)).build();
    Map<String, Map<String, Double>> accounts =
        Simulation.run(system.apply(60.0), system.apply(120.0), options().build()).accounts();
    assertThat(accounts.get("slow").get("Day-ahead revenue ($)")).isCloseTo(10 * 120, within(1e-4));
    assertThat(accounts.get("slow").get("Real-time revenue ($)")).isCloseTo(80 * 40, within(1e-4));
    assertThat(accounts.get("quick").get("Make-whole payment ($)")).isCloseTo(1, within(1e-4));
    assertThat(accounts.get("idle").get("Real-time energy (MWh)")).isZero();
  }

  @Test
  void samplesAgreeWithConvolution() {
    double[] capacityMw = {100, 60, 50};
    double[] rates = {0.1, 0.2, 0.15};
    double[] loadMw = {90, 140, 170};
    Case system =
        Parts.oneBus(loadMw)
            .sheddingPenalty(Series.of(1000))
            .thermalUnits(
                IntStream.range(0, 3)
                    .mapToObj(
                        g ->
                            Parts.unit("g" + g, "b", 0, capacityMw[g])
                                .forcedOutages(ForcedOutages.of(rates[g], 2))
                                .build())
                    .toList())
            .build();
    double unservedMwh = 0;
    double hours = 0;
    for (int out = 0; out < 8; out++) {
      double chance = 1;
      double leftMw = 0;
      for (int g = 0; g < 3; g++) {
        chance *= (out >> g & 1) == 1 ? rates[g] : 1 - rates[g];
        leftMw += (out >> g & 1) == 1 ? 0 : capacityMw[g];
      }
      for (double mw : loadMw) {
        unservedMwh += chance * Math.max(0, mw - leftMw);
        hours += mw > leftMw ? chance : 0;
      }
    }
    Simulation run =
        Simulation.run(
            system, system, options().samples(Integer.getInteger("samples", 400), 2).build());
    Estimate unserved = run.unservedMwh().orElseThrow();
    assertThat(unservedMwh).isBetween(unserved.lower(), unserved.upper());
    assertThat(unserved.upper() - unserved.lower()).isLessThan(0.5 * unservedMwh);
    assertThat(hours)
        .isBetween(
            run.lossOfLoadHours().orElseThrow().lower(),
            run.lossOfLoadHours().orElseThrow().upper());
    assertThat(10 * 400 + 990 * unservedMwh)
        .isBetween(run.cost().orElseThrow().lower(), run.cost().orElseThrow().upper());
  }

  @Test
  void everyFeatureSurvivesOtherLoadsAndFailures() {
    int dispatched = 0;
    int seeds = Integer.getInteger("seeds", 6);
    for (int seed = 0; seed < seeds; seed++) {
      Case forecast =
          RealSystems.add(
                  seed,
                  RandomSystems.mixed(seed)
                      .without(Feature.TREE, Feature.TWO_STAGE)
                      .and(Feature.SHEDDING)
                      .steps(6)
                      .build(),
                  RealSystems.someTraits(seed))
              .cases()
              .get(0);
      var random = new Random(seed);
      Case actual =
          forecast.toBuilder()
              .buses(
                  Span.each(
                      forecast.buses(),
                      bus ->
                          bus.toBuilder()
                              .loadMw(
                                  Series.of(
                                      IntStream.range(0, 6)
                                          .mapToDouble(
                                              t ->
                                                  bus.loadMw().at(t)
                                                      * (0.95 + 0.15 * random.nextDouble()))
                                          .toArray()))
                              .build()))
              .thermalUnits(
                  Span.each(
                      forecast.thermalUnits(),
                      unit -> unit.toBuilder().forcedOutages(ForcedOutages.of(0.2, 1)).build()))
              .combinedCyclePlants(
                  Span.each(
                      forecast.combinedCyclePlants(),
                      plant -> plant.toBuilder().forcedOutages(ForcedOutages.of(0.2, 1)).build()))
              .storageUnits(
                  Span.each(
                      forecast.storageUnits(),
                      unit -> unit.toBuilder().forcedOutages(ForcedOutages.of(0.2, 1)).build()))
              .build();
      Result real =
          Simulation.run(
                  forecast,
                  actual,
                  SimulationOptions.builder()
                      .dayAhead(SolveOptions.builder().method(Method.MIP).build())
                      .samples(3, seed)
                      .build())
              .realTime();
      dispatched += real.verification().filter(Verification::isValid).isPresent() ? 1 : 0;
    }
    assertThat(dispatched).isGreaterThan(seeds / 2);
  }

  @Test
  void aDifferenceIsProvenOnlyIfTheBoundsKeepItFromZero() {
    CaseFile base = CaseFile.of(DAY);
    Result first = Gridhull.solve(base.read(), QUICK);
    String scaled = "{\"Buses\": {\"*\": {\"Load (MW)\": {\"Scale\": %s}}}}";
    Difference large =
        Difference.between(
            first, Gridhull.solve(base.withJson(scaled.formatted(0.9)).read(), QUICK));
    Difference slight =
        Difference.between(
            first, Gridhull.solve(base.withJson(scaled.formatted(1.00001)).read(), QUICK));
    assertThat(large.isProven()).isTrue();
    assertThat(large.cost())
        .isNegative()
        .isBetween(large.leastCost().orElseThrow(), large.greatestCost().orElseThrow());
    assertThat(large.changes().get("Cost ($)").get("Total")).isEqualTo(large.cost());
    assertThat(slight.isProven()).isFalse();
    assertThat(slight.toString()).contains("includes zero");
  }
}
