package io.gridhull.internal.verify;

/**
 * A series that follows from a schedule. A generator is a thermal unit, profiled unit or
 * combined-cycle plant. Costs are those of the node, not weighted by its probability.
 */
public enum Derived {
  /** By thermal unit or plant: 1 where it starts. */
  SWITCH_ON,
  /** By thermal unit: 1 where it is first off. */
  SWITCH_OFF,
  /** By generator, with the fuel and emissions of running. */
  PRODUCTION_COST,
  /** By generator, with the fuel and emissions of starting; for a plant, over its turbines. */
  STARTUP_COST,
  /** By generator; for a plant, the sum over its turbines. */
  SHUTDOWN_COST,
  /** By generator or storage unit. */
  RESERVE_COST,
  /** By thermal unit or plant, starts included. */
  FUEL_MMBTU,
  /** By thermal unit or plant: what that fuel costs, which is part of the costs above. */
  FUEL_COST,
  /** By thermal unit or plant: what its emissions cost, likewise. */
  EMISSION_COST,
  /** By link. */
  LINK_COST,
  /** By interface. */
  INTERFACE_FLOW_MW,
  /** By interface. */
  INTERFACE_OVERLOAD_MW,
  /** By constraint: what each node adds to its sum. */
  CONSTRAINT_USE,
  /** By constraint, at the last node of each period. */
  CONSTRAINT_VALUE,
  /** By constraint, at the last node of each period. */
  CONSTRAINT_VIOLATION,
  /** By storage unit: the cost of spill and of starting a mode, less the final value. */
  RESERVOIR_COST,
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
