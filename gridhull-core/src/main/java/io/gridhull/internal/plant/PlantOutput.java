package io.gridhull.internal.plant;

import static io.gridhull.internal.unit.ConvexFunction.TOUCH;

import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.unit.ConvexFunction;
import io.gridhull.internal.unit.DevicePrices;
import io.gridhull.internal.unit.RampTrail;
import io.gridhull.internal.unit.ReserveStack;
import io.gridhull.internal.unit.Response;
import io.gridhull.internal.unit.Rooms;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.Configuration;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The recursion on output along a walk, in one scenario of a chain. A <em>value function</em> gives
 * the least cost less revenue of the walk so far, by its latest output. A step has the ramps and
 * caps of its arc, and the range, cost and reserve limits of that arc's head.
 */
final class PlantOutput {
  private static final double NONE = Double.POSITIVE_INFINITY;

  /** With more steps times configurations, only one step's costs are kept at a time. */
  private static final int MOST_STAGES = 20_000;

  private final PlantGraph graph;
  private final int scenario;
  private final int firstSlot;
  private final double weight;
  private final double initialMw;
  private final Configuration[] configurations;
  private final ReserveStack stack;
  private final Rooms rooms;
  private final RampTrail trail;

  /** By configuration and offer. */
  private final double[][] limitsMw;

  /** By arc. */
  private final double[] rampUp;

  private final double[] rampDown;
  private final Series[] startCap;
  private final Series[] stopCap;

  /** By step. */
  private final double[] linear;

  private final double[] fuelCharge;
  private final double[] capacityPrice;

  /** By step, modulo their number, and configuration. */
  private final Stage[][] stages;

  private final ConvexFunction capped = new ConvexFunction();
  private final ConvexFunction work = new ConvexFunction();
  private final ConvexFunction walked = new ConvexFunction();

  /** One configuration at one step. */
  private static final class Stage {
    /** The weighted cost, less the revenue from output and capacity. */
    final ConvexFunction cost = new ConvexFunction();

    int step = -1;
    double minMw;
    double maxMw;

    /** The least of that less the revenue from reserve, with the whole range to use. */
    double least;
  }

  PlantOutput(PlantGraph graph, int scenario) {
    this.graph = graph;
    this.scenario = scenario;
    int steps = graph.horizon().steps();
    firstSlot = scenario * steps;
    weight = graph.problem().probability(scenario);
    initialMw = graph.plant(scenario).initialMw();
    configurations = graph.plant(scenario).configurations().toArray(new Configuration[0]);
    List<Offer> offers = graph.offers(scenario);
    stack = new ReserveStack(offers, scenario, graph.horizon(), weight);
    rooms = new Rooms(offers.size());
    trail = new RampTrail(steps);
    limitsMw = new double[configurations.length][];
    Arrays.setAll(
        limitsMw,
        k -> offers.stream().mapToDouble(offer -> graph.limitMw(scenario, k, offer)).toArray());
    double highestMw = graph.highestMw(scenario);
    List<Arc> arcs = graph.arcs();
    rampUp =
        arcs.stream().mapToDouble(a -> Math.min(highestMw, graph.rampUpMw(scenario, a))).toArray();
    rampDown =
        arcs.stream()
            .mapToDouble(a -> Math.min(highestMw, graph.rampDownMw(scenario, a)))
            .toArray();
    startCap = arcs.stream().map(a -> graph.startCapMw(scenario, a)).toArray(Series[]::new);
    stopCap = arcs.stream().map(a -> graph.stopCapMw(scenario, a)).toArray(Series[]::new);
    linear = new double[steps];
    fuelCharge = new double[steps];
    capacityPrice = new double[steps];
    stages =
        new Stage[(long) steps * configurations.length <= MOST_STAGES ? steps : 1]
            [configurations.length];
    for (Stage[] atStep : stages) {
      Arrays.setAll(atStep, k -> new Stage());
    }
  }

  void price(DevicePrices prices) {
    stack.price(prices);
    for (int t = 0; t < linear.length; t++) {
      linear[t] =
          weight * graph.fuelling(scenario).variableCostPerMw().at(t)
              - prices.energy[firstSlot + t];
      fuelCharge[t] = graph.fuelCharge(scenario, t, prices);
      capacityPrice[t] = prices.capacity[firstSlot + t];
    }
    for (Stage[] atStep : stages) {
      for (Stage stage : atStep) {
        stage.step = -1;
      }
    }
  }

  private Stage stage(int t, int k) {
    Stage stage = stages[stages.length == 1 ? 0 : t][k];
    if (stage.step != t) {
      CostCurve curve = configurations[k].curve(t);
      stage.step = t;
      stage.minMw = curve.minMw();
      stage.maxMw = curve.maxMw();
      stage.cost.setCost(curve, weight, linear[t]);
      stage.cost.addFuel(curve, fuelCharge[t]);
      stage.cost.setTilted(stage.cost, -capacityPrice[t] * stage.maxMw, 0);
      stage.least = bestWithin(stage, k, stage.minMw, stage.maxMw);
    }
    return stage;
  }

  private double bestWithin(Stage stage, int k, double floorMw, double topMw) {
    if (floorMw > stage.minMw) {
      capped.setConstant(floorMw, topMw, 0);
      work.setSum(capped, stage.cost, NONE);
    } else {
      work.setTilted(stage.cost, 0, 0);
    }
    if (stack.pays(stage.step)) {
      stack.load(stage.step, limitsMw[k], stage.minMw, stage.maxMw, NONE, rooms);
      rooms.subtractFrom(work, floorMw, topMw);
    }
    return work.minimum(topMw);
  }

  /**
   * Returns a value that a step along an arc cannot undercut in any walk: its best if the previous
   * output were the highest for the way up and the lowest for the way down. It may be infinite.
   */
  double optimisticValue(Arc arc, int t) {
    int a = arc.index();
    Stage stage = stage(t, arc.to());
    CostCurve before = configurations[arc.from()].curve(Math.max(0, t - 1));
    double highest = Math.min(t == 0 ? initialMw : before.maxMw(), stopCap[a].at(t));
    double lowest = t == 0 ? initialMw : before.minMw();
    double top = Math.min(Math.min(stage.maxMw, startCap[a].at(t)), highest + rampUp[a]);
    double floor = Math.max(stage.minMw, lowest - rampDown[a]);
    if (floor > top + TOUCH || lowest > highest + TOUCH) {
      return NONE;
    }
    return floor == stage.minMw && top == stage.maxMw
        ? stage.least
        : bestWithin(stage, arc.to(), floor, top);
  }

  /** Sets the value function of the step before the first. */
  void begin(ConvexFunction result) {
    result.setConstant(initialMw, initialMw, 0);
  }

  /** Sets the value function of step t from that of the step before, which may be the result. */
  void advance(ConvexFunction before, Arc arc, int t, ConvexFunction result) {
    advance(before, arc, t, result, null);
  }

  private void advance(
      ConvexFunction before, Arc arc, int t, ConvexFunction result, @Nullable RampTrail trace) {
    int a = arc.index();
    Stage stage = stage(t, arc.to());
    double topMw = Math.min(stage.maxMw, startCap[a].at(t));
    ConvexFunction allowed = before;
    if (stopCap[a].at(t) < NONE) {
      work.setConstant(0, stopCap[a].at(t), 0);
      capped.setSum(before, work, NONE);
      allowed = capped;
    }
    if (trace == null && !stack.pays(t)) {
      work.setTilted(allowed, 0, 0);
      work.spread(rampUp[a], rampDown[a]);
    } else {
      stack.load(t, limitsMw[arc.to()], stage.minMw, Math.max(stage.minMw, topMw), NONE, rooms);
      rooms.advance(allowed, rampUp[a], rampDown[a], work, trace);
    }
    result.setSum(work, stage.cost, topMw);
  }

  /** Returns the least cost less revenue along a walk; infinite if the ramps do not allow it. */
  double value(Arc[] walk) {
    begin(walked);
    trail.clear();
    for (int t = 0; t < walk.length && !walked.isEmpty(); t++) {
      advance(walked, walk[t], t, walked, trail.open(t));
    }
    return walked.minimum(NONE);
  }

  /**
   * Adds to a response the outputs, reserves and running fuel behind the last {@link #value}, and
   * their cost without that fuel.
   */
  void dispatch(Arc[] walk, Response response) {
    double output = walked.argmin();
    for (int t = walk.length - 1; t >= 0; t--) {
      int a = walk[t].index();
      CostCurve curve = configurations[walk[t].to()].curve(t);
      double previous = trail.previous(t, output);
      output = Math.max(curve.minMw(), Math.min(curve.maxMw(), output));
      double top = Math.min(Math.min(curve.maxMw(), startCap[a].at(t)), previous + rampUp[a]);
      double floor = Math.max(curve.minMw(), previous - rampDown[a]);
      stack.hold(t, limitsMw[walk[t].to()], top - output, NONE, output - floor, response);
      response.outputMw[firstSlot + t] = output;
      response.fuelMmbtu[firstSlot + t] = curve.fuelMmbtuAt(output);
      response.cost +=
          weight
              * (curve.costAt(output)
                  + output * graph.fuelling(scenario).variableCostPerMw().at(t));
      output = previous;
    }
  }
}
