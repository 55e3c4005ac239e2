package io.gridhull.model;

/** A point of the grid, with its fixed load. */
public final class Bus {
  private final String name;
  private final Series loadMw;

  private Bus(Builder builder) {
    var require = new Require("Bus", builder.name);
    name = builder.name;
    loadMw = require.finite(builder.loadMw, "load");
  }

  /** Starts a bus with no load. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name).loadMw(loadMw);
  }

  /** Returns the name, which no other bus has. */
  public String name() {
    return name;
  }

  /** Returns the fixed load; 0 by default. A negative load is an injection that cannot be shed. */
  public Series loadMw() {
    return loadMw;
  }

  void checkFits(Horizon horizon) {
    new Require("Bus", name).fits(horizon, loadMw);
  }

  /** Collects the data of a {@link Bus}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private Series loadMw = Series.ZERO;

    private Builder(String name) {
      this.name = name;
    }

    public Builder loadMw(Series loadMw) {
      this.loadMw = loadMw;
      return this;
    }

    public Bus build() {
      return new Bus(this);
    }
  }
}
