package io.gridhull.internal.search.core;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A block that the core LP holds as a weighted mean of plans, and so within its convex hull, which
 * its rows do not quite describe. Each plan is a column of its difference from the first.
 */
final class MeanSeat implements Seat {
  /** The latest plans that are kept although they have no weight. */
  private static final int SPARE = 30;

  private final LinearProgram lp;
  private final List<Plan> plans;
  private final int firstColumn;
  private final int row;

  MeanSeat(LinearProgram lp, List<Plan> plans) {
    this.lp = lp;
    this.plans = plans;
    firstColumn = lp.columns();
    Expr weights = Expr.zero();
    for (Plan plan : plans) {
      weights.add(lp.addColumn("weight", 0, 0, 1, plan.cost - plans.get(0).cost), 1);
    }
    row = lp.addRow("mean", 0, 1, weights, 1);
    lp.setOffset(lp.offset() + plans.get(0).cost);
  }

  /** Returns the plans to keep beside a new one, given the last solution. */
  List<Plan> with(Plan plan, double[] values) {
    Stream<Plan> kept =
        IntStream.range(0, plans.size())
            .filter(k -> k >= plans.size() - SPARE || values[firstColumn + k] > 0)
            .mapToObj(plans::get);
    return Stream.concat(kept, Stream.of(plan)).toList();
  }

  @Override
  public void addTo(Expr sum, int channel, int index, double weight) {
    double first = plans.get(0).at(channel, index);
    sum.addConstant(weight * first);
    for (int k = 1; k < plans.size(); k++) {
      sum.add(firstColumn + k, weight * (plans.get(k).at(channel, index) - first));
    }
  }

  @Override
  public Plan planAt(double[] values) {
    Plan mean = plans.get(0).blank();
    for (int k = 0; k < plans.size(); k++) {
      mean.add(values[firstColumn + k], plans.get(k));
    }
    return mean;
  }

  @Override
  public boolean allows(Plan plan) {
    return plans.stream().anyMatch(plan::isSameAs);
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
    throw new IllegalStateException("A mean of plans serves prices, and is no schedule.");
  }

  @Override
  public void retire() {
    lp.setOffset(lp.offset() - plans.get(0).cost);
    IntStream.range(firstColumn, firstColumn + plans.size()).forEach(lp::dropColumn);
    lp.dropRow(row);
  }
}
