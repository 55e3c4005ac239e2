package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.device.Tangents;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.model.CostCurve;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A thermal unit's cost of running, in one scenario. With p the output above the minimum, each
 * linear segment has a column of at most its width times u, and a quadratic term has {@link
 * Tangents}. Both are tightened by the starts and stops within reach.
 */
final class ProductionCost {
  /** The first tangents understate a step's cost by about this share at most. */
  private static final double FIRST_ERROR = 1e-4;

  private static final int MOST_FIRST_TANGENTS = 8;

  private final ThermalDispatch x;
  private final RunCaps trajectories;
  private final int reachSteps;
  private final @Nullable Tangents[] squares;

  /** By node: the columns whose sum is the output above the minimum. */
  private final int[][] segments;

  /** By node, starts included; empty if the unit has no fuel. */
  private final Expr[] fuel;

  ProductionCost(ThermalDispatch x, Fuelling fuelling, int reachSteps) {
    this.x = x;
    this.reachSteps = reachSteps;
    trajectories = new RunCaps(x);
    int nodes = x.horizon.nodes();
    squares = new Tangents[nodes];
    segments = new int[nodes][0];
    fuel = new Expr[x.unit.fuel().isPresent() ? nodes : 0];
    for (int n = 0; n < nodes; n++) {
      CostCurve curve = x.unit.curve(n);
      x.lp.addCost(Expr.of(x.commitment.on(n)), x.weight(n) * curve.costAt(curve.minMw()));
      Expr burnt = x.commitment.startFuel(n).add(x.commitment.on(n), curve.pointFuelMmbtu(0));
      if (x.aboveMin(n) != ZERO) {
        addSegments(n, curve, burnt);
        addSquare(n, curve);
      }
      x.lp.addCost(x.output(n), x.weight(n) * fuelling.variableCostPerMw().at(n));
      if (fuel.length > 0) {
        fuel[n] = burnt;
        x.lp.addCost(burnt, x.weight(n) * fuelling.pricePerMmbtu().at(n));
      }
    }
  }

  int[] segments(int node) {
    return segments[node].clone();
  }

  /** Returns the MMBtu burnt, which segments filled out of order can only overstate. */
  Expr fuel(int node) {
    return fuel.length == 0 ? Expr.zero() : fuel[node].copy();
  }

  private void addSegments(int n, CostCurve curve, Expr burnt) {
    if (curve.points() == 2) {
      segments[n] = new int[] {x.aboveMin(n)};
      burnt.add(x.aboveMin(n), Fuelling.mmbtuPerMw(curve, 0));
      x.lp.addCost(Expr.of(x.aboveMin(n)), x.weight(n) * curve.slope(0));
      return;
    }
    var starts = trajectories.starts(n, reachSteps);
    var stops = trajectories.stops(n, reachSteps);
    Expr sum = Expr.of(x.aboveMin(n), -1);
    double maxMw = x.limits.maxMw(n);
    for (int i = 0; curve.pointMw(i) < maxMw; i++) {
      double endMw = Math.min(maxMw, curve.pointMw(i + 1));
      double topMw = endMw - curve.minMw();
      double widthMw = endMw - curve.pointMw(i);
      String kind = "segment_" + (i + 1);
      int segment = x.lp.addColumn(kind, n, 0, widthMw, x.weight(n) * curve.slope(i));
      sum.add(segment, 1);
      segments[n] = Arrays.copyOf(segments[n], i + 1);
      segments[n][i] = segment;
      burnt.add(segment, Fuelling.mmbtuPerMw(curve, i));
      trajectories
          .new Limit(
              kind,
              n,
              Expr.of(segment),
              widthMw,
              capMw -> Math.min(widthMw, Math.max(0, topMw - capMw)))
          .addBothWays(starts, stops);
    }
    x.lp.addRow("segments", n, 0, sum, 0);
  }

  private void addSquare(int n, CostCurve curve) {
    double q = curve.quadraticCoefficient();
    if (q == 0) {
      return;
    }
    double rangeMw = x.rangeMw(n);
    x.lp.addCost(Expr.of(x.aboveMin(n)), x.weight(n) * 2 * q * curve.minMw());
    Tangents.Rows rows = (unused, atMw, excess, height) -> addTangent(n, atMw, excess, height);
    var square = new Tangents(x.lp, "square", n, q, x.aboveMin(n), rangeMw, x.weight(n), rows);
    squares[n] = square;
    // Tangents h apart are at most q h² / 4 too low.
    double needed = Math.ceil(rangeMw * Math.sqrt(q / (4 * FIRST_ERROR * scale(n))));
    square.spread((int) Math.max(1, Math.min(MOST_FIRST_TANGENTS, needed)));
  }

  /** Returns the size of a step's cost, in dollars. */
  private double scale(int n) {
    return Math.max(1e-3, Math.abs(x.unit.curve(n).costAt(x.unit.maxMw(n))));
  }

  /** Under a cap c below a, the cost lies at least q (a - c)² above the tangent. */
  private void addTangent(int n, double atMw, Expr excess, double height) {
    double q = x.unit.curve(n).quadraticCoefficient();
    trajectories
        .new Limit(
            "tangent", n, excess, height, capMw -> q * Math.pow(Math.max(0, atMw - capMw), 2))
        .addStopsFirst(trajectories.starts(n, reachSteps), trajectories.stops(n, reachSteps));
  }

  /** See {@link Device#refine}. */
  int refine(double[] values, double tolerance) {
    int added = 0;
    for (int n = 0; n < squares.length; n++) {
      Tangents square = squares[n];
      double on = Expr.valueOf(x.commitment.on(n), values);
      if (square != null && square.refine(values, on, tolerance * scale(n))) {
        added++;
      }
    }
    return added;
  }
}
