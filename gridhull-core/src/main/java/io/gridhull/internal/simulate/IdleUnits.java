package io.gridhull.internal.simulate;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.planning.LinearPlan;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ReserveType;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The quick units that are off and free to start. Most dispatches need none of them, and are far
 * smaller without them, so each is held off until prices show that it could pay for its start.
 */
final class IdleUnits {
  private final Case system;
  private final Set<String> held = new HashSet<>();

  IdleUnits(Case system) {
    this.system = system;
    system.thermalUnits().stream()
        .filter(
            unit ->
                unit.initialStatus().isOff()
                    && unit.fixedStatuses().contains(FixedStatus.FREE)
                    && !unit.fixedStatuses().contains(FixedStatus.ON))
        .forEach(unit -> held.add(unit.name()));
  }

  /** Returns the case with those units off that are still held. */
  Case restricted() {
    return system.toBuilder()
        .thermalUnits(
            Span.each(
                system.thermalUnits(),
                unit ->
                    held.contains(unit.name())
                        ? unit.toBuilder().fixedStatuses(List.of(FixedStatus.OFF)).build()
                        : unit))
        .build();
  }

  /** Frees all, and returns whether any was held. */
  boolean release() {
    return held.removeIf(name -> true);
  }

  /** Frees those that might gain at a dispatch's prices, and returns whether there is one. */
  boolean release(LinearPlan plan) {
    double[][] energy = plan.busPrices();
    double[][] reserve = new double[system.reserves().size()][energy.length];
    boolean isTied = false;
    for (Map.Entry<RowKey, Double> priced : plan.multipliers().entrySet()) {
      RowKey key = priced.getKey();
      if (key.kind() == RowKind.RESERVE || key.kind() == RowKind.LARGEST_LOSS) {
        reserve[key.object()][key.node()] += priced.getValue();
      }
      isTied |=
          key.kind() == RowKind.CONSTRAINT
              && system.constraints().get(key.object()).terms().stream()
                  .anyMatch(term -> system.picked(term).stream().anyMatch(held::contains));
    }
    if (isTied) {
      return release();
    }
    List<String> buses = system.buses().stream().map(Bus::name).toList();
    return held.removeAll(
        system.thermalUnits().stream()
            .filter(
                unit ->
                    held.contains(unit.name())
                        && mightGain(unit, energy, buses.indexOf(unit.bus()), reserve))
            .map(ThermalUnit::name)
            .collect(Collectors.toSet()));
  }

  /**
   * Overstates the profit: no ramp or minimum time limits it, and its room earns every product's
   * price.
   */
  private boolean mightGain(ThermalUnit unit, double[][] energy, int bus, double[][] reserve) {
    Fuelling fuelling = Fuelling.of(system, unit);
    SwitchingCost start = unit.startupCost();
    double profit = 0;
    double startCost = Double.POSITIVE_INFINITY;
    for (int t = 0; t < energy.length; t++) {
      CostCurve curve = fuelling.fullCurve(unit.curve(t), t);
      double best = Double.NEGATIVE_INFINITY;
      for (int i = 0; i < curve.points(); i++) {
        best = Math.max(best, energy[t][bus] * curve.pointMw(i) - curve.pointCost(i));
      }
      for (int k = 0; k < reserve.length; k++) {
        best +=
            reserve[k][t]
                * (system.reserves().get(k).type() == ReserveType.CAPACITY
                    ? curve.maxMw()
                    : curve.maxMw() - curve.minMw());
      }
      profit += Math.max(0, best);
      for (int entry = 0; entry < start.entries(); entry++) {
        startCost = Math.min(startCost, fuelling.startCost(start, entry, t));
      }
    }
    return profit > startCost;
  }
}
