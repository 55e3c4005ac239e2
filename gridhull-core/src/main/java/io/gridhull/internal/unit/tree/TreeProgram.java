package io.gridhull.internal.unit.tree;

import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Piecewise;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.StatusValues;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.internal.unit.UnitProgram;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;

/**
 * The exact best response of a thermal unit on a scenario tree: the stochastic dynamic program of
 * Guan, Pan and Zhou, with value functions of a continuous output in place of their finite output
 * set. It is therefore exact for quadratic cost, unequal ramps and limits that vary by node too.
 *
 * <p>The ramps push old pieces out of the output range, so functions stay short and the time is
 * linear in the nodes in practice.
 */
public final class TreeProgram implements UnitProgram {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private static final Set<Trait> HANDLED =
      EnumSet.of(
          Trait.FUEL,
          Trait.VARIABLE_COST,
          Trait.AVAILABILITY,
          Trait.FREE_INITIAL_POWER,
          Trait.TRAJECTORY,
          Trait.NON_SPINNING,
          Trait.RESPONSE_TIME);

  private final ThermalUnit unit;
  private final UnitLimits limits;
  private final StatusValues earned;
  private final Horizon horizon;
  private final Stages stages;
  private final Decisions plan;
  private final BackwardPass backward;
  private final Piecewise own = new Piecewise();
  private final double[] cheapestStart;
  private final double[] bestRun;
  private final boolean[] mayRun;

  /** By node, in the forward pass: the state, and the move that led to it if the unit is on. */
  private final int[] state;

  private final int[] move;

  /** Prepares the program of a unit that it {@link #covers}. */
  public TreeProgram(UnitData data) {
    if (!covers(data)) {
      throw new IllegalArgumentException(
          "Needs one scenario, and reserve limits or ramps that cannot bind.");
    }
    unit = data.unit(0);
    horizon = data.horizon();
    limits = data.limits(0);
    earned = new StatusValues(data);
    stages = new Stages(data, earned.on);
    int nodes = horizon.nodes();
    plan = new Decisions(Ages.on(unit, horizon.steps()), Ages.off(unit, horizon.steps()), nodes);
    backward = new BackwardPass(limits, earned, stages, plan);
    cheapestStart = new double[nodes];
    bestRun = new double[nodes];
    mayRun = new boolean[nodes];
    state = new int[nodes];
    move = new int[nodes];
  }

  /** Several scenarios that share a commitment would need a function of several outputs. */
  public static boolean covers(UnitData data) {
    return data.scenarios() == 1
        && !(data.hasBindingReserveLimit() && data.limits(0).hasBindingRamp())
        && HANDLED.containsAll(data.traits());
  }

  @Override
  public double respond(DevicePrices prices, FixedStatus[] forced, Response response) {
    response.clear();
    if (earned.conflictsWith(forced)) {
      return NONE;
    }
    double value = earned.price(prices) + search(prices, earned.withOutages(forced), response);
    if (value < NONE) {
      earned.complete(response);
    }
    return value;
  }

  /** Fills in the statuses and what the unit does while on, and returns the value of that. */
  private double search(DevicePrices prices, FixedStatus[] forced, Response response) {
    stages.price(prices);
    if (!markWhereRunsMayPay(prices, forced)) {
      return 0;
    }
    double value = backward.run(prices, forced, mayRun);
    if (value < NONE) {
      for (int n = 0; n < horizon.nodes(); n++) {
        decide(n, response);
      }
      for (int n = 0; n < horizon.nodes(); n++) {
        if (response.on[n]) {
          stages.moveTo(n, prices);
          holdReserves(n, response);
        }
      }
    }
    return value;
  }

  /**
   * Marks the nodes at or below a start that might pay, and returns whether there is any. A run
   * that cannot earn its start even with no ramp or minimum time can be left out of any schedule;
   * that makes the next starts colder, by at most the spread of their costs.
   */
  private boolean markWhereRunsMayPay(DevicePrices prices, FixedStatus[] forced) {
    boolean free = unit.initialStatus().isFree();
    if (unit.initialStatus().isOn() || (free && forced[0] == FixedStatus.ON)) {
      Arrays.fill(mayRun, true);
      return true;
    }
    Arrays.fill(bestRun, 0);
    for (int n = horizon.nodes() - 1; n >= 0; n--) {
      bestRun[n] = forced[n] == FixedStatus.OFF ? NONE : bestRun[n] + optimism(n, prices, forced);
      if (n > 0) {
        bestRun[horizon.parent(n)] += Piecewise.lesser(bestRun[n], -earned.stop[n]);
      }
    }
    double startSpread = priceStarts();
    boolean any = false;
    for (int n = 0; n < horizon.nodes(); n++) {
      double weight = horizon.probability(n);
      double start = n == 0 && free ? 0 : cheapestStart[n] - earned.start[n];
      mayRun[n] = (n > 0 && mayRun[horizon.parent(n)]) || bestRun[n] + start < weight * startSpread;
      any |= mayRun[n];
    }
    return any;
  }

  /** Sets each node's cheapest start, and returns the widest spread of the costs, unweighted. */
  private double priceStarts() {
    SwitchingCost startup = unit.startupCost();
    double spread = 0;
    for (int n = 0; n < cheapestStart.length; n++) {
      double weight = horizon.probability(n);
      double least = NONE;
      double most = -NONE;
      for (int i = 0; i < startup.entries(); i++) {
        double cost = weight * startup.cost(i) + earned.fuelCharge[n] * startup.fuelMmbtu(i);
        least = Piecewise.lesser(least, cost);
        most = Piecewise.greater(most, cost);
      }
      cheapestStart[n] = least;
      if (most > least) {
        spread = Piecewise.greater(spread, Math.min(Double.MAX_VALUE, (most - least) / weight));
      }
    }
    return spread;
  }

  /** Returns a value that being on at a node cannot undercut. */
  private double optimism(int node, DevicePrices prices, FixedStatus[] forced) {
    if (forced[node] == FixedStatus.ON) {
      return Double.NEGATIVE_INFINITY;
    }
    stages.moveTo(node, prices);
    stages.ownTerm(NONE, NONE, own);
    int piece = own.lowestPiece(NONE);
    return own.value(piece, own.argmin(piece, NONE)) + stages.bandTerm(NONE, 0, NONE);
  }

  private boolean wasOn(int node, Response response) {
    return node == 0 ? unit.initialStatus().isOn() : response.on[horizon.parent(node)];
  }

  private double previousMw(int node, Response response) {
    return node == 0 ? unit.initialMw() : response.outputMw[horizon.parent(node)];
  }

  /** Follows the plan from a node's parent to the node. */
  private void decide(int n, Response response) {
    int parent = horizon.parent(n);
    boolean wasOn = wasOn(n, response);
    Ages ages = wasOn ? plan.on : plan.off;
    int before = n == 0 ? ages.history() : state[parent];
    double previous = previousMw(n, response);
    if (wasOn) {
      boolean mayStop =
          n == 0 || limits.stopCapWithSpinningMw(n) >= plan.policies.spinningCeiling(move[parent]);
      int policy =
          mayStop
              ? plan.stayOrStop[plan.onIndex(n, before)]
              : plan.stay[plan.onIndex(n, ages.next(before))];
      move[n] = plan.policies.move(policy, previous);
    } else {
      move[n] = plan.starts[plan.offIndex(n, before)] ? plan.startMove[n] : Policies.STOP;
    }
    response.on[n] = move[n] != Policies.STOP;
    if (response.on[n] == wasOn) {
      state[n] = ages.next(before);
    } else if (n == 0 && unit.initialStatus().isFree()) {
      state[n] = plan.on.history();
    } else {
      state[n] = 0;
      double cost = unit.isOut(n) ? 0 : ages.switchCost(before, horizon.step(n));
      response.cost += horizon.probability(n) * cost;
    }
    if (response.on[n]) {
      double output = plan.policies.targetMw(move[n]);
      if (wasOn) {
        output = clamp(output, previous - stages.rampDown(n), previous + stages.rampUp(n));
      }
      response.outputMw[n] = clamp(output, unit.minMw(n), limits.maxMw(n));
    }
  }

  private static double clamp(double value, double low, double high) {
    return Piecewise.greater(low, Piecewise.lesser(high, value));
  }

  private void holdReserves(int n, Response response) {
    double ceiling = NONE;
    for (int k = 0; k < horizon.childCount(n); k++) {
      int child = horizon.child(n, k);
      if (!response.on[child]) {
        ceiling = Piecewise.lesser(ceiling, limits.stopCapWithSpinningMw(child));
      }
    }
    if (wasOn(n, response)) {
      double previous = previousMw(n, response);
      stages.hold(previous + stages.rampUp(n), previous - stages.rampDown(n), ceiling, response);
    } else {
      boolean free = n == 0 && unit.initialStatus().isFree();
      stages.hold(free ? NONE : limits.startCapMw(n), 0, ceiling, response);
    }
  }
}
