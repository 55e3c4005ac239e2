package io.gridhull.model;

/** A reserve product. */
public final class Reserve {
  private final String name;
  private final ReserveType type;
  private final Series amountMw;
  private final Series shortfallPenalty;
  private final Series pricePerMw;

  private Reserve(Builder builder) {
    var require = new Require("Reserve", builder.name);
    name = builder.name;
    type = builder.type;
    amountMw = require.amount(builder.amountMw, "amount");
    shortfallPenalty = require.limit(builder.shortfallPenalty, "shortfall penalty");
    pricePerMw = require.finite(builder.pricePerMw, "price");
  }

  /** Starts a product with no requirement. */
  public static Builder builder(String name, ReserveType type) {
    return new Builder(name, type);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, type)
        .amountMw(amountMw)
        .shortfallPenalty(shortfallPenalty)
        .pricePerMw(pricePerMw);
  }

  /** Returns the name, by which offers refer to it. */
  public String name() {
    return name;
  }

  /** Returns the rule for holding it. */
  public ReserveType type() {
    return type;
  }

  /** Returns the requirement; 0 by default. */
  public Series amountMw() {
    return amountMw;
  }

  /** Returns the cost of one MW short for one step; infinite, and so hard, by default. */
  public Series shortfallPenalty() {
    return shortfallPenalty;
  }

  /**
   * Returns what one MW held for one step earns in a case with {@link Case#marketPrice market
   * prices}.
   */
  public Series pricePerMw() {
    return pricePerMw;
  }

  void checkFits(Horizon horizon) {
    new Require("Reserve", name).fits(horizon, amountMw, shortfallPenalty, pricePerMw);
  }

  /** Collects the data of a {@link Reserve}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final ReserveType type;
    private Series amountMw = Series.ZERO;
    private Series shortfallPenalty = Series.UNLIMITED;
    private Series pricePerMw = Series.ZERO;

    private Builder(String name, ReserveType type) {
      this.name = name;
      this.type = type;
    }

    public Builder amountMw(Series amountMw) {
      this.amountMw = amountMw;
      return this;
    }

    public Builder shortfallPenalty(Series shortfallPenalty) {
      this.shortfallPenalty = shortfallPenalty;
      return this;
    }

    public Builder pricePerMw(Series pricePerMw) {
      this.pricePerMw = pricePerMw;
      return this;
    }

    public Reserve build() {
      return new Reserve(this);
    }
  }
}
