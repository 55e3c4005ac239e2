package io.gridhull.internal.verify;

import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.List;

/** The rules of a thermal unit. */
final class ThermalRules {
  private ThermalRules() {}

  static Subject subject(ThermalUnit unit) {
    return new Subject("Thermal unit", unit.name());
  }

  /** Returns the status, 0 or 1, by node. */
  static int[] check(Inspection at, ThermalUnit unit) {
    Subject subject = subject(unit);
    double[] availableMw = new double[at.nodes];
    boolean[] out = new boolean[at.nodes];
    Series given = unit.availableCapacityMw().orElse(null);
    for (int n = 0; n < at.nodes; n++) {
      out[n] = given != null && (given.at(n) == 0 || given.at(n) < unit.minMw(n));
      availableMw[n] =
          out[n] ? 0 : given == null ? unit.maxMw(n) : Math.min(given.at(n), unit.maxMw(n));
    }
    boolean[] on = statuses(at, unit, subject, out);
    var burner = new Burner(at, unit.name(), unit.fuel(), unit.emissionsPerMmbtu());
    var switching =
        new Switching(
            unit.initialStatus(),
            unit.minUpSteps(),
            unit.minDownSteps(),
            unit.startupCost(),
            unit.shutdownCost(),
            n -> out[n],
            burner);
    switching.check(at, subject, on);
    var dispatch =
        new Dispatch(
            at,
            subject,
            unit.bus(),
            unit.initialMw(),
            unit.reserveOffers(),
            burner,
            unit.variableCostPerMw());
    double[] trajectoryMw = trajectories(at, unit, switching, on);
    int[] status = new int[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      boolean wasOn = switching.wasOn(at, on, n);
      boolean hasPrevious = n > 0 || !(unit.initialStatus().isFree() || unit.initialPowerFree());
      double standbyMw = 0;
      if (on[n]) {
        status[n] = 1;
        dispatch.run(n, unit.curve(n), availableMw[n]);
        dispatch.held.respond(n, unit.rampUpMw(), unit.rampDownMw());
      } else if (Double.isNaN(trajectoryMw[n])) {
        dispatch.idle(n);
        standbyMw =
            given == null
                ? unit.nonSpinningCapacityMw()
                : Math.min(unit.nonSpinningCapacityMw(), availableMw[n]);
      } else {
        dispatch.follow(n, trajectoryMw[n]);
      }
      at.atMost(Rule.NON_SPINNING, subject, n, dispatch.held.nonSpinningMw[n], standbyMw);
      if (on[n] && !wasOn) {
        at.ledger.open(Derived.SWITCH_ON, unit.name())[n] = 1;
        at.atMost(Rule.START_LIMIT, subject, n, dispatch.highestMw(n), unit.startCapMw().at(n));
      } else if (wasOn && !on[n]) {
        at.ledger.open(Derived.SWITCH_OFF, unit.name())[n] = 1;
        if (hasPrevious && !out[n]) {
          stop(at, unit, dispatch, n);
        }
      } else if (on[n] && hasPrevious) {
        double beforeMw = n == 0 ? unit.initialMw() : availableMw[at.horizon.parent(n)];
        double fallMw = given == null ? 0 : Math.max(0, beforeMw - availableMw[n]);
        dispatch.ramp(n, unit.rampUpMw(), unit.rampDownMw() + fallMw);
      }
    }
    return status;
  }

  /** Returns the output of each step on a trajectory, and NaN for the others. */
  private static double[] trajectories(
      Inspection at, ThermalUnit unit, Switching switching, boolean[] on) {
    List<Double> rising = unit.startupTrajectoryMw();
    List<Double> falling = unit.shutdownTrajectoryMw();
    double[] mw = new double[at.nodes];
    Arrays.fill(mw, Double.NaN);
    int[] sinceStop = new int[at.nodes];
    for (int n = 0; n < at.nodes && rising.size() + falling.size() > 0; n++) {
      boolean wasOn = switching.wasOn(at, on, n);
      if (on[n] || switching.isOut().test(n) || (n == 0 && !wasOn)) {
        sinceStop[n] = falling.size();
      } else {
        sinceStop[n] = wasOn ? 0 : sinceStop[at.horizon.parent(n)] + 1;
      }
      if (sinceStop[n] < falling.size()) {
        mw[n] = falling.get(sinceStop[n]);
      }
      for (int k = 1; on[n] && !wasOn && k <= rising.size(); k++) {
        int earlier = at.horizon.ancestor(n, k);
        if (earlier < 0 || switching.isOut().test(earlier)) {
          at.report(Rule.TRAJECTORY_ROOM, subject(unit), n, k - 1, rising.size());
          break;
        }
        mw[earlier] = rising.get(rising.size() - k);
      }
    }
    return mw;
  }

  private static boolean[] statuses(
      Inspection at, ThermalUnit unit, Subject subject, boolean[] out) {
    double[] status = at.read(Quantity.IS_ON, subject);
    boolean[] on = new boolean[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      on[n] = status[n] > 0.5;
      double whole = on[n] ? 1 : 0;
      if (at.exceeds(Math.abs(status[n] - whole), 0)) {
        at.report(Rule.WHOLE_STATUS, subject, n, status[n], whole);
      }
      if (out[n] && on[n]) {
        at.report(Rule.OUT, subject, n, 1, 0);
      } else if (!out[n] && unit.fixedStatus(n) == (on[n] ? FixedStatus.OFF : FixedStatus.ON)) {
        at.report(on[n] ? Rule.FIXED_OFF : Rule.FIXED_ON, subject, n, whole, 1 - whole);
      }
    }
    return on;
  }

  private static void stop(Inspection at, ThermalUnit unit, Dispatch dispatch, int node) {
    double lastMw = dispatch.previousMw(node);
    if (at.exceeds(lastMw, unit.stopCapMw().at(node))) {
      at.report(Rule.STOP_LIMIT, subject(unit), node, lastMw, unit.stopCapMw().at(node));
    } else {
      double spinningMw = node == 0 ? 0 : dispatch.held.spinningMw[at.horizon.parent(node)];
      at.atMost(
          Rule.STOP_LIMIT_WITH_SPINNING,
          subject(unit),
          node,
          lastMw + spinningMw,
          unit.stopCapWithSpinningMw().at(node));
    }
  }
}
