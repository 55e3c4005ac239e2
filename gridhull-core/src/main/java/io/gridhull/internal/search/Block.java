package io.gridhull.internal.search;

import io.gridhull.internal.unit.Prices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;

/**
 * A device whose steps are tied to each other, and which answers prices with its best schedule. Any
 * mean of its plans that agree on every switch is a schedule too. It serves one thread at a time.
 */
interface Block extends AutoCloseable {
  /** Returns the position of the device's bus in a scenario's list of buses. */
  int bus(int scenario);

  /** Returns the largest output, which says how much a fractional switch matters. */
  double sizeMw();

  /** Returns the live array of the values that responses must give the switches. */
  FixedStatus[] forced();

  /** Returns a lower bound on cost less revenue, exact where it can be; infinite if infeasible. */
  double respond(Prices prices);

  /** Returns the schedule that the last {@link #respond} found, in a new plan. */
  Plan plan();

  /** Returns a plan's cost less its revenue. */
  default double netCost(Plan plan, Prices prices) {
    return plan.netCost(prices);
  }

  /** Writes a plan whose switches are whole, into one schedule for each scenario. */
  void write(Plan plan, List<Schedule.Builder> schedules);

  /** Returns the switches that the device has in one schedule for each scenario. */
  double[] switches(List<Schedule> schedules);

  /** Forces every switch to its rounded value. */
  static void hold(double[] switches, FixedStatus[] forced) {
    Arrays.setAll(forced, j -> switches[j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF);
  }

  @Override
  default void close() {}
}
