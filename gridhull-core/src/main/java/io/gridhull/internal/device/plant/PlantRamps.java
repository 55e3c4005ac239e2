package io.gridhull.internal.device.plant;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantGraph.Arc;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.ToIntFunction;

/**
 * A plant's ramp limits into one node, in one direction and one scenario (Fan, Pan and Guan).
 *
 * <p>Upwards, an arc a from k to m falls {@code short(a) = Pmax(m) - Pmin(k) - RU(a)} short of the
 * widest rise. If it is taken, m's headroom now and k's footroom before must make that up. So for
 * any set A of arcs, of which at most one is taken:
 *
 * <pre>Σ short(a) z[a] ≤ Σ headroom[m, n] + Σ footroom[k, parent]      over A and its ends</pre>
 *
 * <p>The paper's families are this row for all arcs (34), one arc (36), the arcs into a
 * configuration (38) and the arcs out of one (40). Downwards, headroom and footroom change places:
 * (35), (37), (39) and (41). Leaving out the arcs that are not short only strengthens a row.
 */
final class PlantRamps {
  enum Direction {
    UP,
    DOWN
  }

  /** A shortfall of fewer MW is rounding. */
  private static final double LEAST_MW = 1e-9;

  private final PlantDispatch x;
  private final PlantGraph graph;
  private final int node;
  private final int parent;
  private final boolean up;
  private final String kind;
  private final Set<List<Arc>> written = new HashSet<>();

  PlantRamps(PlantDispatch x, int node, Direction direction) {
    this.x = x;
    this.node = node;
    graph = x.walk.graph;
    parent = graph.horizon().parent(node);
    up = direction == Direction.UP;
    kind = up ? "ramp_up" : "ramp_down";
  }

  /** Adds (11) or (12): an arc's limit if it is taken, and the plant's capacity otherwise. */
  void addBigM() {
    double capacityMw = graph.highestMw(x.scenario);
    Expr change = reserve().add(x.output(node), up ? 1 : -1).add(x.output(parent), up ? -1 : 1);
    for (Arc arc : graph.arcs()) {
      if (x.walk.takes(arc, node) != Expr.ZERO && limitMw(arc) < capacityMw) {
        Expr row = change.copy().add(x.walk.takes(arc, node), capacityMw - limitMw(arc));
        x.walk.lp.requireAtMost(kind + label(arc), node, row, capacityMw);
      }
    }
  }

  /**
   * Adds the arcs' caps: upwards on output and reserve after a move, and downwards on the output
   * before it.
   */
  void addCaps() {
    Expr all = up ? reserve() : Expr.zero();
    boolean anyCap = false;
    for (int k = 0; k < graph.configurations(); k++) {
      int at = up ? node : parent;
      Expr lost = Expr.zero();
      for (Arc arc : up ? graph.entering(k) : graph.leaving(k)) {
        double capMw =
            (up ? graph.startCapMw(x.scenario, arc) : graph.stopCapMw(x.scenario, arc)).at(node);
        double lostMw = graph.maxMw(x.scenario, k, at) - capMw;
        lost.add(x.walk.takes(arc, node), lostMw > LEAST_MW ? lostMw : 0);
      }
      boolean capped = lost.size() > 0;
      all.add(lost.add(x.headroom(k, at), -1), 1);
      if (capped) {
        x.walk.lp.requireAtMost((up ? "start_cap_" : "stop_cap_") + x.walk.label(k), node, lost, 0);
      }
      anyCap |= capped;
    }
    if (anyCap && up && reserve().size() > 0) {
      x.walk.lp.requireAtMost("start_cap_with_reserve", node, all, 0);
    }
  }

  /** Adds the four families of this direction. */
  void addFamilies() {
    List<Arc> all = binding(graph.arcs());
    for (Arc arc : all) {
      addRow(label(arc), List.of(arc));
    }
    for (int k = 0; k < graph.configurations(); k++) {
      addRow("_into_" + x.walk.label(k), binding(graph.entering(k)));
      addRow("_out_of_" + x.walk.label(k), binding(graph.leaving(k)));
    }
    addRow("", all);
    if (!all.isEmpty() && reserve().size() > 0) {
      // Reserve is held by the plant as a whole, so it is set against the room of all arcs' heads.
      Expr row = excess(all, graph.arcs()).add(reserve(), 1);
      x.walk.lp.requireAtMost(kind + "_with_reserve", node, row, 0);
    }
  }

  private void addRow(String suffix, List<Arc> arcs) {
    if (!arcs.isEmpty() && written.add(arcs)) {
      x.walk.lp.requireAtMost(kind + suffix, node, excess(arcs, arcs), 0);
    }
  }

  /**
   * Returns the shortfall of some arcs, less the room at their tails and at the heads of others.
   */
  private Expr excess(List<Arc> arcs, List<Arc> heads) {
    Expr row = Expr.zero();
    arcs.forEach(arc -> row.add(x.walk.takes(arc, node), shortMw(arc)));
    for (int k : ends(arcs, Arc::from)) {
      row.add(up ? x.footroom(k, parent) : x.headroom(k, parent), -1);
    }
    for (int m : ends(heads, Arc::to)) {
      row.add(up ? x.headroom(m, node) : x.footroom(m, node), -1);
    }
    return row;
  }

  private static int[] ends(List<Arc> arcs, ToIntFunction<Arc> end) {
    return arcs.stream().mapToInt(end).distinct().toArray();
  }

  private List<Arc> binding(List<Arc> arcs) {
    return arcs.stream()
        .filter(arc -> x.walk.takes(arc, node) != Expr.ZERO && shortMw(arc) > LEAST_MW)
        .toList();
  }

  private double shortMw(Arc arc) {
    int s = x.scenario;
    double widestMw =
        up
            ? graph.maxMw(s, arc.to(), node) - graph.minMw(s, arc.from(), parent)
            : graph.maxMw(s, arc.from(), parent) - graph.minMw(s, arc.to(), node);
    return widestMw - limitMw(arc);
  }

  private double limitMw(Arc arc) {
    return up ? graph.rampUpMw(x.scenario, arc) : graph.rampDownMw(x.scenario, arc);
  }

  private Expr reserve() {
    return up ? x.up(node) : x.down(node);
  }

  private String label(Arc arc) {
    return "_" + x.walk.label(arc.from()) + "_to_" + x.walk.label(arc.to());
  }
}
