package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.model.CostCurve;
import java.util.Arrays;

/**
 * A thermal unit's cost of running, in one scenario. With p the output above the minimum, each
 * linear segment has a column of at most its width times u, and a quadratic term q p² has a column
 * z above its perspective tangents (Frangioni and Gentile, 2006), which never overstate it:
 *
 * <pre>z ≥ q (2 a p - a² u)      for chosen outputs a</pre>
 *
 * <p>Both are tightened by the starts and stops within reach.
 */
final class ProductionCost {
  /** The first tangents understate a step's cost by about this share at most. */
  private static final double FIRST_ERROR = 1e-4;

  private static final int MOST_FIRST_TANGENTS = 8;

  /** A row violated by fewer dollars is within the solvers' tolerance. */
  private static final double LEAST_VIOLATION = 2e-7;

  private final ThermalDispatch x;
  private final RunCaps trajectories;
  private final int reachSteps;
  private final int[] square;

  /** By node: the columns whose sum is the output above the minimum. */
  private final int[][] segments;

  /** By node, starts included; empty if the unit has no fuel. */
  private final Expr[] fuel;

  /** The outputs at which each node has tangents. */
  private final double[][] tangents;

  ProductionCost(ThermalDispatch x, Fuelling fuelling, int reachSteps) {
    this.x = x;
    this.reachSteps = reachSteps;
    trajectories = new RunCaps(x);
    square = new int[x.horizon.nodes()];
    tangents = new double[square.length][0];
    Arrays.fill(square, ZERO);
    segments = new int[square.length][0];
    fuel = new Expr[x.unit.fuel().isPresent() ? square.length : 0];
    for (int n = 0; n < square.length; n++) {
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
    square[n] = x.lp.addColumn("square", n, 0, q * rangeMw * rangeMw, x.weight(n));
    // Tangents h apart are at most q h² / 4 too low.
    double needed = Math.ceil(rangeMw * Math.sqrt(q / (4 * FIRST_ERROR * scale(n))));
    int count = (int) Math.max(1, Math.min(MOST_FIRST_TANGENTS, needed));
    for (int i = 1; i <= count; i++) {
      addTangent(n, rangeMw * i / count);
    }
  }

  /** Returns the size of a step's cost, in dollars. */
  private double scale(int n) {
    return Math.max(1e-3, Math.abs(x.unit.curve(n).costAt(x.unit.maxMw(n))));
  }

  /** Under a cap c below a, the cost lies at least q (a - c)² above the tangent. */
  private void addTangent(int n, double atMw) {
    double q = x.unit.curve(n).quadraticCoefficient();
    Expr f = Expr.of(x.aboveMin(n), 2 * q * atMw).add(square[n], -1);
    trajectories
        .new Limit(
            "tangent", n, f, q * atMw * atMw, capMw -> q * Math.pow(Math.max(0, atMw - capMw), 2))
        .addStopsFirst(trajectories.starts(n, reachSteps), trajectories.stops(n, reachSteps));
    tangents[n] = Arrays.copyOf(tangents[n], tangents[n].length + 1);
    tangents[n][tangents[n].length - 1] = atMw;
  }

  /** See {@link Device#refine}. */
  int refine(double[] values, double tolerance) {
    int added = 0;
    for (int n = 0; n < square.length; n++) {
      double on = Expr.valueOf(x.commitment.on(n), values);
      if (square[n] == ZERO || on < 1e-6) {
        continue;
      }
      double q = x.unit.curve(n).quadraticCoefficient();
      double atMw = Math.max(0, Math.min(x.rangeMw(n), values[x.aboveMin(n)] / on));
      double nearestMw = atMw;
      for (double tangentMw : tangents[n]) {
        nearestMw = Math.min(nearestMw, Math.abs(atMw - tangentMw));
      }
      double error =
          Math.min(q * nearestMw * nearestMw * on, q * atMw * atMw * on - values[square[n]]);
      if (error > Math.max(LEAST_VIOLATION, tolerance * scale(n))) {
        addTangent(n, atMw);
        added++;
      }
    }
    return added;
  }
}
