package io.gridhull.internal.unit.tree;

import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;

/**
 * The states of a unit that is on, or of one that is off, by how long it has been so.
 *
 * <p>State {@code s} is {@code s + 1} steps, except that the oldest state also stands for all
 * longer times. One more state, {@link #history}, is the status that precedes the horizon.
 */
public final class Ages {
  private final int minSteps;
  private final SwitchingCost cost;
  private final int initialSteps;
  private final double[] switchCost;

  private Ages(int minSteps, SwitchingCost cost, int initialSteps, int steps) {
    this.minSteps = minSteps;
    this.cost = cost;
    this.initialSteps = initialSteps;
    int oldest = minSteps;
    for (int i = 0; i < cost.entries(); i++) {
      if (cost.entries() > 1 && cost.delaySteps(i) < steps) {
        oldest = Math.max(oldest, cost.delaySteps(i));
      }
    }
    switchCost = new double[minSteps < steps ? oldest : 1];
    Arrays.setAll(switchCost, s -> after(s + 1));
  }

  public static Ages on(ThermalUnit unit, int steps) {
    return new Ages(unit.minUpSteps(), unit.shutdownCost(), unit.initialStatus().steps(), steps);
  }

  public static Ages off(ThermalUnit unit, int steps) {
    return new Ages(unit.minDownSteps(), unit.startupCost(), unit.initialStatus().steps(), steps);
  }

  /** Returns the last state. */
  public int history() {
    return switchCost.length;
  }

  /** Returns the state one step later, if the unit does not switch. */
  public int next(int state) {
    return state + 1 < switchCost.length ? state + 1 : state;
  }

  /** Returns the cost of a switch at a step, by the state before it; infinite if too early. */
  public double switchCost(int state, int step) {
    return state < switchCost.length ? switchCost[state] : after(initialSteps + step);
  }

  /** Returns the fuel that such a switch burns. */
  public double switchFuel(int state, int step) {
    int steps = state < switchCost.length ? state + 1 : initialSteps + step;
    return cost.fuelMmbtu(cost.entryAfter(steps));
  }

  /** Returns the lowest state that can occur in a step, where -1 is before the horizon. */
  int first(int step) {
    return step < 0 ? history() : 0;
  }

  /** Returns the next higher state that can occur in a step; beyond {@link #history} at the end. */
  int following(int state, int step) {
    return state >= step && state < history() ? history() : state + 1;
  }

  private double after(int steps) {
    return steps < minSteps ? Double.POSITIVE_INFINITY : cost.after(steps);
  }
}
