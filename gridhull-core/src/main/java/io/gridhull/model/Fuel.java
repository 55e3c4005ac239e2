package io.gridhull.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What thermal units and plants burn, with its price and emissions. */
public final class Fuel {
  private final String name;
  private final Series pricePerMmbtu;
  private final Map<String, Double> emissionsPerMmbtu;

  private Fuel(Builder builder) {
    var require = new Require("Fuel", builder.name);
    name = builder.name;
    pricePerMmbtu = require.finite(builder.pricePerMmbtu, "price");
    emissionsPerMmbtu = require.amounts(builder.emissionsPerMmbtu, "emission rate");
  }

  /** Starts a fuel that is free and emits nothing. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name).pricePerMmbtu(pricePerMmbtu).emissionsPerMmbtu(emissionsPerMmbtu);
  }

  /** Returns the name, by which generators refer to it. */
  public String name() {
    return name;
  }

  /** Returns the price of one MMBtu; 0 by default. */
  public Series pricePerMmbtu() {
    return pricePerMmbtu;
  }

  /** Returns the tonnes emitted per MMBtu, by pollutant. */
  public Map<String, Double> emissionsPerMmbtu() {
    return emissionsPerMmbtu;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Fuel && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Fuel", name).fits(horizon, pricePerMmbtu);
  }

  /** Collects the data of a {@link Fuel}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private Series pricePerMmbtu = Series.ZERO;
    private Map<String, Double> emissionsPerMmbtu = Map.of();

    private Builder(String name) {
      this.name = name;
    }

    public Builder pricePerMmbtu(Series pricePerMmbtu) {
      this.pricePerMmbtu = pricePerMmbtu;
      return this;
    }

    public Builder emissionsPerMmbtu(Map<String, Double> emissionsPerMmbtu) {
      this.emissionsPerMmbtu = Attributes.inOrder(emissionsPerMmbtu);
      return this;
    }

    public Fuel build() {
      return new Fuel(this);
    }
  }
}
