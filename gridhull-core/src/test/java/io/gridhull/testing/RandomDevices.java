package io.gridhull.testing;

import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** Draws the devices of {@link RandomSystems}. */
final class RandomDevices {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Dice dice;
  private final Set<Feature> features;
  private final int nodes;
  private final List<Reserve> products;

  RandomDevices(Dice dice, Set<Feature> features, int nodes, List<Reserve> products) {
    this.dice = dice;
    this.features = features;
    this.nodes = nodes;
    this.products = products;
  }

  /** Returns a source that draws the same devices for the same seed. */
  RandomDevices reseeded(long seed) {
    return new RandomDevices(new Dice(seed), features, nodes, products);
  }

  private boolean uses(Feature feature, double probability) {
    return features.contains(feature) && dice.chance(probability);
  }

  ThermalUnit thermalUnit(String name, String bus) {
    double min = dice.chance(0.1) ? 0 : dice.between(10, 40);
    double max = min > 0 && dice.chance(0.07) ? min : min + dice.between(40, 100);
    boolean varies = uses(Feature.VARYING_LIMITS, 0.5);
    var unit = ThermalUnit.builder(name, bus).curves(curves(min, max, varies));
    if (uses(Feature.RAMPS, 0.8)) {
      double up = dice.between(12, 60);
      unit.rampUpMw(up).rampDownMw(dice.chance(0.5) ? up : dice.between(12, 60));
    }
    if (uses(Feature.START_STOP_LIMITS, 0.8)) {
      int size = varies ? nodes : 1;
      unit.startCapMw(dice.series(size, () -> cap(min)))
          .stopCapMw(dice.series(size, () -> cap(min)))
          .stopCapWithSpinningMw(dice.series(size, () -> dice.chance(0.3) ? NONE : cap(min) + 5));
    }
    if (features.contains(Feature.MINIMUM_TIMES)) {
      unit.minUpSteps(dice.whole(1, 4)).minDownSteps(dice.whole(1, 3));
    }
    unit.startupCost(startupCost()).shutdownCost(shutdownCost());
    if (uses(Feature.FREE_INITIAL_STATUS, 0.5)) {
      unit.initialStatus(InitialStatus.free());
    } else if (dice.chance(0.6)) {
      unit.initialStatus(InitialStatus.onFor(dice.whole(1, 5)))
          .initialMw(dice.between(min, min + 0.7 * (max - min)));
    } else {
      unit.initialStatus(InitialStatus.offFor(dice.whole(1, 6)));
    }
    if (uses(Feature.FIXED_STATUS, 0.4)) {
      unit.fixedStatuses(
          dice.chance(0.4)
              ? List.of(FixedStatus.ON)
              : IntStream.range(0, nodes).mapToObj(n -> fixedStatus(n)).toList());
    }
    return unit.reserveOffers(offers()).build();
  }

  private FixedStatus fixedStatus(int node) {
    if (node == 0 || !dice.chance(1.2 / nodes)) {
      return FixedStatus.FREE;
    }
    return dice.chance(0.6) ? FixedStatus.ON : FixedStatus.OFF;
  }

  /** Now and then at the minimum output, or below it, which rules the switch out. */
  private double cap(double minMw) {
    if (dice.chance(0.2)) {
      return dice.chance(0.2) ? minMw / 2 : minMw;
    }
    return minMw + dice.between(5, 70);
  }

  private List<CostCurve> curves(double min, double max, boolean varies) {
    double quadratic = uses(Feature.QUADRATIC_COST, 0.6) ? dice.between(1, 15) / 100 : 0;
    double firstCost = dice.between(50, 300) + 15 * min;
    double firstSlope = dice.between(10, 35);
    int segments = min == max ? 0 : dice.whole(1, 3);
    List<CostCurve> curves = new ArrayList<>();
    for (int n = 0; n < (varies ? nodes : 1); n++) {
      double[] mw = new double[segments + 1];
      double[] cost = new double[segments + 1];
      mw[0] = varies ? min * dice.between(0.7, 1.1) : min;
      cost[0] = firstCost;
      double width = (varies ? max * dice.between(0.85, 1.1) : max) - mw[0];
      double slope = firstSlope;
      for (int i = 1; i <= segments; i++) {
        mw[i] = mw[0] + width * i / segments;
        cost[i] = cost[i - 1] + slope * (mw[i] - mw[i - 1]);
        slope += dice.between(0, 8);
      }
      curves.add(CostCurve.piecewise(mw, cost).withQuadraticCoefficient(quadratic));
    }
    return curves;
  }

  private SwitchingCost startupCost() {
    if (uses(Feature.ERRATIC_SWITCHING_COSTS, 0.6)) {
      return byTime(false);
    }
    return uses(Feature.SWITCHING_COSTS, 0.8) ? byTime(true) : SwitchingCost.of(0);
  }

  private SwitchingCost shutdownCost() {
    if (uses(Feature.ERRATIC_SWITCHING_COSTS, 0.4)) {
      return byTime(false);
    }
    return SwitchingCost.of(uses(Feature.SWITCHING_COSTS, 0.4) ? dice.between(10, 150) : 0);
  }

  private SwitchingCost byTime(boolean rising) {
    int[] delays = new int[dice.whole(1, 3)];
    double[] costs = new double[delays.length];
    for (int i = 0; i < delays.length; i++) {
      delays[i] = i == 0 ? (rising ? 1 : dice.whole(1, 2)) : delays[i - 1] + dice.whole(1, 2);
      costs[i] = rising && i > 0 ? costs[i - 1] + dice.between(0, 150) : dice.between(0, 300);
    }
    return SwitchingCost.of(delays, costs);
  }

  private List<ReserveOffer> offers() {
    List<ReserveOffer> offers = new ArrayList<>();
    for (Reserve product : products) {
      if (product.type() != ReserveType.CAPACITY && dice.chance(0.85)) {
        offers.add(
            ReserveOffer.of(product.name())
                .withCostPerMw(uses(Feature.RESERVE_COSTS, 0.7) ? dice.between(0, 6) : 0)
                .withLimitMw(uses(Feature.RESERVE_LIMITS, 0.5) ? dice.between(3, 20) : NONE));
      }
    }
    return offers;
  }

  /** Returns a plant with two gas turbines and a steam turbine. */
  CombinedCyclePlant plant(String name, String bus) {
    List<Configuration> configurations =
        List.of(
            configuration("one", 10, 40, "gas1"),
            configuration("two", 25, 75, "gas1", "gas2"),
            configuration("all", 45, 110, "gas1", "gas2", "steam"));
    int running = dice.whole(0, 2);
    List<Turbine> turbines = new ArrayList<>();
    for (String turbine : configurations.get(2).turbines()) {
      int steps = dice.whole(1, 4);
      boolean timed = features.contains(Feature.MINIMUM_TIMES);
      turbines.add(
          Turbine.builder(turbine)
              .initialStatus(
                  turbines.size() < running
                      ? InitialStatus.onFor(steps)
                      : InitialStatus.offFor(steps))
              .minUpSteps(timed ? dice.whole(1, 3) : 1)
              .minDownSteps(timed ? dice.whole(1, 3) : 1)
              .startupCost(startupCost())
              .shutdownCost(shutdownCost())
              .build());
    }
    List<String> names = List.of(CombinedCyclePlant.OFF, "one", "two", "all");
    List<Transition> transitions = new ArrayList<>();
    for (int from = 0; from < names.size(); from++) {
      for (int to = 0; to < names.size(); to++) {
        if (Math.abs(from - to) == 1 || (from != to && dice.chance(0.25))) {
          transitions.add(
              Transition.builder(names.get(from), names.get(to))
                  .rampUpMw(ramp())
                  .rampDownMw(ramp())
                  .build());
        }
      }
    }
    return CombinedCyclePlant.builder(name, bus)
        .turbines(turbines)
        .configurations(configurations)
        .transitions(transitions)
        .initialMw(running == 0 ? 0 : dice.between(28, 34))
        .reserveOffers(offers())
        .build();
  }

  private Configuration configuration(String name, double min, double max, String... turbines) {
    return Configuration.builder(name)
        .turbines(List.of(turbines))
        .curves(curves(min, max, uses(Feature.VARYING_LIMITS, 0.3)))
        .rampUpMw(ramp())
        .rampDownMw(ramp())
        .build();
  }

  private double ramp() {
    return uses(Feature.RAMPS, 0.7) ? dice.between(15, 50) : NONE;
  }

  StorageUnit storageUnit(String name, String bus) {
    double initialMwh = dice.between(10, 30);
    return StorageUnit.builder(name, bus)
        .minLevelMwh(Series.of(dice.between(0, 5)))
        .maxLevelMwh(dice.series(nodes, 35, 60))
        .minChargeMw(Series.of(dice.chance(0.4) ? dice.between(2, 8) : 0))
        .maxChargeMw(dice.series(nodes, 10, 25))
        .minDischargeMw(Series.of(dice.chance(0.4) ? dice.between(2, 8) : 0))
        .maxDischargeMw(dice.series(nodes, 10, 25))
        .chargeCostPerMw(dice.series(nodes, -2, 2))
        .dischargeCostPerMw(dice.series(nodes, 0, 2))
        .chargeEfficiency(Series.of(dice.between(0.8, 1)))
        .dischargeEfficiency(Series.of(dice.between(0.8, 1)))
        .lossFactor(Series.of(dice.between(0, 0.04)))
        .simultaneous(Series.of(dice.whole(0, 1)))
        .initialLevelMwh(initialMwh)
        .finalMinLevelMwh(dice.chance(0.5) ? initialMwh : 0)
        .finalMaxLevelMwh(dice.chance(0.3) ? initialMwh + 3 : NONE)
        .build();
  }
}
