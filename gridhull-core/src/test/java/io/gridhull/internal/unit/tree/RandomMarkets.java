package io.gridhull.internal.unit.tree;

import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Seeded price takers whose limits are often whole numbers, so that they meet exactly. */
public final class RandomMarkets {
  private static final List<ReserveType> TYPES =
      List.of(ReserveType.SPINNING, ReserveType.REGULATION_UP, ReserveType.REGULATION_DOWN);

  private final Random random;
  private final boolean whole;

  public RandomMarkets(long seed) {
    random = new Random(seed * 0x9E3779B97F4A7C15L);
    whole = random.nextInt(4) > 0;
  }

  /** Returns a tree in which a node has up to so many children. */
  public Horizon tree(int steps, int mostChildren) {
    List<Integer> parents = new ArrayList<>(List.of(-1));
    List<Double> probabilities = new ArrayList<>(List.of(1.0));
    int first = 0;
    for (int step = 1; step < steps; step++) {
      int end = parents.size();
      for (int node = first; node < end; node++) {
        int children = 1 + random.nextInt(mostChildren);
        double[] weights = random.doubles(children, 1, 3).toArray();
        for (double weight : weights) {
          parents.add(node);
          probabilities.add(weight / DoubleStream.of(weights).sum());
        }
      }
      first = end;
    }
    return Horizon.tree(
        parents.stream().mapToInt(p -> p).toArray(),
        probabilities.stream().mapToDouble(p -> p).toArray(),
        60);
  }

  /** Returns a market for one unit that may use every feature but reserve limits. */
  public Case market(Horizon horizon, boolean quadratic) {
    int nodes = horizon.nodes();
    List<Reserve> reserves = new ArrayList<>();
    List<ReserveOffer> offers = new ArrayList<>();
    for (int i = random.nextInt(5); i > 0; i--) {
      Series price = series(nodes, () -> random.nextInt(3) * random.nextDouble(6));
      reserves.add(
          Reserve.builder("r" + i, TYPES.get(random.nextInt(3))).pricePerMw(price).build());
      offers.add(ReserveOffer.of("r" + i).withCostPerMw(random.nextInt(3)));
    }
    return Case.builder(horizon)
        .marketPrice(series(nodes, () -> random.nextDouble(-10, 60)))
        .reserves(reserves)
        .thermalUnits(List.of(unit(nodes, quadratic).reserveOffers(offers).build()))
        .build();
  }

  private ThermalUnit.Builder unit(int nodes, boolean quadratic) {
    double min = mw(0, 5);
    int varying = random.nextInt(4) == 0 ? nodes : 1;
    List<CostCurve> curves =
        Stream.generate(() -> curve(min + (varying > 1 ? mw(0, 3) : 0), quadratic))
            .limit(varying)
            .toList();
    int status = random.nextInt(-4, 5);
    InitialStatus initial =
        status == 0
            ? InitialStatus.free()
            : status > 0 ? InitialStatus.onFor(status) : InitialStatus.offFor(-status);
    var unit =
        ThermalUnit.builder("g", "b")
            .curves(curves)
            .rampUpMw(limit(0))
            .rampDownMw(limit(0))
            .startCapMw(series(varying, () -> limit(min)))
            .stopCapMw(series(varying, () -> limit(min)))
            .stopCapWithSpinningMw(series(varying, () -> limit(min)))
            .minUpSteps(1 + random.nextInt(4))
            .minDownSteps(1 + random.nextInt(4))
            .startupCost(switchingCost())
            .shutdownCost(switchingCost())
            .initialStatus(initial)
            .initialMw(status > 0 ? min + mw(0, 6) : 0);
    if (random.nextInt(4) == 0) {
      unit.fixedStatuses(Stream.generate(this::status).limit(nodes).toList());
    }
    return unit;
  }

  private FixedStatus status() {
    int draw = random.nextInt(16);
    return draw == 0 ? FixedStatus.ON : draw == 1 ? FixedStatus.OFF : FixedStatus.FREE;
  }

  private CostCurve curve(double min, boolean quadratic) {
    int points = 1 + random.nextInt(4);
    double[] mw = new double[points];
    double[] cost = new double[points];
    double slope = random.nextDouble(10, 25);
    mw[0] = min;
    cost[0] = slope * min + random.nextDouble(30);
    for (int i = 1; i < points; i++) {
      mw[i] = mw[i - 1] + mw(1, 6);
      cost[i] = cost[i - 1] + slope * (mw[i] - mw[i - 1]);
      slope += random.nextDouble(8);
    }
    return CostCurve.piecewise(mw, cost)
        .withQuadraticCoefficient(quadratic ? random.nextDouble(1) : 0);
  }

  private SwitchingCost switchingCost() {
    int entries = 1 + random.nextInt(3);
    int[] delays = new int[entries];
    for (int i = 0; i < entries; i++) {
      delays[i] = (i == 0 ? 0 : delays[i - 1]) + 1 + random.nextInt(2);
    }
    return SwitchingCost.of(delays, random.doubles(entries, 0, 40).toArray());
  }

  private double limit(double least) {
    return random.nextInt(6) == 0 ? Double.POSITIVE_INFINITY : least + mw(0, 6);
  }

  private double mw(int from, int to) {
    return whole ? random.nextInt(from, to + 1) : random.nextDouble(from, to);
  }

  private static Series series(int size, DoubleSupplier values) {
    return Series.of(DoubleStream.generate(values).limit(size).toArray());
  }
}
