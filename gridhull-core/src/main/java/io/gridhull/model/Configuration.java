package io.gridhull.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A set of running turbines of a {@link CombinedCyclePlant}, with its output range and cost. */
public final class Configuration {
  private final String name;
  private final List<String> turbines;
  private final List<CostCurve> curves;
  private final double rampUpMw;
  private final double rampDownMw;
  private final int minUpSteps;
  private final int minDownSteps;
  private final int initialStepsUnused;

  private Configuration(Builder builder) {
    var require = new Require("Configuration", builder.name);
    name = builder.name;
    turbines = builder.turbines;
    curves = require.given(builder.curves, "cost curve");
    rampUpMw = require.limit(builder.rampUpMw, "ramp-up limit");
    rampDownMw = require.limit(builder.rampDownMw, "ramp-down limit");
    minUpSteps = require.steps(builder.minUpSteps, "minimum up time");
    minDownSteps = require.steps(builder.minDownSteps, "minimum down time");
    initialStepsUnused =
        Math.min(minDownSteps, require.steps(builder.initialStepsUnused, "initial time unused"));
    require.distinct(turbines, turbine -> turbine, "turbines");
  }

  /** Starts a configuration, which needs its turbines and a cost curve. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name)
        .turbines(turbines)
        .curves(curves)
        .rampUpMw(rampUpMw)
        .rampDownMw(rampDownMw)
        .minUpSteps(minUpSteps)
        .minDownSteps(minDownSteps)
        .initialStepsUnused(
            initialStepsUnused < minDownSteps ? initialStepsUnused : Integer.MAX_VALUE);
  }

  /** Returns the name, which no other configuration of the plant has. */
  public String name() {
    return name;
  }

  /** Returns the names of the turbines that run. */
  public List<String> turbines() {
    return turbines;
  }

  /** Returns the output range and cost: one curve, or one for each node. */
  public List<CostCurve> curves() {
    return curves;
  }

  /**
   * Returns the most that output plus upward reserve may exceed the previous output while the plant
   * stays in this configuration.
   */
  public double rampUpMw() {
    return rampUpMw;
  }

  /**
   * Returns the most that output less downward reserve may fall below the previous output while the
   * plant stays in this configuration.
   */
  public double rampDownMw() {
    return rampDownMw;
  }

  /**
   * Returns how long the plant stays in it once there, unless one of its turbines is out; 1 by
   * default. The initial configuration has lasted since the last switch of any turbine.
   */
  public int minUpSteps() {
    return minUpSteps;
  }

  /** Returns how long the plant keeps out of it after leaving it; 1 by default. */
  public int minDownSteps() {
    return minDownSteps;
  }

  /**
   * Returns how much of the minimum down time has passed before the first step; all of it by
   * default. The initial configuration ignores it.
   */
  public int initialStepsUnused() {
    return initialStepsUnused;
  }

  /** Returns the output range and cost at a node. */
  public CostCurve curve(int node) {
    return curves.get(curves.size() == 1 ? 0 : node);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Configuration && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Collects the data of a {@link Configuration}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private List<String> turbines = List.of();
    private @Nullable List<CostCurve> curves;
    private double rampUpMw = Double.POSITIVE_INFINITY;
    private double rampDownMw = Double.POSITIVE_INFINITY;

    private int minUpSteps = 1;
    private int minDownSteps = 1;
    private int initialStepsUnused = Integer.MAX_VALUE;

    private Builder(String name) {
      this.name = name;
    }

    public Builder turbines(List<String> turbines) {
      this.turbines = List.copyOf(turbines);
      return this;
    }

    public Builder curves(List<CostCurve> curves) {
      this.curves = List.copyOf(curves);
      return this;
    }

    public Builder rampUpMw(double rampUpMw) {
      this.rampUpMw = rampUpMw;
      return this;
    }

    public Builder rampDownMw(double rampDownMw) {
      this.rampDownMw = rampDownMw;
      return this;
    }

    /** Sets one curve for all nodes. */
    public Builder curve(CostCurve curve) {
      return curves(List.of(curve));
    }

    public Builder minUpSteps(int minUpSteps) {
      this.minUpSteps = minUpSteps;
      return this;
    }

    public Builder minDownSteps(int minDownSteps) {
      this.minDownSteps = minDownSteps;
      return this;
    }

    public Builder initialStepsUnused(int initialStepsUnused) {
      this.initialStepsUnused = initialStepsUnused;
      return this;
    }

    public Configuration build() {
      return new Configuration(this);
    }
  }
}
