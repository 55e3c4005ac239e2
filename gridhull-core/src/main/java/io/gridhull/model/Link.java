package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/**
 * A controllable connection between any two buses, such as a DC line or a transfer capacity. Its
 * two directions are independent decisions, and it takes no part in outages.
 */
public final class Link {
  private final String name;
  private final String source;
  private final String target;
  private final Series minFlowMw;
  private final Series maxFlowMw;
  private final Series maxReverseFlowMw;
  private final Series efficiency;
  private final Series costPerMw;

  private Link(Builder builder) {
    var require = new Require("Link", builder.name);
    name = builder.name;
    source = builder.source;
    target = builder.target;
    minFlowMw = require.finite(builder.minFlowMw, "minimum flow");
    maxFlowMw = require.finite(require.given(builder.maxFlowMw, "maximum flow"), "maximum flow");
    maxReverseFlowMw = require.amount(builder.maxReverseFlowMw, "maximum reverse flow");
    efficiency =
        require.check(
            builder.efficiency, "efficiency", v -> v > 0 && Double.isFinite(v), "more than 0");
    costPerMw = require.finite(builder.costPerMw, "cost");
    require.ordered(minFlowMw, "minimum flow", maxFlowMw, "maximum flow");
    if (source.equals(target)) {
      throw require.fault(
          "both ends are at bus \"" + source + "\"; connect two buses or remove the link");
    }
    if (maxReverseFlowMw.anyMatch(v -> v > 0)) {
      require.check(efficiency, "efficiency", v -> v <= 1, "at most 1, or no reverse flow");
    }
  }

  /** Starts a link between the named buses. It needs a maximum flow. */
  public static Builder builder(String name, String source, String target) {
    return new Builder(name, source, target);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, source, target)
        .minFlowMw(minFlowMw)
        .maxFlowMw(maxFlowMw)
        .maxReverseFlowMw(maxReverseFlowMw)
        .efficiency(efficiency)
        .costPerMw(costPerMw);
  }

  /** Returns the name, which no other link or line has. */
  public String name() {
    return name;
  }

  /** Returns the name of the source bus. */
  public String source() {
    return source;
  }

  /** Returns the name of the target bus. */
  public String target() {
    return target;
  }

  /**
   * Returns the least taken from the source; 0 by default. If negative, the flow is one signed
   * decision.
   */
  public Series minFlowMw() {
    return minFlowMw;
  }

  /** Returns the most taken from the source. */
  public Series maxFlowMw() {
    return maxFlowMw;
  }

  /** Returns the most taken from the target; 0 by default. */
  public Series maxReverseFlowMw() {
    return maxReverseFlowMw;
  }

  /** Returns the share that arrives, either way; 1 by default. */
  public Series efficiency() {
    return efficiency;
  }

  /** Returns the cost of sending one MW for one step, either way; 0 by default. */
  public Series costPerMw() {
    return costPerMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Link && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Link", name)
        .fits(horizon, minFlowMw, maxFlowMw, maxReverseFlowMw, efficiency, costPerMw);
  }

  /** Collects the data of a {@link Link}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String source;
    private final String target;
    private Series minFlowMw = Series.ZERO;
    private @Nullable Series maxFlowMw;
    private Series maxReverseFlowMw = Series.ZERO;
    private Series efficiency = Series.of(1);
    private Series costPerMw = Series.ZERO;

    private Builder(String name, String source, String target) {
      this.name = name;
      this.source = source;
      this.target = target;
    }

    public Builder minFlowMw(Series minFlowMw) {
      this.minFlowMw = minFlowMw;
      return this;
    }

    public Builder maxFlowMw(Series maxFlowMw) {
      this.maxFlowMw = maxFlowMw;
      return this;
    }

    public Builder maxReverseFlowMw(Series maxReverseFlowMw) {
      this.maxReverseFlowMw = maxReverseFlowMw;
      return this;
    }

    public Builder efficiency(Series efficiency) {
      this.efficiency = efficiency;
      return this;
    }

    public Builder costPerMw(Series costPerMw) {
      this.costPerMw = costPerMw;
      return this;
    }

    public Link build() {
      return new Link(this);
    }
  }
}
