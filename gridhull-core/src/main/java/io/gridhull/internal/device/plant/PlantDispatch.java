package io.gridhull.internal.device.plant;

import static io.gridhull.internal.lp.Expr.ZERO;

import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.device.Tangents;
import io.gridhull.internal.feature.Fuelling;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitData.Offer;
import io.gridhull.model.CostCurve;
import io.gridhull.model.ReserveType;
import java.util.ArrayList;
import java.util.List;

/**
 * A plant's output in each configuration, its cost and its reserves, in one scenario: rows (9),
 * (10) and (13) of Fan, Pan and Guan. Output is Pmin X plus a column for the part above the
 * minimum.
 */
final class PlantDispatch {
  /** Few, since the plant is in most of its configurations at hardly any node. */
  private static final int FIRST_TANGENTS = 4;

  /** The quadratic cost of one configuration at one node, whose column is {@code in}. */
  private record PlantSquare(Tangents tangents, int in, double fullCost) {}

  final PlantWalk walk;
  final int scenario;
  final ReserveColumns reserves;
  private final LinearProgram lp;
  private final PlantGraph graph;

  /** By node and configuration. */
  private final int[][] aboveMin;

  private final List<PlantSquare> squares = new ArrayList<>();

  /** By node, starts apart. */
  private final Expr[] fuel;

  PlantDispatch(PlantWalk walk, int scenario) {
    this.walk = walk;
    this.scenario = scenario;
    lp = walk.lp;
    graph = walk.graph;
    reserves =
        new ReserveColumns(
            graph.problem().cases().get(scenario), graph.plant(scenario).reserveOffers());
    aboveMin = new int[graph.horizon().nodes()][graph.configurations()];
    fuel = new Expr[aboveMin.length];
    List<Offer> timed =
        graph.offers(scenario).stream()
            .filter(offer -> Double.isFinite(offer.responseSteps()))
            .toList();
    List<String> products = UnitData.products(graph.problem());
    for (int n = 0; n < aboveMin.length; n++) {
      fuel[n] = Expr.zero();
      double weight = graph.problem().probability(scenario) * graph.horizon().probability(n);
      double widestMw = 0;
      for (int k = 0; k < graph.configurations(); k++) {
        aboveMin[n][k] = walk.in(k, n) == ZERO ? ZERO : addOutput(k, n, weight);
        widestMw = Math.max(widestMw, rangeMw(k, n));
      }
      lp.addCost(output(n), weight * graph.fuelling(scenario).variableCostPerMw().at(n));
      reserves.add(lp, n, Expr.ONE, widestMw, weight);
      for (Offer offer : timed) {
        addResponseTime(offer, products.get(offer.product()), n);
      }
      if (up(n).size() > 0) {
        lp.requireAtMost("headroom", n, up(n).add(output(n), 1).add(capacity(n), -1), 0);
      }
      if (down(n).size() > 0) {
        Expr excess = down(n);
        for (int column : aboveMin[n]) {
          excess.add(column, -1);
        }
        lp.requireAtMost("footroom", n, excess, 0);
      }
    }
  }

  private void addResponseTime(Offer offer, String product, int n) {
    Expr excess = Expr.of(reserves.column(product, n));
    for (int k = 0; k < graph.configurations(); k++) {
      excess.add(walk.in(k, n), -Math.min(rangeMw(k, n), graph.limitMw(scenario, k, offer)));
    }
    lp.requireAtMost("response_" + product, n, excess, 0);
  }

  /** Returns the MMBtu that running burns, which the objective does not yet pay for. */
  Expr fuel(int node) {
    return fuel[node].copy();
  }

  private int addOutput(int k, int n, double weight) {
    CostCurve curve = graph.curve(scenario, k, n);
    int in = walk.in(k, n);
    lp.addCost(Expr.of(in), weight * curve.costAt(curve.minMw()));
    fuel[n].add(in, curve.pointFuelMmbtu(0));
    if (curve.points() == 1) {
      return ZERO;
    }
    String label = walk.label(k);
    int total = lp.addColumn("above_min_" + label, n, 0, rangeMw(k, n), 0);
    Expr unassigned = Expr.of(total);
    for (int i = 0; i + 1 < curve.points(); i++) {
      double widthMw = curve.pointMw(i + 1) - curve.pointMw(i);
      String kind = "segment_" + (i + 1) + "_" + label;
      int segment = curve.points() == 2 ? total : lp.addColumn(kind, n, 0, widthMw, 0);
      lp.addCost(Expr.of(segment), weight * curve.slope(i));
      lp.requireAtMost(kind, n, Expr.of(segment).add(in, -widthMw), 0);
      unassigned.add(segment, -1);
      fuel[n].add(segment, Fuelling.mmbtuPerMw(curve, i));
    }
    lp.require("segments_" + label, n, 0, unassigned, 0);
    if (curve.quadraticCoefficient() > 0) {
      addSquare(label, n, curve, in, total, weight);
    }
    return total;
  }

  private void addSquare(
      String label, int n, CostCurve curve, int in, int aboveMin, double weight) {
    double q = curve.quadraticCoefficient();
    lp.addCost(Expr.of(aboveMin), weight * 2 * q * curve.minMw());
    Tangents.Rows rows =
        (unusedNumber, unusedMw, excess, height) ->
            lp.addRow("tangent_" + label, n, Double.NEGATIVE_INFINITY, excess.add(in, -height), 0);
    double rangeMw = curve.maxMw() - curve.minMw();
    var tangents = new Tangents(lp, "square_" + label, n, q, aboveMin, rangeMw, weight, rows);
    tangents.spread(FIRST_TANGENTS);
    squares.add(new PlantSquare(tangents, in, Math.abs(curve.costAt(curve.maxMw()))));
  }

  private double rangeMw(int configuration, int node) {
    return graph.maxMw(scenario, configuration, node) - graph.minMw(scenario, configuration, node);
  }

  /** Returns p - Pmin X for one configuration; 0 before the root. */
  Expr footroom(int configuration, int node) {
    return Expr.of(node < 0 ? ZERO : aboveMin[node][configuration]);
  }

  /** Returns Pmax X - p for one configuration; 0 before the root. */
  Expr headroom(int configuration, int node) {
    return Expr.of(walk.in(configuration, node), rangeMw(configuration, node))
        .add(footroom(configuration, node), -1);
  }

  /** Returns the plant's total output. */
  Expr output(int node) {
    Expr sum = Expr.zero();
    for (int k = 0; k < graph.configurations(); k++) {
      sum.add(walk.in(k, node), graph.minMw(scenario, k, node)).add(footroom(k, node), 1);
    }
    return sum;
  }

  /** Returns the maximum output of the configuration that runs. */
  Expr capacity(int node) {
    Expr sum = Expr.zero();
    for (int k = 0; k < graph.configurations(); k++) {
      sum.add(walk.in(k, node), graph.maxMw(scenario, k, node));
    }
    return sum;
  }

  Expr up(int node) {
    return reserves.upward(node);
  }

  Expr down(int node) {
    return reserves.total(ReserveType.REGULATION_DOWN, node);
  }

  /** See {@link Device#refine}. */
  int refine(double[] values, double tolerance) {
    int added = 0;
    for (PlantSquare square : squares) {
      added +=
          square.tangents.refine(values, values[square.in], tolerance * square.fullCost) ? 1 : 0;
    }
    return added;
  }
}
