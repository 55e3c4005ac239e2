package io.gridhull.internal.rolling;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Constraint;
import io.gridhull.model.ConstraintTerm;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.FlowInterface;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Link;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Reserve;
import io.gridhull.model.Series;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Some nodes of a horizon, taken as the steps of another. It cuts every series of a case to them,
 * and knows nothing of the state in which they begin.
 *
 * @param nodeAt gives the node that a step is taken from
 */
public record Span(Horizon horizon, IntUnaryOperator nodeAt) {
  /** Takes the steps from {@code from} up to, but not including, {@code to} of a chain. */
  public static Span of(Horizon whole, int from, int to) {
    return new Span(Horizon.chain(to - from, whole.stepMinutes()), step -> from + step);
  }

  /**
   * Returns the case on these steps, with no constraints and no initial or final storage levels.
   */
  public Case cut(Case whole) {
    return whole.toBuilder()
        .horizon(horizon)
        .warnings(List.of())
        .source(null)
        .constraints(List.of())
        .buses(each(whole.buses(), bus -> bus.toBuilder().loadMw(cut(bus.loadMw())).build()))
        .thermalUnits(each(whole.thermalUnits(), this::cut))
        .profiledUnits(each(whole.profiledUnits(), this::cut))
        .combinedCyclePlants(each(whole.combinedCyclePlants(), this::cut))
        .storageUnits(each(whole.storageUnits(), this::cut))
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
        .links(each(whole.links(), this::cut))
        .interfaces(each(whole.interfaces(), this::cut))
        .fuels(
            each(
                whole.fuels(),
                fuel -> fuel.toBuilder().pricePerMmbtu(cut(fuel.pricePerMmbtu())).build()))
        .pollutants(
            each(
                whole.pollutants(),
                gas -> gas.toBuilder().pricePerTonne(cut(gas.pricePerTonne())).build()))
        .sheddingPenalty(cut(whole.sheddingPenalty()))
        .marketPrice(whole.marketPrice().map(this::cut).orElse(null))
        .build();
  }

  public static <T> List<T> each(List<T> items, UnaryOperator<T> change) {
    return items.stream().map(change).toList();
  }

  public Series cut(Series series) {
    return series.size() == 1 ? series : Series.of(nodes().mapToDouble(series::at).toArray());
  }

  private IntStream nodes() {
    return IntStream.range(0, horizon.steps()).map(nodeAt);
  }

  private <T> List<T> cut(List<T> byNode) {
    return byNode.size() == 1 ? byNode : nodes().mapToObj(byNode::get).toList();
  }

  public List<ConstraintTerm> terms(Constraint rule) {
    return each(
        rule.terms(), term -> term.toBuilder().coefficient(cut(term.coefficient())).build());
  }

  private ThermalUnit cut(ThermalUnit unit) {
    return unit.toBuilder()
        .curves(cut(unit.curves()))
        .startCapMw(cut(unit.startCapMw()))
        .stopCapMw(cut(unit.stopCapMw()))
        .stopCapWithSpinningMw(cut(unit.stopCapWithSpinningMw()))
        .fixedStatuses(cut(unit.fixedStatuses()))
        .variableCostPerMw(cut(unit.variableCostPerMw()))
        .availableCapacityMw(unit.availableCapacityMw().map(this::cut).orElse(null))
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
            each(plant.configurations(), c -> c.toBuilder().curves(cut(c.curves())).build()))
        .turbines(
            each(
                plant.turbines(),
                turbine -> turbine.toBuilder().available(cut(turbine.available())).build()))
        .transitions(
            each(
                plant.transitions(),
                move ->
                    move.toBuilder()
                        .startCapMw(cut(move.startCapMw()))
                        .stopCapMw(cut(move.stopCapMw()))
                        .build()))
        .fixedStatuses(cut(plant.fixedStatuses()))
        .variableCostPerMw(cut(plant.variableCostPerMw()))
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

  private Link cut(Link link) {
    return link.toBuilder()
        .minFlowMw(cut(link.minFlowMw()))
        .maxFlowMw(cut(link.maxFlowMw()))
        .maxReverseFlowMw(cut(link.maxReverseFlowMw()))
        .efficiency(cut(link.efficiency()))
        .costPerMw(cut(link.costPerMw()))
        .build();
  }

  private FlowInterface cut(FlowInterface limit) {
    return limit.toBuilder()
        .lowerLimitMw(cut(limit.lowerLimitMw()))
        .upperLimitMw(cut(limit.upperLimitMw()))
        .overloadPenalty(cut(limit.overloadPenalty()))
        .build();
  }

  private StorageUnit cut(StorageUnit unit) {
    return unit.toBuilder()
        .minLevelMwh(cut(unit.minLevelMwh()))
        .maxLevelMwh(cut(unit.maxLevelMwh()))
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
        .inflowMw(cut(unit.inflowMw()))
        .spillCostPerMw(cut(unit.spillCostPerMw()))
        .initialLevelMwh(0)
        .finalMinLevelMwh(0)
        .finalMaxLevelMwh(Double.POSITIVE_INFINITY)
        .build();
  }

  /**
   * Returns a unit that is cut to these steps with its first level, and its last within a range.
   */
  public StorageUnit.Builder withLevels(
      StorageUnit unit, double initialMwh, double leastMwh, double mostMwh) {
    int last = horizon.steps() - 1;
    double floor = unit.minLevelMwh().at(last);
    double most = Math.max(floor, Math.min(mostMwh, unit.maxLevelMwh().at(last)));
    StorageUnit.Builder builder =
        unit.toBuilder()
            .initialLevelMwh(Math.max(0, initialMwh))
            .finalMinLevelMwh(leastMwh <= floor ? 0 : Math.min(leastMwh, most));
    if (unit.maxLevelMwh().anyMatch(mwh -> mwh >= initialMwh)) {
      return builder.finalMaxLevelMwh(
          most < unit.maxLevelMwh().at(last) ? most : Double.POSITIVE_INFINITY);
    }
    // The model wants some maximum level to hold the initial one; `most` keeps the true limit.
    return builder
        .finalMaxLevelMwh(most)
        .maxLevelMwh(series(t -> t == last ? initialMwh : unit.maxLevelMwh().at(t)));
  }

  public Series series(IntToDoubleFunction byStep) {
    return Series.of(IntStream.range(0, horizon.steps()).mapToDouble(byStep).toArray());
  }

  /** Returns a dictated status for each step. */
  public List<FixedStatus> statuses(IntFunction<FixedStatus> byStep) {
    return IntStream.range(0, horizon.steps()).mapToObj(byStep).toList();
  }
}
