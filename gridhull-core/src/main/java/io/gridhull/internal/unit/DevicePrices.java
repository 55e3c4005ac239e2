package io.gridhull.internal.unit;

/**
 * What one device earns. Every price is already multiplied by the probability of its slot or node,
 * as the dual of a system row is. The caller fills the arrays, and may reuse them.
 */
public final class DevicePrices {
  /** Per MW of output, by slot. */
  public final double[] energy;

  /** Per MW held, by product and slot; products as in {@link UnitData#products}. */
  public final double[][] reserve;

  /** Per MW of maximum output while on, by slot. */
  public final double[] capacity;

  /** Per MMBtu burnt, by slot. It is not positive, so that costs stay convex. */
  public final double[] fuel;

  /** For being on, by node. */
  public final double[] on;

  /** For a start, by node. */
  public final double[] start;

  /** For a stop, by the node at which the unit is first off. */
  public final double[] stop;

  /** Creates prices that are all 0. */
  public DevicePrices(int scenarios, int nodes, int products) {
    energy = new double[scenarios * nodes];
    reserve = new double[products][scenarios * nodes];
    capacity = new double[scenarios * nodes];
    fuel = new double[scenarios * nodes];
    on = new double[nodes];
    start = new double[nodes];
    stop = new double[nodes];
  }
}
