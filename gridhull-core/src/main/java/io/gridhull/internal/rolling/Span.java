package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Line;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * The steps from {@code from} up to, but not including, {@code to} of one branch.
 *
 * @param nodeAt gives the branch's node in a step
 */
record Span(int from, int to, IntUnaryOperator nodeAt) {

  /** Takes steps of a horizon that has only one branch. */
  Span(int from, int to) {
    this(from, to, step -> step);
  }

  int steps() {
    return to - from;
  }

  /** Returns these steps of a case, starting from the state at an edge. */
  Case cut(Case whole, Edge edge, int scenario) {
    return Case.builder(Horizon.chain(steps(), whole.horizon().stepMinutes()))
        .buses(each(whole.buses(), bus -> bus.toBuilder().loadMw(cut(bus.loadMw())).build()))
        .thermalUnits(each(whole.thermalUnits(), unit -> edge.resume(cut(unit), scenario, steps())))
        .profiledUnits(each(whole.profiledUnits(), this::cut))
        .combinedCyclePlants(
            each(whole.combinedCyclePlants(), plant -> edge.resume(cut(plant), scenario)))
        .storageUnits(
            each(
                whole.storageUnits(),
                unit -> cut(unit, edge.levelMwh(unit, scenario), whole.horizon())))
        .priceSensitiveLoads(
            each(
                whole.priceSensitiveLoads(),
                load ->
                    load.toBuilder()
                        .demandMw(cut(load.demandMw()))
                        .revenuePerMw(cut(load.revenuePerMw()))
                        .build()))
        .reserves(each(whole.reserves(), this::cut))
        .lines(each(whole.lines(), this::cut))
        .contingencies(whole.contingencies())
        .sheddingPenalty(cut(whole.sheddingPenalty()))
        .marketPrice(whole.marketPrice().map(this::cut).orElse(null))
        .scenarioName(whole.scenarioName())
        .scenarioWeight(whole.scenarioWeight())
        .build();
  }

  /** Returns a case whose thermal units have no history. */
  static Case withoutHistory(Case system) {
    return system.toBuilder()
        .thermalUnits(
            each(
                system.thermalUnits(),
                unit -> unit.toBuilder().initialStatus(InitialStatus.free()).initialMw(0).build()))
        .build();
  }

  private static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    return items.stream().map(change).toList();
  }

  private Series cut(Series series) {
    return series.size() == 1 ? series : Series.of(values(series));
  }

  private double[] values(Series series) {
    return nodes().mapToDouble(series::at).toArray();
  }

  private IntStream nodes() {
    return IntStream.range(from, to).map(nodeAt);
  }

  private <T> List<T> cut(List<T> byNode) {
    return byNode.size() == 1 ? byNode : nodes().mapToObj(byNode::get).toList();
  }

  private ThermalUnit cut(ThermalUnit unit) {
    return unit.toBuilder()
        .curves(cut(unit.curves()))
        .startCapMw(cut(unit.startCapMw()))
        .stopCapMw(cut(unit.stopCapMw()))
        .stopCapWithSpinningMw(cut(unit.stopCapWithSpinningMw()))
        .fixedStatuses(cut(unit.fixedStatuses()))
        .build();
  }

  private ProfiledUnit cut(ProfiledUnit unit) {
    return unit.toBuilder()
        .minMw(cut(unit.minMw()))
        .maxMw(cut(unit.maxMw()))
        .costPerMw(cut(unit.costPerMw()))
        .build();
  }

  private CombinedCyclePlant cut(CombinedCyclePlant plant) {
    return plant.toBuilder()
        .configurations(
            each(
                plant.configurations().subList(1, plant.configurations().size()),
                configuration ->
                    configuration.toBuilder().curves(cut(configuration.curves())).build()))
        .build();
  }

  private Reserve cut(Reserve reserve) {
    return reserve.toBuilder()
        .amountMw(cut(reserve.amountMw()))
        .shortfallPenalty(cut(reserve.shortfallPenalty()))
        .pricePerMw(cut(reserve.pricePerMw()))
        .build();
  }

  private Line cut(Line line) {
    return line.toBuilder()
        .normalLimitMw(cut(line.normalLimitMw()))
        .emergencyLimitMw(cut(line.emergencyLimitMw()))
        .overloadPenalty(cut(line.overloadPenalty()))
        .build();
  }

  /**
   * The span must end at a level from which the unit's rates can meet every later limit. Any
   * schedule of the whole case does, so this rules none out.
   */
  private StorageUnit cut(StorageUnit unit, double initialMwh, Horizon whole) {
    double hours = whole.stepMinutes() / 60;
    double least = unit.finalMinLevelMwh();
    double most = unit.finalMaxLevelMwh();
    for (int t = whole.steps() - 1; t >= to; t--) {
      double kept = 1 - unit.lossFactor().at(t);
      double rise = hours * unit.maxChargeMw().at(t) * unit.chargeEfficiency().at(t);
      double fall = hours * unit.maxDischargeMw().at(t) / unit.dischargeEfficiency().at(t);
      least = kept == 0 ? 0 : (Math.max(least, unit.minLevelMwh().at(t)) - rise) / kept;
      most =
          kept == 0
              ? Double.POSITIVE_INFINITY
              : (Math.min(most, unit.maxLevelMwh().at(t)) + fall) / kept;
    }
    double floor = unit.minLevelMwh().at(nodeAt.applyAsInt(to - 1));
    most = Math.max(floor, Math.min(most, unit.maxLevelMwh().at(nodeAt.applyAsInt(to - 1))));
    least = Math.max(floor, Math.min(least, most));
    // The model wants some maximum level to hold the initial one; `most` keeps the true limit.
    double[] maxLevels = values(unit.maxLevelMwh());
    maxLevels[steps() - 1] = Math.max(maxLevels[steps() - 1], initialMwh);
    return unit.toBuilder()
        .minLevelMwh(cut(unit.minLevelMwh()))
        .maxLevelMwh(Series.of(maxLevels))
        .minChargeMw(cut(unit.minChargeMw()))
        .maxChargeMw(cut(unit.maxChargeMw()))
        .minDischargeMw(cut(unit.minDischargeMw()))
        .maxDischargeMw(cut(unit.maxDischargeMw()))
        .chargeCostPerMw(cut(unit.chargeCostPerMw()))
        .dischargeCostPerMw(cut(unit.dischargeCostPerMw()))
        .chargeEfficiency(cut(unit.chargeEfficiency()))
        .dischargeEfficiency(cut(unit.dischargeEfficiency()))
        .lossFactor(cut(unit.lossFactor()))
        .simultaneous(cut(unit.simultaneous()))
        .initialLevelMwh(initialMwh)
        .finalMinLevelMwh(least)
        .finalMaxLevelMwh(most)
        .build();
  }
}
