package io.gridhull.internal.device;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.Rounding;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Schedule;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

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
  private final Roster roster;
  private final BlockRows rows;
  private final Device device;
  private final LpSolver solver;
  private final Rounding rounding;
  private final Deadline deadline;
  private final int[] switches;
  private final FixedStatus[] forced;

  private double[] best = {};
  private double bestValue;
  private int branches;

  /**
   * Writes a device's rows.
   *
   * @param counted its measures that have a price, besides output, capacity and reserve
   */
  public RowsBlock(
      DeviceKind kind, Roster roster, Member member, Set<Measure> counted, Deadline deadline) {
    super(kind.sizeMw(roster.problem, member));
    this.roster = roster;
    this.deadline = deadline;
    rows =
        new BlockRows(
            program, () -> kind.rows(program, roster.problem, member), roster, member, counted);
    device = rows.device;
    switches = device.integerColumns();
    forced = new FixedStatus[switches.length];
    for (int j = 0; j < switches.length; j++) {
      boolean off = program.upper(switches[j]) == 0;
      boolean on = program.lower(switches[j]) == 1;
      forced[j] = on ? FixedStatus.ON : off ? FixedStatus.OFF : FixedStatus.FREE;
    }
    rounding = new Rounding(program);
    solver = LpSolver.highs(program);
  }

  @Override
  public FixedStatus[] forced() {
    return forced;
  }

  @Override
  public double respond(Tariff tariff) {
    rows.price(program, tariff);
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
    double[] rounded = values.clone();
    values = rounding.round(rounded).length == 0 ? rounded : values;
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
    var plan = new Plan(roster.slots, roster.products.size(), switches.length, best.length);
    System.arraycopy(best, 0, plan.detail, 0, best.length);
    Arrays.setAll(plan.switches, j -> Math.rint(best[switches[j]]));
    return rows.fill(plan, best);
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
