package io.gridhull.internal.unit;

import java.util.Arrays;

/** A unit's schedule at given prices, which a {@link UnitProgram} fills in. */
public final class Response {
  /** By node. */
  public final boolean[] on;

  /** Total output, by slot. */
  public final double[] outputMw;

  /** By product and slot. */
  public final double[][] reserveMw;

  /** By slot, starts included. */
  public final double[] fuelMmbtu;

  /** The schedule's own expected cost: fuel, starts, stops and reserve. */
  public double cost;

  /** Creates the schedule that is always off. */
  public Response(int scenarios, int nodes, int products) {
    on = new boolean[nodes];
    outputMw = new double[scenarios * nodes];
    fuelMmbtu = new double[scenarios * nodes];
    reserveMw = new double[products][scenarios * nodes];
  }

  /** Becomes the schedule that is always off. */
  public void clear() {
    Arrays.fill(on, false);
    Arrays.fill(outputMw, 0);
    Arrays.fill(fuelMmbtu, 0);
    for (double[] held : reserveMw) {
      Arrays.fill(held, 0);
    }
    cost = 0;
  }
}
