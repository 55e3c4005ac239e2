package io.gridhull.internal.simulate;

import io.gridhull.InputException;
import io.gridhull.internal.io.Text;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import java.io.Serializable;

/**
 * How real time is run.
 *
 * @param intervalMinutes how long one dispatch holds, unless a unit fails; at least a step
 * @param foresightMinutes how far past that it sees
 * @param quickStartHours the longest minimum up and down time of a unit that is free to start
 */
public record DispatchRules(double intervalMinutes, double foresightMinutes, double quickStartHours)
    implements Serializable {
  public static final DispatchRules USUAL = new DispatchRules(30, 30, 3);

  public DispatchRules {
    require(intervalMinutes, "interval");
    require(foresightMinutes, "foresight");
    require(quickStartHours, "time of a quick start");
  }

  private static void require(double value, String name) {
    if (!(value >= 0 && value <= 1e6)) {
      throw new InputException(
          "The %s is %s; use a number from 0 to a million.".formatted(name, Text.number(value)));
    }
  }

  static int steps(double minutes, Horizon horizon) {
    return (int) Math.ceil(minutes / horizon.stepMinutes() - 1e-6);
  }

  boolean isQuick(ThermalUnit unit, Horizon horizon) {
    return Math.max(unit.minUpSteps(), unit.minDownSteps()) <= steps(60 * quickStartHours, horizon)
        && unit.startupTrajectoryMw().isEmpty();
  }
}
