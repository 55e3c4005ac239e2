package io.gridhull.internal.verify;

import io.gridhull.model.InitialStatus;
import io.gridhull.model.SwitchingCost;
import java.util.function.IntPredicate;

/** The rules and costs of starting and stopping a thermal unit or a turbine. */
record Switching(
    InitialStatus initial,
    int minUpSteps,
    int minDownSteps,
    SwitchingCost startupCost,
    SwitchingCost shutdownCost,
    IntPredicate isOut,
    Burner burner) {

  /** Returns the status one step before a node. With no history, the root continues itself. */
  boolean wasOn(Inspection at, boolean[] on, int node) {
    if (node > 0) {
      return on[at.horizon.parent(node)];
    }
    return initial.isFree() ? on[0] : initial.isOn();
  }

  /** Checks the minimum times, and charges the switches to the subject's generator. */
  void check(Inspection at, Subject subject, boolean[] on) {
    int[] stepsUnchanged = new int[at.nodes];
    int initialSteps = initial.isFree() ? Integer.MAX_VALUE : initial.steps();
    for (int n = 0; n < at.nodes; n++) {
      int steps = n == 0 ? initialSteps : stepsUnchanged[at.horizon.parent(n)];
      if (on[n] == wasOn(at, on, n)) {
        stepsUnchanged[n] = steps == Integer.MAX_VALUE ? steps : steps + 1;
        continue;
      }
      stepsUnchanged[n] = 1;
      if (!on[n] && isOut.test(n)) {
        continue;
      }
      int owed = on[n] ? minDownSteps : minUpSteps;
      if (steps < owed) {
        at.report(on[n] ? Rule.MINIMUM_DOWN_TIME : Rule.MINIMUM_UP_TIME, subject, n, steps, owed);
      }
      if (on[n]) {
        at.ledger.open(Derived.STARTUP_COST, subject.name())[n] +=
            at.ledger.pay(CostKind.STARTUP, n, startupCost.after(steps))
                + burner.burn(n, startupCost.fuelMmbtu(startupCost.entryAfter(steps)));
      } else {
        at.ledger.open(Derived.SHUTDOWN_COST, subject.name())[n] +=
            at.ledger.pay(CostKind.SHUTDOWN, n, shutdownCost.after(steps));
      }
    }
  }
}
