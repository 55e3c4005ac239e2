package io.gridhull.internal.market;

import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/** A device that may need a MIP, alone in a market of its own. */
final class Part {
  private final Scenarios alone;

  /** The part's first case is this one of the whole problem. */
  private final int firstScenario;

  private final double weight;
  private final Incumbent best;

  private Part(Scenarios alone, int firstScenario, double weight) {
    this.alone = alone;
    this.firstScenario = firstScenario;
    this.weight = weight;
    best = new Incumbent(new Verifier(alone)::appraise, 0, (bound, cost) -> {});
  }

  /**
   * Returns a thermal unit. Without its reserve limits it may have a dynamic program, which gives a
   * bound, and a schedule once the reserves are cut to the limits.
   */
  static Part ofUnit(Scenarios problem, int position) {
    Part part =
        inAllScenarios(
            problem, (c, own) -> own.thermalUnits(List.of(c.thermalUnits().get(position))));
    Scenarios relaxed =
        each(part.alone, (c, own) -> own.thermalUnits(List.of(unlimited(c.thermalUnits().get(0)))));
    var data = new UnitData(relaxed, 0);
    if (Seller.covers(data)) {
      List<Schedule.Builder> schedules = part.blankSchedules();
      double value = new Seller(relaxed).sell(data, schedules);
      part.best.offer(
          IntStream.range(0, schedules.size())
              .mapToObj(s -> part.cut(s, schedules.get(s)))
              .toList());
      part.best.raiseBound(value);
    }
    return part;
  }

  /** Returns a combined-cycle plant, which its own dynamic program usually settles at once. */
  private static Part ofPlant(Scenarios problem, int position, Deadline deadline) {
    Part part =
        inAllScenarios(
            problem,
            (c, own) -> own.combinedCyclePlants(List.of(c.combinedCyclePlants().get(position))));
    var graph = new PlantGraph(part.alone, 0);
    if (PlantProgram.covers(graph)) {
      List<Schedule.Builder> schedules = part.blankSchedules();
      double bound = new Seller(part.alone).sell(graph, schedules, deadline);
      part.best.offer(schedules.stream().map(Schedule.Builder::build).toList());
      part.best.raiseBound(bound);
    }
    return part;
  }

  private List<Schedule.Builder> blankSchedules() {
    return alone.cases().stream().map(unused -> Schedule.builder()).toList();
  }

  /** Returns every device but the thermal units. Only a commitment is shared between scenarios. */
  static List<Part> ofOtherDevices(Scenarios problem, Deadline deadline) {
    List<Part> parts = new ArrayList<>();
    int plants = problem.cases().get(0).combinedCyclePlants().size();
    for (int i = 0; i < plants; i++) {
      // The MIPs that follow get one share of the time.
      double seconds = deadline.remainingSeconds() / (plants - i + 1);
      parts.add(ofPlant(problem, i, new Deadline(seconds, deadline::hasPassed)));
    }
    for (int s = 0; s < problem.cases().size(); s++) {
      Case market = problem.cases().get(s);
      List<Case.Builder> markets = new ArrayList<>();
      if (!market.profiledUnits().isEmpty() || !market.priceSensitiveLoads().isEmpty()) {
        markets.add(
            empty(market)
                .profiledUnits(market.profiledUnits())
                .priceSensitiveLoads(market.priceSensitiveLoads()));
      }
      market.storageUnits().forEach(unit -> markets.add(empty(market).storageUnits(List.of(unit))));
      for (Case.Builder own : markets) {
        parts.add(new Part(Scenarios.of(own.build()), s, problem.probability(s)));
      }
    }
    return parts;
  }

  private static Part inAllScenarios(
      Scenarios problem, BiFunction<Case, Case.Builder, Case.Builder> fill) {
    return new Part(each(problem, fill), 0, 1);
  }

  private static Scenarios each(
      Scenarios problem, BiFunction<Case, Case.Builder, Case.Builder> fill) {
    return Scenarios.of(
        problem.cases().stream().map(c -> fill.apply(c, empty(c)).build()).toList());
  }

  private static Case.Builder empty(Case market) {
    return Case.builder(market.horizon())
        .marketPrice(market.marketPrice().orElseThrow())
        .reserves(market.reserves())
        .scenarioName(market.scenarioName())
        .scenarioWeight(market.scenarioWeight());
  }

  private static ThermalUnit unlimited(ThermalUnit unit) {
    List<ReserveOffer> offers =
        unit.reserveOffers().stream()
            .filter(offer -> offer.limitMw() > 0)
            .map(offer -> offer.withLimitMw(Double.POSITIVE_INFINITY))
            .toList();
    return unit.toBuilder().reserveOffers(offers).build();
  }

  private Schedule cut(int scenario, Schedule.Builder schedule) {
    ThermalUnit unit = alone.cases().get(scenario).thermalUnits().get(0);
    Schedule uncut = schedule.build();
    for (ReserveOffer offer : unit.reserveOffers()) {
      Series held = uncut.reserveMw(offer.product(), unit.name());
      double[] mw =
          IntStream.range(0, held.size())
              .mapToDouble(n -> Math.min(held.at(n), offer.limitMw()))
              .toArray();
      schedule.reserveMw(offer.product(), unit.name(), Series.of(mw));
    }
    return schedule.build();
  }

  void solve(MipPlan plan, double gap, Deadline deadline) {
    MipSearch.solve(alone, plan.gap(Math.max(gap, best.targetGap())), best, deadline);
  }

  boolean isSolved() {
    return best.isSettled();
  }

  boolean hasSchedule() {
    return best.schedules().isPresent();
  }

  /** Returns its share of the bound. A solved part counts at its cost. */
  double bound() {
    return weight * (isSolved() ? best.cost() : best.bound());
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
      market.profiledUnits().forEach(unit -> copy.of(unit.name(), List.of(), Quantity.OUTPUT_MW));
      for (var load : market.priceSensitiveLoads()) {
        copy.of(load.name(), List.of(), Quantity.LOAD_SERVED_MW);
      }
      for (var unit : market.storageUnits()) {
        copy.of(unit.name(), List.of(), Quantity.CHARGE_MW, Quantity.DISCHARGE_MW);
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
