package io.gridhull.internal.io.ucjl;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.json.Fields;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.json.NumberRange;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.SwitchingCost;
import java.util.Arrays;

/** The rules for starting and stopping that thermal units and turbines share. */
record SwitchingKeys(
    int minUpSteps,
    int minDownSteps,
    SwitchingCost startupCost,
    SwitchingCost shutdownCost,
    InitialStatus initialStatus) {
  static final String STATUS = "Initial status (h)";

  private static final SwitchingCost FREE_OF_CHARGE = SwitchingCost.of(0);

  static SwitchingKeys read(Fields owner, Timing timing) {
    return new SwitchingKeys(
        minimumSteps(owner, "Minimum uptime (h)", timing),
        minimumSteps(owner, "Minimum downtime (h)", timing),
        startupCost(owner, timing),
        shutdownCost(owner, timing),
        initialStatus(owner, timing));
  }

  static int minimumSteps(Fields owner, String key, Timing timing) {
    return Math.max(1, timing.stepsCovering(owner, key, owner.number(key, NumberRange.AMOUNT, 1)));
  }

  private static SwitchingCost startupCost(Fields owner, Timing timing) {
    int[] delays = delays(owner, "Startup delays (h)", timing);
    FuelKey key = FuelKey.of(owner, "Startup fuel (MMBtu)");
    double[] fuel =
        key.amounts(owner.numbers(key.key(), NumberRange.AMOUNT, new double[delays.length]));
    if (fuel.length != delays.length) {
      owner.fault(
          key.key(),
          "has %d amounts for %d delays; give one for each of \"Startup delays (h)\""
              .formatted(fuel.length, delays.length));
    }
    double[] costs =
        owner.numbers(
            "Startup costs ($)",
            NumberRange.AMOUNT,
            new double[owner.has(key.key()) ? delays.length : 1]);
    boolean mayFall = owner.flag("Startup costs may fall?");
    if (costs.length > delays.length && delays.length > 0) {
      owner.warn("there are more start-up costs than delays, so the surplus costs are dropped");
      costs = Arrays.copyOf(costs, delays.length);
    }
    for (int i = 1; i < costs.length; i++) {
      if (costs[i] < costs[i - 1] && !mayFall) {
        owner.warn("a start-up cost is below the one before and is raised to it");
        costs[i] = costs[i - 1];
      }
    }
    SwitchingCost cost = byDelay(owner, "Startup costs ($)", delays, costs);
    return cost.entries() == fuel.length ? cost.withFuelMmbtu(fuel) : cost;
  }

  private static SwitchingCost shutdownCost(Fields owner, Timing timing) {
    if (!owner.has("Shutdown costs ($)") && !owner.has("Shutdown delays (h)")) {
      return SwitchingCost.of(owner.number("Shutdown cost ($)", NumberRange.AMOUNT, 0));
    }
    if (owner.has("Shutdown cost ($)")) {
      owner.fault("Shutdown cost ($)", "is given beside costs by delay; keep one of the two");
    }
    return byDelay(
        owner,
        "Shutdown costs ($)",
        delays(owner, "Shutdown delays (h)", timing),
        owner.numbers("Shutdown costs ($)", NumberRange.AMOUNT, 0));
  }

  private static int[] delays(Fields owner, String key, Timing timing) {
    double[] hours = owner.numbers(key, NumberRange.AMOUNT, 1);
    int[] steps = new int[hours.length];
    for (int i = 0; i < steps.length; i++) {
      steps[i] = timing.stepsCovering(owner, key, hours[i]);
      if (i > 0 && steps[i] <= steps[i - 1]) {
        owner.warn(
            Text.quote(key)
                + " does not increase, so a delay is put one step after the one before");
        steps[i] = steps[i - 1] + 1;
      }
    }
    return steps;
  }

  private static SwitchingCost byDelay(Fields owner, String key, int[] delays, double[] costs) {
    if (delays.length != costs.length) {
      owner.fault(
          key,
          "has %d costs for %d delays; give one cost for each delay"
              .formatted(costs.length, delays.length));
      return FREE_OF_CHARGE;
    }
    return delays.length == 0 ? FREE_OF_CHARGE : SwitchingCost.of(delays, costs);
  }

  /** A part of a step is dropped, so that a minimum time is not cut short. */
  private static InitialStatus initialStatus(Fields owner, Timing timing) {
    Json json = owner.get(STATUS);
    if (json == null || (json instanceof Json.Word word && Text.fold(word.text()).equals("free"))) {
      return InitialStatus.free();
    }
    double hours = json.asNumber();
    if (hours == 0 || !NumberRange.ANY.accepts(hours)) {
      owner.fault(
          STATUS,
          "is "
              + json.describe()
              + "; use the hours on (positive), the hours off (negative) or \"free\"");
      return InitialStatus.free();
    }
    double exact = timing.steps(Math.abs(hours));
    int steps = (int) Math.max(1, exact);
    if (steps != exact) {
      owner.warn(
          Text.quote(STATUS)
              + " is not a whole number of steps and is rounded down, to at least one step");
    }
    return hours > 0 ? InitialStatus.onFor(steps) : InitialStatus.offFor(steps);
  }
}
