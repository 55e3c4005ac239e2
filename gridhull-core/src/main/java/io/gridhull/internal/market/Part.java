package io.gridhull.internal.market;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StoreProgram;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Some devices in a market of their own, since no rule ties them to the others. */
final class Part {
  /** With more moves of plants times nodes, a MIP takes gigabytes and proves nothing. */
  private static final long MOST_MOVES = 400_000;

  private final Scenarios alone;

  /** The part's first case is this one of the whole problem. */
  private final int firstScenario;

  private final double weight;
  private final Incumbent best;

  /** In the order in which they are tried. */
  private final List<Sale> sales = new ArrayList<>();

  private Part(Scenarios alone, int firstScenario, double weight, MipPlan plan) {
    this.alone = alone;
    this.firstScenario = firstScenario;
    this.weight = weight;
    best = new Incumbent(new Verifier(alone)::appraise, 0, (bound, cost) -> {});
    best.offer(alone.cases().stream().map(Part::idle).toList());
    recursion(plan.threads()).ifPresent(sales::add);
    Case first = alone.cases().get(0);
    long moves =
        first.combinedCyclePlants().stream().mapToLong(plant -> plant.transitions().size()).sum()
            * alone.horizon().nodes();
    if (moves <= MOST_MOVES && StretchSale.suits(alone.horizon())) {
      sales.add(new StretchSale(alone, best, plan.threads()));
    }
    sales.add(
        (gap, deadline) -> {
          if (moves <= MOST_MOVES || !Double.isFinite(best.cost() - best.bound())) {
            MipSearch.solve(alone, plan.gap(Math.max(gap, best.targetGap())), best, deadline);
          }
        });
  }

  /**
   * Returns the parts for all devices but the thermal units that nothing ties and a recursion
   * covers.
   */
  static List<Part> of(Scenarios problem, Ties ties, List<Integer> otherUnits, MipPlan plan) {
    List<Function<Case, Case>> shared = new ArrayList<>();
    for (int unit : otherUnits) {
      shared.add(c -> Ties.empty(c).thermalUnits(List.of(c.thermalUnits().get(unit))).build());
    }
    List<CombinedCyclePlant> plants = problem.cases().get(0).combinedCyclePlants();
    IntStream.range(0, plants.size())
        .filter(p -> !ties.isTied(plants.get(p).name()))
        .forEach(
            p ->
                shared.add(
                    c ->
                        Ties.empty(c)
                            .combinedCyclePlants(List.of(c.combinedCyclePlants().get(p)))
                            .build()));
    ties.groups().forEach(group -> shared.add(c -> Ties.only(group, c)));
    List<Part> parts = new ArrayList<>();
    shared.forEach(
        cut ->
            parts.add(
                new Part(Scenarios.of(problem.cases().stream().map(cut).toList()), 0, 1, plan)));
    for (int s = 0; s < problem.cases().size(); s++) {
      for (Case own : uncommitted(problem.cases().get(s), ties)) {
        parts.add(new Part(Scenarios.of(own), s, problem.probability(s), plan));
      }
    }
    return parts;
  }

  /** Returns the markets of one scenario's devices that share nothing with other scenarios. */
  private static List<Case> uncommitted(Case market, Ties ties) {
    List<Case> markets = new ArrayList<>();
    List<ProfiledUnit> profiled =
        market.profiledUnits().stream().filter(unit -> !ties.isTied(unit.name())).toList();
    if (!profiled.isEmpty() || !market.priceSensitiveLoads().isEmpty()) {
      markets.add(
          Ties.empty(market)
              .profiledUnits(profiled)
              .priceSensitiveLoads(market.priceSensitiveLoads())
              .build());
    }
    market.storageUnits().stream()
        .filter(unit -> !ties.isTied(unit.name()))
        .forEach(unit -> markets.add(Ties.empty(market).storageUnits(List.of(unit)).build()));
    return markets;
  }

  /** Doing nothing is often a schedule, and then no time limit can lead to a loss. */
  private static Schedule idle(Case market) {
    Schedule.Builder schedule = Schedule.builder();
    for (StorageUnit unit : market.storageUnits()) {
      schedule.set(Quantity.SPILL_MW, unit.name(), unit.inflowMw());
      if (unit.cyclic()) {
        schedule.set(Quantity.INITIAL_LEVEL_MWH, unit.name(), Series.of(unit.minLevelMwh().at(0)));
      }
    }
    return schedule.build();
  }

  private Optional<Sale> recursion(int threads) {
    Case market = alone.cases().get(0);
    boolean tied =
        alone.cases().stream()
            .anyMatch(
                c ->
                    !c.constraints().isEmpty()
                        || c.storageUnits().stream().anyMatch(u -> u.downstream().isPresent()));
    if (tied) {
      return Optional.of(new PricedSale(alone, best));
    }
    if (!market.thermalUnits().isEmpty()) {
      return Optional.of(new TrimmedSale(alone, best));
    }
    if (!market.combinedCyclePlants().isEmpty()) {
      return Optional.of(new PlantGraph(alone, 0))
          .filter(PlantProgram::covers)
          .map(graph -> new PlantSale(graph, best, threads));
    }
    return market.storageUnits().stream()
        .findFirst()
        .map(unit -> new StoreData(alone, 0, unit))
        .filter(StoreProgram::bounds)
        .map(data -> new StoreSale(data, best));
  }

  void solve(double gap, Deadline deadline) {
    for (Sale sale : sales) {
      if (!Sale.isWithin(gap, best) && !deadline.hasPassed()) {
        sale.improve(gap, deadline);
        if (best.dropFalseBound().isPresent()) {
          sale.improve(gap, deadline); // Now without presolve.
          best.dropFalseBound();
        }
      }
    }
  }

  boolean isSolved() {
    return best.isSettled();
  }

  boolean hasSchedule() {
    return best.schedules().isPresent();
  }

  /** Returns its share of the bound. A solved part counts at its cost. */
  double bound() {
    return weight * (isSolved() && hasSchedule() ? best.cost() : best.bound());
  }

  /** Returns the size of its share of the cost, or 0 while it has no schedule. */
  double size() {
    return hasSchedule() ? weight * Math.abs(best.cost()) : 0;
  }

  /** Copies its best decisions into the schedules of the whole problem. */
  void write(List<Schedule.Builder> schedules) {
    List<Schedule> own = best.schedules().orElseThrow();
    for (int s = 0; s < own.size(); s++) {
      var copy = new Copy(own.get(s), schedules.get(firstScenario + s));
      Case market = alone.cases().get(s);
      for (var unit : market.thermalUnits()) {
        copy.of(unit.name(), unit.reserveOffers(), Quantity.IS_ON, Quantity.OUTPUT_MW);
      }
      for (var plant : market.combinedCyclePlants()) {
        copy.of(plant.name(), plant.reserveOffers(), Quantity.CONFIGURATION, Quantity.OUTPUT_MW);
      }
      for (var unit : market.profiledUnits()) {
        copy.of(unit.name(), unit.reserveOffers(), Quantity.OUTPUT_MW);
      }
      for (var load : market.priceSensitiveLoads()) {
        copy.of(load.name(), List.of(), Quantity.LOAD_SERVED_MW);
      }
      for (var unit : market.storageUnits()) {
        copy.of(
            unit.name(),
            unit.reserveOffers(),
            Quantity.CHARGE_MW,
            Quantity.DISCHARGE_MW,
            Quantity.SPILL_MW);
        if (unit.cyclic()) {
          copy.of(unit.name(), List.of(), Quantity.INITIAL_LEVEL_MWH);
        }
      }
    }
  }

  private record Copy(Schedule from, Schedule.Builder to) {
    void of(String name, List<ReserveOffer> offers, Quantity... quantities) {
      for (Quantity quantity : quantities) {
        to.set(quantity, name, from.get(quantity, name));
      }
      for (ReserveOffer offer : offers) {
        to.reserveMw(offer.product(), name, from.reserveMw(offer.product(), name));
      }
    }
  }
}
