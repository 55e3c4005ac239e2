package io.gridhull.internal.extended;

import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.CostCurve;
import java.util.Arrays;

/**
 * The cost of one step of one run: the perspective beta f(p / beta) of the curve f, for the run's
 * flow beta and its output p above the minimum. Costing the sum over the runs instead would lose
 * integrality. A quadratic term q p² is a column above its tangents, which never overstate it:
 *
 * <pre>z ≥ q (2 a p - a² beta)      for chosen outputs a</pre>
 */
final class RunCost {
  /** Tangents are few at first, because an LP solution uses few of the runs. */
  static final int FIRST_TANGENTS = 2;

  /** A row violated by fewer dollars is within the solvers' tolerance. */
  private static final double LEAST_ERROR = 2e-7;

  private final LinearProgram lp;
  private final CostCurve curve;
  private final int node;
  private final int flow;
  private final int aboveMin;
  private final double highestMw;
  private final Expr fuel;
  private int square = Expr.ZERO;
  private double[] tangentsMw = {0};

  /**
   * Adds the cost to the objective, but for fuel.
   *
   * @param highestMw the most output above the minimum that the run can reach at this step
   */
  RunCost(
      LinearProgram lp,
      CostCurve curve,
      int node,
      int flow,
      int aboveMin,
      double highestMw,
      double weight) {
    this.lp = lp;
    this.curve = curve;
    this.node = node;
    this.flow = flow;
    this.aboveMin = aboveMin;
    this.highestMw = highestMw;
    lp.addCost(Expr.of(flow), weight * curve.costAt(curve.minMw()));
    fuel = Expr.of(flow, curve.pointFuelMmbtu(0));
    if (aboveMin == Expr.ZERO) {
      return;
    }
    fuel.add(aboveMin, Fuelling.mmbtuPerMw(curve, 0));
    double q = curve.quadraticCoefficient();
    lp.addCost(Expr.of(aboveMin), weight * (curve.slope(0) + 2 * q * curve.minMw()));
    for (int i = 1; i + 1 < curve.points() && curve.pointMw(i) - curve.minMw() < highestMw; i++) {
      // Output beyond a breakpoint pays the rise in slope there.
      double rise = Math.max(0, curve.slope(i) - curve.slope(i - 1));
      int beyond = lp.addColumn("beyond_point_" + i, node, 0, highestMw, weight * rise);
      Expr row = Expr.of(aboveMin).add(flow, curve.minMw() - curve.pointMw(i)).add(beyond, -1);
      lp.requireAtMost("point_" + i, node, row, 0);
      fuel.add(
          beyond, Math.max(0, Fuelling.mmbtuPerMw(curve, i) - Fuelling.mmbtuPerMw(curve, i - 1)));
    }
    if (q > 0) {
      square = lp.addColumn("square", node, 0, q * highestMw * highestMw, weight);
      for (int i = 1; i <= FIRST_TANGENTS; i++) {
        addTangent(highestMw * i / FIRST_TANGENTS);
      }
    }
  }

  /** Returns the MMBtu burnt, which slack in the rows can only overstate. */
  Expr fuel() {
    return fuel;
  }

  private void addTangent(double atMw) {
    double q = curve.quadraticCoefficient();
    Expr row = Expr.of(aboveMin, 2 * q * atMw).add(flow, -q * atMw * atMw).add(square, -1);
    lp.requireAtMost("tangent_" + tangentsMw.length, node, row, 0);
    tangentsMw = Arrays.copyOf(tangentsMw, tangentsMw.length + 1);
    tangentsMw[tangentsMw.length - 1] = atMw;
  }

  /** Adds a tangent if the cost is understated by more than this share, and returns whether so. */
  boolean refine(double[] values, double tolerance) {
    if (square == Expr.ZERO) {
      return false;
    }
    double atMw = Math.max(0, Math.min(highestMw, values[aboveMin] / values[flow]));
    double nearestMw = Arrays.stream(tangentsMw).map(mw -> Math.abs(mw - atMw)).min().orElseThrow();
    double error = curve.quadraticCoefficient() * nearestMw * nearestMw;
    if (error * values[flow] <= LEAST_ERROR
        || error <= tolerance * Math.abs(curve.costAt(curve.maxMw()))) {
      return false;
    }
    addTangent(atMw);
    return true;
  }
}
