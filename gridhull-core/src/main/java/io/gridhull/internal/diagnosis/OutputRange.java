package io.gridhull.internal.diagnosis;

import io.gridhull.model.CostCurve;

/** The outputs from one number to another. */
record OutputRange(double lowMw, double highMw) {
  static final OutputRange EMPTY =
      new OutputRange(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);

  /** Returns the part of a curve's range between two bounds. */
  static OutputRange within(CostCurve curve, double lowMw, double highMw) {
    double low = Math.max(curve.minMw(), lowMw);
    double high = Math.min(curve.maxMw(), highMw);
    return Reasons.exceeds(low, high)
        ? EMPTY
        : new OutputRange(Math.min(low, high), Math.max(low, high));
  }

  boolean isEmpty() {
    return lowMw > highMw;
  }

  /** Returns what can be reached in one step on a curve. */
  OutputRange ramped(CostCurve curve, double upMw, double downMw) {
    return isEmpty() ? EMPTY : within(curve, lowMw - downMw, highMw + upMw);
  }

  OutputRange upTo(double capMw) {
    return isEmpty() || Reasons.exceeds(lowMw, capMw)
        ? EMPTY
        : new OutputRange(Math.min(lowMw, capMw), Math.min(highMw, capMw));
  }

  OutputRange hull(OutputRange other) {
    return new OutputRange(Math.min(lowMw, other.lowMw), Math.max(highMw, other.highMw));
  }
}
