package io.gridhull.internal.unit;

import static io.gridhull.internal.unit.ConvexFunction.SAME;
import static io.gridhull.internal.unit.ConvexFunction.lesser;

import org.jspecify.annotations.Nullable;

/**
 * The best revenue from reserve in one step, at output p after output q, as a sum of terms:
 *
 * <pre>
 * upwards:    worth × min(limit, min(top, q + rampUp) - p)
 * downwards:  worth × min(limit, p - max(floor, q - rampDown))
 * </pre>
 *
 * <p>On either side of its kink in q, a term depends on p alone or on the rise p - q alone. As p
 * grows, neither the best q nor the best rise falls. So {@link #advance} takes a value function
 * through the step in one sweep, which moves whichever of the two is cheaper at the margin.
 */
public final class Rooms {
  private final double[] upWorth;
  private final double[] upLimit;
  private final double[] upTop;
  private final double[] downWorth;
  private final double[] downLimit;
  private int ups;
  private int downs;
  private double floor;
  private double ceiling;

  /** Where the sweep stands: the slopes of the terms in the rise, and of those in p. */
  private double riseSlope;

  private double outputSlope;

  /** Where those slopes next change. */
  private double nextPrevious;

  private double nextRise;
  private double nextOutput;

  /** Makes room for the terms of so many offers. */
  public Rooms(int offers) {
    upWorth = new double[offers];
    upLimit = new double[offers];
    upTop = new double[offers];
    downWorth = new double[offers];
    downLimit = new double[offers];
  }

  void clear(double minMw, double maxMw) {
    ups = 0;
    downs = 0;
    floor = minMw;
    ceiling = maxMw;
  }

  void addUpward(double worth, double limitMw, double topMw) {
    if (worth > 0 && limitMw > 0) {
      upWorth[ups] = worth;
      upTop[ups] = lesser(topMw, ceiling);
      upLimit[ups] = lesser(limitMw, Math.max(0, upTop[ups] - floor));
      ups++;
    }
  }

  void addDownward(double worth, double limitMw) {
    if (worth > 0 && limitMw > 0) {
      downWorth[downs] = worth;
      downLimit[downs++] = lesser(limitMw, ceiling - floor);
    }
  }

  boolean isEmpty() {
    return ups + downs == 0;
  }

  /** Takes the revenue from a function of p, where output and reserve stay within a given band. */
  public void subtractFrom(ConvexFunction f, double floorMw, double topMw) {
    double constant = 0;
    double linear = 0;
    double low = Math.max(floor, floorMw);
    for (int k = 0; k < ups; k++) {
      constant -= upWorth[k] * upLimit[k];
      f.addHinge(lesser(upTop[k], topMw) - upLimit[k], upWorth[k]);
    }
    for (int k = 0; k < downs; k++) {
      constant += downWorth[k] * low;
      linear -= downWorth[k];
      f.addHinge(low + downLimit[k], downWorth[k]);
    }
    f.setTilted(f, constant, linear);
  }

  private double revenue(double p, double floorMw, double topMw) {
    double sum = 0;
    for (int k = 0; k < ups; k++) {
      sum += upWorth[k] * lesser(upLimit[k], lesser(upTop[k], topMw) - p);
    }
    for (int k = 0; k < downs; k++) {
      sum += downWorth[k] * lesser(downLimit[k], p - Math.max(floor, floorMw));
    }
    return sum;
  }

  /**
   * Sets {@code result(p) = min before(q) - revenue} over the q from which p is within the finite
   * ramps. The result is another function, and means nothing outside the step's range.
   *
   * @param trail if given, takes the best q for each p
   */
  public void advance(
      ConvexFunction before,
      double rampUp,
      double rampDown,
      ConvexFunction result,
      @Nullable RampTrail trail) {
    double q = before.from();
    double rise = -rampDown;
    double p = q + rise;
    result.setPoint(p, before.leftValue() - revenue(p, q - rampDown, q + rampUp));
    for (int piece = 0; ; ) {
      if (trail != null) {
        trail.add(p, q);
      }
      while (piece < before.pieces() && before.end(piece) <= q + SAME) {
        piece++;
      }
      boolean mayRise = rise < rampUp - SAME;
      boolean mayMove = piece < before.pieces();
      if (p >= ceiling || !(mayRise || mayMove)) {
        return;
      }
      look(q, rise, rampUp, rampDown);
      double slope = mayMove ? before.derivative(piece, q) : 0;
      double bend = mayMove ? before.curvature(piece) : 0;
      if (mayMove && (!mayRise || riseSlope - slope > bend * SAME)) {
        double width = lesser(lesser(before.end(piece), nextPrevious) - q, nextOutput - p);
        q += mayRise && bend > 0 ? lesser(width, (riseSlope - slope) / bend) : width;
      } else {
        rise += lesser(nextRise - rise, nextOutput - p);
        slope = riseSlope;
        bend = 0;
      }
      p = q + rise;
      result.append(p, slope + outputSlope, bend);
    }
  }

  private void look(double q, double rise, double rampUp, double rampDown) {
    double p = q + rise;
    riseSlope = 0;
    outputSlope = 0;
    nextPrevious = Double.POSITIVE_INFINITY;
    nextRise = rampUp;
    nextOutput = Double.POSITIVE_INFINITY;
    for (int k = 0; k < ups; k++) {
      if (q < upTop[k] - rampUp - SAME) {
        nextPrevious = lesser(nextPrevious, upTop[k] - rampUp);
        if (rise < rampUp - upLimit[k] - SAME) {
          nextRise = lesser(nextRise, rampUp - upLimit[k]);
        } else {
          riseSlope += upWorth[k];
        }
      } else if (p < upTop[k] - upLimit[k] - SAME) {
        nextOutput = lesser(nextOutput, upTop[k] - upLimit[k]);
      } else {
        outputSlope += upWorth[k];
      }
    }
    for (int k = 0; k < downs; k++) {
      if (q < floor + rampDown - SAME) {
        nextPrevious = lesser(nextPrevious, floor + rampDown);
        if (p < floor + downLimit[k] - SAME) {
          nextOutput = lesser(nextOutput, floor + downLimit[k]);
          outputSlope -= downWorth[k];
        }
      } else if (rise < downLimit[k] - rampDown - SAME) {
        nextRise = lesser(nextRise, downLimit[k] - rampDown);
        riseSlope -= downWorth[k];
      }
    }
  }
}
