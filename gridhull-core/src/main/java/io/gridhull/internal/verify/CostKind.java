package io.gridhull.internal.verify;

/** A part of the objective. The parts sum to it, so a revenue is negative. */
public enum CostKind {
  PRODUCTION("Production"),
  STARTUP("Start-up"),
  SHUTDOWN("Shut-down"),
  RESERVE("Reserve"),
  STORAGE("Storage"),
  SHEDDING("Load shedding"),
  SHORTFALL("Reserve shortfall"),
  OVERLOAD("Line overload"),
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
