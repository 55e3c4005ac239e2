package io.gridhull.internal.unit;

import java.util.Arrays;

/**
 * A function of output made of convex quadratic pieces, which as a whole need be neither convex nor
 * continuous. It is changed in place, so that a recursion allocates nothing.
 *
 * <p>A piece is {@code a x² + b x + c} on a closed interval, which may be a point. Pieces are in
 * order and share at most their ends, where the lower one counts. Outside them the function is
 * infinite. Each piece carries a tag: the decision that attains it.
 */
public final class Piecewise {
  private static final double TOUCH = ConvexFunction.TOUCH;

  /** Values that differ by this share of their terms are equal. */
  private static final double ROUNDING = 1e-13;

  private static final int FROM = 0;
  private static final int TO = 1;
  private static final int A = 2;
  private static final int B = 3;
  private static final int C = 4;
  private static final int TAG = 5;

  /** A piece is addressed by its offset in the data: 0, STRIDE, and so on up to {@link #end}. */
  public static final int STRIDE = 6;

  private double[] data = new double[8 * STRIDE];
  private int end;

  public void clear() {
    end = 0;
  }

  public int end() {
    return end;
  }

  public double from(int piece) {
    return data[piece + FROM];
  }

  public double to(int piece) {
    return data[piece + TO];
  }

  public int tag(int piece) {
    return (int) data[piece + TAG];
  }

  public double value(int piece, double x) {
    return (data[piece + A] * x + data[piece + B]) * x + data[piece + C];
  }

  public double slope(int piece, double x) {
    return 2 * data[piece + A] * x + data[piece + B];
  }

  /** Returns the error that rounding may have left in a value. */
  public double noise(int piece, double x) {
    return ROUNDING * (Math.abs(data[piece + B] * x) + Math.abs(data[piece + C]));
  }

  /** Returns the highest point, up to a cap, at which a piece is least. */
  public double argmin(int piece, double cap) {
    double to = lesser(to(piece), cap);
    if (slope(piece, to) <= 0) {
      return to;
    }
    double from = from(piece);
    return slope(piece, from) >= 0 ? from : -0.5 * data[piece + B] / data[piece + A];
  }

  /** Returns the piece that holds the least value up to a cap, or -1 if there is none. */
  public int lowestPiece(double cap) {
    int lowest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < end && from(i) <= cap + TOUCH; i += STRIDE) {
      double value = value(i, argmin(i, cap));
      if (value < least) {
        least = value;
        lowest = i;
      }
    }
    return lowest;
  }

  /** Returns whether the function is at most a value on a whole interval. */
  public boolean staysBelow(double value, double from, double to) {
    double reached = from;
    for (int i = 0; i < end && from(i) <= reached + TOUCH; i += STRIDE) {
      reached = lesser(to(i), to);
      if (value(i, from(i)) > value || value(i, reached) > value) {
        return false;
      }
      if (reached >= to - TOUCH) {
        return true;
      }
    }
    return false;
  }

  /** Adds a piece at the right. A point that is no lower than its neighbour is absorbed by it. */
  public void append(double from, double to, double a, double b, double c, double tag) {
    double start = from;
    while (end > 0 && data[end - STRIDE + TO] >= start - TOUCH) {
      int last = end - STRIDE;
      boolean isPoint = to - start < TOUCH;
      boolean afterPoint = to(last) - from(last) < TOUCH;
      if (isPoint || afterPoint) {
        double rise = (a * start + b) * start + c - value(last, start);
        if (isPoint && rise >= -noise(last, start)) {
          data[last + TO] = greater(to(last), to);
          return;
        }
        if (afterPoint && rise <= noise(last, start)) {
          start = lesser(start, from(last));
          end = last;
          continue;
        }
      }
      if (data[last + C] == c
          && data[last + B] == b
          && data[last + A] == a
          && data[last + TAG] == tag) {
        data[last + TO] = to;
        return;
      }
      break;
    }
    if (end == data.length) {
      data = Arrays.copyOf(data, 2 * end);
    }
    data[end + FROM] = lesser(start, to);
    data[end + TO] = greater(start, to);
    data[end + A] = a;
    data[end + B] = b;
    data[end + C] = c;
    data[end + TAG] = tag;
    end += STRIDE;
  }

  /** Becomes a convex function. */
  public void set(ConvexFunction f) {
    clear();
    double x = f.from();
    double value = f.leftValue();
    if (f.pieces() == 0) {
      append(x, x, 0, 0, value, 0);
    }
    for (int i = 0; i < f.pieces(); i++) {
      double a = f.curvature(i) / 2;
      double b = f.derivative(i, x) - 2 * a * x;
      double c = value - (a * x + b) * x;
      append(x, f.end(i), a, b, c, 0);
      x = f.end(i);
      value = (a * x + b) * x + c;
    }
  }

  /** Adds {@code x -> f(x + shift)} on an interval, for one piece of f. */
  public void appendShifted(Piecewise f, int piece, double shift, double from, double to, int tag) {
    append(from, to, f.data[piece + A], f.slope(piece, shift), f.value(piece, shift), tag);
  }

  private void appendPart(Piecewise f, int piece, double from, double to) {
    double[] d = f.data;
    append(from, to, d[piece + A], d[piece + B], d[piece + C], d[piece + TAG]);
  }

  /** Becomes {@code f + g}, with the tags of f. Neither is this function. */
  public void setSum(Piecewise f, Piecewise g) {
    end = 0;
    double[] p = f.data;
    double[] q = g.data;
    int first = 0;
    for (int i = 0; i < f.end; i += STRIDE) {
      double from = p[i + FROM];
      double to = p[i + TO];
      while (first < g.end && q[first + TO] < from - TOUCH) {
        first += STRIDE;
      }
      for (int j = first; j < g.end && q[j + FROM] <= to + TOUCH; j += STRIDE) {
        append(
            greater(from, q[j + FROM]),
            lesser(to, q[j + TO]),
            p[i + A] + q[j + A],
            p[i + B] + q[j + B],
            p[i + C] + q[j + C],
            p[i + TAG]);
      }
    }
  }

  /** Becomes {@code min(f, g)}; f wins a tie. Neither is this function. */
  public void setMinimum(Piecewise f, Piecewise g) {
    end = 0;
    int i = 0;
    int j = 0;
    double at = Double.NEGATIVE_INFINITY;
    while (i < f.end || j < g.end) {
      double fFrom = i < f.end ? greater(at, f.from(i)) : Double.POSITIVE_INFINITY;
      double gFrom = j < g.end ? greater(at, g.from(j)) : Double.POSITIVE_INFINITY;
      boolean hasF = fFrom <= gFrom + TOUCH;
      boolean hasG = gFrom <= fFrom + TOUCH;
      at = lesser(hasF ? f.to(i) : fFrom, hasG ? g.to(j) : gFrom);
      if (hasF && hasG) {
        appendLower(f, i, g, j, lesser(fFrom, gFrom), at);
      } else if (hasF) {
        appendPart(f, i, fFrom, at);
      } else {
        appendPart(g, j, gFrom, at);
      }
      i += hasF && f.to(i) <= at ? STRIDE : 0;
      j += hasG && g.to(j) <= at ? STRIDE : 0;
    }
  }

  /** With t = x - from, the difference f - g is {@code a t² + b t + c}; split at its roots. */
  private void appendLower(Piecewise f, int i, Piecewise g, int j, double from, double to) {
    double a = f.data[i + A] - g.data[j + A];
    double b = f.slope(i, from) - g.slope(j, from);
    double c = f.value(i, from) - g.value(j, from);
    double width = to - from;
    double atEnd = (a * width + b) * width + c;
    double atVertex = b * (2 * a * width + b) < 0 ? c - b * b / (4 * a) : c;
    double noise = f.noise(i, to);
    if (c <= noise && atEnd <= noise && atVertex <= noise) {
      appendPart(f, i, from, to);
    } else if (c >= -noise && atEnd >= -noise && atVertex >= -noise) {
      appendPart(g, j, from, to);
    } else {
      // This form of the roots loses no digits, and also serves a = 0.
      double h = -0.5 * (b + Math.copySign(Math.sqrt(greater(0, b * b - 4 * a * c)), b));
      double one = within(c / h, width);
      double other = within(h / a, width);
      double start = 0;
      for (int part = 0; part < 3; part++) {
        double stop = part == 0 ? lesser(one, other) : part == 1 ? greater(one, other) : width;
        if (stop > start) {
          double middle = 0.5 * (start + stop);
          boolean isF = (a * middle + b) * middle + c <= 0;
          appendPart(isF ? f : g, isF ? i : j, from + start, stop < width ? from + stop : to);
          start = stop;
        }
      }
    }
  }

  /** Returns a root that lies inside an interval from 0, or else the interval's end. */
  private static double within(double root, double width) {
    return root > 0 && root < width ? root : width;
  }

  /** Faster than {@link Math#min}, which orders NaN and signed zeros. */
  public static double lesser(double x, double y) {
    return x < y ? x : y;
  }

  public static double greater(double x, double y) {
    return x > y ? x : y;
  }
}
