package io.gridhull.model;

import org.jspecify.annotations.Nullable;

/** A lossless DC line. Flow is positive from source to target, and limits hold both ways. */
public final class Line {
  private final String name;
  private final String source;
  private final String target;
  private final double susceptance;
  private final Series normalLimitMw;
  private final Series emergencyLimitMw;
  private final Series overloadPenalty;
  private final double phaseShiftMw;

  private Line(Builder builder) {
    var require = new Require("Line", builder.name);
    name = builder.name;
    source = builder.source;
    target = builder.target;
    susceptance =
        require.check(
            builder.susceptance,
            "susceptance",
            v -> v != 0 && Double.isFinite(v),
            "a finite number other than 0, or remove the line");
    normalLimitMw = require.limit(builder.normalLimitMw, "normal flow limit");
    emergencyLimitMw = require.limit(builder.emergencyLimitMw, "emergency flow limit");
    overloadPenalty = require.limit(builder.overloadPenalty, "flow limit penalty");
    if (source.equals(target)) {
      throw require.fault(
          "both ends are at bus \"" + source + "\"; connect two buses or remove the line");
    }
    phaseShiftMw = require.finite(builder.phaseShiftMw, "phase shift");
  }

  /** Starts a line between the named buses, with a susceptance of 1 and no limits. */
  public static Builder builder(String name, String source, String target) {
    return new Builder(name, source, target);
  }

  /** Returns a builder with these values, to make a changed copy. */
  public Builder toBuilder() {
    return builder(name, source, target)
        .susceptance(susceptance)
        .normalLimitMw(normalLimitMw)
        .emergencyLimitMw(emergencyLimitMw)
        .overloadPenalty(overloadPenalty)
        .phaseShiftMw(phaseShiftMw);
  }

  /** Returns the name, which no other line or link has. */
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

  /** Returns the susceptance, which may be negative; only its ratio to the other lines matters. */
  public double susceptance() {
    return susceptance;
  }

  /** Returns the limit in the intact network; none by default. */
  public Series normalLimitMw() {
    return normalLimitMw;
  }

  /** Returns the limit after an outage; none by default. */
  public Series emergencyLimitMw() {
    return emergencyLimitMw;
  }

  /**
   * Returns the cost per MW and step of the worst excess over the intact network and all outages;
   * 5000 by default. Where it is infinite, the limits are hard.
   */
  public Series overloadPenalty() {
    return overloadPenalty;
  }

  /**
   * Returns the fixed term in {@code flow = susceptance × angle difference + shift}; 0 by default.
   */
  public double phaseShiftMw() {
    return phaseShiftMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Line && Attributes.equal(this, other);
  }

  @Override
  public int hashCode() {
    return name.hashCode();
  }

  void checkFits(Horizon horizon) {
    new Require("Line", name).fits(horizon, normalLimitMw, emergencyLimitMw, overloadPenalty);
  }

  /** Collects the data of a {@link Line}, whose accessors describe each value. */
  public static final class Builder {
    private final String name;
    private final String source;
    private final String target;
    private double susceptance = 1;
    private Series normalLimitMw = Series.UNLIMITED;
    private Series emergencyLimitMw = Series.UNLIMITED;
    private Series overloadPenalty = Series.of(5000);
    private double phaseShiftMw;

    private Builder(String name, String source, String target) {
      this.name = name;
      this.source = source;
      this.target = target;
    }

    public Builder susceptance(double susceptance) {
      this.susceptance = susceptance;
      return this;
    }

    public Builder normalLimitMw(Series normalLimitMw) {
      this.normalLimitMw = normalLimitMw;
      return this;
    }

    public Builder emergencyLimitMw(Series emergencyLimitMw) {
      this.emergencyLimitMw = emergencyLimitMw;
      return this;
    }

    public Builder overloadPenalty(Series overloadPenalty) {
      this.overloadPenalty = overloadPenalty;
      return this;
    }

    public Builder phaseShiftMw(double phaseShiftMw) {
      this.phaseShiftMw = phaseShiftMw;
      return this;
    }

    public Line build() {
      return new Line(this);
    }
  }
}
