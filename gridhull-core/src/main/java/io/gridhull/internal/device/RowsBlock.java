package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;

/**
 * A device with no dynamic program. It answers prices by branch and bound on its own rows, which
 * are so nearly integral that a few warm linear programs settle most responses.
 */
public final class RowsBlock extends Block {
  /** Past this many branches a response settles for its best schedule and a weaker bound. */
  private static final int MOST_BRANCHES = 200;

  private static final double WHOLE = 1e-7;
  private static final double TANGENT_ERROR = 1e-8;
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final LinearProgram program = new LinearProgram();
  private final Device device;
  private final LpSolver solver;
  private final Deadline deadline;
  private final int[] switches;
  private final FixedStatus[] forced;
  private final double[] ownCost;
  private final double ownOffset;
  private final Expr[] injection;
  private final Expr[] capacity;
  private final Expr[][] reserve;
  private double[] best = {};
  private double bestValue;
  private int branches;

  public RowsBlock(
      Function<LinearProgram, Device> rows,
      Coupling coupling,
      int[] buses,
      double sizeMw,
      Deadline deadline) {
    super(buses, sizeMw);
    this.deadline = deadline;
    device = rows.apply(program);
    switches = device.integerColumns();
    forced = new FixedStatus[switches.length];
    for (int j = 0; j < switches.length; j++) {
      boolean off = program.upper(switches[j]) == 0;
      boolean on = program.lower(switches[j]) == 1;
      forced[j] = on ? FixedStatus.ON : off ? FixedStatus.OFF : FixedStatus.FREE;
    }
    ownCost = new double[program.columns()];
    Arrays.setAll(ownCost, program::cost);
    ownOffset = program.offset();
    injection = new Expr[coupling.slots];
    capacity = new Expr[coupling.slots];
    reserve = new Expr[coupling.products.size()][coupling.slots];
    for (int slot = 0; slot < coupling.slots; slot++) {
      int scenario = slot / coupling.nodes;
      int node = slot % coupling.nodes;
      injection[slot] = device.injection(scenario, node);
      capacity[slot] = device.capacity(scenario, node);
      for (int k = 0; k < reserve.length; k++) {
        reserve[k][slot] = device.reserve(scenario, coupling.products.get(k), node);
      }
    }
    solver = LpSolver.highs(program);
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(DevicePrices prices) {
    for (int column = 0; column < ownCost.length; column++) {
      program.setCost(column, ownCost[column]);
    }
    program.setOffset(ownOffset);
    for (int slot = 0; slot < injection.length; slot++) {
      program.addCost(injection[slot], -prices.energy[slot]);
      program.addCost(capacity[slot], -prices.capacity[slot]);
      for (int k = 0; k < reserve.length; k++) {
        program.addCost(reserve[k][slot], -prices.reserve[k][slot]);
      }
    }
    for (int j = 0; j < switches.length; j++) {
      program.setBounds(
          switches[j], forced[j] == FixedStatus.ON ? 1 : 0, forced[j] == FixedStatus.OFF ? 0 : 1);
    }
    bestValue = NONE;
    branches = 0;
    return explore();
  }

  /** Searches depth first under the present bounds, and returns a lower bound on that subtree. */
  private double explore() {
    LpOutcome outcome = solver.solveLp(deadline);
    if (outcome.status() == LpOutcome.Status.INFEASIBLE) {
      return NONE;
    }
    if (!outcome.isOptimal()) {
      throw new Unpriced();
    }
    double value = outcome.objective();
    double[] values = outcome.values();
    if (value >= bestValue - 1e-9 * (1 + Math.abs(value))) {
      return value;
    }
    int column = mostFractional(values);
    if (column < 0) {
      if (device.refine(values, TANGENT_ERROR) > 0) {
        return explore();
      }
      best = values;
      bestValue = value;
      return value;
    }
    if (++branches > MOST_BRANCHES && bestValue < NONE) {
      return value;
    }
    double near = Math.rint(values[column]);
    program.setBounds(column, near, near);
    double bound = explore();
    program.setBounds(column, 1 - near, 1 - near);
    bound = Math.min(bound, explore());
    program.setBounds(column, 0, 1);
    return bound;
  }

  private int mostFractional(double[] values) {
    int chosen = -1;
    double most = WHOLE;
    for (int column : switches) {
      double distance = Math.abs(values[column] - Math.rint(values[column]));
      if (distance > most) {
        most = distance;
        chosen = column;
      }
    }
    return chosen;
  }

  @Override
  public Plan plan() {
    var plan = new Plan(injection.length, reserve.length, switches.length, best.length);
    System.arraycopy(best, 0, plan.detail, 0, best.length);
    Arrays.setAll(plan.switches, j -> Math.rint(best[switches[j]]));
    Arrays.setAll(plan.outputMw, slot -> injection[slot].valueAt(best));
    Arrays.setAll(plan.capacityMw, slot -> capacity[slot].valueAt(best));
    for (int k = 0; k < reserve.length; k++) {
      Expr[] held = reserve[k];
      Arrays.setAll(plan.reserveMw[k], slot -> held[slot].valueAt(best));
    }
    plan.cost = ownOffset;
    for (int column = 0; column < ownCost.length; column++) {
      plan.cost += ownCost[column] * best[column];
    }
    return plan;
  }

  @Override
  public void write(Plan plan, List<Schedule.Builder> schedules) {
    device.write(plan.detail, schedules);
  }

  @Override
  public double[] switches(List<Schedule> schedules) {
    double[] values = new double[program.columns()];
    device.readIntegers(schedules, values);
    return Arrays.stream(switches).mapToDouble(column -> values[column]).toArray();
  }

  @Override
  public void close() {
    solver.close();
  }
}
