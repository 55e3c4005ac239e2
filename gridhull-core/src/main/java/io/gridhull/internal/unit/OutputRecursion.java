package io.gridhull.internal.unit;

import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.function.IntToDoubleFunction;

/**
 * The recursion on output within one run of on-steps, in one scenario of a chain. A <em>value
 * function</em> gives the least cost less revenue of the run so far, by its latest output p. A
 * subclass says how the best reserves depend on p and on the previous output q.
 */
abstract class OutputRecursion {
  static final double NO_CAP = Double.POSITIVE_INFINITY;

  final ThermalUnit unit;

  final int steps;

  private final UnitData data;
  private final UnitLimits limits;
  private final int scenario;
  private final int firstSlot;
  private final double weight;
  private final ConvexFunction initial = new ConvexFunction();
  private final ConvexFunction run = new ConvexFunction();

  /** By step, or one for all. A ramp is at most the highest output, so that it is finite. */
  private final Series minMw;

  private final Series maxMw;
  private final Series rampUp;
  private final Series rampDown;
  private final Series startCap;
  private final Series stopCap;

  /** By step: what a MW of output costs and forgoes in margins, less what it earns. */
  final double[] linear;

  /** By step: the weighted cost of one MMBtu; empty if the unit pays for no fuel. */
  private final double[] fuelCharge;

  /** The weighted cost, which is set anew for each step only if it varies. */
  private final ConvexFunction cost = new ConvexFunction();

  private final boolean costVaries;

  /** That of {@link #stageStep}. One for each step would not stay in the processor's cache. */
  private final ConvexFunction stage = new ConvexFunction();

  private int stageStep;
  private double stageMinimum;
  private double stageArgmin;

  /** The output behind the last {@link #unrampedValue}. */
  double unrampedMw;

  OutputRecursion(UnitData data, int scenario) {
    this.data = data;
    this.scenario = scenario;
    unit = data.unit(scenario);
    limits = data.limits(scenario);
    steps = data.horizon().nodes();
    firstSlot = scenario * steps;
    weight = data.probability(scenario);
    linear = new double[steps];
    fuelCharge = new double[data.isFuelled(scenario) ? steps : 0];
    double highest = limits.highestMw();
    minMw = tabulate(limits::minMw);
    maxMw = tabulate(limits::maxMw);
    rampUp = tabulate(t -> Math.min(limits.rampUpMw(t), highest));
    rampDown = tabulate(t -> Math.min(limits.rampDownMw(t), highest));
    startCap = tabulate(t -> Math.min(limits.startCapMw(t), limits.maxMw(t)));
    stopCap = tabulate(limits::stopCapMw);
    costVaries =
        unit.curves().size() > 1 || fuelCharge.length > 0 || unit.availableCapacityMw().isPresent();
    cost.setCost(unit.curve(0), weight, 0);
    initial.setConstant(unit.initialMw(), unit.initialMw(), 0);
  }

  private Series tabulate(IntToDoubleFunction byStep) {
    double[] values = new double[steps];
    boolean varies = false;
    for (int t = 0; t < steps; t++) {
      values[t] = byStep.applyAsDouble(t);
      varies |= values[t] != values[0];
    }
    return varies ? Series.of(values) : Series.of(values[0]);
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

  /**
   * Returns the best value of a step that has no step before it, and sets {@link #unrampedMw}.
   *
   * @param topMw the cap on output plus upward reserve
   * @param capMw the cap on output
   */
  abstract double bestAlone(int t, double topMw, double capMw, boolean stopping);

  /** Adds to a response the best reserves between a floor and a top. */
  abstract void hold(
      int t, double outputMw, double floorMw, double topMw, boolean stopping, Response response);

  final double minMw(int t) {
    return minMw.at(t);
  }

  final double maxMw(int t) {
    return maxMw.at(t);
  }

  /** Returns the most that output may fall on the way to t. */
  final double rampDown(int t) {
    return rampDown.at(t);
  }

  final double rampUp(int t) {
    return rampUp.at(t);
  }

  void price(DevicePrices prices) {
    for (int t = 0; t < steps; t++) {
      linear[t] = -prices.energy[firstSlot + t];
    }
    for (int t = 0; t < fuelCharge.length; t++) {
      linear[t] += weight * unit.variableCostPerMw().at(t);
      fuelCharge[t] = data.fuelCharge(scenario, t, prices);
    }
    stageStep = -1;
  }

  /**
   * Returns the weighted cost at t, less the revenue from output, plus the margins forgone on p. It
   * holds until another step's is asked for.
   */
  final ConvexFunction stage(int t) {
    if (t != stageStep) {
      if (costVaries) {
        stage.setCost(unit.curve(t), weight, linear[t]);
        stage.addFuel(unit.curve(t), fuelCharge.length > 0 ? fuelCharge[t] : 0);
        stage.cutAt(maxMw(t));
      } else {
        stage.setTilted(cost, 0, linear[t]);
      }
      stageStep = t;
      stageArgmin = NO_CAP;
    }
    return stage;
  }

  /** Returns the revenue of being on at t that depends on no output. */
  double capacityRevenue(int t, DevicePrices prices) {
    return prices.capacity[firstSlot + t] * maxMw(t);
  }

  /** Returns the best value of step t alone, with no ramp. */
  final double unrampedValue(int t, boolean starting, boolean stopping) {
    double top = starting ? firstTopMw(t) : maxMw(t);
    return bestAlone(t, top, stopping ? Math.min(top, stopCap(t + 1)) : top, stopping);
  }

  /** Returns the least of the {@link #stage} up to a cap, and sets {@link #unrampedMw}. */
  final double stageMinimum(int t, double capMw) {
    ConvexFunction own = stage(t);
    if (stageArgmin == NO_CAP) {
      stageMinimum = own.minimum(NO_CAP);
      stageArgmin = own.argmin();
    }
    if (stageArgmin <= capMw) {
      unrampedMw = stageArgmin;
      return stageMinimum;
    }
    double value = own.minimum(capMw);
    unrampedMw = own.argmin();
    return value;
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
    return from < 0 ? maxMw(0) : startCap.at(from);
  }

  /** Returns the cap on the last output before a stop at t. */
  double stopCap(int t) {
    return stopCap.at(t);
  }

  /** Returns the cap on output plus spinning reserve at t, if the unit then stops. */
  double spinningCap(int t) {
    return Math.min(maxMw(t), limits.stopCapWithSpinningMw(t + 1));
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
      double top = ramps ? Math.min(maxMw(t), previous + rampUp(t)) : firstTopMw(from);
      double floor = Math.max(minMw(t), ramps ? previous - rampDown(t) : 0);
      hold(t, output, floor, top, stops && t == last, response);
      response.outputMw[firstSlot + t] = output;
      response.cost += weight * unit.curve(t).costAt(output);
      output = previous;
    }
    return value;
  }

  /** Like {@link #dispatch}, for a unit of which {@link #unrampedValue} tells the truth. */
  double dispatchUnramped(int from, int last, Response response) {
    double value = 0;
    for (int t = Math.max(from, 0); t <= last; t++) {
      boolean stopping = t == last && t + 1 < steps;
      value += unrampedValue(t, t == from, stopping);
      double top = t == from ? firstTopMw(t) : maxMw(t);
      hold(t, unrampedMw, minMw(t), top, stopping, response);
      response.outputMw[firstSlot + t] = unrampedMw;
      response.cost += weight * unit.curve(t).costAt(unrampedMw);
    }
    return value;
  }

  static double clamp(double value, double low, double high) {
    return Math.max(low, Math.min(high, value));
  }
}
