package io.gridhull.testing;

/** Something that {@link RandomSystems} can put into a case of plain thermal units. */
public enum Feature {
  RAMPS,
  START_STOP_LIMITS,
  MINIMUM_TIMES,
  /** Start-up costs that rise with the time off, and a constant shut-down cost. */
  SWITCHING_COSTS,
  /** Start-up and shut-down costs that rise and fall with time. */
  ERRATIC_SWITCHING_COSTS,
  QUADRATIC_COST,
  /** Output ranges, costs and start and stop limits that differ by node. */
  VARYING_LIMITS,
  FIXED_STATUS,
  /** Some units have no history; the others are initially on or off. */
  FREE_INITIAL_STATUS,
  /** One unit has a twin. */
  IDENTICAL_UNITS,
  PROFILED_UNITS,
  SPINNING_RESERVE,
  REGULATION,
  CAPACITY_RESERVE,
  RESERVE_COSTS,
  RESERVE_LIMITS,
  /** Load can be shed; otherwise the balance is hard. */
  SHEDDING,
  /** A meshed network with limits, parallel, radial and negative lines, and outages. */
  NETWORK,
  /** A second island, if there is a network. */
  ISLANDS,
  STORAGE,
  PRICE_SENSITIVE_LOADS,
  COMBINED_CYCLE,
  TREE,
  TWO_STAGE,
  /** Market prices in place of loads, networks, requirements and storage. */
  MARKET
}
