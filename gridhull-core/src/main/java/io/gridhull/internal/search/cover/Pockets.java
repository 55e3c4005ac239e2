package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.Plan;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.simplex.WarmSimplex;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.dual.Coupling;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.dual.PricedRow;
import io.gridhull.internal.search.dual.Resource;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.Slack;
import io.gridhull.internal.system.SystemRow;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;

/**
 * Finds the load pockets of one slot: places where the lines leave load unserved unless certain
 * units run. It turns off one split unit, and those that are off already, and asks a small LP for
 * the least shedding and overload. If there is any, its duals add up the rows to a {@link Demand}.
 */
final class Pockets {
  /** Less relief than this may be rounding. */
  private static final double LEAST_MW = 0.02;

  private final Coupling coupling;
  private final Roster roster;
  private final int slot;
  private final List<PricedRow> rows;
  private final LinearProgram lp = new LinearProgram();
  private final WarmSimplex simplex;

  /** By thermal unit. */
  private final int[] outputs;

  private Pockets(Lagrangian lagrangian, int slot, List<PricedRow> rows, List<Plan> plans) {
    this.slot = slot;
    this.rows = rows;
    coupling = lagrangian.coupling;
    roster = coupling.roster;
    simplex = new WarmSimplex(lp, 1, lagrangian.workers);
    Map<Slack, Integer> slacks = new HashMap<>();
    for (PricedRow row : rows) {
      double rightSide = row.rightSide;
      simplex.hint(
          lp.addRow(
              "row",
              0,
              rightSide,
              Expr.zero(),
              row.isEquality() ? rightSide : Double.POSITIVE_INFINITY),
          0);
      for (int sign : row.isEquality() ? new int[] {1, -1} : new int[] {1}) {
        int miss =
            row.rule.isHard()
                ? relief()
                : slacks.computeIfAbsent(row.rule.slacks.get(0), unused -> relief());
        lp.extendRow(lp.rows() - 1, Expr.of(miss, sign));
      }
    }
    outputs = new int[coupling.system(slot).thermalUnits().size()];
    addBlocks(plans);
    for (Resource resource : coupling.resourcesAt(slot)) {
      if (resource.kind != Resource.Kind.SLACK) {
        double cost = resource.kind == Resource.Kind.SHED_LOAD ? 1 : 0;
        addColumn(0, resource.upperMw, cost, resource::worth);
      }
    }
  }

  private int relief() {
    return lp.addColumn("relief", 0, 0, Double.POSITIVE_INFINITY, 1);
  }

  private void addBlocks(List<Plan> plans) {
    int scenario = slot / roster.nodes;
    int node = slot % roster.nodes;
    for (int b = 0; b < roster.blocks; b++) {
      Member member = roster.members.get(b);
      int bus = roster.bus(b, scenario);
      if (bus != Roster.NOWHERE
          && (b >= outputs.length || plans.get(b).at(Measure.ON.channel(), node) > 1e-6)) {
        DeviceKind.Extent extent = Devices.kind(member).extent(coupling.system(slot), member, node);
        int column = addColumn(extent.leastMw(), extent.mostMw(), 0, byBus -> byBus[bus]);
        if (b < outputs.length) {
          outputs[b] = column;
        }
      }
    }
  }

  private int addColumn(double minMw, double maxMw, double cost, ToDoubleFunction<double[]> worth) {
    int column = lp.addColumn("amount", 0, minMw, maxMw, cost);
    for (int i = 0; i < rows.size(); i++) {
      SystemRow.Injection term = rows.get(i).rule.injections[0];
      lp.extendRow(i, Expr.of(column, term.weight() * worth.applyAsDouble(term.byBus())));
    }
    return column;
  }

  /** Returns the sums of rows that show which split units a slot cannot do without. */
  static List<Demand.Sum> sums(Lagrangian lagrangian, int slot, List<Plan> plans) {
    List<PricedRow> rows =
        lagrangian.coupling.rowsAt(slot).stream()
            .filter(row -> row.rule.injections.length == 1 && row.rule.injections[0].slot() == slot)
            .filter(row -> row.rule.uses.size() == 0 && row.rule.totals.length == 0)
            .toList();
    if (rows.size() < 2) {
      return List.of();
    }
    var pockets = new Pockets(lagrangian, slot, rows, plans);
    List<Demand.Sum> sums = new ArrayList<>();
    for (int g = 0; g < pockets.outputs.length; g++) {
      double on = plans.get(g).at(Measure.ON.channel(), slot % pockets.roster.nodes);
      if (on > 1e-6 && on < 0.99) {
        pockets.without(g).ifPresent(sums::add);
      }
    }
    return sums;
  }

  private Optional<Demand.Sum> without(int unit) {
    double mostMw = lp.upper(outputs[unit]);
    lp.setBounds(outputs[unit], 0, 0);
    LpOutcome outcome = simplex.solve(Double.POSITIVE_INFINITY, Deadline.none());
    lp.setBounds(outputs[unit], 0, mostMw);
    if (!outcome.isOptimal() || outcome.objective() < LEAST_MW) {
      return Optional.empty();
    }
    Map<PricedRow, Double> factors = new LinkedHashMap<>();
    for (int i = 0; i < rows.size(); i++) {
      double dual = rows.get(i).admissible(outcome.duals()[i]);
      if (Math.abs(dual) > 1e-5) {
        factors.put(rows.get(i), dual);
      }
    }
    return Optional.of(new Demand.Sum(slot, factors));
  }
}
