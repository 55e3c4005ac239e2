package io.gridhull.internal.search.prices;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.search.dual.Tally;
import io.gridhull.internal.system.DeviceSum;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * With every switch fixed a device is its own convex hull, so one linear program over the system
 * rows prices them. Line limits, tangents and shedding enter as its solutions call for them.
 */
final class HullDispatch {
  /**
   * Tangents are refined until they understate a step's cost by this share. An error e in a cost a
   * P² moves a price by at most 2 √(a e).
   */
  private static final double TANGENT_ERROR = 1e-11;

  /** A verified schedule may miss a rule by a tolerance, so an infeasible program is loosened. */
  private static final double FIRST_SLACK_MW = 1e-6;

  private static final double MOST_SLACK_MW = 0.1;

  private final Lagrangian lagrangian;
  private final Coupling coupling;

  private final LinearProgram program = new LinearProgram();

  /** In the order of the blocks. */
  private final List<Device> devices = new ArrayList<>();

  /** The program's row of each system row, and its column of each resource. */
  private final List<Integer> rows = new ArrayList<>();

  private final List<Integer> columns = new ArrayList<>();
  private final List<List<Resource>> resourcesBySlot = new ArrayList<>();

  HullDispatch(Lagrangian lagrangian, List<Schedule> schedules) {
    this.lagrangian = lagrangian;
    coupling = lagrangian.coupling;

    addDevices(coupling.roster);
    double[] values = new double[program.columns()];
    for (Device device : devices) {
      device.readIntegers(schedules, values);
      for (int column : device.integerColumns()) {
        program.setBounds(column, Math.rint(values[column]), Math.rint(values[column]));
      }
    }
    for (int slot = 0; slot < coupling.slots; slot++) {
      resourcesBySlot.add(new ArrayList<>());
    }
    for (int s = 0; s < schedules.size(); s++) {
      wakeShedding(s, schedules.get(s));
    }
  }

  private void addDevices(Roster roster) {
    for (Member member : roster.members.subList(0, roster.blocks)) {
      devices.add(
          member.kind() == Member.Kind.THERMAL
              ? new ThermalDevice(
                  program, roster.problem, List.of(member.position()), UnitFormulation.BASIC)
              : Devices.kind(member).rows(program, roster.problem, member));
    }
  }

  /** Makes the schedule itself a solution. */
  private void wakeShedding(int scenario, Schedule schedule) {
    Case system = coupling.problem.cases().get(scenario);
    for (int bus = 0; bus < system.buses().size(); bus++) {
      Series shedMw = schedule.get(Quantity.LOAD_SHED_MW, system.buses().get(bus).name());
      for (int n = 0; n < coupling.nodes; n++) {
        if (shedMw.at(n) > 0) {
          coupling.wakeShedding(scenario * coupling.nodes + n, bus);
        }
      }
    }
  }

  /**
   * Leaves the prices of each program solved as the centers of the rows, and returns whether the
   * last was the whole one.
   */
  boolean solve(Deadline deadline) {
    try (LpSolver solver = LpSolver.highs(program)) {
      for (double slackMw = FIRST_SLACK_MW; slackMw <= MOST_SLACK_MW; ) {
        catchUp();
        LpOutcome outcome = solver.solveLp(deadline);
        if (outcome.status() == LpOutcome.Status.STOPPED) {
          return false;
        } else if (!outcome.isOptimal()) {
          loosen(slackMw);
          slackMw *= 10;
        } else if (!grow(outcome)) {
          return true;
        }
      }
      return false;
    }
  }

  /** Returns whether there are prices, if only those of a relaxation. */
  boolean hasPrices() {
    return coupling.rows.stream().anyMatch(row -> row.center != 0);
  }

  private void loosen(double slackMw) {
    for (int row = 0; row < program.rows(); row++) {
      program.setRowBounds(row, program.rowLower(row) - slackMw, program.rowUpper(row) + slackMw);
    }
  }

  /** Takes the prices of a solution, and returns whether it calls for more rows or columns. */
  private boolean grow(LpOutcome outcome) {
    double[] values = outcome.values();
    coupling.rows.forEach(row -> row.center = outcome.duals()[rows.get(row.index)]);
    lagrangian.setDuals(coupling.centers());
    lagrangian.systemValue();
    Map<List<Integer>, double[]> known = new HashMap<>();
    coupling.lazy.addViolated(
        new Tally(
            coupling,
            (b, channel) ->
                known.computeIfAbsent(List.of(b, channel), unused -> amounts(b, channel, values)),
            r -> r < columns.size() ? values[columns.get(r)] : 0));
    int tangents = devices.stream().mapToInt(device -> device.refine(values, TANGENT_ERROR)).sum();
    return tangents > 0
        || rows.size() < coupling.rows.size()
        || columns.size() < coupling.resources.size();
  }

  private double[] amounts(int block, int channel, double[] values) {
    return IntStream.range(0, coupling.slots)
        .mapToDouble(slot -> amount(block, channel, slot / coupling.nodes, slot).valueAt(values))
        .toArray();
  }

  private Expr amount(int block, int channel, int scenario, int index) {
    return coupling.roster.members.get(block).isIn(scenario)
        ? devices.get(block).amount(coupling.roster, channel, scenario, index % coupling.nodes)
        : Expr.zero();
  }

  /** Adds the resources and system rows that the program lacks. */
  private void catchUp() {
    while (columns.size() < coupling.resources.size()) {
      addColumn(coupling.resources.get(columns.size()));
    }
    while (rows.size() < coupling.rows.size()) {
      addRow(coupling.rows.get(rows.size()));
    }
  }

  private void addColumn(Resource resource) {
    List<PricedRow> served =
        coupling.rowsAt(resource.slot).stream()
            .filter(row -> row.index < rows.size() && resource.contribution(row) != 0)
            .toList();
    resourcesBySlot.get(resource.slot).add(resource);
    columns.add(
        program.addColumn(
            "resource",
            resource.slot,
            0,
            resource.upperMw,
            resource.cost,
            served.stream().mapToInt(row -> rows.get(row.index)).toArray(),
            served.stream().mapToDouble(resource::contribution).toArray()));
  }

  private void addRow(PricedRow row) {
    int s = row.slot / coupling.nodes;
    Expr sum = Expr.zero();
    DeviceSum uses = row.rule.uses;
    for (int b = 0; b < devices.size(); b++) {
      int bus = coupling.roster.bus(b, s);
      for (SystemRow.Injection term : row.rule.injections) {
        sum.add(
            amount(b, Measure.OUTPUT.channel(), s, term.slot()),
            bus < 0 ? 0 : term.weight() * term.byBus()[bus]);
      }
      for (SystemRow.Total term : row.rule.totals) {
        sum.add(amount(b, term.channel(), s, term.slot()), 1);
      }
      for (int i = uses.begin(b); i < uses.begin(b + 1); i++) {
        sum.add(amount(b, uses.channel(i), s, uses.index(i)), uses.weight(i));
      }
    }
    for (int slot : row.slots) {
      for (Resource resource : resourcesBySlot.get(slot)) {
        sum.add(columns.get(resource.index), resource.contribution(row));
      }
    }
    double most = row.isEquality() ? row.rightSide : Double.POSITIVE_INFINITY;
    rows.add(program.addRow("system", row.slot, row.rightSide, sum, most));
  }
}
