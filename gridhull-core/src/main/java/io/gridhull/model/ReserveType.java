package io.gridhull.model;

/** The rule that a reserve product imposes on a running plant. */
public enum ReserveType {
  /** Shares headroom and upward ramp with the other upward products, and counts before a stop. */
  SPINNING,
  /** Shares headroom and upward ramp, and does not count towards the limit before a stop. */
  REGULATION_UP,
  /** Fits above the minimum output and within the downward ramp. */
  REGULATION_DOWN,
  /** Needs no offer: committed capacity plus profiled output covers fixed load plus the amount. */
  CAPACITY
}
