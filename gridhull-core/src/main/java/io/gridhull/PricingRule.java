package io.gridhull;

/** How a schedule is priced. */
public enum PricingRule {
  /** The marginal costs of the dispatch, with the schedule's commitment fixed. */
  FIXED,
  /** The prices that leave the least lost opportunity. They do not depend on the schedule. */
  CONVEX_HULL
}
