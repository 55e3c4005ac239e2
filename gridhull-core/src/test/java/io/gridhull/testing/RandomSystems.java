package io.gridhull.testing;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Seeded small problems for property tests. Most are feasible, and {@link PlainModel} tells which.
 *
 * <pre>
 * RandomSystems.mixed(seed).without(Feature.TREE).build()
 * RandomSystems.with(seed, Feature.RAMPS, Feature.NETWORK).units(5).steps(6).build()
 * </pre>
 */
public final class RandomSystems {
  private final Dice dice;
  private final Set<Feature> features = EnumSet.noneOf(Feature.class);
  private int units;
  private int steps;

  private RandomSystems(long seed) {
    dice = new Dice(seed);
    units = dice.whole(3, 4);
    steps = dice.whole(3, 5);
  }

  /** Starts a problem with exactly these features. */
  public static RandomSystems with(long seed, Feature... features) {
    return new RandomSystems(seed).and(features);
  }

  /** Starts a problem with a random choice of all features but {@link Feature#MARKET}. */
  public static RandomSystems mixed(long seed) {
    var systems = new RandomSystems(seed);
    Set<Feature> costly =
        EnumSet.of(Feature.TREE, Feature.TWO_STAGE, Feature.COMBINED_CYCLE, Feature.STORAGE);
    for (Feature feature : EnumSet.complementOf(EnumSet.of(Feature.MARKET))) {
      if (systems.dice.chance(costly.contains(feature) ? 0.25 : 0.5)) {
        systems.features.add(feature);
      }
    }
    return systems;
  }

  public RandomSystems and(Feature... added) {
    features.addAll(List.of(added));
    return this;
  }

  public RandomSystems without(Feature... removed) {
    List.of(removed).forEach(features::remove);
    return this;
  }

  /** Sets the number of thermal units; 3 or 4 by default. */
  public RandomSystems units(int count) {
    units = count;
    return this;
  }

  /** Sets the number of steps; 3 to 5 by default. */
  public RandomSystems steps(int count) {
    steps = count;
    return this;
  }

  public Scenarios build() {
    Horizon horizon = horizon();
    int nodes = horizon.nodes();
    List<Reserve> products = products(nodes);
    var devices = new RandomDevices(dice, features, nodes, products);
    var system = Case.builder(horizon).reserves(products);
    List<String> buses = network(system, nodes);
    List<ThermalUnit> thermal = thermalUnits(devices, buses);
    system.thermalUnits(thermal);
    if (has(Feature.COMBINED_CYCLE)) {
      system.combinedCyclePlants(List.of(devices.plant("plant", dice.pick(buses))));
    }
    if (has(Feature.STORAGE) && !has(Feature.MARKET)) {
      system.storageUnits(List.of(devices.storageUnit("battery", dice.pick(buses))));
    }
    if (has(Feature.PRICE_SENSITIVE_LOADS) && !has(Feature.MARKET)) {
      system.priceSensitiveLoads(
          List.of(
              PriceSensitiveLoad.builder("smelter", dice.pick(buses))
                  .demandMw(dice.series(nodes, 5, 30))
                  .revenuePerMw(dice.series(nodes, 10, 50))
                  .build()));
    }
    if (has(Feature.SHEDDING)) {
      system.sheddingPenalty(dice.chance(0.5) ? Series.of(1000) : dice.series(nodes, 35, 120));
    }
    List<Case> cases = new ArrayList<>();
    for (int s = has(Feature.TWO_STAGE) ? dice.whole(2, 3) : 1; s > 0; s--) {
      system.scenarioName("s" + (cases.size() + 1)).scenarioWeight(dice.whole(1, 4));
      cases.add(scenario(system, horizon, buses, thermal));
    }
    return Scenarios.of(cases);
  }

  private boolean has(Feature feature) {
    return features.contains(feature);
  }

  private Horizon horizon() {
    double minutes = dice.chance(0.75) ? 60 : 30;
    if (!has(Feature.TREE)) {
      return Horizon.chain(steps, minutes);
    }
    List<Integer> parents = new ArrayList<>(List.of(-1));
    List<Double> probabilities = new ArrayList<>(List.of(1.0));
    int first = 0;
    for (int step = 1; step < steps; step++) {
      int end = parents.size();
      int width = end - first;
      for (int parent = first; parent < end; parent++) {
        boolean branches =
            width == 1 ? step > 1 || dice.chance(0.5) : width < 3 && dice.chance(0.3);
        double share = dice.between(0.2, 0.8);
        for (double probability : branches ? List.of(share, 1 - share) : List.of(1.0)) {
          parents.add(parent);
          probabilities.add(probability);
        }
        width += branches ? 1 : 0;
      }
      first = end;
    }
    return Horizon.tree(
        parents.stream().mapToInt(Integer::intValue).toArray(),
        probabilities.stream().mapToDouble(Double::doubleValue).toArray(),
        minutes);
  }

  private List<Reserve> products(int nodes) {
    List<ReserveType> types = new ArrayList<>();
    if (has(Feature.SPINNING_RESERVE)) {
      types.add(ReserveType.SPINNING);
      if (dice.chance(0.2)) {
        types.add(ReserveType.SPINNING);
      }
    }
    if (has(Feature.REGULATION)) {
      types.addAll(List.of(ReserveType.REGULATION_UP, ReserveType.REGULATION_DOWN));
    }
    if (has(Feature.CAPACITY_RESERVE) && !has(Feature.MARKET)) {
      types.add(ReserveType.CAPACITY);
    }
    List<Reserve> products = new ArrayList<>();
    for (ReserveType type : types) {
      var product = Reserve.builder("r" + (products.size() + 1), type);
      double mostMw = units * (type == ReserveType.CAPACITY ? 8 : 3);
      if (has(Feature.MARKET)) {
        product.pricePerMw(dice.series(nodes, 0, 12));
      } else {
        product.amountMw(dice.series(nodes, () -> dice.chance(0.1) ? 0 : dice.between(1, mostMw)));
      }
      if (dice.chance(0.5)) {
        product.shortfallPenalty(Series.of(dice.between(5, 200)));
      }
      products.add(product.build());
    }
    return products;
  }

  /** Adds any network, and returns the buses that may hold devices. */
  private List<String> network(Case.Builder system, int nodes) {
    if (!has(Feature.NETWORK) || has(Feature.MARKET)) {
      return List.of("b1");
    }
    List<String> buses = IntStream.rangeClosed(1, dice.whole(4, 5)).mapToObj(b -> "b" + b).toList();
    List<Line> lines = new ArrayList<>(RandomNetworks.lines(dice.seed(), buses, nodes, 45));
    if (has(Feature.ISLANDS)) {
      lines.addAll(RandomNetworks.lines(dice.seed(), List.of("i1", "i2"), nodes, 15));
    }
    system.lines(lines).contingencies(RandomNetworks.outages(dice.seed(), lines, dice.whole(0, 4)));
    return buses;
  }

  private List<ThermalUnit> thermalUnits(RandomDevices devices, List<String> buses) {
    List<ThermalUnit> thermal = new ArrayList<>();
    long seed = dice.seed();
    for (int g = 0; g < units; g++) {
      if (g < 2 && has(Feature.IDENTICAL_UNITS)) {
        thermal.add(devices.reseeded(seed).thermalUnit("g" + (g + 1), buses.get(0)));
      } else {
        String bus = g == units - 1 ? buses.get(buses.size() - 1) : dice.pick(buses);
        thermal.add(devices.thermalUnit("g" + (g + 1), bus));
      }
    }
    return thermal;
  }

  /** Draws what differs between scenarios: loads, wind and prices. */
  private Case scenario(
      Case.Builder system, Horizon horizon, List<String> names, List<ThermalUnit> thermal) {
    int nodes = horizon.nodes();
    List<ProfiledUnit> profiled = new ArrayList<>();
    if (has(Feature.PROFILED_UNITS)) {
      profiled.add(
          ProfiledUnit.builder("wind", dice.pick(names))
              .minMw(dice.series(nodes, 0, 4))
              .maxMw(dice.series(nodes, 4, 40))
              .costPerMw(dice.series(nodes, -3, 20))
              .build());
    }
    if (has(Feature.MARKET)) {
      return system.profiledUnits(profiled).marketPrice(dice.series(nodes, -5, 60)).build();
    }
    List<Bus> buses = loads(names, totalLoadMw(horizon, thermal));
    if (has(Feature.NETWORK) && has(Feature.ISLANDS)) {
      buses.add(Bus.builder("i1").loadMw(dice.series(nodes, 5, 20)).build());
      buses.add(Bus.builder("i2").build());
      profiled.add(
          ProfiledUnit.builder("diesel", "i2")
              .maxMw(Series.of(25))
              .costPerMw(Series.of(60))
              .build());
    }
    return system.buses(buses).profiledUnits(profiled).build();
  }

  /** A walk that starts near the initial output, so that ramp limits can usually follow it. */
  private double[] totalLoadMw(Horizon horizon, Collection<ThermalUnit> thermal) {
    double capacityMw = thermal.stream().mapToDouble(unit -> unit.maxMw(0)).sum();
    double initialMw = thermal.stream().mapToDouble(ThermalUnit::initialMw).sum();
    double[] loadMw = new double[horizon.nodes()];
    for (int n = 0; n < loadMw.length; n++) {
      double mw =
          n == 0
              ? initialMw + capacityMw * dice.between(0, 0.08)
              : loadMw[horizon.parent(n)] + capacityMw * dice.between(-0.16, 0.2);
      loadMw[n] = Math.max(0.25 * capacityMw, Math.min(0.75 * capacityMw, mw));
    }
    return loadMw;
  }

  private List<Bus> loads(List<String> names, double[] totalMw) {
    double[] weights = new double[names.size()];
    Arrays.setAll(weights, b -> b == 0 ? 3 : dice.chance(0.1) ? -0.2 : dice.whole(0, 2));
    double sum = Arrays.stream(weights).sum();
    List<Bus> buses = new ArrayList<>();
    for (int b = 0; b < weights.length; b++) {
      double share = weights[b] / sum;
      double[] mw = Arrays.stream(totalMw).map(t -> Math.rint(100 * t * share) / 100).toArray();
      buses.add(Bus.builder(names.get(b)).loadMw(Series.of(mw)).build());
    }
    return buses;
  }
}
