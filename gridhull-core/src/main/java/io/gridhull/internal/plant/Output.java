package io.gridhull.internal.plant;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.unit.BestOffer;
import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveType;
import java.util.List;

/**
 * The recursion on output along a walk, in one scenario of a chain. A <em>value function</em> gives
 * the least cost less revenue of the walk so far, by its latest output p.
 *
 * <p>With previous output q, the best reserves are {@code min(max, q + rampUp) - p} upwards and
 * {@code p - max(min, q - rampDown)} downwards, with the ramps of the arc and the range of its
 * head. Each is a term in q plus a term in p, so reserves add no state.
 */
final class Output {
  private static final double NO_CAP = Double.POSITIVE_INFINITY;

  private final int firstSlot;
  private final double weight;
  private final double initialMw;
  private final BestOffer upward;
  private final BestOffer downward;

  /** By arc. */
  private final double[] rampUp;

  private final double[] rampDown;

  /** By step and configuration. */
  private final CostCurve[][] curves;

  /** By step and configuration: the weighted cost less the revenue that depends on p alone. */
  private final ConvexFunction[][] stage;

  private final double[][] stageMinimum;
  private final double[] capacityPrice;
  private final double[] bestPrevious;
  private final ConvexFunction work = new ConvexFunction();
  private final ConvexFunction walked = new ConvexFunction();

  Output(PlantGraph graph, int scenario) {
    int steps = graph.horizon().steps();
    firstSlot = scenario * steps;
    weight = graph.problem().probability(scenario);
    initialMw = graph.plant(scenario).initialMw();
    List<Offer> offers =
        UnitData.offers(graph.problem(), scenario, graph.plant(scenario).reserveOffers());
    upward =
        new BestOffer(
            offers, scenario, steps, weight, ReserveType.SPINNING, ReserveType.REGULATION_UP);
    downward = new BestOffer(offers, scenario, steps, weight, ReserveType.REGULATION_DOWN);
    double highestMw = graph.highestMw(scenario);
    rampUp = new double[graph.arcs().size()];
    rampDown = new double[rampUp.length];
    for (Arc arc : graph.arcs()) {
      rampUp[arc.index()] = Math.min(highestMw, graph.rampUpMw(scenario, arc));
      rampDown[arc.index()] = Math.min(highestMw, graph.rampDownMw(scenario, arc));
    }
    curves = new CostCurve[steps][graph.configurations()];
    stage = new ConvexFunction[steps][graph.configurations()];
    for (int t = 0; t < steps; t++) {
      for (int k = 0; k < graph.configurations(); k++) {
        curves[t][k] = graph.curve(scenario, k, t);
        stage[t][k] = new ConvexFunction();
      }
    }
    stageMinimum = new double[steps][graph.configurations()];
    capacityPrice = new double[steps];
    bestPrevious = new double[steps];
  }

  void price(DevicePrices prices) {
    upward.price(prices);
    downward.price(prices);
    for (int t = 0; t < stage.length; t++) {
      capacityPrice[t] = prices.capacity[firstSlot + t];
      double linear = upward.margin[t] - downward.margin[t] - prices.energy[firstSlot + t];
      for (int k = 0; k < stage[t].length; k++) {
        stage[t][k].setCost(curves[t][k], weight, linear);
        stageMinimum[t][k] = stage[t][k].minimum(NO_CAP);
      }
    }
  }

  /**
   * Returns a value that a step along an arc cannot undercut in any walk: its best if the previous
   * output were the highest for the way up and the lowest for the way down. It may be infinite.
   */
  double optimisticValue(Arc arc, int t) {
    CostCurve curve = curves[t][arc.to()];
    double highest = t == 0 ? initialMw : curves[t - 1][arc.from()].maxMw();
    double lowest = t == 0 ? initialMw : curves[t - 1][arc.from()].minMw();
    double top = Math.min(curve.maxMw(), highest + rampUp[arc.index()]);
    double floor = Math.max(curve.minMw(), lowest - rampDown[arc.index()]);
    if (floor > top + ConvexFunction.TOUCH) {
      return Double.POSITIVE_INFINITY;
    }
    ConvexFunction own = stage[t][arc.to()];
    double best = own.argmin();
    double value =
        best > top ? own.at(top) : best < floor ? own.at(floor) : stageMinimum[t][arc.to()];
    return value
        - upward.margin[t] * top
        + downward.margin[t] * floor
        - capacityPrice[t] * curve.maxMw();
  }

  /** Sets the value function of the step before the first. */
  void begin(ConvexFunction result) {
    result.setConstant(initialMw, initialMw, 0);
  }

  /** Sets the value function of step t from that of the step before, which may be the result. */
  void advance(ConvexFunction before, Arc arc, int t, ConvexFunction result) {
    double up = upward.margin[t];
    double down = downward.margin[t];
    double max = curves[t][arc.to()].maxMw();
    double min = curves[t][arc.to()].minMw();
    double rise = rampUp[arc.index()];
    double fall = rampDown[arc.index()];
    work.setTilted(before, down * min - up * rise - capacityPrice[t] * max, -up);
    work.addHinge(max - rise, up);
    work.addHinge(min + fall, down);
    work.spread(rise, fall);
    result.setSum(work, stage[t][arc.to()], NO_CAP);
  }

  /** Returns the least cost less revenue along a walk that the ramps allow. */
  double value(Arc[] walk) {
    begin(walked);
    for (int t = 0; t < walk.length; t++) {
      advance(walked, walk[t], t, walked);
      bestPrevious[t] = work.argmin();
    }
    return walked.minimum(NO_CAP);
  }

  /** Adds to a response the outputs and reserves behind the last {@link #value}, and their cost. */
  void dispatch(Arc[] walk, Response response) {
    double output = walked.argmin();
    for (int t = walk.length - 1; t >= 0; t--) {
      CostCurve curve = curves[t][walk[t].to()];
      double rise = rampUp[walk[t].index()];
      double fall = rampDown[walk[t].index()];
      double previous = Math.max(output - rise, Math.min(output + fall, bestPrevious[t]));
      output = Math.max(curve.minMw(), Math.min(curve.maxMw(), output));
      upward.hold(t, Math.min(curve.maxMw(), previous + rise) - output, response);
      downward.hold(t, output - Math.max(curve.minMw(), previous - fall), response);
      response.outputMw[firstSlot + t] = output;
      response.cost += weight * curve.costAt(output);
      output = previous;
    }
  }
}
