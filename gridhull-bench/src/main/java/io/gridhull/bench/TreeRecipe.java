package io.gridhull.bench;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;

/**
 * Scenario trees after Section 6.1 of Huang, Pan and Guan, "Multistage Stochastic Power Generation
 * Scheduling Co-Optimizing Energy and Ancillary Services": a random subset of a system's units,
 * equally likely branches, and regulation of a tenth of the load each way.
 *
 * @param taken where the tree follows the paper; elsewhere it is like the suite's trees
 */
record TreeRecipe(int units, int branches, int steps, Set<Assumption> taken) {
  private static final double RESERVE_SHARE = 0.1;
  private static final int CHORDS = 3;

  /** The nominal load, as a share of the capacity. The paper does not give it. */
  private static final double NOMINAL = 0.25;

  /** The ways in which the paper's data differ from the suite's. */
  enum Assumption {
    /** Each node's load is uniform from none to twice the nominal, instead of near its parent's. */
    WIDE_LOAD,
    /** As in its Example 1, a ramp is a sixth of the maximum output instead of half. */
    SLOW_RAMPS,
    /** As in its Example 1, reserve costs twice the linear cost of energy instead of a fifth. */
    DEAR_RESERVE
  }

  /**
   * Returns a case of one bus, with units from a system whose costs are quadratic. A seed picks the
   * same units and draws whatever is taken.
   */
  ObjectNode tree(ObjectNode system, long seed) {
    var random = new Random(seed);
    ObjectNode root = system.objectNode();
    root.set("Generators", system.path("Generators").deepCopy());
    root.putObject("Parameters")
        .put("Version", "0.4")
        .put("Time horizon (h)", steps)
        .put("Power balance penalty ($/MW)", 1000);
    ObjectNode fleet = root.withObjectProperty("Generators");
    List<String> names = new ArrayList<>();
    fleet.fieldNames().forEachRemaining(names::add);
    Collections.shuffle(names, random);
    fleet.retain(names.subList(0, units));
    double capacityMw = 0;
    for (JsonNode unit : fleet) {
      capacityMw += unit.path("Maximum power (MW)").asDouble();
      adapt((ObjectNode) unit);
    }
    List<Double> shares = grow(root.putObject("Scenario tree"), random);
    addLoad(root, shares, capacityMw);
    return root;
  }

  private void adapt(ObjectNode unit) {
    double rampMw =
        unit.path("Maximum power (MW)").asDouble()
            / (taken.contains(Assumption.SLOW_RAMPS) ? 6 : 2);
    double switchMw = unit.path("Minimum power (MW)").asDouble() + rampMw / 2;
    double price =
        unit.path("Production cost coefficients ($)").path(1).asDouble()
            * (taken.contains(Assumption.DEAR_RESERVE) ? 2 : 0.2);
    unit.put("Ramp up limit (MW)", rampMw)
        .put("Ramp down limit (MW)", rampMw)
        .put("Startup limit (MW)", switchMw)
        .put("Shutdown limit (MW)", switchMw)
        .put("Initial status (h)", "free")
        .remove("Initial power (MW)");
    writeChords(unit);
    unit.put("Bus", "b").putArray("Reserve eligibility").add("up").add("down");
    unit.putObject("Reserve cost ($/MW)").put("up", price).put("down", price);
  }

  /** The paper solves with piecewise-linear costs. */
  private static void writeChords(ObjectNode unit) {
    JsonNode terms = unit.remove("Production cost coefficients ($)");
    double minMw = unit.remove("Minimum power (MW)").asDouble();
    double maxMw = unit.remove("Maximum power (MW)").asDouble();
    ArrayNode outputs = unit.putArray("Production cost curve (MW)");
    ArrayNode costs = unit.putArray("Production cost curve ($)");
    for (int i = 0; i <= CHORDS; i++) {
      double mw = minMw + (maxMw - minMw) * i / CHORDS;
      outputs.add(mw);
      costs.add(
          terms.path(0).asDouble()
              + mw * (terms.path(1).asDouble() + mw * terms.path(2).asDouble()));
    }
  }

  /** Writes the nodes, and returns their loads as shares of the capacity. */
  private List<Double> grow(ObjectNode tree, Random random) {
    ArrayNode parents = tree.putArray("Parent").addNull();
    ArrayNode probabilities = tree.putArray("Probability").add(1);
    boolean wide = taken.contains(Assumption.WIDE_LOAD);
    List<Double> shares = new ArrayList<>(List.of(wide ? NOMINAL : 0.55));
    int parent = 0;
    for (int step = 1; step < steps; step++) {
      for (int end = shares.size(); parent < end; parent++) {
        for (int branch = 0; branch < branches; branch++) {
          double draw = random.nextDouble(-1, 1);
          shares.add(next(shares.get(0), shares.get(parent), draw));
          parents.add(parent);
          probabilities.add(1.0 / branches);
        }
      }
    }
    return shares;
  }

  private double next(double root, double parent, double draw) {
    if (taken.contains(Assumption.WIDE_LOAD)) {
      return root * (1 + draw);
    }
    return Math.max(0.3, Math.min(0.82, parent * (1 + 0.18 * draw)));
  }

  private static void addLoad(ObjectNode root, List<Double> shares, double capacityMw) {
    ArrayNode load = root.putObject("Buses").putObject("b").putArray("Load (MW)");
    shares.forEach(share -> load.add(share * capacityMw));
    ObjectNode reserves = root.putObject("Reserves");
    for (String way : List.of("up", "down")) {
      ArrayNode amount =
          reserves
              .putObject(way)
              .put("Type", "regulation-" + way)
              .put("Shortfall penalty ($/MW)", 500)
              .putArray("Amount (MW)");
      shares.forEach(share -> amount.add(RESERVE_SHARE * share * capacityMw));
    }
  }
}
