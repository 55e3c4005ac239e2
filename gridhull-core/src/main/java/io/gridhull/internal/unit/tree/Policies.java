package io.gridhull.internal.unit.tree;

import static io.gridhull.internal.unit.ConvexFunction.TOUCH;
import static io.gridhull.internal.unit.Piecewise.STRIDE;

import io.gridhull.internal.unit.Piecewise;
import java.util.Arrays;

/**
 * What the backward pass leaves for the forward pass, in far less memory than its value functions.
 *
 * <p>A <em>move</em> is to run as near to a target output as the ramps allow. A <em>policy</em>
 * gives a move, or {@link #STOP}, for each interval of the previous output.
 */
final class Policies {
  static final int STOP = -1;

  /** An interval is its two ends, the values there, and its move. */
  private static final int INTERVAL = 5;

  private double[] data = new double[1024];
  private int end;

  void clear() {
    end = 0;
  }

  /**
   * Returns a new move.
   *
   * @param spinningCeiling the move holds output plus spinning reserve up to this, so that only a
   *     child whose cap is no lower may stop
   */
  int addMove(double targetMw, double spinningCeiling) {
    reserve(2);
    data[end] = targetMw;
    data[end + 1] = spinningCeiling;
    end += 2;
    return end - 2;
  }

  double targetMw(int move) {
    return data[move];
  }

  double spinningCeiling(int move) {
    return data[move + 1];
  }

  /** Returns the policy that a function's tags describe. */
  int addPolicy(Piecewise f) {
    reserve(1 + f.end());
    int policy = end++;
    for (int first = 0; first < f.end(); ) {
      int last = first;
      while (last + STRIDE < f.end() && f.tag(last + STRIDE) == f.tag(first)) {
        last += STRIDE;
        if (f.from(last) > f.to(last - STRIDE) + TOUCH) {
          last -= STRIDE;
          break;
        }
      }
      data[end] = f.from(first);
      data[end + 1] = f.to(last);
      data[end + 2] = f.value(first, f.from(first));
      data[end + 3] = f.value(last, f.to(last));
      data[end + 4] = f.tag(first);
      end += INTERVAL;
      first = last + STRIDE;
    }
    data[policy] = end;
    return policy;
  }

  /** Returns the move after an output. Where intervals meet, the one with the lower value wins. */
  int move(int policy, double previousMw) {
    int best = STOP;
    double nearest = Double.POSITIVE_INFINITY;
    double least = Double.POSITIVE_INFINITY;
    for (int i = policy + 1; i < (int) data[policy]; i += INTERVAL) {
      double pastStart = previousMw - data[i];
      double beforeEnd = data[i + 1] - previousMw;
      double distance = Piecewise.greater(2 * TOUCH, -Piecewise.lesser(pastStart, beforeEnd));
      double value = pastStart < beforeEnd ? data[i + 2] : data[i + 3];
      if (distance < nearest || (distance == nearest && value < least)) {
        nearest = distance;
        least = value;
        best = (int) data[i + 4];
      }
    }
    return best;
  }

  private void reserve(int more) {
    if (end + more > data.length) {
      data = Arrays.copyOf(data, Math.addExact(end + more, end / 2));
    }
  }
}
