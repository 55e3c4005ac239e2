package io.gridhull.model;

import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Limits on a weighted sum of flows in the intact network. */
public final class FlowInterface {
  private final String name;
  private final Map<String, Double> branches;
  private final Series lowerLimitMw;
  private final Series upperLimitMw;
  private final Series overloadPenalty;

  private FlowInterface(Builder builder) {
    var require = new Require("Interface", builder.name);
    name = builder.name;
    branches = builder.branches;
    lowerLimitMw = require.lowerBound(builder.lowerLimitMw, "lower limit");
    upperLimitMw = require.upperBound(builder.upperLimitMw, "upper limit");
    overloadPenalty = require.limit(builder.overloadPenalty, "flow limit penalty");
    branches.forEach((branch, weight) -> require.finite(weight, "weight of \"" + branch + "\""));
    require.ordered(lowerLimitMw, "lower limit", upperLimitMw, "upper limit");
  }

  /** Starts an interface with no branches and no limits. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name)
        .branches(branches)
        .lowerLimitMw(lowerLimitMw)
        .upperLimitMw(upperLimitMw)
        .overloadPenalty(overloadPenalty);
  }

  /** Returns the name, which no other interface has. */
  public String name() {
    return name;
  }

  /** Returns the weight of each line or link. A link's flow is forward less reverse. */
  public Map<String, Double> branches() {
    return branches;
  }

  /** Returns the least net flow; none by default. */
  public Series lowerLimitMw() {
    return lowerLimitMw;
  }

  /** Returns the greatest net flow; none by default. */
  public Series upperLimitMw() {
    return upperLimitMw;
  }

  /** Returns the cost per MW and step beyond a limit; 5000 by default, and hard where infinite. */
  public Series overloadPenalty() {
    return overloadPenalty;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof FlowInterface && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Interface", name).fits(horizon, lowerLimitMw, upperLimitMw, overloadPenalty);
  }

  /** Collects the data of a {@link FlowInterface}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private Map<String, Double> branches = Map.of();
    private Series lowerLimitMw = Series.NO_MINIMUM;
    private Series upperLimitMw = Series.UNLIMITED;
    private Series overloadPenalty = Series.of(5000);

    private Builder(String name) {
      this.name = name;
    }

    public Builder branches(Map<String, Double> branches) {
      this.branches = Attributes.inOrder(branches);
      return this;
    }

    public Builder lowerLimitMw(Series lowerLimitMw) {
      this.lowerLimitMw = lowerLimitMw;
      return this;
    }

    public Builder upperLimitMw(Series upperLimitMw) {
      this.upperLimitMw = upperLimitMw;
      return this;
    }

    public Builder overloadPenalty(Series overloadPenalty) {
      this.overloadPenalty = overloadPenalty;
      return this;
    }

    public FlowInterface build() {
      return new FlowInterface(this);
    }
  }
}
