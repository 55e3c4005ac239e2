package io.gridhull.testing;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Contingency;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Horizon;
import io.gridhull.model.Line;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.List;

/** Short ways to write the parts of a small case. */
public final class Parts {
  private Parts() {}

  /** Starts an hourly case with the single bus "b". */
  public static Case.Builder oneBus(double... loadMw) {
    return Case.builder(Horizon.chain(loadMw.length, 60)).buses(List.of(bus("b", loadMw)));
  }

  public static Bus bus(String name, double... loadMw) {
    return Bus.builder(name).loadMw(Series.of(loadMw)).build();
  }

  /** Starts a unit with no history that costs 10 $/MW. */
  public static ThermalUnit.Builder unit(String name, String bus, double minMw, double maxMw) {
    return ThermalUnit.builder(name, bus).curve(CostCurve.quadratic(minMw, maxMw, 0, 10, 0));
  }

  /** Starts a unit that has the same data under another name. */
  public static ThermalUnit.Builder copy(ThermalUnit unit, String name) {
    return ThermalUnit.builder(name, unit.bus())
        .curves(unit.curves())
        .rampUpMw(unit.rampUpMw())
        .rampDownMw(unit.rampDownMw())
        .startCapMw(unit.startCapMw())
        .stopCapMw(unit.stopCapMw())
        .stopCapWithSpinningMw(unit.stopCapWithSpinningMw())
        .minUpSteps(unit.minUpSteps())
        .minDownSteps(unit.minDownSteps())
        .startupCost(unit.startupCost())
        .shutdownCost(unit.shutdownCost())
        .initialStatus(unit.initialStatus())
        .initialMw(unit.initialMw())
        .fixedStatuses(unit.fixedStatuses())
        .reserveOffers(unit.reserveOffers());
  }

  public static Line.Builder line(String name, String source, String target, double susceptance) {
    return Line.builder(name, source, target).susceptance(susceptance);
  }

  /** Returns the outage of some lines, named after them. */
  public static Contingency outage(String... lines) {
    return Contingency.builder(String.join("+", lines)).lines(List.of(lines)).build();
  }
}
