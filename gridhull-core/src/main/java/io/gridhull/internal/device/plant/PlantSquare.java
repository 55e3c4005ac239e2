package io.gridhull.internal.device.plant;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.CostCurve;
import java.util.ArrayList;
import java.util.List;

/**
 * The quadratic cost of one configuration at one node. With p the output above the minimum, a
 * column lies above perspective tangents, which never overstate q p²:
 *
 * <pre>square ≥ q (2 a p - a² X)      for chosen outputs a</pre>
 */
final class PlantSquare {
  /** Few, since the plant is in most of its configurations at hardly any node. */
  private static final int FIRST_TANGENTS = 4;

  /** A row violated by fewer dollars is within the solvers' tolerance. */
  private static final double LEAST_VIOLATION = 2e-7;

  private final LinearProgram lp;
  private final String label;
  private final int node;
  private final int in;
  private final int aboveMin;
  private final int square;
  private final double quadratic;
  private final double rangeMw;
  private final double fullCost;
  private final List<Double> tangentsMw = new ArrayList<>(List.of(0.0));

  PlantSquare(
      LinearProgram lp,
      String label,
      int node,
      CostCurve curve,
      int in,
      int aboveMin,
      double weight) {
    this.lp = lp;
    this.label = label;
    this.node = node;
    this.in = in;
    this.aboveMin = aboveMin;
    quadratic = curve.quadraticCoefficient();
    rangeMw = curve.maxMw() - curve.minMw();
    fullCost = Math.abs(curve.costAt(curve.maxMw()));
    lp.addCost(Expr.of(aboveMin), weight * 2 * quadratic * curve.minMw());
    square = lp.addColumn("square_" + label, node, 0, quadratic * rangeMw * rangeMw, weight);
    for (int i = 1; i <= FIRST_TANGENTS; i++) {
      addTangent(rangeMw * i / FIRST_TANGENTS);
    }
  }

  private void addTangent(double atMw) {
    Expr tangent = Expr.of(aboveMin, 2 * quadratic * atMw).add(in, -quadratic * atMw * atMw);
    lp.addRow("tangent_" + label, node, Double.NEGATIVE_INFINITY, tangent.add(square, -1), 0);
    tangentsMw.add(atMw);
  }

  /** Adds a tangent if a point understates the cost by more than that share, and says so. */
  boolean refine(double[] values, double tolerance) {
    double share = values[in];
    if (share < 1e-6) {
      return false;
    }
    double atMw = Math.max(0, Math.min(rangeMw, values[aboveMin] / share));
    double error = quadratic * atMw * atMw * share - values[square];
    for (double tangentMw : tangentsMw) {
      error = Math.min(error, quadratic * (atMw - tangentMw) * (atMw - tangentMw) * share);
    }
    boolean understated = error > Math.max(LEAST_VIOLATION, tolerance * fullCost);
    if (understated) {
      addTangent(atMw);
    }
    return understated;
  }
}
