package io.gridhull.testing;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * One combined-cycle plant on a random graph, selling at random prices. Every amount in MW is a
 * small whole number, so that {@link EnumeratedPlant} can try all outputs.
 */
public final class RandomPlants {
  private Dice dice;

  /** 0 unless there are twins. */
  private long twinSeed;

  /**
   * Whether the plant has outages, dictated statuses, caps on moves and minimum times for
   * configurations.
   */
  private boolean hindered;

  private final int nodes;
  private final double quadratic;

  private RandomPlants(long seed, int nodes, double quadratic) {
    dice = new Dice(seed);
    this.nodes = nodes;
    this.quadratic = quadratic;
  }

  /** Returns a market of one scenario or two, whose plant has piecewise-linear costs. */
  public static Scenarios market(long seed, Horizon horizon, int turbines) {
    return market(seed, horizon, turbines, 0);
  }

  /** Returns the same with a coefficient of P² in every cost. */
  public static Scenarios market(long seed, Horizon horizon, int turbines, double quadratic) {
    return new RandomPlants(seed, horizon.nodes(), quadratic).draw(horizon, turbines);
  }

  /**
   * Returns such a market with its plant's first two turbines made alike, their initial statuses
   * apart. In some, one cost curve or one ramp limit tells them apart after all.
   */
  public static Scenarios withTwins(long seed, Horizon horizon, int turbines) {
    var plants = new RandomPlants(seed, horizon.nodes(), 0);
    plants.twinSeed = plants.dice.seed();
    return plants.draw(horizon, turbines);
  }

  /** Returns such a market whose plant is hindered in all the ways that it can be. */
  public static Scenarios hindered(long seed, Horizon horizon, int turbines) {
    var plants = new RandomPlants(seed, horizon.nodes(), 0);
    plants.hindered = true;
    return plants.draw(horizon, turbines);
  }

  /** Restarts the dice from what is drawn next, if twins must draw the same. */
  private void drawFor(int kind, int from, int to) {
    if (twinSeed != 0) {
      int pair = Math.min(from << 8 | to, swapped(from) << 8 | swapped(to));
      boolean odd = twinSeed % 4 == 0 && (twinSeed >> 2 & 1) + 2 == kind && to == 1;
      dice = new Dice(twinSeed + (odd ? -1 : 8L * pair + kind));
    }
  }

  private static int swapped(int mask) {
    return Integer.bitCount(mask & 3) == 1 ? mask ^ 3 : mask;
  }

  private Scenarios draw(Horizon horizon, int count) {
    List<Integer> masks = new ArrayList<>(List.of(0));
    IntStream.range(1, 1 << count)
        .filter(m -> m == 1 || twinSeed != 0 || dice.chance(0.7))
        .forEach(masks::add);
    int initial = dice.pick(masks);
    List<Turbine> turbines =
        IntStream.range(0, count).mapToObj(i -> turbine(i, (initial >> i & 1) == 1)).toList();
    List<int[]> moves = new ArrayList<>();
    for (int from : masks) {
      for (int to : masks) {
        drawFor(0, from, to);
        if (from != to && dice.chance(Integer.bitCount(from ^ to) == 1 ? 0.85 : 0.25)) {
          moves.add(new int[] {from, to});
        }
      }
    }
    List<FixedStatus> statuses =
        Stream.generate(
                () ->
                    hindered && dice.chance(0.15)
                        ? dice.pick(List.of(FixedStatus.values()))
                        : FixedStatus.FREE)
            .limit(nodes)
            .toList();
    List<Case> cases = new ArrayList<>();
    for (int s = dice.chance(0.3) ? 2 : 1; s > 0; s--) {
      List<Reserve> products = products();
      var plant =
          CombinedCyclePlant.builder("plant", "")
              .fixedStatuses(statuses)
              .turbines(turbines)
              .configurations(masks.stream().skip(1).map(this::configuration).toList())
              .transitions(moves.stream().map(move -> transition(move[0], move[1])).toList())
              .initialMw(initial == 0 ? 0 : Integer.bitCount(initial) + dice.whole(0, 4))
              .reserveOffers(
                  products.stream()
                      .map(p -> ReserveOffer.of(p.name()).withCostPerMw(dice.between(0, 3)))
                      .toList())
              .build();
      cases.add(
          Case.builder(horizon)
              .scenarioName("s" + s)
              .scenarioWeight(dice.whole(1, 3))
              .marketPrice(dice.series(nodes, -25, 60))
              .reserves(products)
              .combinedCyclePlants(List.of(plant))
              .build());
    }
    return Scenarios.of(cases);
  }

  private List<Reserve> products() {
    return List.of(ReserveType.SPINNING, ReserveType.REGULATION_UP, ReserveType.REGULATION_DOWN)
        .stream()
        .filter(type -> dice.chance(0.4))
        .map(
            type ->
                Reserve.builder(type.name(), type).pricePerMw(dice.series(nodes, 0, 12)).build())
        .toList();
  }

  private Turbine turbine(int index, boolean on) {
    int steps = dice.whole(1, 5);
    drawFor(1, 0, 1 << index);
    return Turbine.builder("t" + index)
        .initialStatus(on ? InitialStatus.onFor(steps) : InitialStatus.offFor(steps))
        .minUpSteps(dice.chance(0.05) ? 20 : dice.whole(1, 3))
        .minDownSteps(dice.whole(1, 3))
        .startupCost(switchingCost())
        .shutdownCost(dice.chance(0.3) ? switchingCost() : SwitchingCost.of(dice.whole(0, 5)))
        .available(dice.series(nodes, () -> hindered && dice.chance(0.15) ? 0 : 1))
        .build();
  }

  private SwitchingCost switchingCost() {
    boolean rises = dice.chance(0.6);
    int[] delays = new int[dice.whole(1, 3)];
    double[] costs = new double[delays.length];
    for (int i = 0; i < delays.length; i++) {
      delays[i] = (i == 0 ? 0 : delays[i - 1]) + dice.whole(1, 2);
      costs[i] = (i > 0 && rises ? costs[i - 1] : 0) + dice.between(0, 25);
    }
    return SwitchingCost.of(delays, costs);
  }

  private Configuration configuration(int mask) {
    drawFor(2, 0, mask);
    int curves = dice.chance(0.2) ? nodes : 1;
    return Configuration.builder(name(mask))
        .minUpSteps(hindered ? 1 + mask % 3 : 1)
        .minDownSteps(hindered ? 1 + (mask + nodes) % 4 : 1)
        .initialStepsUnused(1 + mask % 4)
        .turbines(
            IntStream.range(0, Integer.SIZE)
                .filter(i -> (mask >> i & 1) == 1)
                .mapToObj(i -> "t" + i)
                .toList())
        .curves(IntStream.range(0, curves).mapToObj(n -> curve(Integer.bitCount(mask))).toList())
        .rampUpMw(ramp())
        .rampDownMw(ramp())
        .build();
  }

  private CostCurve curve(int running) {
    double[] mw = new double[dice.whole(1, 4)];
    double[] cost = new double[mw.length];
    mw[0] = running + dice.whole(-1, 2);
    cost[0] = mw[0] * dice.between(10, 25);
    double slope = dice.between(5, 15);
    for (int i = 1; i < mw.length; i++) {
      mw[i] = mw[i - 1] + dice.whole(1, 3);
      cost[i] = cost[i - 1] + slope * (mw[i] - mw[i - 1]);
      slope += dice.between(1, 10);
    }
    return CostCurve.piecewise(mw, cost).withQuadraticCoefficient(quadratic);
  }

  private Transition transition(int from, int to) {
    drawFor(3, from, to);
    return Transition.builder(name(from), name(to))
        .rampUpMw(ramp())
        .rampDownMw(ramp())
        .startCapMw(cap())
        .stopCapMw(cap())
        .build();
  }

  private Series cap() {
    return dice.series(
        nodes, () -> hindered && dice.chance(0.5) ? dice.whole(2, 7) : Double.POSITIVE_INFINITY);
  }

  private double ramp() {
    return dice.chance(0.2) ? Double.POSITIVE_INFINITY : dice.whole(0, 6);
  }

  private static String name(int mask) {
    return mask == 0 ? CombinedCyclePlant.OFF : "c" + mask;
  }
}
