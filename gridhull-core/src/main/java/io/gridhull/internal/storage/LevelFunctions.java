package io.gridhull.internal.storage;

import static io.gridhull.internal.unit.ConvexFunction.TOUCH;
import static io.gridhull.internal.unit.Piecewise.STRIDE;
import static io.gridhull.internal.unit.Piecewise.greater;
import static io.gridhull.internal.unit.Piecewise.lesser;

import io.gridhull.internal.unit.Piecewise;

/**
 * Operations on piecewise-linear functions of the level that need be neither convex nor continuous.
 * Each takes linear time.
 */
final class LevelFunctions {
  private final Piecewise moved = new Piecewise();
  private final Piecewise ends = new Piecewise();
  private final Piecewise inner = new Piecewise();

  /** Triples of an interval and a value: the sliding minimum of the local minima. */
  private double[] floors = new double[48];

  /** Sets {@code result(x) = f(scale × x + shift) + constant}, for a positive scale. */
  static void compose(Piecewise f, double scale, double shift, double constant, Piecewise result) {
    result.clear();
    for (int i = 0; i < f.end(); i += STRIDE) {
      result.append(
          (f.from(i) - shift) / scale,
          (f.to(i) - shift) / scale,
          0,
          scale * f.slope(i, 0),
          f.value(i, shift) + constant,
          0);
    }
  }

  /** Returns the value at a point, which may be infinite. */
  static double at(Piecewise f, double x) {
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < f.end() && f.from(i) <= x + TOUCH; i += STRIDE) {
      least = f.to(i) >= x - TOUCH ? lesser(least, f.value(i, x)) : least;
    }
    return least;
  }

  /**
   * Sets {@code result(x) = min slope × y + f(x + y)} over y from 0 to the width. The best y is at
   * an end of that range, or at a local minimum of the tilted function.
   */
  void slide(Piecewise f, double slope, double width, Piecewise result) {
    compose(f, 1, width, slope * width, moved);
    ends.setMinimum(f, moved);
    if (floors.length < f.end()) {
      floors = new double[2 * f.end()];
    }
    int size = 0;
    for (int i = 0; i < f.end(); i += STRIDE) {
      boolean rises = f.slope(i, 0) + slope >= 0;
      double z = rises ? f.from(i) : f.to(i);
      if (!goesOnDown(f, i, rises ? i - STRIDE : i + STRIDE, z, slope)) {
        size = addFloor(size, z - width, z, f.value(i, z) + slope * z);
      }
    }
    inner.clear();
    for (int k = 0; k < size; k += 3) {
      inner.append(floors[k], floors[k + 1], 0, -slope, floors[k + 2], 0);
    }
    result.setMinimum(ends, inner);
  }

  /**
   * Returns whether a neighbour is no higher at the lower end z of a piece, and falls further from
   * there.
   */
  private static boolean goesOnDown(Piecewise f, int piece, int next, double z, double slope) {
    return next >= 0
        && next < f.end()
        && (next < piece ? f.to(next) >= z - TOUCH : f.from(next) <= z + TOUCH)
        && (f.slope(next, 0) + slope >= 0) == (next < piece)
        && f.value(next, z) <= f.value(piece, z) + f.noise(piece, z);
  }

  /**
   * The intervals are equally wide and come in order, so the floors that a new one overlaps rise
   * from left to right.
   */
  private int addFloor(int size, double from, double to, double value) {
    int end = size;
    while (end > 0 && floors[end - 1] >= value && floors[end - 3] >= from) {
      end -= 3;
    }
    double start = from;
    if (end > 0 && floors[end - 2] > from) {
      if (floors[end - 1] >= value) {
        floors[end - 2] = from;
      } else {
        start = floors[end - 2];
      }
    }
    floors[end] = start;
    floors[end + 1] = to;
    floors[end + 2] = value;
    return end + 3;
  }

  /**
   * Sets a function with the same domain and fewer pieces, which is nowhere above f, and at most
   * twice the tolerance below it.
   */
  static void simplify(Piecewise f, double tolerance, Piecewise result) {
    result.clear();
    for (int first = 0; first < f.end(); ) {
      double x0 = f.from(first);
      double v0 = f.value(first, x0);
      double allowed = tolerance + f.noise(first, x0);
      double low = Double.NEGATIVE_INFINITY;
      double high = Double.POSITIVE_INFINITY;
      double slope = f.slope(first, 0);
      int last = first;
      for (int i = first;
          i < f.end() && (i == first || f.from(i) <= f.to(i - STRIDE) + TOUCH);
          i += STRIDE) {
        double near = greater(f.from(i) - x0, TOUCH);
        double far = greater(f.to(i) - x0, TOUCH);
        double nearRise = f.value(i, f.from(i)) - v0;
        double farRise = f.value(i, f.to(i)) - v0;
        low = greater(low, greater((nearRise - allowed) / near, (farRise - allowed) / far));
        high = lesser(high, lesser((nearRise + allowed) / near, (farRise + allowed) / far));
        if (low > high) {
          break;
        }
        last = i;
        slope = i == first || far == TOUCH ? slope : greater(low, lesser(high, farRise / far));
      }
      double intercept = Double.POSITIVE_INFINITY;
      for (int i = first; i <= last; i += STRIDE) {
        double x = f.slope(i, 0) >= slope ? f.from(i) : f.to(i);
        intercept = lesser(intercept, f.value(i, x) - slope * x);
      }
      result.append(x0, f.to(last), 0, slope, intercept, 0);
      first = last + STRIDE;
    }
  }
}
