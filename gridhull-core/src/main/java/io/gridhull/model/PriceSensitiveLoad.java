package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** Demand on top of the fixed load, of which any part may be served for a revenue. */
public final class PriceSensitiveLoad {
  private final String name;
  private final String bus;
  private final Series demandMw;
  private final Series revenuePerMw;

  private PriceSensitiveLoad(Builder builder) {
    var require = new Require("Price-sensitive load", builder.name);
    name = builder.name;
    bus = builder.bus;
    demandMw = require.amount(require.given(builder.demandMw, "demand"), "demand");
    revenuePerMw = require.finite(require.given(builder.revenuePerMw, "revenue"), "revenue");
  }

  /** Starts a load at the named bus. It needs a demand and a revenue. */
  public static Builder builder(String name, String bus) {
    return new Builder(name, bus);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, bus).demandMw(demandMw).revenuePerMw(revenuePerMw);
  }

  /** Returns the name, which no other price-sensitive load has. */
  public String name() {
    return name;
  }

  /** Returns the name of the bus. */
  public String bus() {
    return bus;
  }

  /** Returns the most that may be served. */
  public Series demandMw() {
    return demandMw;
  }

  /** Returns what one MW served for one step takes off the cost. */
  public Series revenuePerMw() {
    return revenuePerMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof PriceSensitiveLoad && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Price-sensitive load", name).fits(horizon, demandMw, revenuePerMw);
  }

  /** Collects the data of a {@link PriceSensitiveLoad}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String bus;
    private @Nullable Series demandMw;
    private @Nullable Series revenuePerMw;

    private Builder(String name, String bus) {
      this.name = name;
      this.bus = bus;
    }

    public Builder demandMw(Series demandMw) {
      this.demandMw = demandMw;
      return this;
    }

    public Builder revenuePerMw(Series revenuePerMw) {
      this.revenuePerMw = revenuePerMw;
      return this;
    }

    public PriceSensitiveLoad build() {
      return new PriceSensitiveLoad(this);
    }
  }
}
