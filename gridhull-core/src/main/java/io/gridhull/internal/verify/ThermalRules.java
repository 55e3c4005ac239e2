package io.gridhull.internal.verify;

import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.ThermalUnit;

/** The rules of a thermal unit. */
final class ThermalRules {
  private ThermalRules() {}

  static Subject subject(ThermalUnit unit) {
    return new Subject("Thermal unit", unit.name());
  }

  /** Returns the status, 0 or 1, by node. */
  static int[] check(Inspection at, ThermalUnit unit) {
    Subject subject = subject(unit);
    boolean[] on = statuses(at, unit, subject);
    var switching =
        new Switching(
            unit.initialStatus(),
            unit.minUpSteps(),
            unit.minDownSteps(),
            unit.startupCost(),
            unit.shutdownCost());
    switching.check(at, subject, on);
    var dispatch = new Dispatch(at, subject, unit.bus(), unit.initialMw(), unit.reserveOffers());
    int[] status = new int[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      boolean wasOn = switching.wasOn(at, on, n);
      if (on[n]) {
        status[n] = 1;
        dispatch.run(n, unit.curve(n));
      } else {
        dispatch.idle(n);
      }
      if (on[n] && !wasOn) {
        at.ledger.open(Derived.SWITCH_ON, unit.name())[n] = 1;
        at.atMost(Rule.START_LIMIT, subject, n, dispatch.highestMw(n), unit.startCapMw().at(n));
      } else if (wasOn && !on[n]) {
        at.ledger.open(Derived.SWITCH_OFF, unit.name())[n] = 1;
        stop(at, unit, dispatch, n);
      } else if (on[n] && (n > 0 || !unit.initialStatus().isFree())) {
        dispatch.ramp(n, unit.rampUpMw(), unit.rampDownMw());
      }
    }
    return status;
  }

  private static boolean[] statuses(Inspection at, ThermalUnit unit, Subject subject) {
    double[] status = at.read(Quantity.IS_ON, subject);
    boolean[] on = new boolean[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      on[n] = status[n] > 0.5;
      double whole = on[n] ? 1 : 0;
      if (at.exceeds(Math.abs(status[n] - whole), 0)) {
        at.report(Rule.WHOLE_STATUS, subject, n, status[n], whole);
      }
      if (unit.fixedStatus(n) == (on[n] ? FixedStatus.OFF : FixedStatus.ON)) {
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
