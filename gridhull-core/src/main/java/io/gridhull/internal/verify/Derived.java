package io.gridhull.internal.verify;

/**
 * A series that follows from a schedule. A generator is a thermal unit, profiled unit or
 * combined-cycle plant. Costs are those of the node, not weighted by its probability.
 */
public enum Derived {
  /** By thermal unit: 1 where it starts. */
  SWITCH_ON,
  /** By thermal unit: 1 where it is first off. */
  SWITCH_OFF,
  /** By generator. */
  PRODUCTION_COST,
  /** By generator; for a plant, the sum over its turbines. */
  STARTUP_COST,
  /** By generator; for a plant, the sum over its turbines. */
  SHUTDOWN_COST,
  /** By generator. */
  RESERVE_COST,
  /** By generator: what its energy and reserve earn at market prices. */
  MARKET_REVENUE,
  /** By bus. */
  NET_INJECTION_MW,
  /** By line, in the intact network. */
  FLOW_MW,
  /** By line: the worst excess over the intact network and all outages. */
  OVERLOAD_MW,
  /** By reserve product. */
  SHORTFALL_MW,
  /** By storage unit, at the end of the step. */
  LEVEL_MWH,
  /** By storage unit. */
  IS_CHARGING,
  /** By storage unit. */
  IS_DISCHARGING,
  /** By storage unit. */
  CHARGE_COST,
  /** By storage unit. */
  DISCHARGE_COST
}
