package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/** Reads the thermal units of a UnitCommitment.jl file, and settles their start and stop caps. */
public final class ThermalReader {
  static final String INITIAL_POWER = "Initial power (MW)";

  /** UnitCommitment.jl takes a smaller initial power of a unit that is off for 0. */
  private static final double OFF_MW = 1e-3;

  /** UnitCommitment.jl takes a smaller change of the minimum output for none. */
  private static final double SAME_MINIMUM_MW = 1e-7;

  private final Timing timing;
  private final boolean limitsReplaceRamps;

  ThermalReader(Timing timing, boolean limitsReplaceRamps) {
    this.timing = timing;
    this.limitsReplaceRamps = limitsReplaceRamps;
  }

  ThermalUnit.Builder read(Fields unit, String bus) {
    List<CostCurve> curves = CurveReader.read(unit, timing);
    SwitchingKeys switching = SwitchingKeys.read(unit, timing);
    Rates rates = Rates.read(unit, timing, curves);
    double rootStopMw = Math.min(rates.shutdownMw(), curves.get(0).minMw() + rates.rampDownMw());
    return ThermalUnit.builder(unit.name(), bus)
        .curves(curves)
        .rampUpMw(rates.rampUpMw())
        .rampDownMw(rates.rampDownMw())
        .startCapMw(cap(curves, rates.startupMw(), rates.rampUpMw(), rates.startupMw()))
        .stopCapMw(cap(curves, rates.shutdownMw(), rates.rampDownMw(), rootStopMw))
        .stopCapWithSpinningMw(Series.of(rates.shutdownMw()))
        .minUpSteps(switching.minUpSteps())
        .minDownSteps(switching.minDownSteps())
        .startupCost(switching.startupCost())
        .shutdownCost(switching.shutdownCost())
        .initialStatus(switching.initialStatus())
        .initialMw(initialMw(unit, switching.initialStatus(), curves.get(0)))
        .fixedStatuses(fixedStatuses(unit));
  }

  /**
   * Returns the cap of a start or stop at each node. The ramp limit applies to output above the
   * minimum, so the cap is min(limit, minimum + ramp). Where the minimum changes, the ramp applies
   * to total output instead and the limit alone is the cap.
   */
  private Series cap(List<CostCurve> curves, double limitMw, double rampMw, double rootMw) {
    if (limitsReplaceRamps) {
      return Series.of(limitMw);
    }
    if (curves.size() == 1 && rootMw == Math.min(limitMw, curves.get(0).minMw() + rampMw)) {
      return Series.of(rootMw);
    }
    Horizon horizon = timing.horizon();
    double[] caps = new double[horizon.nodes()];
    caps[0] = rootMw;
    for (int n = 1; n < caps.length; n++) {
      double minMw = curves.get(curves.size() == 1 ? 0 : n).minMw();
      double previousMinMw = curves.get(curves.size() == 1 ? 0 : horizon.parent(n)).minMw();
      boolean steady = Math.abs(minMw - previousMinMw) < SAME_MINIMUM_MW;
      caps[n] = steady ? Math.min(limitMw, minMw + rampMw) : limitMw;
    }
    return Series.of(caps);
  }

  private static double initialMw(Fields unit, InitialStatus status, CostCurve curve) {
    if (!unit.has(SwitchingKeys.STATUS) && !unit.has(INITIAL_POWER)) {
      unit.warn("there is no initial status or power, so the initial status is \"free\"");
    } else {
      unit.required(SwitchingKeys.STATUS);
    }
    if (status.isOn()) {
      double initialMw = unit.number(INITIAL_POWER, NumberRange.AMOUNT);
      warnIfOutsideRange(unit, initialMw, curve);
      return initialMw;
    }
    double initialMw = unit.number(INITIAL_POWER, NumberRange.ANY, 0);
    if (Math.abs(initialMw) > OFF_MW && !unit.isFaulty()) {
      unit.fault(
          INITIAL_POWER,
          "is %s but the unit is not initially on; use 0, or a positive initial status"
              .formatted(Text.number(initialMw)));
    }
    return 0;
  }

  public static void warnIfOutsideRange(Fields plant, double initialMw, CostCurve curve) {
    if (initialMw < curve.minMw() - OFF_MW || initialMw > curve.maxMw() + OFF_MW) {
      plant.warn(
          "the initial power is outside the output range; ramping starts from it all the same");
    }
  }

  private List<FixedStatus> fixedStatuses(Fields unit) {
    String key = "Commitment status";
    double[] mustRun = timing.values(unit, "Must run?", NumberRange.FLAG, 0);
    Json given = unit.get(key);
    List<Json> statuses = given == null ? List.of(new Json.Null(0)) : given.items();
    if (given != null
        && given.isList()
        && !timing.fits(unit, Text.quote(key), given, statuses.size())) {
      return List.of(FixedStatus.FREE);
    }
    Horizon horizon = timing.horizon();
    int count = mustRun.length == 1 && statuses.size() == 1 ? 1 : horizon.nodes();
    List<FixedStatus> fixed = new ArrayList<>();
    for (int n = 0; n < count; n++) {
      int index = timing.index(statuses.size(), n);
      Json status = statuses.get(index);
      boolean must = mustRun[mustRun.length == 1 ? 0 : n] == 1;
      if (status instanceof Json.Null) {
        fixed.add(must ? FixedStatus.ON : FixedStatus.FREE);
      } else if (status.asFlag() == 1 || (status.asFlag() == 0 && !must)) {
        fixed.add(status.asFlag() == 1 ? FixedStatus.ON : FixedStatus.OFF);
      } else {
        String remedy =
            must ? " but the unit must run; use true or null" : "; use true, false or null";
        unit.fault(key, "has " + status.describe() + " as value " + (index + 1) + remedy);
        return List.of(FixedStatus.FREE);
      }
    }
    return fixed;
  }
}
