package io.gridhull;

import io.gridhull.internal.simulate.DispatchRules;
import io.gridhull.internal.simulate.Simulator;
import java.time.Duration;

/** How to run real time. Immutable, and usable for any number of simulations. */
public final class SimulationOptions {
  final Simulator simulator;
  final SolveOptions dayAhead;

  private SimulationOptions(Builder builder) {
    simulator =
        new Simulator(
            new DispatchRules(
                builder.intervalMinutes, builder.foresightMinutes, builder.quickStartHours),
            builder.samples,
            builder.seed);
    dayAhead = builder.dayAhead;
    if (dayAhead.pricing != null || !dayAhead.warmStart.isEmpty()) {
      throw new InputException(
          "A simulation chooses its own prices and takes no warm start; leave them out of its options.");
    }
  }

  /** Starts from the defaults, with no samples. */
  public static Builder builder() {
    return new Builder();
  }

  /** Collects the options, each of which has a default. */
  public static final class Builder {
    private SolveOptions dayAhead = SolveOptions.builder().build();
    private double intervalMinutes = DispatchRules.USUAL.intervalMinutes();
    private double foresightMinutes = DispatchRules.USUAL.foresightMinutes();
    private double quickStartHours = DispatchRules.USUAL.quickStartHours();
    private int samples;
    private long seed;

    private Builder() {}

    /**
     * Sets how each day is committed. Its threads, time limit, cluster and cancellation are for the
     * whole run.
     */
    public Builder dayAhead(SolveOptions options) {
      dayAhead = options;
      return this;
    }

    /** Sets how long one dispatch holds, at least a step; 30 minutes by default. */
    public Builder interval(Duration interval) {
      intervalMinutes = interval.toSeconds() / 60.0;
      return this;
    }

    /** Sets how far past its interval a dispatch sees; 30 minutes by default. */
    public Builder foresight(Duration foresight) {
      foresightMinutes = foresight.toSeconds() / 60.0;
      return this;
    }

    /**
     * Sets the longest minimum up and down time of a unit that real time may start; 3 hours by
     * default.
     */
    public Builder quickStart(Duration longest) {
      quickStartHours = longest.toSeconds() / 3600.0;
      return this;
    }

    /**
     * Also runs real time under so many draws of forced outages. The same seed gives the same
     * draws.
     */
    public Builder samples(int count, long seed) {
      samples = count;
      this.seed = seed;
      return this;
    }

    /**
     * Returns the options.
     *
     * @throws InputException if a value is out of range
     */
    public SimulationOptions build() {
      return new SimulationOptions(this);
    }
  }
}
