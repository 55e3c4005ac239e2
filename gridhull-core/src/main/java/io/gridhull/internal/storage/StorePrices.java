package io.gridhull.internal.storage;

/**
 * What a storage unit earns for one of each amount, by node and weighted by probability. The caller
 * fills the arrays.
 */
public final class StorePrices {
  /** Per MW at the bus, with the price of energy. */
  public final double[] charge;

  public final double[] discharge;

  /** Per MWh after the step. */
  public final double[] level;

  /** Per MW that leaves by the turbines or the spillway. */
  public final double[] release;

  /** Per MW taken from upstream, of which it chooses any amount up to the limit. */
  public final double[] arrival;

  /** Per MWh before the first step, where a cyclic unit chooses that level apart from the last. */
  public double initialLevel;

  public StorePrices(int nodes) {
    charge = new double[nodes];
    discharge = new double[nodes];
    level = new double[nodes];
    release = new double[nodes];
    arrival = new double[nodes];
  }
}
