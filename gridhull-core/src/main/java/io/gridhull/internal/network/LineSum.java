package io.gridhull.internal.network;

import java.util.Map;

/** A weighted sum of the intact network's flows, as a function of the injections too. */
public final class LineSum {
  /** By position of a line. */
  public final Map<Integer, Double> weights;

  /** The sum per MW injected at each bus. */
  public final double[] byBus;

  /** The sum that phase shifts make when nothing is injected. */
  public final double fixedMw;

  LineSum(Map<Integer, Double> weights, double[] byBus, double fixedMw) {
    this.weights = weights;
    this.byBus = byBus;
    this.fixedMw = fixedMw;
  }
}
