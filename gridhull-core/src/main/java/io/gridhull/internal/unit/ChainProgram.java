package io.gridhull.internal.unit;

import io.gridhull.internal.feature.Trait;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The exact best response of a thermal unit on a horizon with one branch: the interval recursion of
 * Guan, Pan and Zhou, run forwards with no output grid.
 *
 * <p>It keeps one label for each start time: the value of everything before that start, and one
 * value function of the current output for each scenario. A label is dropped when another that may
 * stop as soon is nowhere dearer. Few survive, so the time is linear in the horizon in practice. A
 * unit whose ramps cannot bind needs no labels: see {@link Unramped}.
 */
public final class ChainProgram implements UnitProgram {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A label this many dollars dearer than another still dominates it, so that ties end. */
  private static final double TIE = 1e-9;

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
  private final StatusValues earned;
  private final InitialStatus initial;
  private final int steps;
  private final OutputRecursion[] scenarios;
  private final OffSpells offSpells;
  private final Unramped unramped;

  /** Whether {@link #unramped} is exact, so that no labels are needed. */
  private final boolean isUnramped;

  private final double shutdownSpread;
  private final int lastShutdownDelay;
  private final double[] onRevenue;
  private final ConvexFunction ending = new ConvexFunction();

  /** The first {@link #live} are in use, oldest first. */
  private Label[] labels = new Label[0];

  private int live;

  private static final class Label {
    final ConvexFunction[] byScenario;

    /** The step of the start; for the run that precedes the horizon, minus its length so far. */
    int from;

    double constant;
    double least;

    Label(int scenarios) {
      byScenario = new ConvexFunction[scenarios];
      Arrays.setAll(byScenario, s -> new ConvexFunction());
    }
  }

  /** Prepares the program of a unit that it {@link #covers}. */
  public ChainProgram(UnitData data) {
    if (!covers(data)) {
      throw new IllegalArgumentException("The program does not cover this unit.");
    }
    unit = data.unit(0);
    initial = unit.initialStatus();
    steps = data.horizon().nodes();
    scenarios = new OutputRecursion[data.scenarios()];
    boolean limited = data.hasBindingReserveLimit();
    Arrays.setAll(
        scenarios, s -> limited ? new LimitedReserves(data, s) : new OpenReserves(data, s));
    earned = new StatusValues(data);
    offSpells = new OffSpells(unit, earned.fuelCharge);
    onRevenue = new double[steps];
    SwitchingCost shutdown = unit.shutdownCost();
    shutdownSpread = extreme(shutdown, 1) - extreme(shutdown, -1);
    lastShutdownDelay = shutdown.delaySteps(shutdown.entries() - 1);
    unramped = new Unramped(unit, scenarios, offSpells, extreme(shutdown, -1), steps);
    isUnramped =
        shutdownSpread == 0
            && IntStream.range(0, scenarios.length).noneMatch(s -> data.limits(s).hasBindingRamp());
  }

  /** Returns whether the horizon is a chain, and the recursion knows the unit's traits. */
  public static boolean covers(UnitData data) {
    return data.horizon().isChain() && HANDLED.containsAll(data.traits());
  }

  /** Returns the dearest entry for sign 1, and the cheapest for -1. */
  private static double extreme(SwitchingCost cost, int sign) {
    double most = sign * cost.cost(0);
    for (int i = 1; i < cost.entries(); i++) {
      most = Math.max(most, sign * cost.cost(i));
    }
    return sign * most;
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
    System.arraycopy(earned.on, 0, onRevenue, 0, steps);
    for (OutputRecursion scenario : scenarios) {
      scenario.price(prices);
      for (int t = 0; t < steps; t++) {
        onRevenue[t] += scenario.capacityRevenue(t, prices);
      }
    }
    if (!initial.isOff() && isAlwaysOn(forced)) {
      return record(-initial.steps(), steps - 1, response);
    }
    if (!isUnramped && initial.isOff() && noRunPays(forced)) {
      return 0;
    }
    offSpells.reset();
    if (initial.isOn() && mayStop(0, -initial.steps()) && mayStopAtOnce()) {
      offSpells.offerStop(0, -initial.steps(), stopCost(0, -initial.steps()));
    }
    if (isUnramped) {
      unramped.run(earned, onRevenue, forced, Double.NEGATIVE_INFINITY);
      return traceBack(unramped.runningValue(), unramped.runningFrom(), response);
    }
    live = 0;
    for (int t = 0; t < steps; t++) {
      step(t, forced);
    }
    double running = NONE;
    int from = 0;
    for (int i = 0; i < live; i++) {
      if (labels[i].least < running) {
        running = labels[i].least;
        from = labels[i].from;
      }
    }
    return traceBack(running, from, response);
  }

  private static boolean isAlwaysOn(FixedStatus[] forced) {
    for (FixedStatus status : forced) {
      if (status != FixedStatus.ON) {
        return false;
      }
    }
    return true;
  }

  /** Settles most idle units at once: even with no ramp, no run earns its start. */
  private boolean noRunPays(FixedStatus[] forced) {
    offSpells.reset();
    return !Arrays.asList(forced).contains(FixedStatus.ON)
        && unramped.run(earned, onRevenue, forced, 0);
  }

  private boolean mayStopAtOnce() {
    for (OutputRecursion scenario : scenarios) {
      if (!scenario.mayStopAtOnce()) {
        return false;
      }
    }
    return true;
  }

  private boolean mayStop(int t, int from) {
    return t - from >= unit.minUpSteps() || unit.isOut(t);
  }

  private double shutdownCost(int t, int from) {
    return unit.isOut(t) ? 0 : unit.shutdownCost().after(t - from);
  }

  private double stopCost(int t, int from) {
    return shutdownCost(t, from) - earned.stop[t];
  }

  private void step(int t, FixedStatus[] forced) {
    if (forced[t] == FixedStatus.OFF) {
      live = 0;
      return;
    }
    if (t == 0 && !initial.isOff()) {
      open(-initial.steps(), 0);
    } else {
      double value = offSpells.bestStart(t);
      if (value < NONE) {
        open(t, value - earned.start[t]);
      }
    }
    if (forced[t] == FixedStatus.ON) {
      offSpells.forbid(t);
    }
    boolean mayBeOff = t + 1 < steps && forced[t + 1] != FixedStatus.ON;
    for (int i = 0; i < live; i++) {
      Label label = labels[i];
      boolean stops = mayBeOff && mayStop(t + 1, label.from);
      double stopValue = extend(label, t, stops);
      if (stops) {
        offSpells.offerStop(t + 1, label.from, stopValue + stopCost(t + 1, label.from));
      }
    }
    prune(t);
  }

  private void open(int from, double value) {
    if (live == labels.length) {
      labels = Arrays.copyOf(labels, live + 1);
      labels[live] = new Label(scenarios.length);
    }
    labels[live].from = from;
    labels[live++].constant = value;
  }

  /** Takes a label through step t. If asked, returns the value of ending its run there. */
  private double extend(Label label, int t, boolean stops) {
    label.constant -= onRevenue[t];
    label.least = label.constant;
    double stopValue = label.constant;
    for (int s = 0; s < scenarios.length; s++) {
      OutputRecursion scenario = scenarios[s];
      ConvexFunction value = label.byScenario[s];
      boolean ownEnding = stops && scenario.stopLimitsReserve(t);
      if (t == Math.max(label.from, 0)) {
        if (ownEnding) {
          scenario.begin(label.from, true, ending);
        }
        scenario.begin(label.from, false, value);
      } else {
        if (ownEnding) {
          scenario.advance(value, t, true, ending);
        }
        scenario.advance(value, t, false, value);
      }
      label.least += value.minimum(NONE);
      if (stops) {
        stopValue += (ownEnding ? ending : value).minimum(scenario.stopCap(t + 1));
      }
    }
    return stopValue;
  }

  /** Tests each label against the best that may stop at any later step, and the best older one. */
  private void prune(int t) {
    Label mature = null;
    for (int i = 0; i < live && t + 2 - labels[i].from >= unit.minUpSteps(); i++) {
      if (mature == null || labels[i].least < mature.least - TIE) {
        mature = labels[i];
      }
    }
    Label older = null;
    int kept = 0;
    for (int i = 0; i < live; i++) {
      Label label = labels[i];
      if (label.least == NONE
          || (mature != null && mature != label && dominates(mature, label, t))
          || (older != null && older != mature && dominates(older, label, t))) {
        continue;
      }
      older = older == null || label.least < older.least ? label : older;
      labels[i] = labels[kept];
      labels[kept++] = label;
    }
    live = kept;
  }

  private boolean dominates(Label label, Label other, int t) {
    boolean sameStopCost = t + 2 - Math.max(label.from, other.from) >= lastShutdownDelay;
    double margin = sameStopCost ? 0 : shutdownSpread;
    if (label.least + margin > other.least + TIE) {
      return false;
    }
    double excess = label.constant - other.constant + margin;
    for (int s = 0; s < scenarios.length; s++) {
      excess += label.byScenario[s].largestExcessOver(other.byScenario[s]);
    }
    return excess <= TIE;
  }

  /** Fills in the best schedule: the best that ends off, or else this one that is still on. */
  private double traceBack(double running, int runningFrom, Response response) {
    int stop = offSpells.bestLastStop();
    double best = offSpells.value(stop);
    int from = runningFrom;
    if (running < best) {
      best = running;
      stop = steps;
    }
    while (stop != OffSpells.HISTORY && best < NONE) {
      if (stop < steps) {
        from = offSpells.runStart(stop);
        response.cost += shutdownCost(stop, from);
      }
      if (stop > 0) {
        record(from, stop - 1, response);
      }
      if (from < 0) {
        break;
      }
      stop = offSpells.stopBefore(from);
      int stepsOff = stop == OffSpells.HISTORY ? from + initial.steps() : from - stop;
      response.cost += unit.startupCost().after(stepsOff);
    }
    return best;
  }

  /** Adds one run to the response, and returns its value without its start and stop. */
  private double record(int from, int last, Response response) {
    double value = 0;
    for (int t = Math.max(from, 0); t <= last; t++) {
      response.on[t] = true;
      value -= onRevenue[t];
    }
    for (OutputRecursion scenario : scenarios) {
      value +=
          isUnramped
              ? scenario.dispatchUnramped(from, last, response)
              : scenario.dispatch(from, last, response);
    }
    return value;
  }
}
