package io.gridhull.internal.unit.tree;

import static io.gridhull.internal.unit.ConvexFunction.TOUCH;
import static io.gridhull.internal.unit.Piecewise.STRIDE;
import static io.gridhull.internal.unit.Piecewise.greater;
import static io.gridhull.internal.unit.Piecewise.lesser;

import io.gridhull.internal.unit.Piecewise;

/**
 * The sliding minimum {@code W(q) = min V(p)} over {@code q - rampDown <= p <= q + rampUp}.
 *
 * <p>V is cut into valleys, each of which falls and then rises. Within a valley the best p is the
 * nearest to its bottom, so its falling side slides left by rampUp, its rising side slides right by
 * rampDown, and a flat piece joins them. W is the least of the valleys.
 */
final class RampWindow {
  private final Policies policies;
  private final Piecewise valley = new Piecewise();
  private Piecewise best = new Piecewise();
  private Piecewise spare = new Piecewise();
  private double rampUp;
  private double rampDown;
  private double lowestMw;
  private double highestMw;

  RampWindow(Policies policies) {
    this.policies = policies;
  }

  void setRamps(double up, double down) {
    rampUp = up;
    rampDown = down;
  }

  /**
   * Returns W on a range of q, in a buffer that the next call reuses. Its tags are moves.
   *
   * @param spinningCeiling what the moves record, see {@link Policies#addMove}
   */
  Piecewise minimum(Piecewise v, double lowestMw, double highestMw, double spinningCeiling) {
    this.lowestMw = lowestMw;
    this.highestMw = highestMw;
    best.clear();
    for (int first = 0; first < v.end(); ) {
      int bottom = first;
      while (v.slope(bottom, v.to(bottom)) <= 0 && continues(v, bottom, -1)) {
        bottom += STRIDE;
      }
      int last = bottom;
      while (continues(v, last, 1) && v.slope(last + STRIDE, v.to(last)) >= 0) {
        last += STRIDE;
      }
      if (best.end() == 0) {
        slide(v, first, bottom, last, spinningCeiling, best);
      } else {
        slide(v, first, bottom, last, spinningCeiling, valley);
        Piecewise merged = spare;
        merged.setMinimum(best, valley);
        spare = best;
        best = merged;
      }
      first = last + STRIDE;
    }
    return best;
  }

  /** Returns whether the next piece adjoins this one, with no jump against the direction. */
  private static boolean continues(Piecewise v, int piece, int direction) {
    int next = piece + STRIDE;
    double x = v.to(piece);
    return next < v.end()
        && v.from(next) <= x + TOUCH
        && direction * (v.value(next, x) - v.value(piece, x)) >= -v.noise(piece, x);
  }

  private void slide(Piecewise v, int first, int bottom, int last, double ceiling, Piecewise w) {
    double target = v.argmin(bottom, Double.POSITIVE_INFINITY);
    int move = policies.addMove(target, ceiling);
    w.clear();
    for (int i = first; i <= bottom; i += STRIDE) {
      shift(v, i, v.from(i), i == bottom ? target : v.to(i), rampUp, move, w);
    }
    double from = greater(lowestMw, target - rampUp);
    double to = lesser(highestMw, target + rampDown);
    if (from <= to + TOUCH) {
      w.append(from, to, 0, 0, v.value(bottom, target), move);
    }
    for (int i = bottom; i <= last; i += STRIDE) {
      shift(v, i, i == bottom ? target : v.from(i), v.to(i), -rampDown, move, w);
    }
  }

  private void shift(
      Piecewise v, int piece, double fromMw, double toMw, double ramp, int move, Piecewise w) {
    double from = greater(lowestMw, fromMw - ramp);
    double to = lesser(highestMw, toMw - ramp);
    if (from <= to + TOUCH) {
      w.appendShifted(v, piece, ramp, from, to, move);
    }
  }
}
