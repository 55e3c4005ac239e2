package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.system.Measure;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;

/**
 * A device whose steps are tied to each other, and which answers prices with its best schedule. Any
 * mean of its plans that agree on every switch is a schedule too. It serves one thread at a time.
 */
public abstract class Block implements AutoCloseable {

  private final double sizeMw;

  /** The device could not be priced: time is up, or its linear program failed. */
  public static final class Unpriced extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  public Block(double sizeMw) {
    this.sizeMw = sizeMw;
  }

  /**
   * Returns whether responses heed the price of a measure, and plans hold its amounts. A block that
   * is asked for another gives way to the device's rows.
   */
  public boolean prices(Measure measure) {
    return measure.isCommon();
  }

  /** Returns the largest output, which says how much a fractional switch matters. */
  public final double sizeMw() {
    return sizeMw;
  }

  /** Returns the live array of the values that responses must give the switches. */
  public abstract FixedStatus[] forced();

  /** Returns a lower bound on cost less revenue, exact where it can be; infinite if infeasible. */
  public abstract double respond(Tariff tariff);

  /** Returns the schedule that the last {@link #respond} found, in a new plan. */
  public abstract Plan plan();

  /** Writes a plan whose switches are whole, into one schedule for each scenario. */
  public abstract void write(Plan plan, List<Schedule.Builder> schedules);

  /** Returns the switches that the device has in one schedule for each scenario. */
  public abstract double[] switches(List<Schedule> schedules);

  /** Returns the column of each switch in the device's rows, or a constant of {@link Expr}. */
  public int[] switchColumns(Device rows) {
    return rows.integerColumns();
  }

  /** Forces every switch to its rounded value. */
  public static void hold(double[] switches, FixedStatus[] forced) {
    Arrays.setAll(forced, j -> switches[j] > 0.5 ? FixedStatus.ON : FixedStatus.OFF);
  }

  @Override
  public void close() {}
}
