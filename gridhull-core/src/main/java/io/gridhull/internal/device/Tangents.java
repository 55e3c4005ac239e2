package io.gridhull.internal.device;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import java.util.Arrays;

/**
 * A quadratic cost q p², with p the output above the minimum, as a column z above its perspective
 * tangents (Frangioni and Gentile, 2006). With u the share that is on, they never overstate it:
 *
 * <pre>z ≥ q (2 a p - a² u)      for chosen outputs a</pre>
 */
public final class Tangents {
  /** Writes a tangent's row, which it may name and tighten as it likes. */
  @FunctionalInterface
  public interface Rows {
    /**
     * Requires {@code excess ≤ height × u}.
     *
     * @param number counts the tangents from 1
     */
    void add(int number, double atMw, Expr excess, double height);
  }

  /** A row violated by fewer dollars is within the solvers' tolerance. */
  private static final double LEAST_VIOLATION = 2e-7;

  private static final double LEAST_SHARE = 1e-6;

  private final double quadratic;
  private final double rangeMw;
  private final int aboveMin;
  private final int square;
  private final Rows rows;

  /** The column's lower bound is the tangent at 0. */
  private double[] pointsMw = {0};

  /** Adds the column z, at a cost of {@code weight}, for outputs p up to {@code rangeMw}. */
  public Tangents(
      LinearProgram lp,
      String kind,
      int node,
      double quadratic,
      int aboveMin,
      double rangeMw,
      double weight,
      Rows rows) {
    this.quadratic = quadratic;
    this.rangeMw = rangeMw;
    this.aboveMin = aboveMin;
    this.rows = rows;
    square = lp.addColumn(kind, node, 0, quadratic * rangeMw * rangeMw, weight);
  }

  /** Adds so many tangents, evenly spaced up to the end of the range. */
  public void spread(int count) {
    for (int i = 1; i <= count; i++) {
      add(rangeMw * i / count);
    }
  }

  private void add(double atMw) {
    int number = pointsMw.length;
    Expr excess = Expr.of(aboveMin, 2 * quadratic * atMw).add(square, -1);
    rows.add(number, atMw, excess, quadratic * atMw * atMw);
    pointsMw = Arrays.copyOf(pointsMw, number + 1);
    pointsMw[number] = atMw;
  }

  /**
   * Adds a tangent if a solution understates the cost by more than so many dollars, and returns
   * whether so.
   *
   * @param on the value of u
   */
  public boolean refine(double[] values, double on, double allowed) {
    if (on < LEAST_SHARE) {
      return false;
    }
    double atMw = outputMw(values, on);
    double error = Math.min(miss(atMw) * on, quadratic * atMw * atMw * on - values[square]);
    return addIf(error > Math.max(LEAST_VIOLATION, allowed), atMw);
  }

  /**
   * Like {@link #refine}, but allows the error per whole u, for shares that are many and add up to
   * one machine.
   */
  public boolean refineShare(double[] values, double share, double allowed) {
    double atMw = outputMw(values, share);
    double error = miss(atMw);
    return addIf(error * share > LEAST_VIOLATION && error > allowed, atMw);
  }

  private double outputMw(double[] values, double on) {
    return Math.max(0, Math.min(rangeMw, values[aboveMin] / on));
  }

  /** Returns how far the cost at an output lies above the nearest tangent. */
  private double miss(double atMw) {
    double nearestMw = Double.POSITIVE_INFINITY;
    for (double pointMw : pointsMw) {
      nearestMw = Math.min(nearestMw, Math.abs(atMw - pointMw));
    }
    return quadratic * nearestMw * nearestMw;
  }

  private boolean addIf(boolean understated, double atMw) {
    if (understated) {
      add(atMw);
    }
    return understated;
  }
}
