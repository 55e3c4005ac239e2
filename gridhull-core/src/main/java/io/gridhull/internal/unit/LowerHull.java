package io.gridhull.internal.unit;

import java.util.Arrays;

/** Finds a convex function below two others: their convex hull if both are piecewise linear. */
public final class LowerHull {
  /** A quadratic piece is replaced by tangents at the ends of so many parts. */
  private static final int PARTS = 2;

  /** Pairs of a point and a value, in order of the points. */
  private double[] points = new double[64];

  private double[] hull = new double[64];
  private int size;

  /** Lowers f to a convex function that is nowhere above f, nor above g plus a constant. */
  public void lower(ConvexFunction f, ConvexFunction g, double constant) {
    size = 0;
    addCorners(f, 0);
    int middle = size;
    addCorners(g, constant);
    if (hull.length < size) {
      hull = new double[points.length];
    }
    int end = 0;
    for (int i = 0, j = middle; i < middle || j < size; ) {
      boolean first = j == size || (i < middle && points[i] <= points[j]);
      end = push(end, points[first ? i : j], points[(first ? i : j) + 1]);
      i += first ? 2 : 0;
      j += first ? 0 : 2;
    }
    f.setPoint(hull[0], hull[1]);
    for (int k = 2; k < end; k += 2) {
      f.append(hull[k], (hull[k + 1] - hull[k - 1]) / (hull[k] - hull[k - 2]), 0);
    }
  }

  private int push(int length, double x, double y) {
    int end = length;
    double value = y;
    if (end > 0 && x - hull[end - 2] < ConvexFunction.TOUCH) {
      value = Math.min(y, hull[end - 1]);
      end -= 2;
    }
    while (end >= 4
        && (hull[end - 1] - hull[end - 3]) * (x - hull[end - 2])
            >= (value - hull[end - 1]) * (hull[end - 2] - hull[end - 4])) {
      end -= 2;
    }
    hull[end] = end == 0 && length > 0 ? hull[0] : x;
    hull[end + 1] = value;
    return end + 2;
  }

  private void addCorners(ConvexFunction f, double constant) {
    double x = f.from();
    double value = f.leftValue() + constant;
    add(x, value);
    for (int i = 0; i < f.pieces(); i++) {
      int parts = f.curvature(i) == 0 ? 1 : PARTS;
      double width = (f.end(i) - x) / parts;
      for (int k = 0; k < parts; k++, x += width) {
        double slope = f.derivative(i, x);
        if (parts > 1) {
          add(x + width / 2, value + slope * width / 2);
        }
        value += (slope + f.curvature(i) * width / 2) * width;
      }
      x = f.end(i);
      add(x, value);
    }
  }

  private void add(double x, double value) {
    if (size == points.length) {
      points = Arrays.copyOf(points, 2 * size);
    }
    points[size++] = x;
    points[size++] = value;
  }
}
