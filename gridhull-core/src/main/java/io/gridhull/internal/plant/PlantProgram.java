package io.gridhull.internal.plant;

import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.plant.Labels.Found;
import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.plant.Shortlist.Overflow;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.model.FixedStatus;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A combined-cycle plant's best response to prices on a chain, in one scenario or several that
 * share the configurations. An instance serves one thread at a time.
 *
 * <p>The last response's walk, or at first that of staying as it is, is the value to beat. Searches
 * of the {@link Labels} lower it. Where they have too many labels to be exact, a search that merges
 * labels gives the bound.
 */
public final class PlantProgram {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** A search of this width is quick, and settles most responses. */
  private static final int FEW = 6;

  /** Past this many labels at a step, a response settles for its best walk and a weaker bound. */
  private static final int WIDEST = 512;

  /** A wide search that fails is slow and gains little, so each halves the next, down to this. */
  private static final int LEAST_WIDE = 32;

  private static final Set<Trait> HANDLED =
      EnumSet.of(
          Trait.PLANT_FUEL, Trait.PLANT_RESPONSE_TIME, Trait.PLANT_STATUS, Trait.TURBINE_OUTAGE);

  private final PlantGraph graph;
  private final Turbines turbines;
  private final PlantOutput[] outputs;
  private final Labels labels;

  private Arc[] walk;
  private double best;
  private double bound;
  private int wide = WIDEST;

  /** Prepares the response of a plant that {@link #covers} accepts. */
  public PlantProgram(PlantGraph graph) {
    this.graph = graph;
    turbines = new Turbines(graph);
    outputs = new PlantOutput[graph.scenarios()];
    Arrays.setAll(outputs, s -> new PlantOutput(graph, s));
    labels = new Labels(graph, turbines, outputs);
    walk = new Arc[graph.horizon().steps()];
    Arrays.fill(walk, graph.arcs().get(graph.initialConfiguration()));
  }

  /** Returns whether the horizon is a chain, and the recursion knows the plant's traits. */
  public static boolean covers(PlantGraph graph) {
    return graph.horizon().isChain()
        && graph.turbines().size() <= Turbines.MOST
        && IntStream.range(0, graph.scenarios())
            .allMatch(
                s -> HANDLED.containsAll(Trait.of(graph.problem().cases().get(s), graph.plant(s))));
  }

  /**
   * Minimises expected cost less revenue.
   *
   * @param forced the status to keep, at {@code turbine × steps + step}
   * @param response overwritten with the best schedule, if there is one
   * @param deadline ends the wide searches
   * @return the minimum, or a lower bound on it if the labels were too many or the time too short;
   *     infinity if the plant has no schedule, and minus infinity if none was found in time
   */
  public double respond(
      DevicePrices prices, FixedStatus[] forced, Response response, Deadline deadline) {
    begin(prices, forced);
    search(FEW, Overflow.CUT, Deadline.none());
    for (int width = wide; bound < best && !deadline.hasPassed(); width *= 2) {
      search(width, Overflow.THIN, deadline);
      search(width, Overflow.MERGE, deadline);
      if (best < NONE) {
        wide = bound < best ? Math.max(LEAST_WIDE, wide / 2) : Math.min(WIDEST, wide + wide / 8);
        break;
      }
    }
    if (best < NONE) {
      fill(response);
    }
    return best == NONE && bound < NONE ? Double.NEGATIVE_INFINITY : bound();
  }

  /** Takes the prices and the forced statuses for the searches that follow. */
  public void begin(DevicePrices prices, FixedStatus[] forced) {
    turbines.force(forced);
    turbines.price(prices);
    for (PlantOutput output : outputs) {
      output.price(prices);
    }
    best = walkValue();
    bound = labels.lookAhead();
  }

  /** Looks for a better walk, with so many labels at each step that are exact. */
  public void lowerValue(int width, Deadline deadline) {
    search(width, Overflow.THIN, deadline);
  }

  public void raiseBound(int width, Deadline deadline) {
    search(width, Overflow.MERGE, deadline);
  }

  private void search(int width, Overflow overflow, Deadline deadline) {
    if (bound < best) {
      Found found = labels.search(best, width, overflow, deadline);
      if (found.walk() != null) {
        walk = found.walk();
        best = walkValue();
      }
      bound = Math.max(bound, found.bound());
      bound = best < NONE && bound > best - Shortlist.TIE - 1e-12 * Math.abs(best) ? best : bound;
    }
  }

  /** Returns the cost less revenue of the best walk, or infinity. */
  public double value() {
    return best;
  }

  public double bound() {
    return Math.min(bound, best);
  }

  /** Returns the configuration that the best walk has at a step. */
  public int configuration(int step) {
    return walk[step].to();
  }

  private double walkValue() {
    int[] ages = turbines.initialAges();
    double value = 0;
    for (int t = 0; t < walk.length; t++) {
      if (!turbines.isOpen(walk[t], t)) {
        return NONE;
      }
      value += turbines.switchCost(walk[t], t, ages) - turbines.revenue(walk[t], t);
      turbines.advance(walk[t], ages, ages);
    }
    for (PlantOutput output : outputs) {
      value += output.value(walk);
    }
    return value;
  }

  /** Overwrites a response with the best walk, which must have a value. */
  public void fill(Response response) {
    response.clear();
    for (PlantOutput output : outputs) {
      output.dispatch(walk, response);
    }
    int[] ages = turbines.initialAges();
    for (int t = 0; t < walk.length; t++) {
      response.on[t] = configuration(t) != 0;
      response.cost += turbines.switchCost(walk[t], t, ages, 0);
      for (int s = 0; s < outputs.length; s++) {
        int slot = s * walk.length + t;
        response.fuelMmbtu[slot] += turbines.startFuel(walk[t], t, ages);
        response.cost +=
            graph.problem().probability(s)
                * graph.fuelling(s).pricePerMmbtu().at(t)
                * response.fuelMmbtu[slot];
      }
      turbines.advance(walk[t], ages, ages);
    }
  }
}
