package io.gridhull.internal.cuts;

import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Units with small whole-number limits, alone in a market, and points to separate. */
@SuppressWarnings("EnumOrdinal") // Indexes primitive arrays that are never stored.
public final class RandomUnits {
  static final int MIN_MW = 2;

  private static final List<Reserve> PRODUCTS =
      Stream.of(ReserveType.SPINNING, ReserveType.REGULATION_UP, ReserveType.REGULATION_DOWN)
          .map(type -> Reserve.builder(type.name(), type).build())
          .toList();

  private RandomUnits() {}

  /** Returns a generator whose first draws differ between neighbouring seeds. */
  public static Random seeded(int seed) {
    return new Random(seed * 0x9E3779B97F4A7C15L);
  }

  public static Case alone(Horizon horizon, ThermalUnit.Builder unit) {
    return Case.builder(horizon)
        .marketPrice(Series.of(0))
        .reserves(PRODUCTS)
        .thermalUnits(List.of(unit.build()))
        .build();
  }

  /** Returns the papers' unit, with both regulation reserves and a free start. */
  static ThermalUnit.Builder paperUnit(int range, int switchCap, int ramp, int minUp) {
    return ThermalUnit.builder("unit", "bus")
        .curve(CostCurve.quadratic(MIN_MW, MIN_MW + range, 0, 0, 0))
        .rampUpMw(ramp)
        .rampDownMw(ramp)
        .startCapMw(Series.of(MIN_MW + switchCap))
        .stopCapMw(Series.of(MIN_MW + switchCap))
        .minUpSteps(minUp)
        .reserveOffers(
            List.of(ReserveOffer.of("REGULATION_UP"), ReserveOffer.of("REGULATION_DOWN")));
  }

  /** Returns the papers' unit in any regime. */
  static ThermalUnit.Builder paperUnit(Random random) {
    int ramp = random.nextInt(20) == 0 ? 0 : 1 + random.nextInt(3);
    int switchCap = random.nextInt(random.nextBoolean() ? ramp + 1 : 2 * ramp + 3);
    int range = Math.max(1, switchCap + random.nextInt(Math.min(12, 6 * ramp + 2)));
    return paperUnit(range, switchCap, ramp, 1 + random.nextInt(random.nextBoolean() ? 3 : 7));
  }

  /** Returns a unit with any of the model's limits, products and initial states. */
  public static ThermalUnit.Builder realUnit(Random random, Horizon horizon) {
    int range = random.nextInt(10);
    int nodes = random.nextInt(4) == 0 ? horizon.nodes() : 1;
    var curves = new ArrayList<CostCurve>();
    for (int n = 0; n < nodes; n++) {
      int min = MIN_MW + (nodes > 1 ? random.nextInt(2) : 0);
      curves.add(CostCurve.quadratic(min, min + Math.max(0, range - random.nextInt(2)), 0, 0, 0));
    }
    IntSupplier cap = () -> MIN_MW - 1 + random.nextInt(random.nextBoolean() ? 5 : range + 3);
    var unit =
        ThermalUnit.builder("unit", "bus")
            .curves(curves)
            .rampUpMw(ramp(random))
            .rampDownMw(ramp(random))
            .startCapMw(series(nodes, cap))
            .stopCapMw(series(nodes, cap))
            .minUpSteps(1 + random.nextInt(random.nextBoolean() ? 3 : 7))
            .minDownSteps(1 + random.nextInt(3))
            .reserveOffers(
                PRODUCTS.stream()
                    .filter(product -> random.nextInt(3) > 0)
                    .map(product -> ReserveOffer.of(product.name()))
                    .toList());
    if (random.nextBoolean()) {
      unit.stopCapWithSpinningMw(series(nodes, cap));
    }
    return withHistory(random, unit, range);
  }

  /** Sets a free, an off or an on state, the last at an output that may be out of range. */
  static ThermalUnit.Builder withHistory(Random random, ThermalUnit.Builder unit, int range) {
    return switch (random.nextInt(3)) {
      case 0 -> unit;
      case 1 -> unit.initialStatus(InitialStatus.offFor(1 + random.nextInt(4)));
      default ->
          unit.initialStatus(InitialStatus.onFor(1 + random.nextInt(8)))
              .initialMw(random.nextInt(MIN_MW + range + 3));
    };
  }

  private static double ramp(Random random) {
    int draw = random.nextInt(12);
    return draw == 0 ? 0 : draw == 1 ? Double.POSITIVE_INFINITY : 1 + draw % 4;
  }

  private static Series series(int size, IntSupplier values) {
    return Series.of(IntStream.generate(values).limit(size).asDoubleStream().toArray());
  }

  /** Returns a tree that forks at least once, and never has more than so many branches. */
  static Horizon tree(Random random, int steps, int mostBranches) {
    var parents = new ArrayList<>(List.of(-1));
    int certainFork = 1 + random.nextInt(steps - 1);
    for (int step = 1, from = 0; step < steps; step++) {
      int to = parents.size();
      int spare = mostBranches - (to - from) - (step < certainFork ? 1 : 0);
      for (int parent = from; parent < to; parent++) {
        int extra = Math.min(spare, step == certainFork ? 1 : Math.max(0, random.nextInt(6) - 3));
        spare -= extra;
        for (int i = 0; i <= extra; i++) {
          parents.add(parent);
        }
      }
      from = to;
    }
    return tree(parents.stream().mapToInt(parent -> parent).toArray());
  }

  static Horizon tree(int... parents) {
    double[] probabilities =
        Arrays.stream(parents)
            .mapToDouble(p -> 1.0 / Arrays.stream(parents).filter(q -> q == p).count())
            .toArray();
    return Horizon.tree(parents, probabilities, 60);
  }

  /** Returns a fractional point of one unit, which need not meet any rule. */
  static Point point(Random random, Horizon horizon) {
    double[][] values = new double[Variable.values().length][horizon.nodes()];
    for (Variable variable : Variable.values()) {
      double scale = variable == Variable.START ? 0.15 : variable == Variable.OUTPUT ? 12 : 1;
      Arrays.setAll(values[variable.ordinal()], n -> scale * random.nextDouble());
    }
    return (unit, variable, node) -> values[variable.ordinal()][node];
  }

  /** Returns the best member of every name at every period, violated or not. */
  static List<Cut> members(Case system, Point point) {
    return ((UnitCuts) UnitCuts.of(system, 0))
        .groups().stream()
            .flatMap(
                group ->
                    group
                        .separate(
                            point,
                            Double.NEGATIVE_INFINITY,
                            t -> true,
                            Integer.MAX_VALUE,
                            c -> true)
                        .stream())
            .toList();
  }
}
