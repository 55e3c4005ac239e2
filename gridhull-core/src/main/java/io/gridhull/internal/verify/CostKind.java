package io.gridhull.internal.verify;

/**
 * A part of the objective. The parts sum to it, so a revenue is negative. Fuel and emissions
 * include those of starts, and the other parts leave them out.
 */
public enum CostKind {
  PRODUCTION("Production"),
  FUEL("Fuel"),
  EMISSIONS("Emissions"),
  STARTUP("Start-up"),
  SHUTDOWN("Shut-down"),
  RESERVE("Reserve"),
  STORAGE("Storage"),
  FINAL_VALUE("Final storage value"),
  LINK("Links"),
  SHEDDING("Load shedding"),
  SHORTFALL("Reserve shortfall"),
  OVERLOAD("Line overload"),
  INTERFACE_OVERLOAD("Interface overload"),
  CONSTRAINT("Constraint penalty"),
  LOAD_REVENUE("Price-sensitive load"),
  MARKET_REVENUE("Market revenue");

  private final String label;

  CostKind(String label) {
    this.label = label;
  }

  /** Returns the part's name in the user's words. */
  public String label() {
    return label;
  }
}
