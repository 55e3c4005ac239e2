package io.gridhull.internal.unit;

import io.gridhull.model.FixedStatus;
import io.gridhull.model.ThermalUnit;

/**
 * The on half of the recursion on a chain, with the ramps left out. Each step of a run then has a
 * value of its own, so a run is a difference of two running sums and needs no label. That is exact
 * for a unit whose ramps cannot bind, and a lower bound for any other.
 */
final class Unramped {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final ThermalUnit unit;
  private final OutputRecursion[] scenarios;
  private final OffSpells offSpells;
  private final double stopCost;

  /** By step: the value of a run that starts there, less the running sum after that step. */
  private final double[] entry;

  /** Of the runs that are under way: the best, and the best that may stop. */
  private final Best any = new Best();

  private final Best mature = new Best();

  /** The value of being on in all steps so far, of which none starts or ends a run. */
  private double sum;

  private static final class Best {
    int from;
    double entry;

    void offer(int start, double value) {
      if (value < entry) {
        from = start;
        entry = value;
      }
    }
  }

  Unramped(
      ThermalUnit unit,
      OutputRecursion[] scenarios,
      OffSpells offSpells,
      double stopCost,
      int steps) {
    this.unit = unit;
    this.scenarios = scenarios;
    this.offSpells = offSpells;
    this.stopCost = stopCost;
    entry = new double[steps];
  }

  /**
   * Offers every stop to the off spells. Returns false, and leaves the rest, once a run is worth
   * less than the floor.
   */
  boolean run(StatusValues earned, double[] onRevenue, FixedStatus[] forced, double floor) {
    int history = -unit.initialStatus().steps();
    int lastOff = -1;
    sum = 0;
    mature.entry = NONE;
    any.entry = unit.initialStatus().isOff() ? NONE : 0;
    any.from = history;
    boolean historyRuns = any.entry == 0;
    for (int t = 0; t < entry.length; t++) {
      if (forced[t] == FixedStatus.OFF) {
        lastOff = t;
        historyRuns = false;
        any.entry = NONE;
        mature.entry = NONE;
        continue;
      }
      int latest = Math.min(t - 1, t + 1 - unit.minUpSteps());
      if (historyRuns && history <= latest) {
        mature.offer(history, 0);
      }
      if (latest > lastOff) {
        mature.offer(latest, entry[latest]);
      }
      if (step(t, earned, onRevenue[t], forced) < floor) {
        return false;
      }
    }
    return true;
  }

  /** Returns the least value of a schedule that is on at t, and then stops or has no more steps. */
  private double step(int t, StatusValues earned, double onRevenue, FixedStatus[] forced) {
    double before = t == 0 && !unit.initialStatus().isOff() ? NONE : offSpells.bestStart(t);
    before -= earned.start[t];
    if (forced[t] == FixedStatus.ON) {
      offSpells.forbid(t);
    }
    double within = value(t, false, false) - onRevenue;
    double ending = NONE;
    if (t + 1 < entry.length && forced[t + 1] != FixedStatus.ON) {
      boolean fails = unit.isOut(t + 1);
      double stop = (fails ? 0 : stopCost) - earned.stop[t + 1] - onRevenue;
      Best ripe = fails ? any : mature;
      if (ripe.entry < NONE) {
        offSpells.offerStop(t + 1, ripe.from, ripe.entry + sum + value(t, false, true) + stop);
      }
      if (before < NONE && (fails || unit.minUpSteps() <= 1)) {
        offSpells.offerStop(t + 1, t, before + value(t, true, true) + stop);
      }
      ending = offSpells.value(t + 1);
    }
    sum += within;
    entry[t] = before < NONE ? before + value(t, true, false) - onRevenue - sum : NONE;
    any.offer(t, entry[t]);
    return t + 1 < entry.length ? ending : runningValue();
  }

  private double value(int t, boolean starting, boolean stopping) {
    double value = 0;
    for (OutputRecursion scenario : scenarios) {
      value += scenario.unrampedValue(t, starting, stopping);
    }
    return value;
  }

  /** Returns the least value of a schedule that is still on at the end. */
  double runningValue() {
    return any.entry + sum;
  }

  /** Returns where the last run of that schedule starts. */
  int runningFrom() {
    return any.from;
  }
}
