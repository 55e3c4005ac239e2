package io.gridhull.internal.verify;

/** A rule that a schedule can break. Each text takes the value found, then the limit. */
public enum Rule {
  SERIES_LENGTH("series length", "a series has %s values, but the horizon needs %s"),
  FINITE_NUMBER("finite number", "a value is %s"),
  WHOLE_STATUS("status", "the status is %s, which is neither 0 nor 1"),
  FIXED_ON("fixed status", "it is off but must be on"),
  FIXED_OFF("fixed status", "it is on but must be off"),
  MINIMUM_UP_TIME("minimum up time", "it stops after %s of the %s steps that it must stay on"),
  MINIMUM_DOWN_TIME(
      "minimum down time", "it starts after %s of the %s steps that it must stay off"),
  IDLE_WHEN_OFF("idle when off", "it is off but has %s MW of output and reserve"),
  MINIMUM_OUTPUT("minimum output", "output less any downward reserve is %s MW, below %s MW"),
  MAXIMUM_OUTPUT("maximum output", "output plus any upward reserve is %s MW, above %s MW"),
  RAMP_UP("ramp-up limit", "output plus any upward reserve rises by %s MW, more than %s MW"),
  RAMP_DOWN("ramp-down limit", "output less any downward reserve falls by %s MW, more than %s MW"),
  START_LIMIT("start-up limit", "it starts with %s MW of output and upward reserve, above %s MW"),
  STOP_LIMIT("shut-down limit", "it stops from an output of %s MW, above %s MW"),
  STOP_LIMIT_WITH_SPINNING(
      "shut-down limit", "it stops from %s MW of output and spinning reserve, above %s MW"),
  RESERVE_SIGN("reserve", "it holds %s MW, below 0"),
  RESERVE_ELIGIBILITY("reserve eligibility", "it holds %s MW but is not eligible"),
  RESERVE_LIMIT("reserve limit", "it holds %s MW, above %s MW"),
  RESERVE_REQUIREMENT("reserve requirement", "%s MW is provided of the %s MW required"),
  CONFIGURATION("configuration", "it is in configuration %s, but has only 0 to %s"),
  TRANSITION("transition", "the case does not allow this move"),
  NEGATIVE_AMOUNT("sign", "it is %s MW, below 0"),
  DEMAND("demand", "%s MW is served, above the demand of %s MW"),
  SHEDDING("load shedding", "%s MW is shed, but at most %s MW may be"),
  BALANCE("power balance", "supply is %s MW and demand is %s MW"),
  MINIMUM_RATE("minimum rate", "it is %s MW, which is above 0 but below %s MW"),
  MAXIMUM_RATE("maximum rate", "it is %s MW, above %s MW"),
  SIMULTANEOUS("no simultaneous charging", "it charges %s MW and discharges %s MW"),
  MINIMUM_LEVEL("minimum level", "the level is %s MWh, below %s MWh"),
  MAXIMUM_LEVEL("maximum level", "the level is %s MWh, above %s MWh"),
  FINAL_MINIMUM_LEVEL("last period minimum level", "the level is %s MWh, below %s MWh"),
  FINAL_MAXIMUM_LEVEL("last period maximum level", "the level is %s MWh, above %s MWh"),
  OUT("outage", "it is on but not available"),
  TRAJECTORY("trajectory", "it is off with an output of %s MW, where its trajectory gives %s MW"),
  TRAJECTORY_ROOM(
      "start-up trajectory",
      "it starts after %s of the %s available steps that its trajectory needs"),
  RESPONSE_TIME("response time", "it holds %s MW, but can ramp only %s MW in time"),
  NON_SPINNING("non-spinning reserve", "it holds %s MW while it can hold %s MW"),
  LARGEST_LOSS("cover for the largest loss", "the others hold %s MW against its output of %s MW"),
  STORAGE_RESERVE_POWER(
      "reserve from storage", "the rate with all reserve called is %s MW, above %s MW"),
  STORAGE_RESERVE_ENERGY(
      "reserve from storage", "sustaining its reserve takes %s MWh, but there is room for %s MWh"),
  SPILL("spill", "it spills %s MW, above the %s MW that flows in"),
  CYCLIC_LEVEL("cyclic level", "the last level is %s MWh, but the initial one is %s MWh"),
  MINIMUM_FLOW("minimum flow", "the flow is %s MW, below %s MW"),
  MAXIMUM_FLOW("maximum flow", "the flow is %s MW, above %s MW"),
  FLOW_LIMIT("flow limit", "the flow is %s MW beyond its hard limit"),
  CONSTRAINT_MINIMUM("minimum", "the period that ends here comes to %s, below %s"),
  CONSTRAINT_MAXIMUM("maximum", "the period that ends here comes to %s, above %s"),
  FIRST_STAGE(
      "shared commitment", "its status or configuration is %s, but %s in the first scenario");

  private final String label;
  private final String text;

  Rule(String label, String text) {
    this.label = label;
    this.text = text;
  }

  /** Returns the rule's name in the user's words. */
  public String label() {
    return label;
  }

  String describe(String value, String limit) {
    return text.formatted(value, limit);
  }
}
