package io.gridhull.internal.plant;

import io.gridhull.model.SwitchingCost;
import java.util.ArrayList;
import java.util.List;

/**
 * One turbine in one status: when it may leave that status, and at what cost. Its <em>age</em> is
 * the number of steps that it has spent there, capped where more steps change nothing.
 *
 * <p>A merged label knows only that the age lies between two, and switches as the best of them
 * could.
 */
final class Clock {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final int minSteps;
  private final SwitchingCost cost;

  /**
   * The stretches of age in which a switch is allowed and costs the same: where each begins, and
   * its entry.
   */
  private final int[] from;

  private final int[] entry;
  private final int oldest;

  /** The range of the cost of one MMBtu over all steps. */
  private double lowCharge;

  private double highCharge;

  Clock(int minSteps, SwitchingCost cost) {
    this.minSteps = minSteps;
    this.cost = cost;
    List<Integer> changes = new ArrayList<>(List.of(minSteps));
    for (int i = 0; i < cost.entries(); i++) {
      int last = cost.entryAfter(changes.get(changes.size() - 1));
      if (cost.delaySteps(i) > minSteps
          && (cost.cost(i) != cost.cost(last) || cost.fuelMmbtu(i) != cost.fuelMmbtu(last))) {
        changes.add(cost.delaySteps(i));
      }
    }
    from = changes.stream().mapToInt(age -> age).toArray();
    entry = changes.stream().mapToInt(cost::entryAfter).toArray();
    oldest = from[from.length - 1];
  }

  void priceFuel(double low, double high) {
    lowCharge = low;
    highCharge = high;
  }

  int minSteps() {
    return minSteps;
  }

  int oldest() {
    return oldest;
  }

  /** Returns whether the cost depends on the age, so that a younger turbine can be better off. */
  boolean hasStages() {
    return from.length > 1;
  }

  int capped(int age) {
    return Math.min(age, oldest);
  }

  double fuelMmbtu(int age) {
    return cost.fuelMmbtu(cost.entryAfter(age));
  }

  /** Returns the least cost of leaving at an age in a range; infinite if that is too early. */
  double switchCost(long youngest, long eldest, double fuelCharge) {
    double least = NONE;
    for (int i = 0; i < from.length && from[i] <= eldest; i++) {
      if (i + 1 == from.length || from[i + 1] > youngest) {
        double own = cost.cost(entry[i]) + fuelCharge * cost.fuelMmbtu(entry[i]);
        least = own < least ? own : least;
      }
    }
    return least;
  }

  /**
   * Returns the most that any future can cost at one range of ages above what it costs at a rival
   * range: infinite if the rival may switch sooner, and at least 0, since neither need switch.
   */
  double handicap(int young, int old, int rivalYoung, int rivalOld) {
    if (young <= rivalYoung && old >= rivalOld) {
      return 0;
    }
    if (old < Math.min(rivalOld, minSteps)) {
      return NONE;
    }
    double most = 0;
    int soonest = Math.max(0, minSteps - rivalOld);
    // The difference can rise only as the first range loses a stage, or the rival's gains one.
    for (int i = 0; i < from.length && from.length > 1; i++) {
      most =
          Math.max(
              most,
              extraAfter(Math.max(soonest, from[i] - rivalOld), young, old, rivalYoung, rivalOld));
      if (i > 0 && from[i] - young > soonest) {
        most = Math.max(most, extraAfter(from[i] - young, young, old, rivalYoung, rivalOld));
      }
    }
    return most;
  }

  /**
   * For any one stage of the first range, the difference is convex in the price of fuel, and so
   * greatest at an end.
   */
  private double extraAfter(long wait, int young, int old, int rivalYoung, int rivalOld) {
    if (lowCharge == highCharge) {
      return switchCost(young + wait, old + wait, lowCharge)
          - switchCost(rivalYoung + wait, rivalOld + wait, lowCharge);
    }
    double least = NONE;
    for (int i = 0; i < from.length && from[i] <= old + wait; i++) {
      if (i + 1 == from.length || from[i + 1] > young + wait) {
        double low =
            switchCost(from[i], from[i], lowCharge)
                - switchCost(rivalYoung + wait, rivalOld + wait, lowCharge);
        double high =
            switchCost(from[i], from[i], highCharge)
                - switchCost(rivalYoung + wait, rivalOld + wait, highCharge);
        least = Math.min(least, Math.max(low, high));
      }
    }
    return least;
  }
}
