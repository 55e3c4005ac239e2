package io.gridhull.internal.io.pglib;

import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.ucjl.ReserveReader;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Series;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Puts a case that {@link PglibReader} read into Gridhull's format, with the same meaning. */
public final class PglibConverter {
  private PglibConverter() {}

  public static Map<String, Object> convert(Case system) {
    int steps = system.horizon().steps();
    Map<String, Object> generators = object();
    for (ThermalUnit unit : system.thermalUnits()) {
      generators.put(unit.name(), thermal(unit, steps));
    }
    for (ProfiledUnit unit : system.profiledUnits()) {
      generators.put(
          unit.name(),
          object(
              Map.entry("Type", "Profiled"),
              Map.entry("Bus", unit.bus()),
              Map.entry("Minimum power (MW)", byStep(unit.minMw(), steps)),
              Map.entry("Maximum power (MW)", byStep(unit.maxMw(), steps)),
              Map.entry("Cost ($/MW)", 0)));
    }
    Map<String, Object> parameters =
        object(
            Map.entry("Version", "0.4"),
            Map.entry("Time horizon (h)", steps),
            Map.entry("Power balance penalty ($/MW)", -1));
    Map<String, Object> bus =
        object(Map.entry("Load (MW)", byStep(system.buses().get(0).loadMw(), steps)));
    Map<String, Object> reserve =
        object(
            Map.entry("Type", "spinning"),
            Map.entry("Amount (MW)", byStep(system.reserves().get(0).amountMw(), steps)));
    return object(
        Map.entry("Parameters", parameters),
        Map.entry("Buses", object(Map.entry(PglibReader.ONLY_BUS, bus))),
        Map.entry("Generators", generators),
        Map.entry("Reserves", object(Map.entry(ReserveReader.ONLY_PRODUCT, reserve))));
  }

  private static Map<String, Object> thermal(ThermalUnit unit, int steps) {
    CostCurve curve = unit.curve(0);
    SwitchingCost start = unit.startupCost();
    int history = unit.initialStatus().steps();
    // This format would raise a start-up limit that rules a start out, so a long down time does it.
    boolean neverStarts = unit.startCapMw().at(0) < curve.minMw();
    Map<String, Object> fields =
        object(
            Map.entry("Type", "Thermal"),
            Map.entry("Bus", unit.bus()),
            Map.entry("Production cost curve (MW)", list(curve.points(), curve::pointMw)),
            Map.entry("Production cost curve ($)", list(curve.points(), curve::pointCost)),
            Map.entry("Ramp up limit (MW)", unit.rampUpMw()),
            Map.entry("Ramp down limit (MW)", unit.rampDownMw()),
            Map.entry("Startup limit (MW)", Math.max(unit.startCapMw().at(0), curve.minMw())),
            Map.entry("Shutdown limit (MW)", unit.stopCapWithSpinningMw().at(0)),
            Map.entry("Minimum uptime (h)", unit.minUpSteps()),
            Map.entry("Minimum downtime (h)", neverStarts ? history + steps : unit.minDownSteps()),
            Map.entry("Startup costs ($)", list(start.entries(), start::cost)),
            Map.entry("Startup delays (h)", list(start.entries(), start::delaySteps)),
            Map.entry("Initial status (h)", unit.initialStatus().isOn() ? history : -history),
            Map.entry("Initial power (MW)", unit.initialMw()),
            Map.entry("Reserve eligibility", List.of(ReserveReader.ONLY_PRODUCT)));
    if (unit.fixedStatuses().equals(List.of(FixedStatus.ON))) {
      fields.put("Must run?", true);
    } else if (!unit.fixedStatuses().equals(List.of(FixedStatus.FREE))) {
      fields.put("Commitment status", list(steps, step -> status(unit.fixedStatus(step))));
    }
    return fields;
  }

  private static Json status(FixedStatus status) {
    return status == FixedStatus.FREE
        ? new Json.Null(0)
        : new Json.Flag(status == FixedStatus.ON, 0);
  }

  private static List<Object> byStep(Series series, int steps) {
    return list(steps, series::at);
  }

  private static List<Object> list(int size, IntFunction<Object> item) {
    return IntStream.range(0, size).mapToObj(item).toList();
  }

  @SafeVarargs
  private static Map<String, Object> object(Map.Entry<String, ?>... members) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (Map.Entry<String, ?> member : members) {
      object.put(member.getKey(), member.getValue());
    }
    return object;
  }
}
