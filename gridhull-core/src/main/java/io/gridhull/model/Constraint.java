package io.gridhull.model;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A user's linear rule: in each period, the sum of its terms lies between two bounds. On a tree it
 * holds along every path, and a penalty counts with the probability of the period's last node.
 */
public final class Constraint {
  private final String name;
  private final List<ConstraintTerm> terms;
  private final ConstraintPeriod period;
  private final Series minimum;
  private final Series maximum;
  private final double penalty;

  private Constraint(Builder builder) {
    var require = new Require("Constraint", builder.name);
    name = builder.name;
    terms = builder.terms;
    period = builder.period;
    minimum = require.lowerBound(builder.minimum, "minimum");
    maximum = require.upperBound(builder.maximum, "maximum");
    penalty = require.limit(builder.penalty, "penalty");
    require.ordered(minimum, "minimum", maximum, "maximum");
    if (terms.isEmpty()) {
      throw require.fault("there is no term; give at least one");
    }
    for (ConstraintTerm term : terms) {
      if (term.quantity().isBurnt()
          && (minimum.anyMatch(Double::isFinite) || term.coefficient().anyMatch(v -> v < 0))) {
        throw require.fault(
            "fuel and emissions can only be capped; give a maximum alone, and no negative coefficient");
      }
    }
  }

  /** Starts a constraint, which needs a term and a bound. */
  public static Builder builder(String name) {
    return new Builder(name);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name)
        .terms(terms)
        .period(period)
        .minimum(minimum)
        .maximum(maximum)
        .penalty(penalty);
  }

  /** Returns the name, which no other constraint has. */
  public String name() {
    return name;
  }

  /** Returns what is summed. */
  public List<ConstraintTerm> terms() {
    return terms;
  }

  /** Returns the stretches of time over which it is summed; each step by default. */
  public ConstraintPeriod period() {
    return period;
  }

  /** Returns the lower bound, one for all periods or one for each; none by default. */
  public Series minimum() {
    return minimum;
  }

  /** Returns the upper bound, one for all periods or one for each; none by default. */
  public Series maximum() {
    return maximum;
  }

  /** Returns the cost of one unit of violation in one period; infinite, and so hard, by default. */
  public double penalty() {
    return penalty;
  }

  /**
   * Returns what a term's quantity at a node is multiplied by: its coefficient, times the step's
   * hours if a rate is summed over a period other than {@link ConstraintPeriod#STEP}.
   */
  public double weight(ConstraintTerm term, Horizon horizon, int node) {
    boolean overTime = term.quantity().isRate() && !period.equals(ConstraintPeriod.STEP);
    return term.coefficient().at(node) * (overTime ? horizon.stepMinutes() / 60 : 1);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Constraint && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  /** Collects the data of a {@link Constraint}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private List<ConstraintTerm> terms = List.of();
    private ConstraintPeriod period = ConstraintPeriod.STEP;
    private Series minimum = Series.NO_MINIMUM;
    private Series maximum = Series.UNLIMITED;
    private double penalty = Double.POSITIVE_INFINITY;

    private Builder(String name) {
      this.name = name;
    }

    public Builder terms(List<ConstraintTerm> terms) {
      this.terms = List.copyOf(terms);
      return this;
    }

    public Builder period(ConstraintPeriod period) {
      this.period = period;
      return this;
    }

    public Builder minimum(Series minimum) {
      this.minimum = minimum;
      return this;
    }

    public Builder maximum(Series maximum) {
      this.maximum = maximum;
      return this;
    }

    public Builder penalty(double penalty) {
      this.penalty = penalty;
      return this;
    }

    public Constraint build() {
      return new Constraint(this);
    }
  }
}
