package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** How often a unit fails without warning, and for how long. */
public final class ForcedOutages {
  /** A unit that never fails. */
  public static final ForcedOutages NONE = of(0, 24);

  private final double rate;
  private final double meanRepairHours;

  private ForcedOutages(double rate, double meanRepairHours) {
    var require = new Require("The forced outages");
    this.rate = require.check(rate, "rate", v -> v >= 0 && v < 1, "a share from 0 to below 1");
    this.meanRepairHours =
        require.check(
            meanRepairHours,
            "mean time to repair",
            v -> v > 0 && Double.isFinite(v),
            "more than 0 hours");
  }

  /** Returns failures that keep a unit out for a share of the time, and last so long on average. */
  public static ForcedOutages of(double rate, double meanRepairHours) {
    return new ForcedOutages(rate, meanRepairHours);
  }

  /** Returns the share of the time that the unit is out. */
  public double rate() {
    return rate;
  }

  /** Returns the mean length of an outage. */
  public double meanRepairHours() {
    return meanRepairHours;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ForcedOutages && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Double.hashCode(rate);
  }
}
