package io.gridhull.internal.plant;

import io.gridhull.internal.plant.Labels.Found;
import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.model.FixedStatus;
import java.util.Arrays;

/**
 * A combined-cycle plant's best response to prices on a chain, in one scenario or several that
 * share the configurations. An instance serves one thread at a time.
 *
 * <p>The last response's walk, at the new prices, is the value to beat. A narrow search of the
 * {@link Labels} lowers it, and a wide one follows unless that has already proved the optimum.
 */
public final class PlantProgram {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** Past this many labels at a step, a response settles for its best walk and a weaker bound. */
  private static final int WIDEST = 2048;

  /** A wide search that fails is slow and gains little, so each halves the next, down to this. */
  private static final int LEAST_WIDE = 64;

  private final Turbines turbines;
  private final Output[] outputs;
  private final Labels labels;

  /** The walk of the last response that had one; empty before that. */
  private Arc[] walk = {};

  private int wide = WIDEST;

  /** Prepares the response of a plant that {@link #covers} accepts. */
  public PlantProgram(PlantGraph graph) {
    turbines = new Turbines(graph);
    outputs = new Output[graph.scenarios()];
    Arrays.setAll(outputs, s -> new Output(graph, s));
    labels = new Labels(graph, turbines, outputs);
  }

  /** Returns whether the horizon is a chain, and no limit on a reserve offer can bind. */
  public static boolean covers(PlantGraph graph) {
    for (int s = 0; s < graph.scenarios(); s++) {
      double highestMw = graph.highestMw(s);
      if (graph.plant(s).reserveOffers().stream()
          .anyMatch(offer -> offer.limitMw() > 0 && offer.limitMw() < highestMw)) {
        return false;
      }
    }
    return graph.horizon().isChain();
  }

  /**
   * Minimises expected cost less revenue from energy, reserve and capacity.
   *
   * @param forced the status to keep, at {@code turbine × steps + step}
   * @param response overwritten with the best schedule, if there is one
   * @param deadline ends the wide searches
   * @return the minimum, or a lower bound on it if the labels were too many or the time too short;
   *     infinity if the plant has no schedule, and minus infinity if none was found in time
   */
  public double respond(
      DevicePrices prices, FixedStatus[] forced, Response response, Deadline deadline) {
    turbines.force(forced);
    for (Output output : outputs) {
      output.price(prices);
    }
    labels.lookAhead();
    double best = isWalkOpen() ? walkValue() : NONE;
    double bound = Double.NEGATIVE_INFINITY;
    for (int width = Labels.FEW; bound < best; width = Math.max(wide, 2 * width)) {
      Found found = labels.search(best, width, deadline);
      if (found.walk() != null) {
        walk = found.walk();
        best = walkValue();
      }
      bound = found.unexplored() >= found.value() ? best : Math.max(bound, found.unexplored());
      if (width >= wide && best < NONE) {
        wide = bound < best ? Math.max(LEAST_WIDE, wide / 2) : Math.min(WIDEST, wide + wide / 8);
        break;
      }
      if (bound < best && deadline.hasPassed()) {
        bound = best < NONE ? bound : Double.NEGATIVE_INFINITY;
        break;
      }
    }
    if (best < NONE) {
      fill(response);
    }
    return Math.min(bound, best);
  }

  /** Returns the configuration that the last response has at a step. */
  public int configuration(int step) {
    return walk[step].to();
  }

  private boolean isWalkOpen() {
    for (int t = 0; t < walk.length; t++) {
      if (!turbines.isOpen(walk[t], t)) {
        return false;
      }
    }
    return walk.length > 0;
  }

  private double walkValue() {
    double value = switchCost();
    for (Output output : outputs) {
      value += output.value(walk);
    }
    return value;
  }

  private double switchCost() {
    int[] ages = turbines.initialAges();
    double cost = 0;
    for (Arc arc : walk) {
      cost += turbines.switchCost(arc, ages);
      turbines.advance(arc, ages, ages);
    }
    return cost;
  }

  private void fill(Response response) {
    response.clear();
    response.cost = switchCost();
    for (Output output : outputs) {
      output.dispatch(walk, response);
    }
    for (int t = 0; t < walk.length; t++) {
      response.on[t] = configuration(t) != 0;
    }
  }
}
