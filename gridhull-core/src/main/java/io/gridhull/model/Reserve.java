package io.gridhull.model;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A reserve product. */
public final class Reserve {
  private final String name;
  private final ReserveType type;
  private final Series amountMw;
  private final Series shortfallPenalty;
  private final Series pricePerMw;
  private final @Nullable String parent;
  private final double responseMinutes;
  private final boolean coversLargestLoss;
  private final double durationHours;

  private Reserve(Builder builder) {
    var require = new Require("Reserve", builder.name);
    name = builder.name;
    type = builder.type;
    amountMw = require.amount(builder.amountMw, "amount");
    shortfallPenalty = require.limit(builder.shortfallPenalty, "shortfall penalty");
    pricePerMw = require.finite(builder.pricePerMw, "price");
    parent = builder.parent;
    responseMinutes =
        require.check(builder.responseMinutes, "response time", v -> v > 0, "more than 0 minutes");
    coversLargestLoss = builder.coversLargestLoss;
    durationHours = require.amount(builder.durationHours, "duration");
    if (coversLargestLoss && !type.isUpward()) {
      throw require.fault(
          "only spinning, non-spinning and upward regulation reserve can cover the largest loss; change the type or drop that rule");
    }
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
        .pricePerMw(pricePerMw)
        .parent(parent)
        .responseMinutes(responseMinutes)
        .coversLargestLoss(coversLargestLoss)
        .durationHours(durationHours);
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

  /**
   * Returns the product that this one also counts towards. A parent's amount includes its
   * children's.
   */
  public Optional<String> parent() {
    return Optional.ofNullable(parent);
  }

  /**
   * Returns the time in which a running thermal unit or plant must be able to ramp by what it
   * holds; unlimited by default.
   */
  public double responseMinutes() {
    return responseMinutes;
  }

  /**
   * Returns whether, for each generator, what the others hold of this product and its descendants
   * must cover that generator's output. One shortfall serves these rules and the amount.
   */
  public boolean coversLargestLoss() {
    return coversLargestLoss;
  }

  /** Returns how long a storage unit must be able to sustain what it holds; 1 by default. */
  public double durationHours() {
    return durationHours;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Reserve && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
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
    private @Nullable String parent;
    private double responseMinutes = Double.POSITIVE_INFINITY;
    private boolean coversLargestLoss;
    private double durationHours = 1;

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

    public Builder parent(@Nullable String parent) {
      this.parent = parent;
      return this;
    }

    public Builder responseMinutes(double responseMinutes) {
      this.responseMinutes = responseMinutes;
      return this;
    }

    public Builder coversLargestLoss(boolean coversLargestLoss) {
      this.coversLargestLoss = coversLargestLoss;
      return this;
    }

    public Builder durationHours(double durationHours) {
      this.durationHours = durationHours;
      return this;
    }

    public Reserve build() {
      return new Reserve(this);
    }
  }
}
