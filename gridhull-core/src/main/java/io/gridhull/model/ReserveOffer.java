package io.gridhull.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A plant's eligibility for a reserve product, and its terms. */
public final class ReserveOffer {
  private final String product;
  private final double costPerMw;
  private final double limitMw;

  private ReserveOffer(String product, double costPerMw, double limitMw) {
    var require = new Require("The offer of reserve", product);
    this.product = product;
    this.costPerMw = require.finite(costPerMw, "cost");
    this.limitMw = require.limit(limitMw, "limit");
  }

  /** Returns an offer of any amount, free of charge. */
  public static ReserveOffer of(String product) {
    return new ReserveOffer(product, 0, Double.POSITIVE_INFINITY);
  }

  /** Returns this offer with another cost of holding one MW for one step. */
  public ReserveOffer withCostPerMw(double cost) {
    return new ReserveOffer(product, cost, limitMw);
  }

  /** Returns this offer with another limit. */
  public ReserveOffer withLimitMw(double limit) {
    return new ReserveOffer(product, costPerMw, limit);
  }

  /** Returns the name of the {@link Reserve}. */
  public String product() {
    return product;
  }

  /** Returns the cost of holding one MW for one step. */
  public double costPerMw() {
    return costPerMw;
  }

  /** Returns the most that the plant may hold, which may be infinite. */
  public double limitMw() {
    return limitMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof ReserveOffer that
        && product.equals(that.product)
        && Double.compare(costPerMw, that.costPerMw) == 0
        && Double.compare(limitMw, that.limitMw) == 0;
  }

  @Override
  public int hashCode() {
    return Objects.hash(product, costPerMw, limitMw);
  }
}
