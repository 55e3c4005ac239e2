package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Schedule;
import java.util.List;

/**
 * One device's columns and rows in a linear program, which it may have to itself.
 *
 * <p>Its constructor adds its expected cost to the objective: its own cost, reserve included and
 * revenue apart, weighted by the probabilities of scenario and node. The expressions are not
 * weighted, are the caller's to change, and are asked only of scenarios that have the device.
 */
public interface Device {
  /** Returns the MW that it puts into its bus. */
  Expr injection(int scenario, int node);

  /** Returns the MW that it holds of a product; 0 where the case gives no reason to hold any. */
  default Expr reserve(int scenario, String product, int node) {
    return Expr.zero();
  }

  /** Returns the MW that it counts towards capacity reserve. */
  default Expr capacity(int scenario, int node) {
    return Expr.zero();
  }

  /** Returns a measure other than those three, and fails on one that it does not have. */
  default Expr measure(Measure measure, int scenario, int node) {
    throw new IllegalStateException(getClass().getSimpleName() + " has no " + measure + ".");
  }

  /** Returns any measure, by its channel. */
  default Expr amount(Roster roster, int channel, int scenario, int node) {
    Measure measure = Measure.of(channel);
    return switch (measure) {
      case OUTPUT -> injection(scenario, node);
      case CAPACITY -> capacity(scenario, node);
      case RESERVE -> reserve(scenario, roster.products.get(Measure.product(channel)), node);
      default -> measure(measure, scenario, node);
    };
  }

  default int[] integerColumns() {
    return new int[0];
  }

  /** Returns those integer columns that say what runs, from which the others follow. */
  default int[] statusColumns() {
    return integerColumns();
  }

  /** Sets its integer columns in {@code values} to what they are in one schedule per scenario. */
  default void readIntegers(List<Schedule> schedules, double[] values) {}

  /**
   * Adds a tangent wherever the program understates a quadratic cost at {@code values} by more than
   * the tolerance, a share of that step's cost. Returns the number of rows added.
   */
  default int refine(double[] values, double tolerance) {
    return 0;
  }

  /** Writes its decisions, with statuses rounded, into one schedule per scenario. */
  void write(double[] values, List<Schedule.Builder> schedules);
}
