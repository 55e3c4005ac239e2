package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** An emission that is paid for. */
public final class Pollutant {
  private final String name;
  private final Series pricePerTonne;

  private Pollutant(Builder builder) {
    var require = new Require("Pollutant", builder.name);
    name = builder.name;
    pricePerTonne = require.finite(builder.pricePerTonne, "price");
  }

  /** Starts a pollutant with a price of 0. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name).pricePerTonne(pricePerTonne);
  }

  /** Returns the name, by which emission rates refer to it. */
  public String name() {
    return name;
  }

  /** Returns the price of 1,000 kg; 0 by default. */
  public Series pricePerTonne() {
    return pricePerTonne;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Pollutant && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Pollutant", name).fits(horizon, pricePerTonne);
  }

  /** Collects the data of a {@link Pollutant}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private Series pricePerTonne = Series.ZERO;

    private Builder(String name) {
      this.name = name;
    }

    public Builder pricePerTonne(Series pricePerTonne) {
      this.pricePerTonne = pricePerTonne;
      return this;
    }

    public Pollutant build() {
      return new Pollutant(this);
    }
  }
}
