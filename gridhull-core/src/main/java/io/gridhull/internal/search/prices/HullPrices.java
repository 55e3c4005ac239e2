package io.gridhull.internal.search.prices;

import io.gridhull.internal.system.SystemRow;
import java.util.List;
import java.util.Map;

/**
 * Prices on the system rows, and the most that can be made at them. Every price is per MW and step,
 * times the probability of its slot: the node within its scenario, at {@code scenario × nodes +
 * node}.
 *
 * @param energy by slot and bus
 * @param reserve by product and slot: the duals of its own rows and of its ancestors'
 * @param rows every system row that has a price
 * @param bestProfit of the thermal units, then the plants, then each scenario's storage units, then
 *     each scenario's profiled units that offer reserve
 * @param estimated positions in {@code bestProfit} that hold only an upper bound
 * @param bound the Lagrangian bound at these prices
 */
@SuppressWarnings("ArrayRecordComponent") // Large, never compared, and handed over without a copy.
public record HullPrices(
    double[][] energy,
    Map<String, double[]> reserve,
    List<RowPrice> rows,
    double[] bestProfit,
    List<Integer> estimated,
    double bound,
    Accuracy accuracy) {

  /** The rise in cost per unit of rise in a row's right side. */
  public record RowPrice(SystemRow row, double dual) {}

  /** Whether the prices are the optimal ones, or why not. */
  public enum Accuracy {
    EXACT,
    /** There are too many rows for the master, so the prices come from an ascent without one. */
    TOO_LARGE,
    /** Each window of a long horizon was priced by itself. */
    BY_WINDOW,
    OUT_OF_TIME,
    /** The linear program failed, or the master stopped gaining. */
    STALLED
  }
}
