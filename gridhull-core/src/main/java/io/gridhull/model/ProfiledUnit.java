package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** A generator with no commitment, ramp or reserve, such as wind or solar. */
public final class ProfiledUnit {
  private final String name;
  private final String bus;
  private final Series minMw;
  private final Series maxMw;
  private final Series costPerMw;

  private ProfiledUnit(Builder builder) {
    var require = new Require("Profiled unit", builder.name);
    name = builder.name;
    bus = builder.bus;
    minMw = require.finite(builder.minMw, "minimum power");
    maxMw = require.finite(require.given(builder.maxMw, "maximum power"), "maximum power");
    costPerMw = require.finite(builder.costPerMw, "cost");
    require.ordered(minMw, "minimum power", maxMw, "maximum power");
  }

  /** Starts a unit at the named bus. It needs a maximum output. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus).minMw(minMw).maxMw(maxMw).costPerMw(costPerMw);
  }

  /** Returns the name, which no other generator of any kind has. */
  public String name() {
    return name;
  }

  /** Returns the name of the bus. */
  public String bus() {
    return bus;
  }

  /** Returns the output that must be taken; 0 by default. */
  public Series minMw() {
    return minMw;
  }

  /** Returns the output available. */
  public Series maxMw() {
    return maxMw;
  }

  /** Returns the cost of one MW for one step; 0 by default. */
  public Series costPerMw() {
    return costPerMw;
  }

  void checkFits(Horizon horizon) {
    new Require("Profiled unit", name).fits(horizon, minMw, maxMw, costPerMw);
  }

  /** Collects the data of a {@link ProfiledUnit}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private Series minMw = Series.ZERO;
    private @Nullable Series maxMw;
    private Series costPerMw = Series.ZERO;

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder minMw(Series minMw) {
      this.minMw = minMw;
      return this;
    }

    public Builder maxMw(Series maxMw) {
      this.maxMw = maxMw;
      return this;
    }

    public Builder costPerMw(Series costPerMw) {
      this.costPerMw = costPerMw;
      return this;
    }

    public ProfiledUnit build() {
      return new ProfiledUnit(this);
    }
  }
}
