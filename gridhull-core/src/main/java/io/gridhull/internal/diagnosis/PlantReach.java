package io.gridhull.internal.diagnosis;

import io.gridhull.internal.io.Text;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Transition;
import io.gridhull.model.Turbine;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the outputs that a combined-cycle plant can reach in each configuration. Of the minimum
 * times, it heeds only those owed at the outset.
 */
final class PlantReach {
  private PlantReach() {}

  static Envelope of(CombinedCyclePlant plant, Horizon horizon) {
    var envelope = new Envelope(plant.name(), plant.bus(), plant.reserveOffers(), horizon.nodes());
    OutputRange[] initial = new OutputRange[plant.configurations().size()];
    Arrays.fill(initial, OutputRange.EMPTY);
    initial[plant.initialConfiguration()] = new OutputRange(plant.initialMw(), plant.initialMw());
    OutputRange[][] reach = new OutputRange[horizon.nodes()][];
    for (int n = 0; n < reach.length; n++) {
      reach[n] = step(plant, n == 0 ? initial : reach[horizon.parent(n)], n, horizon.step(n));
      if (Arrays.stream(reach[n]).allMatch(OutputRange::isEmpty)) {
        return envelope.endingAt(
            n,
            "combined-cycle plant %s can reach no configuration's output range from its initial state, at %s, within its %s"
                .formatted(
                    Text.quote(plant.name()),
                    Reasons.mw(plant.initialMw()),
                    Cause.TRANSITIONS.label(false)));
      }
      bound(envelope, plant, reach[n], n);
    }
    return envelope;
  }

  private static OutputRange[] step(
      CombinedCyclePlant plant, OutputRange[] before, int node, int step) {
    List<Configuration> all = plant.configurations();
    List<String> names = all.stream().map(Configuration::name).toList();
    OutputRange[] reach = new OutputRange[all.size()];
    Arrays.setAll(
        reach,
        k ->
            before[k].ramped(
                all.get(k).curve(node), all.get(k).rampUpMw(), all.get(k).rampDownMw()));
    for (Transition move : plant.transitions()) {
      int to = names.indexOf(move.to());
      OutputRange from = before[names.indexOf(move.from())];
      if (keepsInitialTimes(plant, all.get(to), step)) {
        reach[to] =
            reach[to].hull(
                from.ramped(all.get(to).curve(node), move.rampUpMw(), move.rampDownMw()));
      }
    }
    return reach;
  }

  private static boolean keepsInitialTimes(CombinedCyclePlant plant, Configuration to, int step) {
    for (Turbine turbine : plant.turbines()) {
      InitialStatus initial = turbine.initialStatus();
      int owed = initial.isOn() ? turbine.minUpSteps() : turbine.minDownSteps();
      if (initial.steps() + step < owed
          && to.turbines().contains(turbine.name()) != initial.isOn()) {
        return false;
      }
    }
    return true;
  }

  private static void bound(
      Envelope envelope, CombinedCyclePlant plant, OutputRange[] reach, int n) {
    OutputRange all = OutputRange.EMPTY;
    double sizeMw = 0;
    for (int k = 0; k < reach.length; k++) {
      double maxMw = plant.configurations().get(k).curve(n).maxMw();
      sizeMw = Math.max(sizeMw, maxMw);
      if (!reach[k].isEmpty()) {
        all = all.hull(reach[k]);
        envelope.spareMw[n] = Math.max(envelope.spareMw[n], reach[k].highMw() - reach[k].lowMw());
        envelope.capacityMw[n] = Math.max(envelope.capacityMw[n], maxMw);
      }
    }
    envelope.lowestMw[n] = all.lowMw();
    envelope.highestMw[n] = all.highMw();
    envelope.heldUpBy[n] = all.lowMw() > 0 ? Cause.TRANSITIONS.label(true) : "";
    envelope.heldDownBy[n] = all.highMw() < sizeMw ? Cause.TRANSITIONS.label(true) : "";
  }
}
