package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.lp.Expr;
import io.gridhull.model.Horizon;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * Bounds a quantity f at a node by how far a recent start or a coming stop holds output down
 * (Gentile, Morales-España and Ramos, 2017; Pan and Guan, 2016; Knueven, Ostrowski and Watson,
 * 2020).
 *
 * <pre>
 * f ≤ M u[n] - Σ a[j] v[j steps earlier] - Σ b[e] w[e + 1 steps later]      0 ≤ j, e &lt; minUp
 * </pre>
 *
 * <p>Here a[j] and b[e] are what f loses to that start or stop. A run can have both only if j + e +
 * 1 ≥ minUp, and then one of the two coefficients is reduced by the other. On a tree there is a row
 * for each path ahead.
 */
final class RunCaps {
  /** A start or stop so many steps away, and the cap it puts on output above the minimum. */
  record Cap(int steps, int column, double mw) {}

  private final ThermalDispatch x;
  private final Horizon horizon;

  RunCaps(ThermalDispatch x) {
    this.x = x;
    horizon = x.horizon;
  }

  /** Returns the starts of the last so many steps that cap output plus upward reserve at n. */
  List<Cap> starts(int n, int steps) {
    List<Cap> caps = new ArrayList<>();
    double riseMw = 0;
    for (int k = n, j = 0;
        j < Math.min(steps, x.unit.minUpSteps()) && !x.unit.isOut(k);
        k = horizon.parent(k), j++) {
      double capMw = x.startMw(k) + riseMw;
      if (capMw < x.rangeMw(n) && x.commitment.start(k) != ZERO) {
        caps.add(new Cap(j, x.commitment.start(k), Math.max(0, capMw)));
      }
      if (k == 0 || riseMw >= x.rangeMw(n)) {
        break;
      }
      riseMw += x.riseMw(k);
    }
    return caps;
  }

  /**
   * Returns, for each path ahead that has any, the stops within so many steps that cap output at n.
   */
  List<List<Cap>> stops(int n, int steps) {
    List<List<Cap>> paths = new ArrayList<>();
    collect(n, n, Math.min(steps, x.unit.minUpSteps()), 0, List.of(), paths);
    return paths;
  }

  private void collect(
      int n, int last, int steps, double fallMw, List<Cap> path, List<List<Cap>> paths) {
    int e = horizon.step(last) - horizon.step(n);
    for (int i = 0; e < steps && fallMw < x.rangeMw(n) && i < horizon.childCount(last); i++) {
      int next = horizon.child(last, i);
      if (x.unit.isOut(next)) {
        continue;
      }
      double capMw = x.stopMw(next) + fallMw;
      List<Cap> longer = path;
      if (capMw < x.rangeMw(n) && x.commitment.stop(next) != ZERO) {
        longer = new ArrayList<>(path);
        longer.add(new Cap(e, x.commitment.stop(next), Math.max(0, capMw)));
      }
      int found = paths.size();
      collect(n, next, steps, fallMw + x.fallMw(next), longer, paths);
      if (paths.size() == found && longer.size() > path.size()) {
        paths.add(longer);
      }
    }
  }

  /** Returns the stops just after n that cap output plus spinning reserve, one to a path. */
  List<List<Cap>> stopsWithSpinning(int n) {
    List<List<Cap>> paths = new ArrayList<>();
    for (int i = 0; i < horizon.childCount(n); i++) {
      int next = horizon.child(n, i);
      if (x.stopWithSpinningMw(next) < x.rangeMw(n) && x.commitment.stop(next) != ZERO) {
        paths.add(List.of(new Cap(0, x.commitment.stop(next), x.stopWithSpinningMw(next))));
      }
    }
    return paths;
  }

  /** One quantity to bound, at most {@code most} and less by {@code loss} of a cap on output. */
  final class Limit {
    private final String kind;
    private final int node;
    private final Expr excess;
    private final DoubleUnaryOperator loss;

    Limit(String kind, int node, Expr f, double most, DoubleUnaryOperator loss) {
      this.kind = kind;
      this.node = node;
      this.excess = f.copy().add(x.commitment.on(node), -most);
      this.loss = loss;
    }

    /** Adds the rows with the stops in full and, where they differ, with the starts in full. */
    void addBothWays(List<Cap> starts, List<List<Cap>> paths) {
      for (List<Cap> stops : relevant(paths)) {
        if (add(stops, starts)) {
          add(starts, stops);
        }
      }
    }

    /** Adds the rows with the stops in full. */
    void addStopsFirst(List<Cap> starts, List<List<Cap>> paths) {
      relevant(paths).forEach(stops -> add(stops, starts));
    }

    private List<List<Cap>> relevant(List<List<Cap>> paths) {
      var losing =
          paths.stream().filter(path -> path.stream().anyMatch(cap -> lost(cap) > 0)).toList();
      return losing.isEmpty() ? List.of(List.of()) : losing;
    }

    private double lost(Cap cap) {
      return loss.applyAsDouble(cap.mw());
    }

    /** Adds one row, and returns whether any coefficient had to be reduced. */
    private boolean add(List<Cap> full, List<Cap> reduced) {
      Expr row = excess.copy();
      full.forEach(cap -> row.add(cap.column(), lost(cap)));
      boolean anyReduced = false;
      for (Cap cap : reduced) {
        double shared = 0;
        for (Cap other : full) {
          if (cap.steps() + other.steps() + 1 >= x.unit.minUpSteps()) {
            shared = Math.max(shared, lost(other));
          }
        }
        row.add(cap.column(), Math.max(0, lost(cap) - shared));
        anyReduced |= shared > 0 && lost(cap) > 0;
      }
      x.lp.requireAtMost(kind, node, row, 0);
      return anyReduced;
    }
  }
}
