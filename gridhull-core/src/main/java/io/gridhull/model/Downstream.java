package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** Where a reservoir's release arrives. Nothing is under way before the first step. */
public final class Downstream {
  private final String storageUnit;
  private final int delaySteps;
  private final double energyRatio;

  private Downstream(String storageUnit, int delaySteps, double energyRatio) {
    var require = new Require("The release to", storageUnit);
    this.storageUnit = storageUnit;
    this.delaySteps = (int) require.amount(delaySteps, "delay");
    this.energyRatio = require.amount(energyRatio, "energy ratio");
  }

  /** Returns a release that arrives whole, and in the same step, at the named storage unit. */
  public static Downstream to(String storageUnit) {
    return new Downstream(storageUnit, 0, 1);
  }

  /** Returns this release with another delay. */
  public Downstream withDelaySteps(int steps) {
    return new Downstream(storageUnit, steps, energyRatio);
  }

  /** Returns this release with another energy ratio. */
  public Downstream withEnergyRatio(double ratio) {
    return new Downstream(storageUnit, delaySteps, ratio);
  }

  /** Returns the name of the storage unit below. */
  public String storageUnit() {
    return storageUnit;
  }

  /** Returns the steps from release to arrival. */
  public int delaySteps() {
    return delaySteps;
  }

  /** Returns the MWh that arrive for each MWh released. */
  public double energyRatio() {
    return energyRatio;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Downstream && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return storageUnit.hashCode();
  }
}
