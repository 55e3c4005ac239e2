package io.gridhull.internal.device;

import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;

/**
 * A device whose steps are tied to each other, and which answers prices with its best schedule. Any
 * mean of its plans that agree on every switch is a schedule too. It serves one thread at a time.
 */
public abstract class Block implements AutoCloseable {
  private final int[] buses;
  private final double sizeMw;

  /** The device could not be priced: time is up, or its linear program failed. */
  public static final class Unpriced extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public Block(int[] buses, double sizeMw) {
    this.buses = buses;
    this.sizeMw = sizeMw;
  }

  /** Returns the position of the device's bus in a scenario's list of buses. */
  public final int bus(int scenario) {
    return buses[scenario];
  }

  /** Returns the largest output, which says how much a fractional switch matters. */
  public final double sizeMw() {
    return sizeMw;
  }

  /** Returns the live array of the values that responses must give the switches. */
  public abstract FixedStatus[] forced();

  /** Returns a lower bound on cost less revenue, exact where it can be; infinite if infeasible. */
  public abstract double respond(DevicePrices prices);

  /** Returns the schedule that the last {@link #respond} found, in a new plan. */
  public abstract Plan plan();

  /** Returns a plan's cost less its revenue. */
  public double netCost(Plan plan, DevicePrices prices) {
    return plan.netCost(prices);
  }

  /** Writes a plan whose switches are whole, into one schedule for each scenario. */
  public abstract void write(Plan plan, List<Schedule.Builder> schedules);

  /** Returns the switches that the device has in one schedule for each scenario. */
  public abstract double[] switches(List<Schedule> schedules);

  /** Forces every switch to its rounded value. */
  public static void hold(double[] switches, FixedStatus[] forced) {
    Arrays.setAll(forced, j -> switches[j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF);
  }

  @Override
  public void close() {}
}
