package io.gridhull;

/** A label by which {@link Result#totals} can be grouped. */
public enum Grouping {
  /** The zone of a unit's or a load's bus. */
  ZONE,
  /** A unit's category, or else its fuel, or else its kind. */
  CATEGORY,
  /** The month of the calendar; without one, 730 hours. */
  MONTH
}
