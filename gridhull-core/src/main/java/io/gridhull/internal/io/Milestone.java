package io.gridhull.internal.io;

/** The best bound and cost at one moment; neither is finite until it is known. */
public record Milestone(double seconds, double bound, double cost) {

  /** Returns cost less bound as a share of the cost, or infinity if that has no meaning. */
  public double gap() {
    if (!Double.isFinite(cost) || !Double.isFinite(bound)) {
      return Double.POSITIVE_INFINITY;
    }
    return cost - bound <= 1e-6 ? 0 : (cost - bound) / Math.abs(cost);
  }
}
