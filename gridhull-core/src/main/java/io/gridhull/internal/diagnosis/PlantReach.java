package io.gridhull.internal.diagnosis;

import io.gridhull.internal.io.Text;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.InitialStatus;
import io.gridhull.model.Turbine;
import java.util.Arrays;
import java.util.List;

/**
 * Follows the outputs that a combined-cycle plant can reach in each configuration. Of the minimum
 * times, it heeds only those owed at the outset.
 */
final class PlantReach {
  private PlantReach() {}

  static Envelope of(PlantGraph graph) {
    CombinedCyclePlant plant = graph.plant(0);
    Horizon horizon = graph.horizon();
    var envelope = new Envelope(plant.name(), plant.bus(), plant.reserveOffers(), horizon.nodes());
    OutputRange[] initial = new OutputRange[plant.configurations().size()];
    Arrays.fill(initial, OutputRange.EMPTY);
    initial[plant.initialConfiguration()] = new OutputRange(plant.initialMw(), plant.initialMw());
    OutputRange[][] reach = new OutputRange[horizon.nodes()][];
    int steady = steadyFrom(graph);
    for (int n = 0; n < reach.length; n++) {
      OutputRange[] before = n == 0 ? initial : reach[horizon.parent(n)];
      boolean settled =
          horizon.step(n) > steady && Arrays.equals(before, reach[horizon.ancestor(n, 2)]);
      reach[n] = settled ? before : step(graph, before, n);
      if (Arrays.stream(reach[n]).allMatch(OutputRange::isEmpty)) {
        return envelope.endingAt(
            n,
            "combined-cycle plant %s can reach no configuration's output range from its initial state, at %s, within its %s%s"
                .formatted(
                    Text.quote(plant.name()),
                    Reasons.mw(plant.initialMw()),
                    Cause.TRANSITIONS.label(false),
                    hindrance(plant, n)));
      }
      bound(envelope, plant, reach[n], n);
    }
    return envelope;
  }

  /** Returns a step from which every step has the same rules, or one beyond the horizon. */
  private static int steadyFrom(PlantGraph graph) {
    CombinedCyclePlant plant = graph.plant(0);
    boolean varies =
        plant.fixedStatuses().size() > 1
            || plant.configurations().stream().anyMatch(each -> each.curves().size() > 1)
            || plant.turbines().stream().anyMatch(each -> each.available().size() > 1)
            || plant.transitions().stream()
                .anyMatch(move -> move.startCapMw().size() + move.stopCapMw().size() > 2);
    return varies
        ? Integer.MAX_VALUE
        : graph.turbines().stream()
            .mapToInt(each -> Math.max(each.minUpSteps(), each.minDownSteps()))
            .max()
            .orElse(1);
  }

  private static String hindrance(CombinedCyclePlant plant, int node) {
    List<String> out =
        plant.turbines().stream().filter(t -> t.isOut(node)).map(Turbine::name).toList();
    return (plant.fixedStatus(node) == FixedStatus.FREE ? "" : ", given its fixed status")
        + (out.isEmpty() ? "" : ", with " + Text.quote(out) + " out");
  }

  private static OutputRange[] step(PlantGraph graph, OutputRange[] before, int node) {
    OutputRange[] reach = new OutputRange[graph.configurations()];
    Arrays.fill(reach, OutputRange.EMPTY);
    for (PlantGraph.Arc arc : graph.arcs()) {
      int to = arc.to();
      if (!before[arc.from()].isEmpty()
          && graph.allows(arc, node)
          && (to == arc.from() || keepsInitialTimes(graph, to, node))) {
        reach[to] =
            reach[to].hull(
                before[arc.from()]
                    .upTo(graph.stopCapMw(0, arc).at(node))
                    .ramped(
                        graph.curve(0, to, node), graph.rampUpMw(0, arc), graph.rampDownMw(0, arc))
                    .upTo(graph.startCapMw(0, arc).at(node)));
      }
    }
    return reach;
  }

  private static boolean keepsInitialTimes(PlantGraph graph, int to, int node) {
    for (int i = 0; i < graph.turbines().size(); i++) {
      Turbine turbine = graph.turbines().get(i);
      InitialStatus initial = turbine.initialStatus();
      int owed = initial.isOn() ? turbine.minUpSteps() : turbine.minDownSteps();
      if (initial.steps() + graph.horizon().step(node) < owed
          && graph.runs(to, i) != initial.isOn()
          && !turbine.available().anyMatch(flag -> flag == 0)) {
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
