package io.gridhull.model;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The output range of a running plant, and the convex cost of one step at each total output P.
 *
 * <pre>cost(P) = the line through the points, at P, + quadraticCoefficient × P²</pre>
 */
public final class CostCurve {
  /** How far a slope may fall, relative to its size, before the curve counts as not convex. */
  private static final double SLOPE_TOLERANCE = 1e-7;

  private final double[] mw;
  private final double[] cost;
  private final double quadratic;
  private final @Nullable CostCurve fuel;

  private CostCurve(double[] mw, double[] cost, double quadratic, @Nullable CostCurve fuel) {
    var require = new Require("The cost curve");
    if (mw.length == 0 || mw.length != cost.length) {
      throw require.fault(
          "there are %d outputs and %d costs; give one cost for each output, and at least one"
              .formatted(mw.length, cost.length));
    }
    this.fuel = fuel;
    this.mw = mw;
    this.cost = cost;
    this.quadratic = require.amount(quadratic, "quadratic coefficient");
    for (int i = 0; i < mw.length; i++) {
      require.amount(mw[i], "output");
      require.finite(cost[i], "cost");
      if (i > 0 && mw[i] <= mw[i - 1]) {
        throw require.fault(
            "%s MW follows %s MW; list the outputs in increasing order"
                .formatted(Require.text(mw[i]), Require.text(mw[i - 1])));
      }
      if (i > 1 && dipsAt(i - 1)) {
        throw require.fault(
            "the slope falls from %s to %s $/MW at %s MW; make the curve convex"
                .formatted(
                    Require.text(slope(i - 2)),
                    Require.text(slope(i - 1)),
                    Require.text(mw[i - 1])));
      }
    }
  }

  /** A narrow segment's slope is mostly rounding, so the dip must also show in the cost. */
  private boolean dipsAt(int point) {
    double fall = slope(point - 1) - slope(point);
    double width = Math.min(mw[point] - mw[point - 1], mw[point + 1] - mw[point]);
    return fall > SLOPE_TOLERANCE * (1 + Math.abs(slope(point)))
        && fall * width > 1e-12 * Math.abs(cost[point]);
  }

  /**
   * Returns the curve through points of total output and total cost. One point fixes the output.
   */
  public static CostCurve piecewise(double[] mw, double[] cost) {
    return new CostCurve(mw.clone(), cost.clone(), 0, null);
  }

  /** Returns the curve {@code constant + linear × P + quadratic × P²}. */
  public static CostCurve quadratic(
      double minMw, double maxMw, double constant, double linear, double quadratic) {
    if (minMw > maxMw) {
      throw new Require("The cost curve")
          .fault(
              "the minimum power of %s MW is above the maximum of %s MW; lower the one or raise the other"
                  .formatted(Require.text(minMw), Require.text(maxMw)));
    }
    double[] mw = minMw == maxMw ? new double[] {minMw} : new double[] {minMw, maxMw};
    return new CostCurve(
        mw, Arrays.stream(mw).map(p -> constant + linear * p).toArray(), quadratic, null);
  }

  /** Returns this curve's points with another coefficient of P². */
  public CostCurve withQuadraticCoefficient(double coefficient) {
    return new CostCurve(mw, cost, coefficient, fuel);
  }

  /** Returns this curve with the fuel that one step burns at each point, which must be convex. */
  public CostCurve withFuelMmbtu(double... mmbtu) {
    var require = new Require("The fuel curve");
    if (mmbtu.length != mw.length) {
      throw require.fault(
          "there are %d outputs and %d amounts of fuel; give one for each output"
              .formatted(mw.length, mmbtu.length));
    }
    Arrays.stream(mmbtu).forEach(value -> require.amount(value, "fuel"));
    try {
      boolean burns = Arrays.stream(mmbtu).anyMatch(value -> value > 0);
      return new CostCurve(
          mw, cost, quadratic, burns ? new CostCurve(mw, mmbtu.clone(), 0, null) : null);
    } catch (IllegalArgumentException e) {
      throw require.fault("the fuel per further MW falls as output rises; make the curve convex");
    }
  }

  /** Returns whether it burns any fuel, which none of this curve's costs include. */
  public boolean burnsFuel() {
    return fuel != null;
  }

  /** Returns the fuel burnt in one step at a point. */
  public double pointFuelMmbtu(int point) {
    return fuel == null ? 0 : fuel.pointCost(point);
  }

  /** Returns the fuel burnt in one step at an output. */
  public double fuelMmbtuAt(double outputMw) {
    return fuel == null ? 0 : fuel.costAt(outputMw);
  }

  /**
   * Returns the curve whose cost includes this one's fuel at a price, and a further cost per MW.
   */
  public CostCurve priced(double perMmbtu, double perMw) {
    double[] total = new double[mw.length];
    Arrays.setAll(total, i -> cost[i] + perMmbtu * pointFuelMmbtu(i) + perMw * mw[i]);
    return new CostCurve(mw, total, quadratic, null);
  }

  /** Returns the least output of a running plant. */
  public double minMw() {
    return mw[0];
  }

  /** Returns the greatest output. */
  public double maxMw() {
    return mw[mw.length - 1];
  }

  /** Returns the number of points, at least 1. */
  public int points() {
    return mw.length;
  }

  /** Returns the output at a point, counted from 0 in increasing order. */
  public double pointMw(int point) {
    return mw[point];
  }

  /** Returns the cost at a point, without the quadratic term. */
  public double pointCost(int point) {
    return cost[point];
  }

  /** Returns the slope from a point to the next, without the quadratic term. */
  public double slope(int point) {
    return (cost[point + 1] - cost[point]) / (mw[point + 1] - mw[point]);
  }

  /** Returns the coefficient of P², which is 0 or more. */
  public double quadraticCoefficient() {
    return quadratic;
  }

  /** Returns the whole cost of one step. Outside the range, the end segments continue. */
  public double costAt(double outputMw) {
    int i = 0;
    while (i + 2 < mw.length && outputMw > mw[i + 1]) {
      i++;
    }
    double linear = mw.length == 1 ? cost[0] : cost[i] + slope(i) * (outputMw - mw[i]);
    return linear + quadratic * outputMw * outputMw;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof CostCurve that
        && quadratic == that.quadratic
        && Objects.equals(fuel, that.fuel)
        && Arrays.equals(mw, that.mw)
        && Arrays.equals(cost, that.cost);
  }

  @Override
  public int hashCode() {
    return Objects.hash(Arrays.hashCode(mw), Arrays.hashCode(cost));
  }
}
