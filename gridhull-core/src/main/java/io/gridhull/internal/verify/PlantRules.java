package io.gridhull.internal.verify;

import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.SwitchingCost;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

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
    var burner = new Burner(at, plant.name(), plant.fuel(), plant.emissionsPerMmbtu());
    var dispatch =
        new Dispatch(
            at,
            subject,
            plant.bus(),
            plant.initialMw(),
            plant.reserveOffers(),
            burner,
            plant.variableCostPerMw());
    for (int n = 0; n < at.nodes; n++) {
      Configuration now = all.get(chosen[n]);
      if (chosen[n] == 0) {
        dispatch.idle(n);
      } else {
        dispatch.run(n, now.curve(n), now.curve(n).maxMw());
        dispatch.held.respond(n, now.rampUpMw(), now.rampDownMw());
      }
      Set<String> out = turbinesOut(plant, n);
      checkStatus(at, plant, n, chosen[n] > 0, out);
      int before = n == 0 ? plant.initialConfiguration() : chosen[at.horizon.parent(n)];
      List<String> running = all.get(before).turbines();
      if (before == 0 && chosen[n] > 0) {
        at.ledger.open(Derived.SWITCH_ON, plant.name())[n] = 1;
      }
      if (!Collections.disjoint(running, out) && running.containsAll(now.turbines())) {
        continue;
      }
      if (before == chosen[n]) {
        dispatch.ramp(n, now.rampUpMw(), now.rampDownMw());
      } else {
        move(at, plant, dispatch, n, all.get(before).name(), now.name());
      }
    }
    plant.turbines().forEach(turbine -> checkTurbine(at, plant, turbine, chosen, burner));
    for (int k = 1; k < all.size(); k++) {
      if (all.get(k).minUpSteps() > 1 || all.get(k).minDownSteps() > 1) {
        checkTimes(at, plant, k, chosen, burner);
      }
    }
    return chosen;
  }

  private static void checkTimes(
      Inspection at, CombinedCyclePlant plant, int k, int[] chosen, Burner burner) {
    Configuration own = plant.configurations().get(k);
    boolean[] in = new boolean[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      in[n] = chosen[n] == k;
    }
    int sinceLastSwitch =
        plant.turbines().stream().mapToInt(t -> t.initialStatus().steps()).min().orElseThrow();
    new Switching(
            k == plant.initialConfiguration()
                ? InitialStatus.onFor(sinceLastSwitch)
                : InitialStatus.offFor(own.initialStepsUnused()),
            own.minUpSteps(),
            own.minDownSteps(),
            SwitchingCost.of(0),
            SwitchingCost.of(0),
            n -> !Collections.disjoint(own.turbines(), turbinesOut(plant, n)),
            burner)
        .check(at, subject(plant).with("configuration", own.name()), in);
  }

  private static Set<String> turbinesOut(CombinedCyclePlant plant, int node) {
    Set<String> out = new HashSet<>();
    for (Turbine turbine : plant.turbines()) {
      if (turbine.available().at(node) == 0) {
        out.add(turbine.name());
      }
    }
    return out;
  }

  /** A plant whose outages leave it no configuration is out, and need not run. */
  private static void checkStatus(
      Inspection at, CombinedCyclePlant plant, int node, boolean on, Set<String> out) {
    if (on && plant.fixedStatus(node) == FixedStatus.OFF) {
      at.report(Rule.FIXED_OFF, subject(plant), node, 1, 0);
    } else if (!on
        && plant.fixedStatus(node) == FixedStatus.ON
        && plant.configurations().stream()
            .skip(1)
            .anyMatch(c -> Collections.disjoint(c.turbines(), out))) {
      at.report(Rule.FIXED_ON, subject(plant), node, 0, 1);
    }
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
        at.atMost(
            Rule.START_LIMIT,
            subject(plant),
            node,
            dispatch.highestMw(node),
            transition.startCapMw().at(node));
        at.atMost(
            Rule.STOP_LIMIT,
            subject(plant),
            node,
            dispatch.previousMw(node),
            transition.stopCapMw().at(node));
        return;
      }
    }
    Subject move = subject(plant).with("from \"%s\" to \"%s\"".formatted(from, to));
    at.report(Rule.TRANSITION, move, node, 1, 0);
  }

  private static void checkTurbine(
      Inspection at, CombinedCyclePlant plant, Turbine turbine, int[] chosen, Burner burner) {
    boolean[] on = new boolean[at.nodes];
    double[] status = new double[at.nodes];
    for (int n = 0; n < at.nodes; n++) {
      on[n] = plant.configurations().get(chosen[n]).turbines().contains(turbine.name());
      status[n] = on[n] ? 1 : 0;
      if (on[n] && turbine.available().at(n) == 0) {
        at.report(Rule.OUT, subject(plant).with("turbine", turbine.name()), n, 1, 0);
      }
    }
    at.ledger.putTurbine(plant.name(), turbine.name(), status);
    new Switching(
            turbine.initialStatus(),
            turbine.minUpSteps(),
            turbine.minDownSteps(),
            turbine.startupCost(),
            turbine.shutdownCost(),
            n -> turbine.available().at(n) == 0,
            burner)
        .check(at, subject(plant).with("turbine", turbine.name()), on);
  }
}
