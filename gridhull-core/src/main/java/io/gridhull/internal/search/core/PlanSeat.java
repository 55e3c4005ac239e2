package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.List;

/** A block that is far from the margin, and stays at one plan. */
final class PlanSeat implements Seat {
  final Plan plan;
  private final LinearProgram lp;
  private final Block block;

  PlanSeat(LinearProgram lp, Block block, Plan plan) {
    this.lp = lp;
    this.block = block;
    this.plan = plan;
    lp.setOffset(lp.offset() + plan.cost);
  }

  @Override
  public void addTo(Expr sum, int channel, int index, double weight) {
    sum.addConstant(weight * plan.at(channel, index));
  }

  @Override
  public Plan planAt(double[] values) {
    return plan;
  }

  @Override
  public boolean allows(Plan other) {
    return false;
  }

  @Override
  public boolean isComplete() {
    return false;
  }

  @Override
  public void follow(FixedStatus[] forced) {}

  @Override
  public int refine(double[] values, double tolerance) {
    return 0;
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    block.write(plan, schedules);
  }

  @Override
  public void retire() {
    lp.setOffset(lp.offset() - plan.cost);
  }
}
