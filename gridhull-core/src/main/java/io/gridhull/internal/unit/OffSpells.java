package io.gridhull.internal.unit;

import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;

/**
 * The off half of the recursion on a chain: the best stop at each step, and the start it allows.
 */
final class OffSpells {
  /** Stands for the stop before the horizon of a unit that is initially off or free. */
  static final int HISTORY = -1;

  private static final double NONE = Double.POSITIVE_INFINITY;

  private final ThermalUnit unit;

  /** After this many steps off, a start is allowed and its cost stays the same. */
  private final int settled;

  private final double[] startCostAfter;
  private final double[] startFuelAfter;
  private final double coldCost;
  private final double coldFuel;
  private final double[] fuelCharge;
  private final double[] stopValue;
  private final int[] runStart;
  private final int[] stopBefore;
  private int earliest;
  private int nextToSettle;
  private int bestSettled;
  private boolean historyOpen;

  /** Takes the live array of what a start pays for one MMBtu, by step. */
  OffSpells(ThermalUnit unit, double[] fuelCharge) {
    int steps = fuelCharge.length;
    this.fuelCharge = fuelCharge;
    this.unit = unit;
    SwitchingCost cost = unit.startupCost();
    int lastDelay = cost.entries() == 1 ? 0 : cost.delaySteps(cost.entries() - 1);
    settled = Math.min(steps, Math.max(unit.minDownSteps(), lastDelay));
    startCostAfter = new double[settled];
    Arrays.setAll(startCostAfter, cost::after);
    startFuelAfter = new double[settled];
    Arrays.setAll(startFuelAfter, this::fuelAfter);
    coldFuel = fuelAfter(Integer.MAX_VALUE);
    coldCost = cost.after(Integer.MAX_VALUE);
    stopValue = new double[steps];
    runStart = new int[steps];
    stopBefore = new int[steps];
  }

  private double fuelAfter(int stepsOff) {
    return unit.startupCost().fuelMmbtu(unit.startupCost().entryAfter(stepsOff));
  }

  void reset() {
    Arrays.fill(stopValue, NONE);
    earliest = 0;
    nextToSettle = 0;
    bestSettled = -1;
    historyOpen = !unit.initialStatus().isOn();
  }

  /** Records that the run which began at {@code from} can end with the unit off at t. */
  void offerStop(int t, int from, double value) {
    if (value < stopValue[t]) {
      stopValue[t] = value;
      runStart[t] = from;
    }
  }

  /** Drops every spell that covers step t, where the unit must be on. */
  void forbid(int t) {
    earliest = t + 1;
    nextToSettle = t + 1;
    bestSettled = -1;
    historyOpen = false;
  }

  /** Returns the best value up to a start at t, that start's cost included. Call in order of t. */
  double bestStart(int t) {
    for (; nextToSettle <= t - settled; nextToSettle++) {
      if (bestSettled < 0 || stopValue[nextToSettle] < stopValue[bestSettled]) {
        bestSettled = nextToSettle;
      }
    }
    double charge = fuelCharge[t];
    double best = bestSettled < 0 ? NONE : stopValue[bestSettled] + coldCost + charge * coldFuel;
    int stop = bestSettled;
    for (int k = nextToSettle; k <= t - unit.minDownSteps(); k++) {
      double value = stopValue[k] + startCostAfter[t - k] + charge * startFuelAfter[t - k];
      if (value < best) {
        best = value;
        stop = k;
      }
    }
    int stepsOff = unit.initialStatus().steps() + t;
    if (historyOpen && stepsOff >= unit.minDownSteps()) {
      double value =
          unit.startupCost().after(stepsOff) + (charge == 0 ? 0 : charge * fuelAfter(stepsOff));
      if (value <= best) {
        best = value;
        stop = HISTORY;
      }
    }
    stopBefore[t] = stop;
    return best;
  }

  /** Returns the stop, or {@link #HISTORY}, that ends the horizon best. It may have no value. */
  int bestLastStop() {
    int best = HISTORY;
    for (int k = earliest; k < stopValue.length; k++) {
      if (stopValue[k] < value(best)) {
        best = k;
      }
    }
    return best;
  }

  double value(int stop) {
    if (stop == HISTORY) {
      return historyOpen ? 0 : NONE;
    }
    return stopValue[stop];
  }

  int runStart(int stop) {
    return runStart[stop];
  }

  int stopBefore(int start) {
    return stopBefore[start];
  }
}
