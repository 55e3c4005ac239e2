package io.gridhull.model;

/** A kind of decision in a {@link Schedule}. A status is 1 for on and 0 for off. */
public enum Quantity {
  /** By thermal unit. */
  IS_ON,
  /**
   * Total output, trajectories included, by thermal unit, profiled unit or combined-cycle plant.
   */
  OUTPUT_MW,
  /** The position in {@link CombinedCyclePlant#configurations}, by combined-cycle plant. */
  CONFIGURATION,
  /** Fixed load that is not served, by bus. */
  LOAD_SHED_MW,
  /** By price-sensitive load. */
  LOAD_SERVED_MW,
  /** By storage unit, measured at the bus. */
  CHARGE_MW,
  /** By storage unit, measured at the bus. */
  DISCHARGE_MW,
  /** By link, as taken from the source. */
  LINK_FLOW_MW,
  /** By link, as taken from the target. */
  LINK_REVERSE_FLOW_MW,
  /** By storage unit. */
  SPILL_MW,
  /** One value, by storage unit with a {@link StorageUnit#cyclic cyclic} level. */
  INITIAL_LEVEL_MWH
}
