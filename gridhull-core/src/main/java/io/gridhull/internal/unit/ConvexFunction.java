package io.gridhull.internal.unit;

import io.gridhull.model.CostCurve;
import java.util.Arrays;

/**
 * A convex, piecewise-quadratic function on an interval, which may be a point or empty. It is
 * changed in place, so that a recursion allocates nothing.
 *
 * <p>Piece {@code i} runs from {@code x[i]} to {@code x[i + 1]}, where the derivative is {@code
 * slope[i] + curvature[i] × (x - x[i])}.
 */
public final class ConvexFunction {
  /** Intervals that miss each other by less than this, in MW, touch. */
  public static final double TOUCH = 1e-7;

  /** Breakpoints closer than this, in MW, are one. */
  public static final double SAME = 1e-10;

  private double[] x = new double[8];
  private double[] slope = new double[8];
  private double[] curvature = new double[8];
  private int pieces;
  private double leftValue = Double.POSITIVE_INFINITY;
  private double argmin;

  public boolean isEmpty() {
    return leftValue == Double.POSITIVE_INFINITY;
  }

  /** Becomes a constant on an interval. */
  public void setConstant(double from, double to, double value) {
    leftValue = from > to + TOUCH ? Double.POSITIVE_INFINITY : value;
    pieces = to > from + SAME ? 1 : 0;
    x[0] = from;
    x[1] = to;
    slope[0] = 0;
    curvature[0] = 0;
  }

  /** Becomes {@code weight × cost(x) + linear × x} on a cost curve's range. */
  public void setCost(CostCurve curve, double weight, double linear) {
    pieces = curve.points() - 1;
    reserve(pieces);
    double bend = 2 * weight * curve.quadraticCoefficient();
    x[0] = curve.minMw();
    for (int i = 0; i < pieces; i++) {
      x[i + 1] = curve.pointMw(i + 1);
      slope[i] = weight * curve.slope(i) + linear + bend * x[i];
      curvature[i] = bend;
    }
    leftValue = weight * curve.pointCost(0) + (linear + 0.5 * bend * x[0]) * x[0];
  }

  /** Adds a multiple of the fuel of the curve that {@link #setCost} has just taken. */
  public void addFuel(CostCurve curve, double perMmbtu) {
    if (perMmbtu != 0 && curve.burnsFuel()) {
      leftValue += perMmbtu * curve.pointFuelMmbtu(0);
      for (int i = 0; i < pieces; i++) {
        double burnt = curve.pointFuelMmbtu(i + 1) - curve.pointFuelMmbtu(i);
        slope[i] += perMmbtu * burnt / (x[i + 1] - x[i]);
      }
    }
  }

  /** Becomes {@code f(scale × x + shift)}, for a positive scale. */
  public void compose(double scale, double shift) {
    for (int i = 0; i <= pieces; i++) {
      x[i] = (x[i] - shift) / scale;
    }
    for (int i = 0; i < pieces && scale != 1; i++) {
      slope[i] *= scale;
      curvature[i] *= scale * scale;
    }
  }

  /** Returns whether a point touches the interval. */
  public boolean contains(double point) {
    return !isEmpty() && point >= x[0] - TOUCH && point <= x[pieces] + TOUCH;
  }

  /** Ends the interval at a point in it. */
  public void cutAt(double point) {
    pieces = split(point);
  }

  /** Becomes {@code other(x) + constant + linear × x}; {@code other} may be this function. */
  public void setTilted(ConvexFunction other, double constant, double linear) {
    pieces = other.pieces;
    reserve(pieces);
    x[0] = other.x[0];
    for (int i = 0; i < pieces; i++) {
      x[i + 1] = other.x[i + 1];
      slope[i] = other.slope[i] + linear;
      curvature[i] = other.curvature[i];
    }
    leftValue = other.leftValue + constant + linear * x[0];
  }

  /** Adds {@code rise × max(0, x - kink)}, where {@code rise} is not negative. */
  public void addHinge(double kink, double rise) {
    if (rise == 0 || kink >= x[pieces]) {
      return;
    }
    leftValue += rise * Math.max(0, x[0] - kink);
    for (int i = split(kink); i < pieces; i++) {
      slope[i] += rise;
    }
  }

  /** Becomes {@code min f(q)} over the q from which x is within the finite ramps. */
  public void spread(double rampUp, double rampDown) {
    minimum(Double.POSITIVE_INFINITY);
    int bottom = split(argmin);
    if (rampUp + rampDown > 0) {
      open(bottom);
      slope[bottom] = 0;
      curvature[bottom] = 0;
      for (int i = 0; i <= pieces; i++) {
        x[i] += i <= bottom ? -rampDown : rampUp;
      }
    }
  }

  /** Becomes {@code f + g} where both are defined and x is at most the cap. Neither is this. */
  public void setSum(ConvexFunction f, ConvexFunction g, double cap) {
    double from = Math.max(f.x[0], g.x[0]);
    double to = Math.min(cap, Math.min(f.x[f.pieces], g.x[g.pieces]));
    pieces = 0;
    x[0] = from;
    if (from > to + TOUCH || f.isEmpty() || g.isEmpty()) {
      leftValue = Double.POSITIVE_INFINITY;
      return;
    }
    leftValue = f.at(from) + g.at(from);
    reserve(f.pieces + g.pieces);
    int i = 0;
    int j = 0;
    int count = 0;
    for (double at = from; at < to - SAME; count++) {
      while (f.x[i + 1] <= at + SAME && i + 1 < f.pieces) {
        i++;
      }
      while (g.x[j + 1] <= at + SAME && j + 1 < g.pieces) {
        j++;
      }
      slope[count] = f.derivative(i, at) + g.derivative(j, at);
      curvature[count] = f.curvature[i] + g.curvature[j];
      at = lesser(to, lesser(f.x[i + 1], g.x[j + 1]));
      x[count + 1] = at;
    }
    pieces = count;
  }

  /** Returns the least value with x at most the cap, or infinity, and sets {@link #argmin}. */
  public double minimum(double cap) {
    if (x[0] > cap + TOUCH) {
      return Double.POSITIVE_INFINITY;
    }
    double value = leftValue;
    double at = x[0];
    for (int i = 0; i < pieces && slope[i] < 0 && at < cap; i++) {
      double end = lesser(x[i + 1], cap);
      if (derivative(i, end) > 0) {
        end = at - slope[i] / curvature[i];
        value += rise(i, end - at);
        at = end;
        break;
      }
      value += rise(i, end - at);
      at = end;
    }
    argmin = at;
    return value;
  }

  /**
   * Returns where the last {@link #minimum} lay, or the minimum before the last {@link #spread}.
   */
  public double argmin() {
    return argmin;
  }

  /** Returns the most by which this exceeds the other on the other's interval; may be infinite. */
  public double largestExcessOver(ConvexFunction other) {
    double at = other.x[0];
    double to = other.x[other.pieces];
    if (at < x[0] - SAME || to > x[pieces] + SAME) {
      return Double.POSITIVE_INFINITY;
    }
    to = lesser(to, x[pieces]);
    double excess = at(at) - other.leftValue;
    double largest = excess;
    int i = 0;
    int j = 0;
    while (at < to - SAME && pieces > 0) {
      while (x[i + 1] <= at + SAME && i + 1 < pieces) {
        i++;
      }
      while (other.x[j + 1] <= at + SAME && j + 1 < other.pieces) {
        j++;
      }
      double end = lesser(to, lesser(x[i + 1], other.x[j + 1]));
      double width = end - at;
      double gain = derivative(i, at) - other.derivative(j, at);
      double bend = curvature[i] - other.curvature[j];
      if (gain > 0 && gain + bend * width < 0) {
        largest = Math.max(largest, excess - 0.5 * gain * gain / bend);
      }
      excess += (gain + 0.5 * bend * width) * width;
      largest = excess > largest ? excess : largest;
      at = end;
    }
    return largest;
  }

  /** Returns the value at a point of the interval. */
  public double at(double point) {
    double value = leftValue;
    for (int i = 0; i < pieces && x[i] < point; i++) {
      value += rise(i, lesser(x[i + 1], point) - x[i]);
    }
    return value;
  }

  /** Becomes a value at one point, to which pieces can be {@linkplain #append appended}. */
  void setPoint(double point, double value) {
    pieces = 0;
    x[0] = point;
    leftValue = value;
  }

  /** Continues the function to the right, with the derivative and curvature at its present end. */
  void append(double to, double derivative, double bend) {
    if (pieces == 0 || bend != 0 || curvature[pieces - 1] != 0 || slope[pieces - 1] != derivative) {
      reserve(pieces + 1);
      slope[pieces] = derivative;
      curvature[pieces++] = bend;
    }
    x[pieces] = to;
  }

  double from() {
    return x[0];
  }

  double leftValue() {
    return leftValue;
  }

  int pieces() {
    return pieces;
  }

  double end(int piece) {
    return x[piece + 1];
  }

  double curvature(int piece) {
    return curvature[piece];
  }

  double derivative(int piece, double point) {
    return slope[piece] + curvature[piece] * (point - x[piece]);
  }

  private double rise(int piece, double width) {
    return (slope[piece] + 0.5 * curvature[piece] * width) * width;
  }

  /** Makes the point a breakpoint, and returns the first piece to its right. */
  private int split(double point) {
    int i = 0;
    while (i < pieces && x[i + 1] <= point + SAME) {
      i++;
    }
    if (i == pieces || point <= x[i] + SAME) {
      return i;
    }
    open(i);
    slope[i + 1] = derivative(i, point);
    x[i + 1] = point;
    return i + 1;
  }

  /** Repeats breakpoint {@code i} and its piece. */
  private void open(int i) {
    reserve(pieces + 1);
    for (int k = pieces; k >= i; k--) {
      x[k + 1] = x[k];
      slope[k + 1] = slope[k];
      curvature[k + 1] = curvature[k];
    }
    pieces++;
  }

  private void reserve(int needed) {
    if (needed >= x.length) {
      x = Arrays.copyOf(x, 2 * needed);
      slope = Arrays.copyOf(slope, 2 * needed);
      curvature = Arrays.copyOf(curvature, 2 * needed);
    }
  }

  /** Faster than {@link Math#min}, which must also order NaN and the two zeros. */
  static double lesser(double a, double b) {
    return a < b ? a : b;
  }
}
