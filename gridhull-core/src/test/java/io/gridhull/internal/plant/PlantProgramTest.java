package io.gridhull.internal.plant;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.device.plant.PlantDevice;
import io.gridhull.internal.device.plant.PlantFormulation;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.testing.EnumeratedPlant;
import io.gridhull.testing.EnumeratedPlant.Walk;
import io.gridhull.testing.RandomPlants;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PlantProgramTest {
  private static final double NONE = Double.POSITIVE_INFINITY;

  static IntStream manySeeds() {
    return IntStream.range(0, 100);
  }

  static IntStream fewSeeds() {
    return IntStream.range(0, 10);
  }

  @ParameterizedTest
  @MethodSource("manySeeds")
  void findsTheBestWalkThatKeepsTheForcedStatuses(int seed) {
    int turbines = 1 + seed % 3;
    int steps = 12 - 2 * turbines;
    assertBestWalks(RandomPlants.market(seed, Horizon.chain(steps, 60), turbines), seed);
  }

  @ParameterizedTest
  @MethodSource("manySeeds")
  void tradesThePlacesOfTurbinesOnlyIfTheyAreAlike(int seed) {
    int turbines = 2 + seed % 2;
    assertBestWalks(
        RandomPlants.withTwins(seed, Horizon.chain(11 - 2 * turbines, 60), turbines), seed);
  }

  @ParameterizedTest
  @MethodSource("manySeeds")
  void heedsOutagesCapsAndTheConfigurationsTimes(int seed) {
    int turbines = 1 + seed % 3;
    assertBestWalks(
        RandomPlants.hindered(seed, Horizon.chain(11 - 2 * turbines, 60), turbines), seed);
  }

  @ParameterizedTest
  @MethodSource("manySeeds")
  void mergedLabelsNeverCutOffTheOptimum(int seed) {
    Horizon horizon = Horizon.chain(24, 60);
    Scenarios problem =
        seed % 2 == 0
            ? RandomPlants.withTwins(seed, horizon, 3)
            : RandomPlants.market(seed, horizon, 3, seed % 4 == 1 ? 0 : 0.4);
    var exact = new Seller(problem);
    exact.program.begin(exact.prices, exact.graph.freeStatuses());
    exact.program.lowerValue(100_000, Deadline.none());
    for (int width = 1; width <= 4; width *= 2) {
      var narrow = new Seller(problem);
      narrow.program.begin(narrow.prices, narrow.graph.freeStatuses());
      narrow.program.raiseBound(width, Deadline.none());
      assertThat(narrow.program.bound()).isLessThanOrEqualTo(exact.program.value() + 1e-7);
    }
  }

  private static void assertBestWalks(Scenarios problem, int seed) {
    var seller = new Seller(problem);
    List<Walk> walks = EnumeratedPlant.walks(problem);
    var random = new Random(seed);
    for (int round = 0; round < 6; round++) {
      FixedStatus[] forced = seller.graph.freeStatuses();
      for (int i = 0; i < round; i++) {
        forced[random.nextInt(forced.length)] =
            random.nextBoolean() ? FixedStatus.ON : FixedStatus.OFF;
      }
      double best =
          walks.stream()
              .filter(walk -> keeps(seller.graph, walk.configurations(), forced))
              .mapToDouble(Walk::value)
              .min()
              .orElse(NONE);
      assertThat(seller.respond(forced)).isCloseTo(best, within(1e-7));
    }
  }

  @ParameterizedTest
  @MethodSource("fewSeeds")
  void agreesWithTheRowsOnLongerHorizonsAndQuadraticCosts(int seed) {
    Scenarios problem =
        seed % 2 == 0
            ? RandomPlants.market(seed, Horizon.chain(14, 60), 4)
            : RandomPlants.market(seed, Horizon.chain(14, 60), 2, 0.4);
    var seller = new Seller(problem);
    var lp = new LinearProgram();
    var device = new PlantDevice(lp, seller.graph, PlantFormulation.SEBF);
    var system = new SystemModel(lp, problem, List.of(device));
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome outcome;
      do {
        outcome = solver.solveMip(new MipOptions().gap(0), Deadline.none());
      } while (outcome.hasSolution() && system.tighten(outcome.values(), 1e-6) > 0);
      assertThat(seller.respond(seller.graph.freeStatuses()))
          .isCloseTo(outcome.hasSolution() ? outcome.objective() : NONE, within(0.005));
    }
  }

  /** Time runs out at the first look at the clock, at the second, and so on. */
  @Test
  void settlesForAScheduleAndABoundAtTheDeadline() {
    int cutShort = 0;
    for (int seed = 0; seed < 20; seed++) {
      Scenarios problem = RandomPlants.market(seed, Horizon.chain(30, 60), 4);
      FixedStatus[] free = new PlantGraph(problem, 0).freeStatuses();
      double best = new Seller(problem).respond(free);
      for (int looks = 0; looks < 4 && best < NONE; looks++) {
        var left = new AtomicInteger(looks);
        var seller = new Seller(problem);
        double bound =
            seller.program.respond(
                seller.prices,
                free,
                seller.response,
                new Deadline(NONE, () -> left.decrementAndGet() < 0));
        assertThat(bound).isLessThanOrEqualTo(best + 1e-7);
        assertThat(left.get()).isGreaterThanOrEqualTo(-2);
        if (bound > -NONE) {
          assertThat(seller.appraise(free)).isFinite().isGreaterThanOrEqualTo(best - 1e-7);
          cutShort += bound < best - 1e-7 ? 1 : 0;
        }
      }
    }
    assertThat(cutShort).isPositive();
  }

  private static boolean keeps(PlantGraph graph, List<Integer> walk, FixedStatus[] forced) {
    for (int j = 0; j < forced.length; j++) {
      boolean on = graph.runs(walk.get(j % walk.size()), j / walk.size());
      if (forced[j] == (on ? FixedStatus.OFF : FixedStatus.ON)) {
        return false;
      }
    }
    return true;
  }

  /** One program at a market's prices, whose every response goes before the verifier. */
  private static final class Seller {
    final PlantGraph graph;
    final PlantProgram program;
    final DevicePrices prices;
    final Response response;

    Seller(Scenarios problem) {
      graph = new PlantGraph(problem, 0);
      program = new PlantProgram(graph);
      int steps = problem.horizon().steps();
      List<String> products = UnitData.products(problem);
      prices = new DevicePrices(graph.scenarios(), steps, products.size());
      response = new Response(graph.scenarios(), steps, products.size());
      for (int slot = 0; slot < prices.energy.length; slot++) {
        Case market = problem.cases().get(slot / steps);
        double weight = problem.probability(slot / steps);
        prices.energy[slot] = weight * market.marketPrice().orElseThrow().at(slot % steps);
        for (Reserve product : market.reserves()) {
          prices.reserve[products.indexOf(product.name())][slot] =
              weight * product.pricePerMw().at(slot % steps);
        }
      }
    }

    double respond(FixedStatus[] forced) {
      double value = program.respond(prices, forced, response, Deadline.none());
      if (value < NONE) {
        assertThat(appraise(forced)).isCloseTo(value, within(1e-7));
        assertThat(response.cost - revenue()).isCloseTo(value, within(1e-7));
      }
      return value;
    }

    /** Returns the verifier's value of the last response, which must keep the forced statuses. */
    double appraise(FixedStatus[] forced) {
      int[] walk = IntStream.range(0, response.on.length).map(program::configuration).toArray();
      assertThat(keeps(graph, IntStream.of(walk).boxed().toList(), forced)).isTrue();
      var builders = graph.problem().cases().stream().map(c -> Schedule.builder()).toList();
      graph.write(walk, response.outputMw, response.reserveMw, builders);
      return new Verifier(graph.problem())
          .appraise(builders.stream().map(Schedule.Builder::build).toList());
    }

    private double revenue() {
      double sum = 0;
      for (int slot = 0; slot < prices.energy.length; slot++) {
        sum += prices.energy[slot] * response.outputMw[slot];
        for (int k = 0; k < prices.reserve.length; k++) {
          sum += prices.reserve[k][slot] * response.reserveMw[k][slot];
        }
      }
      return sum;
    }
  }
}
