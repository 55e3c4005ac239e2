package io.gridhull.internal.plant;

import io.gridhull.model.SwitchingCost;

/**
 * One turbine in one status: when it may leave that status, and at what cost. Its <em>age</em> is
 * the number of steps that it has spent there, capped where more steps change nothing.
 */
final class Clock {
  private final int minSteps;
  private final SwitchingCost cost;
  private final int oldest;
  private final double cheapest;

  Clock(int minSteps, SwitchingCost cost) {
    this.minSteps = minSteps;
    this.cost = cost;
    int lastChange = minSteps;
    double least = cost.after(minSteps);
    for (int i = 0; i < cost.entries(); i++) {
      if (cost.delaySteps(i) > minSteps && cost.cost(i) != cost.after(lastChange)) {
        lastChange = cost.delaySteps(i);
        least = Math.min(least, cost.cost(i));
      }
    }
    oldest = lastChange;
    cheapest = least;
  }

  int minSteps() {
    return minSteps;
  }

  int capped(int age) {
    return Math.min(age, oldest);
  }

  /** Returns the cost of leaving at an age; infinite if that is too early. */
  double switchCost(int age) {
    return age < minSteps ? Double.POSITIVE_INFINITY : cost.after(age);
  }

  double cheapestSwitch() {
    return cheapest;
  }

  /**
   * Returns the most that any future can cost at one age above what it costs at a rival age:
   * infinite if the rival may switch sooner, and at least 0, since neither need switch.
   */
  double handicap(int age, int rivalAge) {
    if (age == rivalAge) {
      return 0;
    }
    int soonest = Math.max(0, minSteps - rivalAge);
    double most = Math.max(0, extraAfter(soonest, age, rivalAge));
    for (int i = 0; oldest > minSteps && i < cost.entries(); i++) {
      int delay = cost.delaySteps(i);
      if (delay - age > soonest) {
        most = Math.max(most, extraAfter(delay - age, age, rivalAge));
      }
      if (delay - rivalAge > soonest) {
        most = Math.max(most, extraAfter(delay - rivalAge, age, rivalAge));
      }
    }
    return most;
  }

  private double extraAfter(int wait, int age, int rivalAge) {
    return switchCost(later(age, wait)) - switchCost(later(rivalAge, wait));
  }

  private int later(int age, int wait) {
    return (int) Math.min((long) age + wait, oldest);
  }
}
