package io.gridhull.internal.market.offer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class OfferCurvesTest {
  private static final int STEPS = 4;
  private static final double[] PROBABILITIES = {0.2, 0.3, 0.5};

  static IntStream seeds() {
    return IntStream.range(0, 24);
  }

  /**
   * With whole data, the best curves are whole if only the mean counts, or if the output is all or
   * nothing.
   */
  @ParameterizedTest
  @MethodSource("seeds")
  void matchTheBestOfAllWholeSchedulesInPriceOrder(int seed) throws Exception {
    var random = new Random(seed * 0x9E3779B97F4A7C15L);
    boolean averse = seed % 2 == 0;
    var risk = new Risk(averse ? 0.6 : 0, 0.7);
    Case portfolio = seed % 4 == 0 ? store() : unit(random, averse ? 2 : 4);
    double[][] prices = new double[3][];
    Arrays.setAll(prices, s -> random.ints(STEPS, 0, 8).mapToDouble(price -> 5 * price).toArray());
    var paths = new PricePaths(portfolio, prices, PROBABILITIES);

    OfferCurves curves =
        OfferCurves.find(paths, risk, 0, Double.POSITIVE_INFINITY, Deadline.none());

    List<List<Sale>> sales =
        IntStream.range(0, 3).mapToObj(s -> everySale(paths.market(s))).toList();
    double best = Double.NEGATIVE_INFINITY;
    double fixed = best;
    for (Sale a : sales.get(0)) {
      for (Sale b : sales.get(1)) {
        for (Sale c : sales.get(2)) {
          if (inOrder(a, b, prices[0], prices[1])
              && inOrder(a, c, prices[0], prices[2])
              && inOrder(b, c, prices[1], prices[2])) {
            double blend = blend(risk.weight(), a.profit, b.profit, c.profit);
            best = Math.max(best, blend);
            fixed = a.mw.equals(b.mw) && a.mw.equals(c.mw) ? Math.max(fixed, blend) : fixed;
          }
        }
      }
    }
    assertThat(curves.offer().blend()).isCloseTo(best, within(1e-4));
    assertThat(curves.bound()).isCloseTo(best, within(1e-3));
    assertThat(curves.fixed().blend()).isCloseTo(fixed, within(1e-4));
    assertThat(curves.foresight().orElseThrow().expected())
        .isCloseTo(
            IntStream.range(0, 3)
                .mapToDouble(
                    s ->
                        PROBABILITIES[s]
                            * sales.get(s).stream().mapToDouble(Sale::profit).max().orElseThrow())
                .sum(),
            within(1e-4));
    for (OfferCurves.Point point : curves.points()) {
      IntStream.range(0, 3)
          .filter(s -> prices[s][point.step()] == point.pricePerMwh())
          .forEach(
              s ->
                  assertThat(curves.salesMw(s)[point.step()])
                      .isCloseTo(point.quantityMw(), within(1e-6)));
    }
  }

  private record Sale(List<Integer> mw, double profit) {}

  /**
   * The mean of the worst 30% is the highest of z less the expected shortfall below z, over 0.3.
   */
  private static double blend(double weight, double... profits) {
    double mean = IntStream.range(0, 3).mapToDouble(s -> PROBABILITIES[s] * profits[s]).sum();
    double tail =
        Arrays.stream(profits)
            .map(
                z ->
                    z
                        - IntStream.range(0, 3)
                                .mapToDouble(s -> PROBABILITIES[s] * Math.max(0, z - profits[s]))
                                .sum()
                            / 0.3)
            .max()
            .orElseThrow();
    return (1 - weight) * mean + weight * tail;
  }

  private static boolean inOrder(Sale a, Sale b, double[] aPrices, double[] bPrices) {
    for (int t = 0; t < STEPS; t++) {
      int more = a.mw.get(t) - b.mw.get(t);
      if ((more > 0 && aPrices[t] <= bPrices[t]) || (more < 0 && aPrices[t] >= bPrices[t])) {
        return false;
      }
    }
    return true;
  }

  private static List<Sale> everySale(Scenarios market) {
    var verifier = new Verifier(market);
    int[] choices =
        market.cases().get(0).storageUnits().isEmpty()
            ? new int[] {0, 2, 3, 4}
            : new int[] {-2, 0, 1, 9};
    List<Sale> sales = new ArrayList<>();
    for (int code = 0; code < 1 << (2 * STEPS); code++) {
      int digits = code;
      List<Integer> mw =
          IntStream.range(0, STEPS).mapToObj(t -> choices[(digits >> (2 * t)) & 3]).toList();
      var schedule =
          Schedule.builder()
              .set(Quantity.IS_ON, "g", series(mw, v -> Math.min(v, 1)))
              .set(Quantity.OUTPUT_MW, "g", series(mw, v -> v))
              .set(Quantity.DISCHARGE_MW, "store", series(mw, v -> Math.max(v, 0)))
              .set(Quantity.CHARGE_MW, "store", series(mw, v -> Math.max(-v, 0)));
      double cost = verifier.appraise(List.of(schedule.build()));
      if (Double.isFinite(cost)) {
        sales.add(new Sale(mw, -cost));
      }
    }
    return sales;
  }

  private static Series series(List<Integer> mw, IntUnaryOperator value) {
    return Series.of(mw.stream().mapToDouble(value::applyAsInt).toArray());
  }

  private static Case unit(Random random, int maxMw) {
    var unit =
        ThermalUnit.builder("g", "")
            .curve(
                maxMw == 2
                    ? CostCurve.piecewise(new double[] {2}, new double[] {30})
                    : CostCurve.piecewise(new double[] {2, 3, 4}, new double[] {30, 42, 63}))
            .rampUpMw(1)
            .rampDownMw(1 + random.nextInt(2))
            .startCapMw(Series.of(2 + random.nextInt(3)))
            .minUpSteps(1 + random.nextInt(3))
            .minDownSteps(1 + random.nextInt(2))
            .startupCost(SwitchingCost.of(random.nextInt(15)))
            .initialStatus(InitialStatus.offFor(2));
    return Case.builder(Horizon.chain(STEPS, 60))
        .marketPrice(Series.of(0))
        .thermalUnits(List.of(unit.build()))
        .build();
  }

  private static Case store() {
    var store =
        StorageUnit.builder("store", "")
            .maxLevelMwh(Series.of(3))
            .initialLevelMwh(1)
            .simultaneous(Series.of(0))
            .minChargeMw(Series.of(2))
            .maxChargeMw(Series.of(2))
            .minDischargeMw(Series.of(1))
            .maxDischargeMw(Series.of(1));
    return Case.builder(Horizon.chain(STEPS, 60))
        .marketPrice(Series.of(0))
        .storageUnits(List.of(store.build()))
        .build();
  }
}
