package io.gridhull.testing;

import io.gridhull.internal.feature.Trait;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Downstream;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Fuel;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.Pollutant;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Adds the {@link Trait}s of real systems to a problem of {@link RandomSystems}. A trait is left
 * out where the problem has nothing to put it on, or cannot have it.
 *
 * <pre>
 * RealSystems.mixed(seed, 4)
 * RealSystems.add(seed, RandomSystems.mixed(seed).build(), EnumSet.of(Trait.FUEL, Trait.LINK))
 * </pre>
 */
public final class RealSystems {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final Dice dice;
  private final Set<Trait> traits;
  private final Case base;
  private final int nodes;
  private final boolean market;
  private final List<Reserve> products = new ArrayList<>();

  private RealSystems(long seed, Case base, Set<Trait> traits) {
    dice = new Dice(seed);
    this.traits = traits;
    this.base = base;
    nodes = base.horizon().nodes();
    market = base.marketPrice().isPresent();
  }

  /** Returns a random choice of about half of all traits. */
  public static Set<Trait> someTraits(long seed) {
    var dice = new Dice(~seed);
    Set<Trait> traits = EnumSet.allOf(Trait.class);
    traits.removeIf(trait -> dice.chance(0.55));
    return traits;
  }

  /** Returns a random choice of all features and traits; one in seven is a market. */
  public static Scenarios mixed(long seed, int steps) {
    RandomSystems systems = RandomSystems.mixed(seed).steps(steps);
    if (seed % 3 > 0) {
      systems.and(Feature.SHEDDING);
    }
    return add(
        seed, (seed % 7 == 0 ? systems.and(Feature.MARKET) : systems).build(), someTraits(seed));
  }

  /** Every scenario gets the same additions, but for its fuel prices. */
  public static Scenarios add(long seed, Scenarios problem, Set<Trait> traits) {
    return Scenarios.of(
        problem.cases().stream()
            .map(system -> new RealSystems(seed, system, traits).build())
            .toList());
  }

  private boolean uses(Trait trait, double probability) {
    return traits.contains(trait) && dice.chance(probability);
  }

  private Case build() {
    addProducts();
    var prices = new Dice(dice.seed() + base.scenarioName().hashCode());
    Case.Builder system =
        base.toBuilder()
            .reserves(products)
            .buses(
                base.buses().stream()
                    .map(bus -> bus.toBuilder().zone(dice.pick(List.of("north", "south"))).build())
                    .toList())
            .thermalUnits(thermalUnits())
            .combinedCyclePlants(base.combinedCyclePlants().stream().map(this::plant).toList())
            .storageUnits(storageUnits())
            .lines(base.lines().stream().map(this::line).toList());
    if (traits.contains(Trait.FUEL) || traits.contains(Trait.PLANT_FUEL)) {
      system
          .fuels(
              List.of(
                  Fuel.builder("gas")
                      .pricePerMmbtu(prices.series(nodes, 0.2, 3))
                      .emissionsPerMmbtu(Map.of("CO2", 0.05))
                      .build()))
          .pollutants(
              List.of(
                  Pollutant.builder("CO2")
                      .pricePerTonne(dice.series(dice.chance(0.5) ? nodes : 1, 0, 30))
                      .build()));
    }
    if (!market) {
      addLinks(system);
    }
    // Scenarios differ in their profiled units, so these are drawn last.
    long seed = dice.seed();
    Case built =
        system.profiledUnits(base.profiledUnits().stream().map(this::profiled).toList()).build();
    return traits.contains(Trait.CONSTRAINT)
        ? built.toBuilder().constraints(RandomConstraints.of(seed, built)).build()
        : built;
  }

  private void addProducts() {
    List<Reserve> all = new ArrayList<>(base.reserves());
    if (traits.contains(Trait.NON_SPINNING)) {
      for (int k = dice.whole(1, 2); k > 0; k--) {
        var product =
            Reserve.builder("standby" + k, ReserveType.NON_SPINNING)
                .shortfallPenalty(Series.of(dice.between(5, 60)));
        all.add(
            (market
                    ? product.pricePerMw(dice.series(nodes, 0, 8))
                    : product.amountMw(dice.series(nodes, 5, 40)))
                .build());
      }
    }
    for (int r = 0; r < all.size(); r++) {
      ReserveType type = all.get(r).type();
      Reserve.Builder product =
          all.get(r).toBuilder().durationHours(dice.pick(List.of(0.25, 1.0, 2.0)));
      List<Reserve> later =
          all.subList(r + 1, all.size()).stream().filter(other -> other.type().isUpward()).toList();
      if (type.isUpward() && !later.isEmpty() && uses(Trait.NESTED_RESERVE, 0.8)) {
        product.parent(dice.pick(later).name());
        if (dice.chance(0.2)) {
          product.amountMw(Series.of(0));
        }
      }
      if (type != ReserveType.CAPACITY
          && (uses(Trait.RESPONSE_TIME, 0.7) || uses(Trait.PLANT_RESPONSE_TIME, 0.4))) {
        product.responseMinutes(dice.whole(5, 30));
      }
      if (type.isUpward() && !market && uses(Trait.LARGEST_LOSS, 0.5)) {
        product.coversLargestLoss(true).shortfallPenalty(Series.of(dice.between(3, 40)));
      }
      products.add(product.build());
    }
  }

  private List<ReserveOffer> offers(Predicate<ReserveType> kind) {
    return products.stream()
        .filter(p -> kind.test(p.type()) && dice.chance(0.8))
        .map(
            p ->
                ReserveOffer.of(p.name())
                    .withCostPerMw(dice.between(0, 3))
                    .withLimitMw(dice.chance(0.3) ? dice.between(3, 20) : NONE))
        .toList();
  }

  private List<ReserveOffer> runningOffers() {
    return offers(type -> type != ReserveType.CAPACITY && type != ReserveType.NON_SPINNING);
  }

  /** Twins stay alike half of the time. */
  private List<ThermalUnit> thermalUnits() {
    List<ThermalUnit> units = new ArrayList<>();
    long seed = dice.seed();
    for (ThermalUnit unit : base.thermalUnits()) {
      boolean twin =
          units.size() == 1
              && unit.curves().equals(base.thermalUnits().get(0).curves())
              && dice.chance(0.5);
      var own = new RealSystems(seed + (twin ? 0 : units.size()), base, traits);
      own.products.addAll(products);
      units.add(own.thermal(unit));
    }
    return units;
  }

  private ThermalUnit thermal(ThermalUnit unit) {
    ThermalUnit.Builder real = unit.toBuilder().category(dice.chance(0.4) ? "old" : null);
    if (uses(Trait.FUEL, 0.8)) {
      real.fuel("gas").curves(burning(unit.curves())).startupCost(burning(unit.startupCost()));
      if (dice.chance(0.3)) {
        real.emissionsPerMmbtu(Map.of("CO2", 0.09));
      }
    }
    if (uses(Trait.VARIABLE_COST, 0.6)) {
      real.variableCostPerMw(dice.series(nodes, -3, 8));
    }
    if (uses(Trait.AVAILABILITY, 0.6)) {
      real.availableCapacityMw(
          dice.series(
              nodes,
              () ->
                  dice.chance(0.18)
                      ? dice.pick(List.of(0.0, 3.0))
                      : dice.chance(0.5) ? 500 : unit.maxMw(0) * dice.between(0.4, 1)));
    }
    if (unit.initialStatus().isOn() && uses(Trait.FREE_INITIAL_POWER, 0.6)) {
      real.initialPowerFree(true).initialMw(0);
    }
    if (uses(Trait.TRAJECTORY, 0.6)) {
      real.startupTrajectoryMw(trajectory(base.horizon().isChain() ? dice.whole(0, 2) : 0))
          .shutdownTrajectoryMw(trajectory(dice.whole(0, 2)));
    }
    if (uses(Trait.NON_SPINNING, 0.8)) {
      real.nonSpinningCapacityMw(dice.between(5, 50))
          .reserveOffers(
              Stream.concat(
                      unit.reserveOffers().stream(),
                      offers(type -> type == ReserveType.NON_SPINNING).stream())
                  .toList());
    }
    return real.build();
  }

  private List<Double> trajectory(int steps) {
    return Stream.generate(() -> dice.between(1, 12)).limit(steps).toList();
  }

  private List<CostCurve> burning(List<CostCurve> curves) {
    double idle = dice.between(10, 80);
    double rate = dice.between(4, 9);
    double bend = dice.between(0, 2) / 100;
    return curves.stream()
        .map(
            curve ->
                curve.withFuelMmbtu(
                    IntStream.range(0, curve.points())
                        .mapToDouble(curve::pointMw)
                        .map(mw -> idle + rate * mw + bend * mw * mw)
                        .toArray()))
        .toList();
  }

  private SwitchingCost burning(SwitchingCost cost) {
    double[] mmbtu =
        DoubleStream.generate(() -> dice.between(0, 90)).limit(cost.entries()).toArray();
    if (dice.chance(0.7)) {
      Arrays.sort(mmbtu);
    }
    return dice.chance(0.7) ? cost.withFuelMmbtu(mmbtu) : cost;
  }

  private CombinedCyclePlant plant(CombinedCyclePlant plant) {
    CombinedCyclePlant.Builder real = plant.toBuilder();
    boolean burns = traits.contains(Trait.PLANT_FUEL);
    if (burns) {
      real.fuel("gas")
          .variableCostPerMw(dice.series(nodes, 0, 4))
          .configurations(
              plant.configurations().stream()
                  .skip(1)
                  .map(c -> c.toBuilder().curves(burning(c.curves())).build())
                  .toList());
    }
    if (traits.contains(Trait.PLANT_STATUS)) {
      real.fixedStatuses(
          IntStream.range(0, nodes)
              .mapToObj(
                  n ->
                      n > 0 && dice.chance(0.3)
                          ? dice.pick(List.of(FixedStatus.ON, FixedStatus.ON, FixedStatus.OFF))
                          : FixedStatus.FREE)
              .toList());
    }
    return real.turbines(
            plant.turbines().stream()
                .map(
                    turbine ->
                        turbine.toBuilder()
                            .startupCost(
                                burns ? burning(turbine.startupCost()) : turbine.startupCost())
                            .available(
                                uses(Trait.TURBINE_OUTAGE, 0.6)
                                    ? dice.series(nodes, () -> dice.chance(0.25) ? 0 : 1)
                                    : turbine.available())
                            .build())
                .toList())
        .build();
  }

  private ProfiledUnit profiled(ProfiledUnit unit) {
    return uses(Trait.PROFILED_RESERVE, 0.9)
        ? unit.toBuilder()
            .minMw(Series.of(dice.chance(0.3) ? -5 : 0))
            .reserveOffers(runningOffers())
            .build()
        : unit;
  }

  private String bus() {
    return market ? "b1" : dice.pick(base.buses()).name();
  }

  private List<StorageUnit> storageUnits() {
    List<StorageUnit> units = new ArrayList<>(base.storageUnits());
    boolean cascade = uses(Trait.CASCADE, 0.6);
    if (cascade || uses(Trait.INFLOW, 0.5) || (market && dice.chance(0.5))) {
      units.add(reservoir("lower").maxChargeMw(Series.of(dice.pick(List.of(0.0, 12.0)))).build());
    }
    if (cascade) {
      units.add(
          reservoir("upper")
              .downstream(
                  Downstream.to("lower")
                      .withDelaySteps(dice.whole(0, 2))
                      .withEnergyRatio(dice.between(0.4, 1.3)))
              .build());
    }
    return units.stream().map(this::storage).toList();
  }

  private StorageUnit.Builder reservoir(String name) {
    return StorageUnit.builder(name, bus())
        .maxLevelMwh(Series.of(dice.between(25, 50)))
        .initialLevelMwh(dice.between(5, 25))
        .maxDischargeMw(Series.of(dice.between(8, 20)))
        .dischargeEfficiency(Series.of(dice.between(0.85, 1)));
  }

  private StorageUnit storage(StorageUnit unit) {
    StorageUnit.Builder real = unit.toBuilder();
    if (uses(Trait.INFLOW, 0.8)) {
      real.inflowMw(dice.series(nodes, 0, 18))
          .spillCostPerMw(Series.of(dice.chance(0.5) ? 0 : dice.between(0, 4)));
    }
    if (uses(Trait.STORAGE_RESERVE, 0.8)) {
      real.reserveOffers(runningOffers());
    }
    if (uses(Trait.STORAGE_START_COST, 0.6)) {
      real.minDischargeMw(Series.of(dice.between(2, 7))).dischargeStartupCost(dice.between(5, 80));
      if (unit.maxChargeMw().at(0) > 0) {
        real.minChargeMw(Series.of(dice.between(2, 7))).chargeStartupCost(dice.between(5, 80));
      }
    }
    if (base.horizon().isChain() && uses(Trait.CYCLIC_LEVEL, 0.6)) {
      real.cyclic(true);
    }
    return real.finalValuePerMwh(uses(Trait.FINAL_VALUE, 0.7) ? dice.between(-5, 45) : 0).build();
  }

  private Line line(Line line) {
    return line.toBuilder()
        .overloadPenalty(uses(Trait.HARD_LINE, 0.25) ? Series.of(NONE) : line.overloadPenalty())
        .phaseShiftMw(uses(Trait.PHASE_SHIFT, 0.3) ? dice.between(-20, 20) : 0)
        .build();
  }

  private void addLinks(Case.Builder system) {
    List<Link> links = new ArrayList<>();
    List<Bus> buses = base.buses();
    for (int k = 0; k < 2 && buses.size() > 1 && uses(Trait.LINK, 0.9); k++) {
      int from = dice.whole(0, buses.size() - 2);
      Link.Builder link =
          Link.builder(
                  "link" + k,
                  buses.get(from).name(),
                  buses.get(dice.whole(from + 1, buses.size() - 1)).name())
              .maxFlowMw(dice.series(nodes, 8, 30))
              .efficiency(Series.of(dice.chance(0.4) ? 1 : dice.between(0.85, 1)))
              .costPerMw(Series.of(dice.between(0, 2)));
      links.add(
          (dice.chance(0.6)
                  ? link.maxReverseFlowMw(Series.of(dice.between(5, 25)))
                  : link.minFlowMw(Series.of(dice.between(-20, 3))))
              .build());
    }
    system.links(links);
    List<String> branches =
        Stream.concat(base.lines().stream().map(Line::name), links.stream().map(Link::name))
            .toList();
    if (!branches.isEmpty() && traits.contains(Trait.INTERFACE)) {
      Map<String, Double> weights = new LinkedHashMap<>();
      IntStream.range(0, 3)
          .forEach(k -> weights.put(dice.pick(branches), dice.pick(List.of(1.0, -1.0, 0.5))));
      system.interfaces(
          List.of(
              FlowInterface.builder("corridor")
                  .branches(weights)
                  .upperLimitMw(dice.series(nodes, 5, 40))
                  .lowerLimitMw(Series.of(dice.chance(0.3) ? -NONE : -dice.between(5, 40)))
                  .overloadPenalty(Series.of(dice.chance(0.2) ? NONE : dice.between(10, 200)))
                  .build()));
    }
  }
}
