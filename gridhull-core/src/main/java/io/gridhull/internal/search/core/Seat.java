package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.lp.Expr;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.List;

/** What the core LP holds of one block: a single plan, or its rows with some switches fixed. */
interface Seat {
  /** Adds a multiple of a measure at a slot or node to a sum. */
  void addTo(Expr sum, int channel, int index, double weight);

  /** Returns the block's plan at a point of the program. */
  Plan planAt(double[] values);

  /** Returns whether the program has the block's rows, and they allow a plan's switches. */
  boolean allows(Plan plan);

  /** Returns whether it allows all that the block can do. */
  boolean isComplete();

  /** Bounds its columns by the block's forced switches. */
  void follow(FixedStatus[] forced);

  /** See {@link Device#refine}. */
  int refine(double[] values, double tolerance);

  void write(double[] values, List<Schedule.Builder> schedules);

  /** Takes its cost, its columns and its own rows out of the program. */
  void retire();
}
