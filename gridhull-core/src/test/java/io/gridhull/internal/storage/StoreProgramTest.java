package io.gridhull.internal.storage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Case;
import io.gridhull.model.Downstream;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class StoreProgramTest {
  private static final double NONE = Double.POSITIVE_INFINITY;
  private static final Horizon TREE =
      Horizon.tree(
          new int[] {-1, 0, 0, 1, 1, 2, 3, 4, 5, 5},
          new double[] {1, 0.3, 0.7, 0.5, 0.5, 1, 1, 1, 0.2, 0.8},
          60);

  private Random random;
  private Horizon horizon;
  private StoreData data;
  private StorageUnit unit;
  private StorePrices prices;
  private FixedStatus[] forced;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 300));
  }

  /** Every change of level is whole at its limits, so some best schedule is whole too. */
  @ParameterizedTest
  @MethodSource("seeds")
  void agreesWithTryingEveryWholeSchedule(int seed) {
    draw(seed, seed % 3 == 0 ? TREE : Horizon.chain(1 + seed % 11, 60), /* whole= */ true);
    var program = new StoreProgram(data);
    for (int round = 0; round < 3; round++) {
      drawPrices(round);
      double best = enumerate(0, (int) unit.initialLevelMwh(), false, false, new HashMap<>());
      assertThat(program.respond(prices, forced, 1000, Deadline.none()))
          .isCloseTo(best, within(1e-6));
      if (best < NONE) {
        assertThat(program.plan().netCost(prices)).isCloseTo(best, within(1e-6));
        assertFeasible(program.plan());
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void fewPiecesGiveABoundAndAScheduleAroundTheOptimum(int seed) {
    draw(seed, Horizon.chain(30, 60), /* whole= */ false);
    drawPrices(0);
    var program = new StoreProgram(data);
    double best = program.respond(prices, forced, 100_000, Deadline.none());
    if (best < NONE) {
      assertThat(program.plan().netCost(prices)).isCloseTo(best, within(1e-4));
      assertFeasible(program.plan());
      double bound = program.respond(prices, forced, 6, Deadline.none());
      assertThat(bound).isLessThan(best + 1e-6);
      if (bound > -NONE) {
        assertThat(program.plan().netCost(prices)).isGreaterThan(best - 1e-4);
        assertFeasible(program.plan());
      }
    }
  }

  private void draw(int seed, Horizon shape, boolean whole) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    horizon = shape;
    double in = whole ? 1.0 / (1 + random.nextInt(2)) : 0.7 + 0.3 * random.nextDouble();
    double out = whole ? 1.0 / (1 + random.nextInt(2)) : 0.7 + 0.3 * random.nextDouble();
    int minCharge = random.nextInt(2) * random.nextInt(4);
    int minDischarge = random.nextInt(2) * random.nextInt(4);
    double up = whole ? 1 / in : 1;
    double down = whole ? out : 1;
    unit =
        StorageUnit.builder("lake", "")
            .maxLevelMwh(series(7, 3, 1))
            .minLevelMwh(series(0, 2, 1))
            .initialLevelMwh(random.nextInt(7))
            .finalMinLevelMwh(random.nextInt(5))
            .finalMaxLevelMwh(4 + random.nextInt(8))
            .chargeEfficiency(Series.of(in))
            .dischargeEfficiency(Series.of(out))
            .minChargeMw(Series.of(minCharge * up))
            .maxChargeMw(series(minCharge, 3, up))
            .minDischargeMw(Series.of(minDischarge * down))
            .maxDischargeMw(series(minDischarge, 3, down))
            .chargeCostPerMw(series(-1, 4, 1))
            .dischargeCostPerMw(series(0, 4, 1))
            .spillCostPerMw(series(-1, 5, 1))
            .chargeStartupCost(minCharge * random.nextInt(2) * 9.0)
            .dischargeStartupCost(minDischarge * random.nextInt(2) * 7.0)
            .simultaneous(series(0, 2, 1))
            .inflowMw(series(0, 3, random.nextInt(2)))
            .lossFactor(whole ? series(0, 2, random.nextInt(8) == 0 ? 1 : 0) : series(0, 3, 0.02))
            .finalValuePerMwh(random.nextInt(20))
            .build();
    var above =
        StorageUnit.builder("above", "")
            .maxLevelMwh(Series.of(5))
            .maxDischargeMw(series(0, 3, random.nextInt(2)))
            .downstream(Downstream.to("lake").withDelaySteps(random.nextInt(2)));
    Case market =
        Case.builder(horizon)
            .marketPrice(Series.of(0))
            .storageUnits(List.of(unit, above.build()))
            .build();
    data = new StoreData(Scenarios.of(market), 0, unit);
  }

  private Series series(int least, int choices, double scale) {
    return Series.of(
        random
            .ints(random.nextBoolean() ? 1 : horizon.nodes(), least, least + choices)
            .mapToDouble(v -> v * scale)
            .toArray());
  }

  private void drawPrices(int forcings) {
    prices = new StorePrices(horizon.nodes());
    for (int n = 0; n < horizon.nodes(); n++) {
      double weight = horizon.probability(n);
      prices.discharge[n] = weight * (random.nextInt(60) - 15);
      prices.charge[n] = -prices.discharge[n] + weight * random.nextInt(2);
      prices.level[n] = weight * (random.nextInt(3) - 1);
      prices.release[n] = weight * (random.nextInt(9) - 3);
      prices.arrival[n] = weight * (random.nextInt(19) - 15);
    }
    forced = new FixedStatus[data.switches()];
    Arrays.fill(forced, FixedStatus.FREE);
    for (int i = 0; i < forcings && forced.length > 0; i++) {
      forced[random.nextInt(forced.length)] =
          random.nextBoolean() ? FixedStatus.ON : FixedStatus.OFF;
    }
  }

  /** Returns the rates to try, as changes of level, where -1 is off. */
  private int[] rates(int number, double minMwh, double maxMwh) {
    FixedStatus status = number < 0 ? FixedStatus.FREE : forced[number];
    return IntStream.rangeClosed(-1, (int) Math.rint(maxMwh))
        .filter(
            r ->
                r < 0
                    ? status != FixedStatus.ON
                    : status != FixedStatus.OFF && r >= minMwh && maxMwh > 0)
        .toArray();
  }

  private double enumerate(
      int n, int before, boolean charged, boolean discharged, Map<List<Object>, Double> known) {
    List<Object> key = List.of(n, before, charged, discharged);
    if (known.containsKey(key)) {
      return known.get(key);
    }
    double in = unit.chargeEfficiency().at(n);
    double out = unit.dischargeEfficiency().at(n);
    double weight = horizon.probability(n);
    boolean last = horizon.childCount(n) == 0;
    double best = NONE;
    for (int c :
        rates(data.chargeSwitch(n), unit.minChargeMw().at(n) * in, unit.maxChargeMw().at(n) * in)) {
      for (int d :
          rates(
              data.dischargeSwitch(n),
              unit.minDischargeMw().at(n) / out,
              unit.maxDischargeMw().at(n) / out)) {
        for (int a = 0;
            a <= data.arrivalLimitMw(n) && (c < 0 || d < 0 || unit.simultaneous().at(n) == 1);
            a++) {
          for (int spill = 0; spill <= unit.inflowMw().at(n) + a; spill++) {
            int stored = Math.max(c, 0);
            int drawn = Math.max(d, 0);
            int level =
                (int) ((1 - unit.lossFactor().at(n)) * before + unit.inflowMw().at(n))
                    + stored
                    - drawn
                    + a
                    - spill;
            if (level < unit.minLevelMwh().at(n)
                || level > unit.maxLevelMwh().at(n)
                || (last && (level < unit.finalMinLevelMwh() || level > unit.finalMaxLevelMwh()))) {
              continue;
            }
            double cost =
                unit.chargeCostPerMw().at(n) * stored / in
                    + unit.dischargeCostPerMw().at(n) * drawn * out
                    + unit.spillCostPerMw().at(n) * spill
                    + (c >= 0 && !charged ? unit.chargeStartupCost() : 0)
                    + (d >= 0 && !discharged ? unit.dischargeStartupCost() : 0)
                    - (last ? unit.finalValuePerMwh() * level : 0);
            double value =
                weight * cost
                    - prices.charge[n] * stored / in
                    - prices.discharge[n] * drawn * out
                    - prices.level[n] * level
                    - prices.release[n] * (drawn + spill)
                    - prices.arrival[n] * a;
            for (int i = 0; i < horizon.childCount(n); i++) {
              value += enumerate(horizon.child(n, i), level, c >= 0, d >= 0, known);
            }
            best = Math.min(best, value);
          }
        }
      }
    }
    known.put(key, best);
    return best;
  }

  private void assertFeasible(StorePlan plan) {
    double[] level = new double[horizon.nodes()];
    for (int n = 0; n < level.length; n++) {
      level[n] =
          (1 - unit.lossFactor().at(n))
                  * (n == 0 ? unit.initialLevelMwh() : level[horizon.parent(n)])
              + plan.chargeMw[n] * unit.chargeEfficiency().at(n)
              - plan.releaseMw(n)
              + unit.inflowMw().at(n)
              + plan.arrivalMw[n];
      assertThat(level[n])
          .isCloseTo(plan.levelMwh[n], within(1e-5))
          .isBetween(data.minLevelMwh(n) - 1e-5, data.maxLevelMwh(n) + 1e-5);
      assertThat(plan.spillMw[n]).isBetween(0.0, unit.inflowMw().at(n) + plan.arrivalMw[n] + 1e-9);
    }
    assertThat(plan.keepsModes()).isTrue();
  }
}
