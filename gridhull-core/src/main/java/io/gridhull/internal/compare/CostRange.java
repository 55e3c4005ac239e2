package io.gridhull.internal.compare;

import io.gridhull.internal.results.Figures;

/**
 * Where the second of two least costs lies against the first. Each lies between its bound and the
 * cost of its schedule, so their difference lies between these two ends.
 */
public record CostRange(double least, double most) {
  public static CostRange between(
      double firstCost, double firstBound, double secondCost, double secondBound) {
    return new CostRange(
        Double.isNaN(secondBound) ? Double.NEGATIVE_INFINITY : secondBound - firstCost,
        Double.isNaN(firstBound) ? Double.POSITIVE_INFINITY : secondCost - firstBound);
  }

  /** An end within a cent of 0 is rounding. */
  public boolean includesZero() {
    return !(least > 0.01 || most < -0.01);
  }

  /** Returns what follows from it, as sentences. */
  public String verdict() {
    if (Double.isInfinite(least) || Double.isInfinite(most)) {
      return includesZero()
          ? "A solution has no bound, so the true difference is unknown, and may be zero."
          : "The difference is real: the true one is at %s %s."
              .formatted(least > 0 ? "least" : "most", Figures.number(least > 0 ? least : most));
    }
    if (most - least < 0.02 && includesZero()) {
      return "The true difference is zero: both solutions are optimal, at the same cost.";
    }
    return "The true difference lies between %s and %s. "
            .formatted(Figures.number(least), Figures.number(most))
        + (includesZero()
            ? "That includes zero: these solutions do not show which case is cheaper. Solve both to a smaller --gap."
            : "The second case is really " + (least > 0 ? "dearer." : "cheaper."));
  }
}
