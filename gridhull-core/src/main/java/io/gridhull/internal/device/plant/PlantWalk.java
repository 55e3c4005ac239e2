package io.gridhull.internal.device.plant;

import static io.gridhull.internal.lp.Expr.ONE;
import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantGraph.Arc;
import java.util.Arrays;
import java.util.List;

/**
 * A plant's walk on its transition graph: z is 1 for the arc taken into a node, and X for the
 * configuration there. These are rows (5) and (6) of Fan, Pan and Guan.
 *
 * <pre>
 * the sum of z[n] over the arcs into k   = X[k, n]
 * the sum of z[n] over the arcs out of k = X[k, parent]
 * </pre>
 *
 * <p>What cannot be reached from the initial configuration in time is {@link Expr#ZERO}.
 */
final class PlantWalk {
  final LinearProgram lp;
  final PlantGraph graph;
  private final int[][] taken;
  private final int[][] occupied;

  /** Adds the columns and rows. The arcs need not be integers if the turbines' statuses are. */
  PlantWalk(LinearProgram lp, PlantGraph graph, boolean integerArcs) {
    this.lp = lp;
    this.graph = graph;
    taken = new int[graph.horizon().nodes()][graph.arcs().size()];
    occupied = new int[taken.length][graph.configurations()];
    for (int n = 0; n < taken.length; n++) {
      Arrays.fill(taken[n], ZERO);
      for (int k = 0; k < graph.configurations(); k++) {
        int before = in(k, graph.horizon().parent(n));
        if (before != ZERO) {
          for (Arc arc : graph.leaving(k)) {
            if (!graph.allows(arc, n)) {
              continue;
            }
            String kind = "move_" + label(k) + "_to_" + label(arc.to());
            taken[n][arc.index()] =
                integerArcs ? lp.addInteger(kind, n, 0, 1, 0) : lp.addColumn(kind, n, 0, 1, 0);
          }
          lp.addRow("leave_" + label(k), n, 0, sum(graph.leaving(k), n).add(before, -1), 0);
        }
      }
      for (int k = 0; k < graph.configurations(); k++) {
        Expr arrivals = sum(graph.entering(k), n);
        occupied[n][k] = arrivals.size() == 0 ? ZERO : lp.addColumn("in_" + label(k), n, 0, 1, 0);
        lp.require("enter_" + label(k), n, 0, arrivals.add(occupied[n][k], -1), 0);
      }
    }
  }

  /** Returns the name of a configuration. */
  String label(int configuration) {
    return graph.plant(0).configurations().get(configuration).name();
  }

  /** Returns z. */
  int takes(Arc arc, int node) {
    return taken[node][arc.index()];
  }

  /** Returns X; node -1 is the step before the root. */
  int in(int configuration, int node) {
    if (node < 0) {
      return configuration == graph.initialConfiguration() ? ONE : ZERO;
    }
    return occupied[node][configuration];
  }

  private Expr sum(List<Arc> arcs, int node) {
    Expr sum = Expr.zero();
    arcs.forEach(arc -> sum.add(takes(arc, node), 1));
    return sum;
  }

  /** Returns the sum of z over the arcs on which a turbine has these statuses before and after. */
  Expr passes(int turbine, boolean wasOn, boolean isOn, int node) {
    Expr sum = Expr.zero();
    for (Arc arc : graph.arcs()) {
      if (graph.runs(arc.from(), turbine) == wasOn && graph.runs(arc.to(), turbine) == isOn) {
        sum.add(takes(arc, node), 1);
      }
    }
    return sum;
  }

  /** Returns the sum of X over the configurations in which a turbine runs. */
  Expr runs(int turbine, int node) {
    Expr sum = Expr.zero();
    for (int k = 0; k < graph.configurations(); k++) {
      sum.add(in(k, node), graph.runs(k, turbine) ? 1 : 0);
    }
    return sum;
  }

  /** Returns the sum of z over the arcs on which the plant leaves the configuration off. */
  Expr starts(int node) {
    return sum(graph.leaving(0), node).add(taken[node][0], -1);
  }

  /** Returns the configuration with the largest X. */
  int configurationAt(int node, double[] values) {
    int best = 0;
    for (int k = 1; k < graph.configurations(); k++) {
      if (Expr.valueOf(in(k, node), values) > Expr.valueOf(in(best, node), values)) {
        best = k;
      }
    }
    return best;
  }
}
