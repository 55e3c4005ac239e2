package io.gridhull.internal.search.cover;

import io.gridhull.internal.device.Plan;
import io.gridhull.internal.device.thermal.ThermalKind;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.system.RowKind;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitLimits;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What each thermal unit can give to a {@link Demand} in each of its states.
 *
 * <p>At a node a unit is in one of these states: off; on; started j steps ago; or e steps from its
 * last step on. The windows for j and e together fit in the minimum up time, so the states exclude
 * each other, and each is linear in statuses and starts. They are listed in that order.
 */
final class UnitStates {
  private static final int OFF = 0;
  private static final int ON = 1;

  /** The most steps that a cut looks back for a start, and ahead for a stop. */
  private static final int REACH = 4;

  /** By unit and state. */
  final double[][] givesMw;

  final double[][] weights;
  final Demand demand;

  private final int scenario;

  /** The positions of the units that the demand concerns. */
  private final int[] members;

  private final int[] starts;

  /** The nodes from the earliest start to the latest stop, with the slot's own at {@link #here}. */
  private final int[] path;

  private final int here;

  UnitStates(Demand demand, Horizon horizon, List<UnitData> units) {
    this.demand = demand;
    scenario = demand.slot / horizon.nodes();
    members =
        IntStream.range(0, units.size()).filter(g -> demand.concerns(g, units.get(g))).toArray();
    givesMw = new double[members.length][];
    weights = new double[members.length][];
    starts = new int[members.length];
    int node = demand.slot % horizon.nodes();
    here = Math.min(REACH - 1, horizon.step(node));
    path = new int[here + 1 + Math.min(REACH, horizon.steps() - 1 - horizon.step(node))];
    for (int i = 0; i < path.length; i++) {
      path[i] = i <= here ? horizon.ancestor(node, here - i) : horizon.child(path[i - 1], 0);
    }
    for (int g = 0; g < members.length; g++) {
      describe(g, units.get(members[g]));
    }
  }

  private void describe(int g, UnitData data) {
    ThermalUnit unit = data.unit(scenario);
    UnitLimits limits = data.limits(scenario);
    double perMw = demand.perMw(members[g]);
    List<ReserveType> offered = new ArrayList<>();
    double[] offeredMw = new double[2];
    for (UnitData.Offer offer : data.offers(scenario)) {
      if (demand.products.get(offer.product())) {
        int state = offer.type() == ReserveType.NON_SPINNING ? OFF : ON;
        offeredMw[state] +=
            state == OFF ? offer.limitMw() : offer.limitMw(unit.rampUpMw(), unit.rampDownMw());
        offered.add(offer.type());
      }
    }
    double full = whileOn(limits, perMw, offeredMw[ON], Double.POSITIVE_INFINITY);
    List<Double> afterStart = new ArrayList<>();
    List<Double> beforeStop = new ArrayList<>();
    // An outage ends a run early, and derating steepens a descent.
    int window = unit.availableCapacityMw().isPresent() ? 0 : unit.minUpSteps();
    for (int k = 0; k < REACH; k++) {
      if (k <= here && afterStart.size() == k && k + beforeStop.size() < window) {
        keepIfLess(afterStart, whileOn(limits, perMw, offeredMw[ON], afterStartMw(unit, k)), full);
      }
      if (here + k + 1 < path.length && beforeStop.size() == k && k + afterStart.size() < window) {
        keepIfLess(
            beforeStop,
            whileOn(limits, perMw, offeredMw[ON], beforeStopMw(unit, offered, k)),
            full);
      }
    }
    starts[g] = afterStart.size();
    givesMw[g] = new double[2 + afterStart.size() + beforeStop.size()];
    weights[g] = new double[givesMw[g].length];
    givesMw[g][OFF] = whileOff(unit, perMw, offeredMw[OFF]);
    givesMw[g][ON] = full;
    for (int state = 2; state < weights[g].length; state++) {
      int at = position(g, state);
      givesMw[g][state] = at <= here ? afterStart.get(here - at) : beforeStop.get(at - here - 1);
    }
  }

  /** Sets the weights of the states to those in each unit's mean plan. */
  void weigh(List<Plan> plans) {
    for (int g = 0; g < weights.length; g++) {
      double[] on = plans.get(members[g]).of(Measure.ON.channel());
      double[] start = plans.get(members[g]).of(Measure.START.channel());
      weights[g][OFF] = 1 - on[path[here]];
      weights[g][ON] = on[path[here]];
      for (int state = 2; state < weights[g].length; state++) {
        int at = position(g, state);
        weights[g][state] = start[path[at]] + (at <= here ? 0 : on[path[at - 1]] - on[path[at]]);
        weights[g][ON] -= weights[g][state];
      }
    }
  }

  private static void keepIfLess(List<Double> states, double amountMw, double fullMw) {
    if (amountMw < fullMw) {
      states.add(amountMw);
    }
  }

  /** Returns where on the path the start or stop of a state lies. */
  private int position(int g, int state) {
    return state - 2 < starts[g] ? here - (state - 2) : here + 1 + (state - 2 - starts[g]);
  }

  private double afterStartMw(ThermalUnit unit, int steps) {
    return unit.startCapMw().at(path[here - steps]) + (steps == 0 ? 0 : steps * unit.rampUpMw());
  }

  /** Upward reserve is limited by the ramp before it, and not by the descent that follows. */
  private double beforeStopMw(ThermalUnit unit, List<ReserveType> offered, int steps) {
    int stop = path[here + 1 + steps];
    double withSpinning = unit.stopCapWithSpinningMw().at(stop);
    if (offered.stream().anyMatch(ReserveType::isUpward)) {
      boolean capped = steps == 0 && !offered.contains(ReserveType.REGULATION_UP);
      return capped ? withSpinning : Double.POSITIVE_INFINITY;
    }
    return Math.min(withSpinning, unit.stopCapMw().at(stop))
        + (steps == 0 ? 0 : steps * unit.rampDownMw());
  }

  /** Returns the most that a running unit gives with output and upward reserve under a cap. */
  private double whileOn(UnitLimits limits, double perMw, double offeredMw, double capMw) {
    int node = path[here];
    double minMw = limits.minMw(node);
    double top = Math.max(minMw, Math.min(capMw, limits.maxMw(node)));
    if (demand.isOfCapacity) {
      return limits.maxMw(node);
    }
    return perMw == 0 ? Math.min(offeredMw, top - minMw) : perMw * (perMw > 0 ? top : minMw);
  }

  private double whileOff(ThermalUnit unit, double perMw, double offeredMw) {
    double standbyMw = Math.min(offeredMw, unit.nonSpinningMw(path[here]));
    return standbyMw + Math.max(0, perMw) * ThermalKind.offMw(unit);
  }

  /** Returns a cut as a row on the units, which are the first devices. */
  SystemRow row(Knapsack.Rounding cut) {
    var row =
        new SystemRow.Builder(RowKey.of(RowKind.CUT, scenario, path[here], 0), "fleet", "cover");
    double rightSide = cut.rightSide();
    for (int g = 0; g < weights.length; g++) {
      rightSide -= cut.coefficient(g, OFF);
      row.on(members[g], path[here], cut.coefficient(g, ON) - cut.coefficient(g, OFF));
      for (int state = 2; state < weights[g].length; state++) {
        double change = cut.coefficient(g, state) - cut.coefficient(g, ON);
        int at = position(g, state);
        if (at <= here) {
          row.start(members[g], path[at], change);
        } else {
          row.stop(members[g], path[at - 1], path[at], change);
        }
      }
    }
    // The margin keeps rounding from cutting off a schedule that meets the row exactly.
    return row.slacks(demand.slacks)
        .easedByShedding(demand.easedByShedding)
        .atLeast(rightSide - 1e-9);
  }
}
