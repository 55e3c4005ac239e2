package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Turbine;
import java.util.Arrays;
import java.util.List;

/** The ages of a plant's turbines along a chain, and the moves that forced statuses leave open. */
final class Turbines {
  final Twins twins;

  private final PlantGraph graph;
  private final int steps;
  private final int count;

  /** By configuration and turbine: the clock of the status that it has there. */
  private final Clock[][] clocks;

  /** By arc: the least that its switches can cost. */
  private final double[] cheapest;

  /** By step and arc. */
  private final boolean[][] open;

  private FixedStatus[] forced;

  Turbines(PlantGraph graph) {
    this.graph = graph;
    steps = graph.horizon().steps();
    List<Turbine> turbines = graph.turbines();
    count = turbines.size();
    clocks = new Clock[graph.configurations()][count];
    for (int i = 0; i < count; i++) {
      Turbine turbine = turbines.get(i);
      var on = new Clock(turbine.minUpSteps(), turbine.shutdownCost());
      var off = new Clock(turbine.minDownSteps(), turbine.startupCost());
      for (int k = 0; k < clocks.length; k++) {
        clocks[k][i] = graph.runs(k, i) ? on : off;
      }
    }
    cheapest = new double[graph.arcs().size()];
    for (Arc arc : graph.arcs()) {
      for (int i = 0; i < count; i++) {
        cheapest[arc.index()] += switches(arc, i) ? clocks[arc.from()][i].cheapestSwitch() : 0;
      }
    }
    open = new boolean[steps][cheapest.length];
    twins = new Twins(graph);
    forced = graph.freeStatuses();
    twins.force(forced);
    closeArcs();
  }

  private boolean switches(Arc arc, int turbine) {
    return graph.runs(arc.from(), turbine) != graph.runs(arc.to(), turbine);
  }

  int[] initialAges() {
    Clock[] initial = clocks[graph.initialConfiguration()];
    int[] ages = new int[count];
    Arrays.setAll(ages, i -> initial[i].capped(graph.turbines().get(i).initialStatus().steps()));
    return ages;
  }

  /** Takes the statuses to keep, at {@code turbine × steps + step}. */
  void force(FixedStatus[] statuses) {
    if (!Arrays.equals(statuses, forced)) {
      forced = statuses.clone();
      twins.force(forced);
      closeArcs();
    }
  }

  /** Closes the arcs that break a forced or owed status, or whose minimum time would. */
  private void closeArcs() {
    for (boolean[] atStep : open) {
      Arrays.fill(atStep, true);
    }
    int[] initialAges = initialAges();
    for (int i = 0; i < count; i++) {
      int owed = clocks[graph.initialConfiguration()][i].minSteps() - initialAges[i];
      long nextOn = Long.MAX_VALUE;
      long nextOff = Long.MAX_VALUE;
      for (int t = steps - 1; t >= 0; t--) {
        nextOn = forced[i * steps + t] == FixedStatus.ON ? t : nextOn;
        nextOff = forced[i * steps + t] == FixedStatus.OFF ? t : nextOff;
        for (Arc arc : graph.arcs()) {
          boolean switches = switches(arc, i);
          long room = (graph.runs(arc.to(), i) ? nextOff : nextOn) - t;
          open[t][arc.index()] &=
              switches ? t >= owed && room >= clocks[arc.to()][i].minSteps() : room > 0;
        }
      }
    }
  }

  boolean isOpen(Arc arc, int step) {
    return open[step][arc.index()];
  }

  double cheapestSwitches(Arc arc) {
    return cheapest[arc.index()];
  }

  /** Returns what an arc's starts and stops cost at these ages; infinite if one is too early. */
  double switchCost(Arc arc, int[] ages) {
    double cost = 0;
    for (int i = 0; i < count && arc.from() != arc.to(); i++) {
      cost += switches(arc, i) ? clocks[arc.from()][i].switchCost(ages[i]) : 0;
    }
    return cost;
  }

  /** Sets the ages after an arc from those before it, which may be the same array. */
  void advance(Arc arc, int[] before, int[] after) {
    for (int i = 0; i < count; i++) {
      after[i] = switches(arc, i) ? 1 : clocks[arc.to()][i].capped(before[i] + 1);
    }
  }

  /** Returns the sum of the turbines' {@link Clock#handicap handicaps} in a configuration. */
  double handicap(int configuration, int[] ages, int[] rivalAges) {
    double sum = 0;
    for (int i = 0; i < count && sum < Double.POSITIVE_INFINITY; i++) {
      sum += clocks[configuration][i].handicap(ages[i], rivalAges[i]);
    }
    return sum;
  }
}
