package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** One gas or steam turbine of a {@link CombinedCyclePlant}. */
public final class Turbine {
  private final String name;
  private final int minUpSteps;
  private final int minDownSteps;
  private final SwitchingCost startupCost;
  private final SwitchingCost shutdownCost;
  private final InitialStatus initialStatus;
  private final Series available;

  private Turbine(Builder builder) {
    var require = new Require("Turbine", builder.name);
    name = builder.name;
    minUpSteps = require.steps(builder.minUpSteps, "minimum up time");
    minDownSteps = require.steps(builder.minDownSteps, "minimum down time");
    startupCost = builder.startupCost;
    shutdownCost = builder.shutdownCost;
    initialStatus = require.given(builder.initialStatus, "initial status");
    if (initialStatus.isFree()) {
      throw require.fault("the initial status is free; give the time on or off");
    }
    available =
        require.check(
            builder.available, "flag for being available", v -> v == 0 || v == 1, "0 or 1");
  }

  /** Starts a turbine, which needs an initial status. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name)
        .minUpSteps(minUpSteps)
        .minDownSteps(minDownSteps)
        .startupCost(startupCost)
        .shutdownCost(shutdownCost)
        .initialStatus(initialStatus)
        .available(available);
  }

  /** Returns the name, which no other turbine of the plant has. */
  public String name() {
    return name;
  }

  /** Returns how long it stays on after a start, that step included; 1 by default. */
  public int minUpSteps() {
    return minUpSteps;
  }

  /** Returns how long it stays off after a stop, that step included; 1 by default. */
  public int minDownSteps() {
    return minDownSteps;
  }

  /** Returns the cost of a start, by the time off; 0 by default. */
  public SwitchingCost startupCost() {
    return startupCost;
  }

  /** Returns the cost of a stop, by the time on; 0 by default. */
  public SwitchingCost shutdownCost() {
    return shutdownCost;
  }

  /** Returns the history before the first step, which is never free. */
  public InitialStatus initialStatus() {
    return initialStatus;
  }

  /**
   * Returns 1, the default, where it can run, and 0 where it is out. A stop into such a node is
   * free of cost and of the minimum up time, and the plant may then move to any configuration of
   * turbines that were running, without a ramp limit.
   */
  public Series available() {
    return available;
  }

  /** Returns whether it cannot run at a node. */
  public boolean isOut(int node) {
    return available.at(node) == 0;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Turbine && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Collects the data of a {@link Turbine}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private int minUpSteps = 1;
    private int minDownSteps = 1;
    private SwitchingCost startupCost = SwitchingCost.NONE;
    private SwitchingCost shutdownCost = SwitchingCost.NONE;
    private @Nullable InitialStatus initialStatus;
    private Series available = Series.of(1);

    private Builder(String name) {
      this.name = name;
    }

    public Builder minUpSteps(int minUpSteps) {
      this.minUpSteps = minUpSteps;
      return this;
    }

    public Builder minDownSteps(int minDownSteps) {
      this.minDownSteps = minDownSteps;
      return this;
    }

    public Builder startupCost(SwitchingCost startupCost) {
      this.startupCost = startupCost;
      return this;
    }

    public Builder shutdownCost(SwitchingCost shutdownCost) {
      this.shutdownCost = shutdownCost;
      return this;
    }

    public Builder initialStatus(InitialStatus initialStatus) {
      this.initialStatus = initialStatus;
      return this;
    }

    public Builder available(Series available) {
      this.available = available;
      return this;
    }

    public Turbine build() {
      return new Turbine(this);
    }
  }
}
