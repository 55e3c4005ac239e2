package io.gridhull.internal.verify;

import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Quantity;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.List;

/** The rules of a combined-cycle plant. */
final class PlantRules {
  private PlantRules() {}

  static Subject subject(CombinedCyclePlant plant) {
    return new Subject("Combined-cycle plant", plant.name());
  }

  /** Returns the position of the configuration, by node. */
  static int[] check(Inspection at, CombinedCyclePlant plant) {
    Subject subject = subject(plant);
    List<Configuration> all = plant.configurations();
    int[] chosen = configurations(at, subject, all.size());
    var dispatch = new Dispatch(at, subject, plant.bus(), plant.initialMw(), plant.reserveOffers());
    for (int n = 0; n < at.nodes; n++) {
      Configuration now = all.get(chosen[n]);
      if (chosen[n] == 0) {
        dispatch.idle(n);
      } else {
        dispatch.run(n, now.curve(n));
      }
      int before = n == 0 ? plant.initialConfiguration() : chosen[at.horizon.parent(n)];
      if (before == chosen[n]) {
        dispatch.ramp(n, now.rampUpMw(), now.rampDownMw());
      } else {
        move(at, plant, dispatch, n, all.get(before).name(), now.name());
      }
    }
    plant.turbines().forEach(turbine -> checkTurbine(at, plant, turbine, chosen));
    return chosen;
  }

  private static int[] configurations(Inspection at, Subject subject, int count) {
    double[] values = at.read(Quantity.CONFIGURATION, subject);
    int[] chosen = new int[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      chosen[n] = (int) Math.max(0, Math.min(count - 1, Math.rint(values[n])));
      if (at.exceeds(Math.abs(values[n] - chosen[n]), 0)) {
        at.report(Rule.CONFIGURATION, subject, n, values[n], count - 1);
      }
    }
    return chosen;
  }

  private static void move(
      Inspection at,
      CombinedCyclePlant plant,
      Dispatch dispatch,
      int node,
      String from,
      String to) {
    for (Transition transition : plant.transitions()) {
      if (transition.from().equals(from) && transition.to().equals(to)) {
        dispatch.ramp(node, transition.rampUpMw(), transition.rampDownMw());
        return;
      }
    }
    Subject move = subject(plant).with("from \"%s\" to \"%s\"".formatted(from, to));
    at.report(Rule.TRANSITION, move, node, 1, 0);
  }

  private static void checkTurbine(
      Inspection at, CombinedCyclePlant plant, Turbine turbine, int[] chosen) {
    boolean[] on = new boolean[at.nodes];
    double[] status = new double[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      on[n] = plant.configurations().get(chosen[n]).turbines().contains(turbine.name());
      status[n] = on[n] ? 1 : 0;
    }
    at.ledger.putTurbine(plant.name(), turbine.name(), status);
    new Switching(
            turbine.initialStatus(),
            turbine.minUpSteps(),
            turbine.minDownSteps(),
            turbine.startupCost(),
            turbine.shutdownCost())
        .check(at, subject(plant).with("turbine", turbine.name()), on);
  }
}
