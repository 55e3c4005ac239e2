package io.gridhull.internal.device.plant;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Horizon;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.Turbine;
import java.util.stream.IntStream;

/**
 * One turbine's starts, or its stops, in the edge-based formulation: rows (7), (8) and (14) to (16)
 * of Fan, Pan and Guan. For starts, with su and sd the sums of the arcs that start and stop it:
 *
 * <pre>
 * sd[t - τ] ≤ the arcs at t that keep it off        0 &lt; τ &lt; minDown
 * cost[t] ≥ c(d) (su[t] - the sum of sd[t - τ] over minDown ≤ τ &lt; d)    for each delay d
 * </pre>
 *
 * <p>The paper begins that sum at minDown + 1, and so charges the earliest restart as a cold one.
 * The row also assumes that more time off never costs less. Where it does, each time τ gets a row
 * that holds only if the last stop was exactly τ steps ago.
 */
final class PlantSwitching {
  private final LinearProgram lp;
  private final Horizon horizon;
  private final String kind;
  private final SwitchingCost cost;
  private final int minSteps;

  /** The age at the root of the opposite switch before the horizon, or 0 if there is none. */
  private final int initialSteps;

  private final Expr[] switches;
  private final Expr[] opposites;
  private final Expr[] waits;

  /** Describes the switches that turn a turbine on, or those that turn it off. */
  PlantSwitching(PlantWalk walk, int index, boolean toOn) {
    Turbine turbine = walk.graph.turbines().get(index);
    lp = walk.lp;
    horizon = walk.graph.horizon();
    kind = toOn ? "start" : "stop";
    cost = toOn ? turbine.startupCost() : turbine.shutdownCost();
    minSteps = toOn ? turbine.minDownSteps() : turbine.minUpSteps();
    initialSteps = turbine.initialStatus().isOn() == toOn ? 0 : turbine.initialStatus().steps();
    switches = new Expr[horizon.nodes()];
    opposites = new Expr[switches.length];
    waits = new Expr[switches.length];
    for (int n = 0; n < switches.length; n++) {
      switches[n] = walk.passes(index, !toOn, toOn, n);
      opposites[n] = walk.passes(index, toOn, !toOn, n);
      waits[n] = walk.passes(index, !toOn, !toOn, n);
    }
  }

  /** Returns whether these rows hold for a turbine: they know neither outages nor fuel. */
  static boolean describes(Turbine turbine) {
    return !turbine.startupCost().burnsFuel() && !turbine.available().anyMatch(flag -> flag == 0);
  }

  void add() {
    int[] tiers =
        IntStream.concat(
                IntStream.of(minSteps),
                IntStream.range(0, cost.entries()).map(cost::delaySteps).filter(d -> d > minSteps))
            .toArray();
    for (int n = 0; n < switches.length; n++) {
      for (int age : ages(n, 1, minSteps)) {
        lp.requireAtMost(kind + "_not_after_" + age, n, opposite(n, age).add(waits[n], -1), 0);
      }
      if (tiers.length == 1) {
        lp.addCost(switches[n], horizon.probability(n) * cost.after(minSteps));
      } else {
        addCost(n, tiers);
      }
    }
  }

  private void addCost(int n, int[] tiers) {
    int paid = lp.addColumn(kind + "_cost", n, 0, Double.POSITIVE_INFINITY, horizon.probability(n));
    double cheapestLater = Double.POSITIVE_INFINITY;
    for (int i = tiers.length - 1; i >= 0; i--) {
      double dollars = cost.after(tiers[i]);
      if (dollars <= cheapestLater) {
        cheapestLater = dollars;
        charge(n, paid, dollars, tiers[i], Expr.zero());
      } else {
        for (int age : ages(n, tiers[i], tiers[i + 1])) {
          charge(n, paid, dollars, age, opposite(n, age).addConstant(-1));
        }
      }
    }
  }

  /** Charges a switch that comes at least so long after the opposite one, less any excuse. */
  private void charge(int n, int paid, double dollars, int leastAge, Expr excuse) {
    Expr applies = excuse.add(switches[n], 1);
    for (int age : ages(n, minSteps, leastAge)) {
      applies.add(opposite(n, age), -1);
    }
    lp.requireAtMost(kind + "_cost_" + leastAge, n, Expr.of(paid, -1).add(applies, dollars), 0);
  }

  /** Returns the ages in [from, to) that an opposite switch can have at a node. */
  private int[] ages(int n, int from, int to) {
    int step = horizon.step(n);
    return IntStream.concat(
            IntStream.range(from, Math.min(to, step + 1)),
            IntStream.of(step + initialSteps).filter(age -> age > step && from <= age && age < to))
        .toArray();
  }

  private Expr opposite(int n, int age) {
    return age > horizon.step(n) ? Expr.of(Expr.ONE) : opposites[horizon.ancestor(n, age)].copy();
  }
}
