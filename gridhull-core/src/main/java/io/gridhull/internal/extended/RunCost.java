package io.gridhull.internal.extended;

import io.gridhull.internal.device.Tangents;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.CostCurve;
import org.jspecify.annotations.Nullable;

/**
 * The cost of one step of one run: the perspective beta f(p / beta) of the curve f, for the run's
 * flow beta and its output p above the minimum. Costing the sum over the runs instead would lose
 * integrality. A quadratic term has {@link Tangents}.
 */
final class RunCost {
  /** Tangents are few at first, because an LP solution uses few of the runs. */
  static final int FIRST_TANGENTS = 2;

  private final CostCurve curve;
  private final int flow;
  private final Expr fuel;
  private @Nullable Tangents square;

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
    this.curve = curve;
    this.flow = flow;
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
      Tangents.Rows rows =
          (number, unused, excess, height) ->
              lp.requireAtMost("tangent_" + number, node, excess.add(flow, -height), 0);
      square = new Tangents(lp, "square", node, q, aboveMin, highestMw, weight, rows);
      square.spread(FIRST_TANGENTS);
    }
  }

  /** Returns the MMBtu burnt, which slack in the rows can only overstate. */
  Expr fuel() {
    return fuel;
  }

  /** Adds a tangent if the cost is understated by more than this share, and returns whether so. */
  boolean refine(double[] values, double tolerance) {
    return square != null
        && square.refineShare(
            values, values[flow], tolerance * Math.abs(curve.costAt(curve.maxMw())));
  }
}
