package io.gridhull.model;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An allowed move between two configurations of a {@link CombinedCyclePlant}. */
public final class Transition {
  private final String from;
  private final String to;
  private final double rampUpMw;
  private final double rampDownMw;
  private final Series startCapMw;
  private final Series stopCapMw;

  private Transition(Builder builder) {
    var require = new Require("Transition from \"" + builder.from + "\" to \"" + builder.to + "\"");
    from = builder.from;
    to = builder.to;
    rampUpMw = require.limit(builder.rampUpMw, "ramp-up limit");
    rampDownMw = require.limit(builder.rampDownMw, "ramp-down limit");
    startCapMw = require.limit(builder.startCapMw, "start-up limit");
    stopCapMw = require.limit(builder.stopCapMw, "shut-down limit");
  }

  /** Starts a move between the named configurations, with no ramp limits. */
  public static Builder builder(String from, String to) {
    return new Builder(from, to);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(from, to)
        .rampUpMw(rampUpMw)
        .rampDownMw(rampDownMw)
        .startCapMw(startCapMw)
        .stopCapMw(stopCapMw);
  }

  /** Returns the name of the configuration left. */
  public String from() {
    return from;
  }

  /** Returns the name of the configuration entered. */
  public String to() {
    return to;
  }

  /**
   * Returns the most that output plus upward reserve may exceed the previous output along this
   * move.
   */
  public double rampUpMw() {
    return rampUpMw;
  }

  /**
   * Returns the most that output less downward reserve may fall below the previous output along
   * this move.
   */
  public double rampDownMw() {
    return rampDownMw;
  }

  /**
   * Returns the cap on output plus upward reserve at the node where this move arrives; none by
   * default.
   */
  public Series startCapMw() {
    return startCapMw;
  }

  /**
   * Returns the cap on the last output before this move, by the node where it arrives; none by
   * default.
   */
  public Series stopCapMw() {
    return stopCapMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Transition && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return Objects.hash(from, to);
  }

  /** Collects the data of a {@link Transition}, whose accessors describe each value. */
  public static final class Builder {
    private final String from;
    private final String to;
    private double rampUpMw = Double.POSITIVE_INFINITY;
    private double rampDownMw = Double.POSITIVE_INFINITY;

    private Series startCapMw = Series.UNLIMITED;
    private Series stopCapMw = Series.UNLIMITED;

    private Builder(String from, String to) {
      this.from = from;
      this.to = to;
    }

    public Builder rampUpMw(double rampUpMw) {
      this.rampUpMw = rampUpMw;
      return this;
    }

    public Builder rampDownMw(double rampDownMw) {
      this.rampDownMw = rampDownMw;
      return this;
    }

    public Builder startCapMw(Series startCapMw) {
      this.startCapMw = startCapMw;
      return this;
    }

    public Builder stopCapMw(Series stopCapMw) {
      this.stopCapMw = stopCapMw;
      return this;
    }

    public Transition build() {
      return new Transition(this);
    }
  }
}
