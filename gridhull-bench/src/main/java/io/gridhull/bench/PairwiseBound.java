package io.gridhull.bench;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.thermal.Commitment;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;

/**
 * The LP bound of model (1) of Huang, Pan and Guan's paper on trees. It is the basic formulation,
 * except that a minimum time has one row for each pair of nodes, (1b) and (1c), in place of the
 * sums of starts and stops of Rajan and Takriti.
 */
final class PairwiseBound {
  private static final double TANGENT_ERROR = 1e-8;

  private PairwiseBound() {}

  /**
   * Solves the LP.
   *
   * @param timeless a tree whose units are free at first, and have minimum times of one step
   * @param timed the same units with their true minimum times
   */
  static double of(Scenarios timeless, List<ThermalUnit> timed) {
    var lp = new LinearProgram();
    List<ThermalDevice> devices = new ArrayList<>();
    for (int g = 0; g < timed.size(); g++) {
      var device = new ThermalDevice(lp, timeless, List.of(g), UnitFormulation.BASIC);
      addPairs(lp, timeless.horizon(), device.commitment(), timed.get(g));
      devices.add(device);
    }
    var system = new SystemModel(lp, timeless, devices);
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome outcome;
      do {
        outcome = solver.solveLp(Deadline.none());
      } while (outcome.isOptimal() && system.tighten(outcome.values(), TANGENT_ERROR) > 0);
      return outcome.bound();
    }
  }

  private static void addPairs(LinearProgram lp, Horizon tree, Commitment y, ThermalUnit unit) {
    for (int k = 1; k < tree.nodes(); k++) {
      for (int i = tree.parent(k), age = 1; i > 0; i = tree.parent(i), age++) {
        Expr row = Expr.of(y.on(i)).add(y.before(i), -1).add(y.on(k), -1);
        if (age < unit.minUpSteps()) {
          lp.requireAtMost("pair_up", k, row, 0);
        }
        if (age < unit.minDownSteps()) {
          lp.requireAtMost("pair_down", k, Expr.zero().add(row, -1), 1);
        }
      }
    }
  }
}
