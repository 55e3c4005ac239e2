package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;

/** A device of one scenario that has a bounded column for each of its {@link Lever}s and nodes. */
public final class LeverDevice implements Device {
  private final Member member;
  private final List<Lever> levers;

  /** By lever and node. */
  private final int[][] columns;

  public LeverDevice(LinearProgram lp, Scenarios problem, Member member, List<Lever> levers) {
    this.member = member;
    this.levers = levers;
    columns = new int[levers.size()][problem.horizon().nodes()];
    lp.owner(Owners.of(problem, member.scenario(), member.name()));
    for (int i = 0; i < columns.length; i++) {
      Lever lever = levers.get(i);
      for (int n = 0; n < columns[i].length; n++) {
        double weight = problem.probability(member.scenario()) * problem.horizon().probability(n);
        double cost = weight * lever.costPerMw().applyAsDouble(n);
        columns[i][n] =
            lp.addColumn(lever.label(), n, lever.minMw().at(n), lever.maxMw().at(n), cost);
      }
    }
  }

  @Override
  public Expr injection(int scenario, int node) {
    return measure(Measure.OUTPUT, scenario, node);
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return measure(Measure.CAPACITY, scenario, node);
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    Expr sum = Expr.zero();
    for (int i = 0; i < columns.length; i++) {
      sum.add(columns[i][node], levers.get(i).effect(measure, node));
    }
    return sum;
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    for (int i = 0; i < columns.length; i++) {
      Lever lever = levers.get(i);
      int[] own = columns[i];
      double[] mw = new double[own.length];
      Arrays.setAll(mw, n -> lever.clamp(values[own[n]], n));
      schedules.get(member.scenario()).set(lever.quantity(), member.name(), Series.of(mw));
    }
  }
}
