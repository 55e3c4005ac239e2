package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Reads the thermal units of a UnitCommitment.jl file, and settles their start and stop caps. */
public final class ThermalReader {
  static final String INITIAL_POWER = "Initial power (MW)";

  /** UnitCommitment.jl takes a smaller initial power of a unit that is off for 0. */
  private static final double OFF_MW = 1e-3;

  private static final String AVAILABLE = "Available capacity (MW)";

  private final Timing timing;
  private final boolean limitsReplaceRamps;

  private final boolean raisesInitialPower;

  /** From version 0.5, an initial power below the minimum output is raised to it. */
  ThermalReader(Timing timing, boolean limitsReplaceRamps, int minorVersion) {
    raisesInitialPower = minorVersion >= 5;
    this.timing = timing;
    this.limitsReplaceRamps = limitsReplaceRamps;
  }

  ThermalUnit.Builder read(Fields unit, String bus) {
    List<CostCurve> curves = CurveReader.read(unit, timing);
    SwitchingKeys switching = SwitchingKeys.read(unit, timing);
    Rates rates = Rates.read(unit, timing, curves);
    Caps caps = Caps.of(rates, curves, timing.horizon(), limitsReplaceRamps);
    boolean free =
        unit.get(INITIAL_POWER) instanceof Json.Word word && Text.fold(word.text()).equals("free");
    if (free && switching.initialStatus().isOff()) {
      unit.fault(INITIAL_POWER, "is \"free\" but the unit is initially off; use 0");
    }
    List<Double> before = trajectory(unit, "Startup trajectory (MW)");
    List<Double> after = trajectory(unit, "Shutdown trajectory (MW)");
    if (unit.has("Minimum downtime (h)")
        && switching.minDownSteps() < before.size() + after.size()) {
      unit.warn("the minimum downtime is raised to the length of the two trajectories");
    }
    return ThermalUnit.builder(unit.name(), bus)
        .curves(curves)
        .rampUpMw(rates.rampUpMw())
        .rampDownMw(rates.rampDownMw())
        .startCapMw(limitOr(unit, "Startup cap (MW)", caps.startMw()))
        .stopCapMw(limitOr(unit, "Shutdown cap (MW)", caps.stopMw()))
        .stopCapWithSpinningMw(
            limitOr(unit, "Shutdown cap with reserve (MW)", caps.stopWithSpinningMw()))
        .minUpSteps(switching.minUpSteps())
        .minDownSteps(switching.minDownSteps())
        .startupCost(switching.startupCost())
        .shutdownCost(switching.shutdownCost())
        .initialStatus(switching.initialStatus())
        .initialMw(free ? 0 : initialMw(unit, switching.initialStatus(), curves.get(0)))
        .initialPowerFree(free && switching.initialStatus().isOn())
        .fixedStatuses(fixedStatuses(unit, timing))
        .variableCostPerMw(timing.cost(unit, CurveReader.VARIABLE))
        .availableCapacityMw(unit.has(AVAILABLE) ? timing.limit(unit, AVAILABLE) : null)
        .startupTrajectoryMw(before)
        .shutdownTrajectoryMw(after)
        .nonSpinningCapacityMw(
            unit.number("Non-spinning reserve capacity (MW)", NumberRange.AMOUNT, 0));
  }

  private Series limitOr(Fields unit, String key, Series derived) {
    return unit.has(key) ? timing.limit(unit, key) : derived;
  }

  /** On finer steps than the file's, each value lasts as long as it did. */
  private List<Double> trajectory(Fields unit, String key) {
    double[] mw = unit.numbers(key, NumberRange.AMOUNT);
    double split = timing.fileMinutes() / timing.horizon().stepMinutes();
    if (mw.length > 0 && split != Math.rint(split)) {
      unit.fault(
          key,
          "has steps of %s minutes, which are no multiple of the horizon's %s; give the case that \"Time step (min)\""
              .formatted(
                  Text.number(timing.fileMinutes()), Text.number(timing.horizon().stepMinutes())));
    }
    return Arrays.stream(mw)
        .boxed()
        .flatMap(value -> Collections.nCopies((int) split, value).stream())
        .toList();
  }

  private double initialMw(Fields unit, InitialStatus status, CostCurve curve) {
    if (!unit.has(SwitchingKeys.STATUS) && !unit.has(INITIAL_POWER)) {
      unit.warn("there is no initial status or power, so the initial status is \"free\"");
    } else {
      unit.required(SwitchingKeys.STATUS);
    }
    if (status.isOn()) {
      double initialMw = unit.number(INITIAL_POWER, NumberRange.AMOUNT);
      if (raisesInitialPower && initialMw < curve.minMw()) {
        unit.warn("the initial power is below the minimum output and is raised to it");
        return curve.minMw();
      }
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

  static List<FixedStatus> fixedStatuses(Fields unit, Timing timing) {
    String key = "Commitment status";
    Series mustRun = timing.series(unit, "Must run?", NumberRange.FLAG, 0);
    Series given = timing.bound(unit, key, NumberRange.STATUS, -1);
    List<FixedStatus> fixed = new ArrayList<>();
    for (int n = 0; n < Math.max(mustRun.size(), given.size()); n++) {
      if (given.at(n) == 0 && mustRun.at(n) == 1) {
        unit.fault(
            key, "has false as value %d but the unit must run; use true or null".formatted(n + 1));
        return List.of(FixedStatus.FREE);
      }
      fixed.add(
          given.at(n) == 1 || mustRun.at(n) == 1
              ? FixedStatus.ON
              : given.at(n) == 0 ? FixedStatus.OFF : FixedStatus.FREE);
    }
    return fixed;
  }
}
