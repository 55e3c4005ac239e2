package io.gridhull.internal.device.thermal;

import static io.gridhull.internal.lp.Expr.ONE;
import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.model.Horizon;
import io.gridhull.model.SwitchingCost;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;

/**
 * The cost of a switch by the time since the opposite one: of a start by the time off, or of a stop
 * by the time on.
 *
 * <p>Every switch pays the last entry. A column that pairs it with a recent opposite switch pays
 * the difference (Knueven, Ostrowski and Watson, "A novel matching formulation for startup costs").
 * If costs never fall with time, the cheapest matching is the true one. Otherwise more rows force
 * it.
 */
final class SwitchingCosts {
  private final LinearProgram lp;
  private final Horizon horizon;
  private final String kind;
  private final int[] switches;
  private final int[] opposites;
  private final int minSteps;
  private final int initialSteps;

  /** By node; empty if no switch burns fuel. */
  private Expr[] fuel = {};

  /**
   * An opposite switch, seen from a later node.
   *
   * @param age the steps since then
   * @param unpaired that switch less the pairs it has formed on the way here
   */
  private record Open(int age, Expr unpaired) {}

  /**
   * Describes one direction of switching.
   *
   * @param minSteps the least time from an opposite switch to a switch
   * @param initialSteps the age of the opposite switch before the horizon, or 0 for none
   */
  SwitchingCosts(
      LinearProgram lp,
      Horizon horizon,
      String kind,
      int[] switches,
      int[] opposites,
      int minSteps,
      int initialSteps) {
    this.lp = lp;
    this.horizon = horizon;
    this.kind = kind;
    this.switches = switches;
    this.opposites = opposites;
    this.minSteps = minSteps;
    this.initialSteps = initialSteps;
  }

  /**
   * Adds the cost in money.
   *
   * @param isFree the nodes at which a switch costs nothing, and may come at any age
   * @param waiting 1 at the nodes between an opposite switch and a switch
   */
  void add(
      SwitchingCost cost,
      boolean fuelMayPay,
      double weight,
      IntPredicate isFree,
      IntFunction<Expr> waiting) {
    int last = cost.entries() - 1;
    for (int n = 0; n < switches.length; n++) {
      lp.addCost(
          Expr.of(switches[n]),
          isFree.test(n) ? 0 : weight * horizon.probability(n) * cost.cost(last));
    }
    fuel = new Expr[cost.burnsFuel() ? switches.length : 0];
    Arrays.setAll(fuel, n -> Expr.of(switches[n], cost.fuelMmbtu(last)));
    int coldAge = 0;
    boolean rises = true;
    int previous = cost.entryAfter(minSteps);
    for (int i = 0; i < cost.entries(); i++) {
      double dearer = cost.cost(i) - cost.cost(previous);
      double burnt = cost.fuelMmbtu(i) - cost.fuelMmbtu(previous);
      if (cost.delaySteps(i) > minSteps && (dearer != 0 || burnt != 0)) {
        coldAge = cost.delaySteps(i);
        rises &= dearer >= 0 && (burnt == 0 || (burnt > 0 && !fuelMayPay));
        previous = i;
      }
    }
    if (coldAge > 0) {
      addPairs(cost, weight, coldAge, rises, isFree, waiting);
    }
  }

  /** Returns the MMBtu that a switch burns. */
  Expr fuel(int node) {
    return fuel.length == 0 ? Expr.zero() : fuel[node].copy();
  }

  private void addPairs(
      SwitchingCost cost,
      double weight,
      int coldAge,
      boolean rises,
      IntPredicate isFree,
      IntFunction<Expr> waiting) {
    List<List<Open>> openAfter = new ArrayList<>();
    List<Open> initial =
        initialSteps > 0 && initialSteps < coldAge
            ? List.of(new Open(initialSteps, Expr.of(ONE)))
            : List.of();
    for (int n = 0; n < switches.length; n++) {
      List<Open> open = new ArrayList<>();
      Expr paired = Expr.of(switches[n], -1);
      Expr stillWaiting = Expr.zero().add(waiting.apply(n), -1).add(opposites[n], 1);
      for (Open earlier : n == 0 ? initial : openAfter.get(horizon.parent(n))) {
        Expr unpaired = earlier.unpaired();
        if (isFree.test(n)) {
          lp.require(kind + "_pairs_once", n, 0, unpaired, Double.POSITIVE_INFINITY);
          continue;
        }
        if (switches[n] != ZERO && earlier.age() >= minSteps) {
          double extra = cost.after(earlier.age()) - cost.after(coldAge);
          int pair =
              lp.addColumn(
                  kind + "_after_" + earlier.age(),
                  n,
                  0,
                  1,
                  weight * horizon.probability(n) * extra);
          paired.add(pair, 1);
          if (fuel.length > 0) {
            fuel[n].add(
                pair,
                cost.fuelMmbtu(cost.entryAfter(earlier.age()))
                    - cost.fuelMmbtu(cost.entryAfter(coldAge)));
          }
          unpaired = unpaired.copy().add(pair, -1);
          unpaired = rises ? unpaired : asColumn(unpaired, n);
        }
        stillWaiting.add(rises ? Expr.zero() : unpaired, 1);
        if (earlier.age() + 1 < coldAge && horizon.childCount(n) > 0) {
          open.add(new Open(earlier.age() + 1, unpaired));
        } else {
          lp.require(kind + "_pairs_once", n, 0, unpaired, Double.POSITIVE_INFINITY);
        }
      }
      if (opposites[n] != ZERO) {
        open.add(new Open(1, Expr.of(opposites[n])));
      }
      openAfter.add(open);
      lp.requireAtMost(kind + "_pairs", n, paired, 0);
      if (!rises) {
        lp.requireAtMost(kind + "_must_pair", n, stillWaiting, 0);
      }
    }
  }

  private Expr asColumn(Expr sum, int n) {
    int column = lp.addColumn(kind + "_unpaired", n, 0, 1, 0);
    lp.addRow(kind + "_unpaired", n, 0, sum.add(column, -1), 0);
    return Expr.of(column);
  }
}
