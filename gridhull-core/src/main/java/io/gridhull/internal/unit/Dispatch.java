package io.gridhull.internal.unit;

import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveType;
import io.gridhull.model.ThermalUnit;

/**
 * The recursion on output within one run of on-steps, in one scenario of a chain. A <em>value
 * function</em> gives the least cost less revenue of the run so far, by its latest output p. A
 * subclass says how the best reserves depend on p and on the previous output q.
 */
abstract class Dispatch {
  static final double NO_CAP = Double.POSITIVE_INFINITY;

  final ThermalUnit unit;
  final CostCurve[] curves;

  /** No output exceeds this, so as a ramp it is no limit. */
  final double highestMw;

  final double rampUp;
  final double rampDown;

  /** By step: the weighted cost, less the revenue from output, plus the margins forgone on p. */
  final ConvexFunction[] stage;

  final BestOffer upward;
  final BestOffer downward;

  private final int steps;
  private final int firstSlot;
  private final double weight;
  private final ConvexFunction initial = new ConvexFunction();
  private final ConvexFunction run = new ConvexFunction();

  Dispatch(UnitData data, int scenario) {
    unit = data.unit(scenario);

    steps = data.horizon().nodes();
    firstSlot = scenario * steps;
    weight = data.probability(scenario);
    curves = new CostCurve[steps];
    stage = new ConvexFunction[steps];
    double highest = unit.initialMw();
    for (int t = 0; t < steps; t++) {
      curves[t] = unit.curve(t);
      stage[t] = new ConvexFunction();
      highest = Math.max(highest, curves[t].maxMw());
    }
    highestMw = highest;
    rampUp = Math.min(unit.rampUpMw(), highest);
    rampDown = Math.min(unit.rampDownMw(), highest);
    upward =
        new BestOffer(
            data.offers(scenario),
            scenario,
            steps,
            weight,
            ReserveType.REGULATION_UP,
            ReserveType.SPINNING);
    downward =
        new BestOffer(data.offers(scenario), scenario, steps, weight, ReserveType.REGULATION_DOWN);
    initial.setConstant(unit.initialMw(), unit.initialMw(), 0);
  }

  /**
   * Sets the value function of a step that has no step before it in the run.
   *
   * @param topMw the cap on output plus upward reserve
   * @param stopping whether the run ends with this step, before the horizon does
   */
  abstract void start(int t, double topMw, boolean stopping, ConvexFunction result);

  /** Sets the value function of step t from that of the step before, which may be the result. */
  abstract void advance(ConvexFunction before, int t, boolean stopping, ConvexFunction result);

  /** Returns whether a stop after step t changes the value function of that step. */
  abstract boolean stopLimitsReserve(int t);

  /** Returns the best output before a given one at t, by the last {@link #advance} to t. */
  abstract double bestPrevious(int t, double outputMw);

  /** Adds to a response the best reserves between a floor and a top. */
  abstract void hold(
      int t, double outputMw, double floorMw, double topMw, boolean stopping, Response response);

  void price(Prices prices) {
    upward.price(prices);
    downward.price(prices);
    for (int t = 0; t < steps; t++) {
      double linear = upward.margin[t] - downward.margin[t] - prices.energy[firstSlot + t];
      stage[t].setCost(curves[t], weight, linear);
    }
  }

  /** Returns the revenue of being on at t that depends on no output. */
  double capacityRevenue(int t, Prices prices) {
    return prices.capacity[firstSlot + t] * curves[t].maxMw();
  }

  /** Returns a value that step t cannot undercut in any run: its best with no ramp or cap. */
  double optimisticValue(int t) {
    return stage[t].minimum(NO_CAP)
        - upward.margin[t] * curves[t].maxMw()
        + downward.margin[t] * curves[t].minMw();
  }

  /** Returns whether an initially-on unit may be off in the first step. */
  boolean mayStopAtOnce() {
    return unit.initialMw() <= stopCap(0) + ConvexFunction.TOUCH;
  }

  /**
   * Sets the value function of the first step of a run.
   *
   * @param from the step of the start, or a negative number for the run that precedes the horizon
   */
  void begin(int from, boolean stopping, ConvexFunction result) {
    if (from < 0 && unit.initialStatus().isOn()) {
      advance(initial, 0, stopping, result);
    } else {
      start(Math.max(from, 0), firstTopMw(from), stopping, result);
    }
  }

  private double firstTopMw(int from) {
    return from < 0
        ? curves[0].maxMw()
        : Math.min(curves[from].maxMw(), unit.startCapMw().at(from));
  }

  /** Returns the cap on the last output before a stop at t. */
  double stopCap(int t) {
    return Math.min(unit.stopCapMw().at(t), unit.stopCapWithSpinningMw().at(t));
  }

  /** Returns the cap on output plus spinning reserve at t, if the unit then stops. */
  double spinningCap(int t) {
    return Math.min(curves[t].maxMw(), unit.stopCapWithSpinningMw().at(t + 1));
  }

  /**
   * Adds the best outputs and reserves of one run, and their cost, to a response.
   *
   * @param from as in {@link #begin}
   * @return the run's value, which is infinite if it cannot be dispatched
   */
  double dispatch(int from, int last, Response response) {
    int first = Math.max(from, 0);
    boolean stops = last + 1 < steps;
    begin(from, stops && first == last, run);
    for (int t = first + 1; t <= last && !run.isEmpty(); t++) {
      advance(run, t, stops && t == last, run);
    }
    double value = run.minimum(stops ? stopCap(last + 1) : NO_CAP);
    double output = run.argmin();
    for (int t = last; t >= first && value < Double.POSITIVE_INFINITY; t--) {
      boolean ramps = t > first || (from < 0 && unit.initialStatus().isOn());
      double previous = bestPrevious(t, output);
      double top = ramps ? Math.min(curves[t].maxMw(), previous + rampUp) : firstTopMw(from);
      double floor = Math.max(curves[t].minMw(), ramps ? previous - rampDown : 0);
      hold(t, output, floor, top, stops && t == last, response);
      response.outputMw[firstSlot + t] = output;
      response.cost += weight * curves[t].costAt(output);
      output = previous;
    }
    return value;
  }

  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
