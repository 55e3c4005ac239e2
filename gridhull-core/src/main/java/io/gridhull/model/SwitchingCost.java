package io.gridhull.model;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The cost of a start by the time off before it, or of a stop by the time on before it.
 *
 * <p>The entry with the longest delay that has passed applies. The last entry applies when not even
 * the first delay has passed, and when the time is unknown because the initial state is free.
 */
public final class SwitchingCost {
  static final SwitchingCost NONE = of(0);

  private final int[] delays;
  private final double[] costs;
  private final double[] fuel;

  private SwitchingCost(int[] delays, double[] costs, double[] fuel) {
    var require = new Require("The start-up or shut-down cost");
    if (delays.length == 0 || delays.length != costs.length) {
      throw require.fault(
          "there are %d delays and %d costs; give one cost for each delay, and at least one"
              .formatted(delays.length, costs.length));
    }
    if (fuel.length != delays.length) {
      throw require.fault(
          "there are %d delays and %d amounts of fuel; give one for each delay"
              .formatted(delays.length, fuel.length));
    }
    for (int i = 0; i < delays.length; i++) {
      require.amount(fuel[i], "fuel");
      require.amount(costs[i], "cost");
      require.amount(delays[i], "delay");
      if (i > 0 && delays[i] <= delays[i - 1]) {
        throw require.fault(
            "a delay of %d steps follows one of %d; list the delays in increasing order"
                .formatted(delays[i], delays[i - 1]));
      }
    }
    this.delays = delays;
    this.costs = costs;
    this.fuel = fuel;
  }

  /** Returns a cost that does not depend on time. */
  public static SwitchingCost of(double cost) {
    return new SwitchingCost(new int[] {1}, new double[] {cost}, new double[1]);
  }

  /** Returns a cost with one entry for each delay, in increasing order of delay. */
  public static SwitchingCost of(int[] delaySteps, double[] costs) {
    return new SwitchingCost(delaySteps.clone(), costs.clone(), new double[costs.length]);
  }

  /** Returns this cost of a start with the fuel that each entry burns, in the first step on. */
  public SwitchingCost withFuelMmbtu(double... mmbtu) {
    return new SwitchingCost(delays, costs, mmbtu.clone());
  }

  /** Returns whether some entry burns fuel, which none of the costs here include. */
  public boolean burnsFuel() {
    return Arrays.stream(fuel).anyMatch(value -> value > 0);
  }

  /** Returns the fuel of an entry. */
  public double fuelMmbtu(int entry) {
    return fuel[entry];
  }

  /** Returns the number of entries, at least 1. */
  public int entries() {
    return costs.length;
  }

  /** Returns the time from which an entry, counted from 0, applies. */
  public int delaySteps(int entry) {
    return delays[entry];
  }

  /** Returns the cost of an entry. */
  public double cost(int entry) {
    return costs[entry];
  }

  /** Returns the cost after so many steps; pass {@link Integer#MAX_VALUE} for an unknown time. */
  public double after(int steps) {
    return costs[entryAfter(steps)];
  }

  /** Returns the entry that applies after so many steps. */
  public int entryAfter(int steps) {
    for (int i = delays.length - 1; i >= 0; i--) {
      if (delays[i] <= steps) {
        return i;
      }
    }
    return costs.length - 1;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SwitchingCost that
        && Arrays.equals(delays, that.delays)
        && Arrays.equals(costs, that.costs)
        && Arrays.equals(fuel, that.fuel);
  }

  @Override
  public int hashCode() {
    return 31 * Arrays.hashCode(delays) + Arrays.hashCode(costs);
  }
}
