package io.gridhull.model;

/** The rule that a reserve product imposes on what holds it. */
public enum ReserveType {
  /** Shares headroom and upward ramp with the other upward products, and counts before a stop. */
  SPINNING,
  /** Shares headroom and upward ramp, and does not count towards the limit before a stop. */
  REGULATION_UP,
  /** Fits above the minimum output and within the downward ramp. */
  REGULATION_DOWN,
  /** Needs no offer: committed capacity plus profiled output covers fixed load plus the amount. */
  CAPACITY,
  /**
   * Held by thermal units that are off, within their {@link ThermalUnit#nonSpinningMw capacity}.
   */
  NON_SPINNING;

  /** Returns whether it is a promise to raise output: spinning, non-spinning or regulation up. */
  public boolean isUpward() {
    return switch (this) {
      case SPINNING, REGULATION_UP, NON_SPINNING -> true;
      case REGULATION_DOWN, CAPACITY -> false;
    };
  }
}
