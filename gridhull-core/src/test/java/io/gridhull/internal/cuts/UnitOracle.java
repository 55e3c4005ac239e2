package io.gridhull.internal.cuts;

import io.gridhull.model.Case;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ReserveOffer;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;

/**
 * The exact maximum of a linear function over every run and dispatch of one unit with whole-number
 * limits, by recursion over status, time in it, output and spinning reserve. The rules of a run are
 * differences, so whole numbers reach the maximum. It knows only the model's rules, and takes a
 * product's name for its variable.
 */
@SuppressWarnings("EnumOrdinal") // Indexes primitive arrays that are never stored.
public final class UnitOracle {
  private static final double NONE = Double.NEGATIVE_INFINITY;

  private final Horizon horizon;
  private final ThermalUnit unit;
  private final boolean lessCost;
  private final double[][] weights;
  private final int longest;
  private final int levels;
  private final double[] memo;
  private final double[] limit = new double[Variable.values().length];

  private UnitOracle(Case system, double[][] weights, boolean lessCost) {
    horizon = system.horizon();
    unit = system.thermalUnits().get(0);
    this.lessCost = lessCost;
    this.weights = Arrays.stream(weights).map(double[]::clone).toArray(double[][]::new);
    int times = Math.max(unit.minUpSteps(), unit.minDownSteps());
    longest =
        lessCost
            ? Math.max(times, Math.max(last(unit.startupCost()), last(unit.shutdownCost())))
            : times;
    double most = unit.curves().stream().mapToDouble(c -> c.maxMw()).max().orElseThrow();
    levels = (int) Math.max(most, unit.initialMw()) + 2;
    memo = new double[horizon.nodes() * (longest + 1) * levels];
    Arrays.fill(memo, Double.NaN);
    for (ReserveOffer offer : unit.reserveOffers()) {
      int variable = Variable.valueOf(offer.product()).ordinal();
      limit[variable] = offer.limitMw();
      for (int n = 0; lessCost && n < horizon.nodes(); n++) {
        this.weights[variable][n] -= offer.costPerMw();
      }
    }
  }

  private static int last(SwitchingCost cost) {
    return cost.delaySteps(cost.entries() - 1);
  }

  /** Returns the largest violation of a cut by any schedule; minus infinity if there is none. */
  static double worstViolation(Case system, Cut cut) {
    double[][] weights = new double[Variable.values().length][system.horizon().nodes()];
    for (Cut.Term term : cut.terms()) {
      weights[term.variable().ordinal()][term.node()] += term.coefficient();
    }
    return maximum(system, weights) - cut.upper();
  }

  /** Returns the maximum for weights by variable and node. */
  static double maximum(Case system, double[][] weights) {
    return new UnitOracle(system, weights, false).solve();
  }

  /** Returns the maximum of the weighted sum less all the unit's costs, on a chain. */
  public static double profit(Case system, double[][] weights) {
    return new UnitOracle(system, weights, true).solve();
  }

  private double solve() {
    int time = Math.min(longest, unit.initialStatus().steps());
    if (unit.initialStatus().isFree()) {
      double infinite = Double.POSITIVE_INFINITY;
      return Math.max(off(0, longest), on(0, longest, infinite, -infinite));
    }
    int output = (int) unit.initialMw();
    return unit.initialStatus().isOn()
        ? Math.max(stay(0, time, output), stop(0, time, output, 0))
        : afterOff(0, time);
  }

  private double afterOff(int n, int time) {
    int key = (n * (longest + 1) + time) * levels + levels - 1;
    if (Double.isNaN(memo[key])) {
      memo[key] = off(n, Math.min(longest, time + 1));
      if (time >= unit.minDownSteps()) {
        double gain = weight(Variable.START, n) - (lessCost ? unit.startupCost().after(time) : 0);
        memo[key] = Math.max(memo[key], gain + on(n, 1, unit.startCapMw().at(n), 0));
      }
    }
    return memo[key];
  }

  private double stay(int n, int time, int before) {
    int key = (n * (longest + 1) + time) * levels + before;
    if (Double.isNaN(memo[key])) {
      int next = Math.min(longest, time + 1);
      memo[key] = on(n, next, before + unit.rampUpMw(), before - unit.rampDownMw());
    }
    return memo[key];
  }

  private double stop(int n, int time, int before, int spinning) {
    boolean allowed =
        time >= unit.minUpSteps()
            && before <= unit.stopCapMw().at(n)
            && before + spinning <= unit.stopCapWithSpinningMw().at(n);
    return allowed ? off(n, 1) - (lessCost ? unit.shutdownCost().after(time) : 0) : NONE;
  }

  private double off(int n, int time) {
    double sum = unit.fixedStatus(n) == FixedStatus.ON ? NONE : 0;
    for (int i = 0; i < horizon.childCount(n); i++) {
      sum += afterOff(horizon.child(n, i), time);
    }
    return sum;
  }

  private double on(int n, int time, double ceiling, double floor) {
    int high = (int) Math.min(ceiling, unit.maxMw(n));
    int low = (int) Math.max(floor, unit.minMw(n));
    double best = NONE;
    for (int mw = low; mw <= high && unit.fixedStatus(n) != FixedStatus.OFF; mw++) {
      int mostSpinning =
          weight(Variable.SPINNING, n) > 0
              ? (int) Math.min(high - mw, limit[Variable.SPINNING.ordinal()])
              : 0;
      for (int spinning = 0; spinning <= mostSpinning; spinning++) {
        double sum =
            weight(Variable.ON, n)
                + weight(Variable.OUTPUT, n) * mw
                + weight(Variable.SPINNING, n) * spinning
                + allOrNothing(Variable.REGULATION_UP, n, high - mw - spinning)
                + allOrNothing(Variable.REGULATION_DOWN, n, mw - low)
                - (lessCost ? unit.curve(n).costAt(mw) : 0);
        for (int i = 0; i < horizon.childCount(n); i++) {
          int child = horizon.child(n, i);
          sum += Math.max(stay(child, time, mw), stop(child, time, mw, spinning));
        }
        best = Math.max(best, sum);
      }
    }
    return best;
  }

  private double allOrNothing(Variable reserve, int n, int room) {
    return Math.max(0, weight(reserve, n)) * Math.min(room, limit[reserve.ordinal()]);
  }

  private double weight(Variable variable, int n) {
    return weights[variable.ordinal()][n];
  }
}
