package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.network.Overload;
import io.gridhull.model.Line;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The line limits of one scenario that have been found to matter.
 *
 * <pre>± Σ shiftFactor[bus] × injection[bus] - overload[line, node] ≤ limit</pre>
 *
 * <p>All outages of a line share its overload column. A row has at most one term for each bus.
 */
final class LineRows {
  /** A smaller overload is within the solvers' tolerance. */
  private static final double TOLERANCE_MW = 1e-6;

  private static final int ADDED_PER_NODE = 8;

  /** Shift factors that differ by less are the same but for rounding. */
  private static final double SAME_FACTOR = 1e-11;

  private final LinearProgram lp;
  private final Scenarios scenarios;
  private final int scenario;
  private final Balance balance;
  private final Set<LineLimit> limits = new LinkedHashSet<>();
  private final Map<LineAtNode, Integer> overloads = new HashMap<>();

  /** By node, then bus; made when a node gets its first row. */
  private final Map<Integer, List<Expr>> injections = new HashMap<>();

  private record LineAtNode(int line, int node) {}

  LineRows(LinearProgram lp, Scenarios scenarios, int scenario, Balance balance) {
    this.lp = lp;
    this.scenarios = scenarios;
    this.scenario = scenario;
    this.balance = balance;
  }

  /** Returns the limits added, in order. */
  Set<LineLimit> limits() {
    return limits;
  }

  /** Adds the dearest few limits at each node that a point breaks without paying for it. */
  int addViolated(double[] values) {
    if (!balance.grid.hasLimits()) {
      return 0;
    }
    double[][] injectionMw = new double[scenarios.horizon().nodes()][balance.buses()];
    for (int n = 0; n < injectionMw.length; n++) {
      for (int bus = 0; bus < balance.buses(); bus++) {
        injectionMw[n][bus] = balance.injection(bus, n).valueAt(values);
      }
    }
    List<Overload> found = new ArrayList<>(balance.grid.screen(injectionMw, TOLERANCE_MW));
    found.removeIf(o -> unpaidMw(o, values) <= TOLERANCE_MW || penalty(o.line(), o.node()) == 0);
    found.sort(Comparator.comparingDouble(o -> -unpaidMw(o, values) * penalty(o.line(), o.node())));
    int[] added = new int[injectionMw.length];
    for (Overload o : found) {
      if (added[o.node()] < ADDED_PER_NODE
          && add(new LineLimit(scenario, o.line(), o.outage(), o.node(), o.flowMw() > 0))) {
        added[o.node()]++;
      }
    }
    return Arrays.stream(added).sum();
  }

  private double unpaidMw(Overload overload, double[] values) {
    int column =
        overloads.getOrDefault(new LineAtNode(overload.line(), overload.node()), values.length);
    return overload.excessMw() - (column < values.length ? values[column] : 0);
  }

  private double penalty(int line, int node) {
    return balance.system.lines().get(line).overloadPenalty().at(node);
  }

  /** Adds a limit's row, and returns whether it is new. */
  boolean add(LineLimit limit) {
    int n = limit.node();
    double limitMw = balance.grid.limitMw(limit.line(), limit.outage(), n);
    if (limitMw == Double.POSITIVE_INFINITY || !limits.add(limit)) {
      return false;
    }
    Line line = balance.system.lines().get(limit.line());
    double[] factors = sparseFactors(limit, line);
    List<Expr> atBus = injections.computeIfAbsent(n, this::addInjections);
    Expr flow = Expr.zero();
    for (int bus = 0; bus < factors.length; bus++) {
      flow.add(atBus.get(bus), limit.forward() ? factors[bus] : -factors[bus]);
    }
    lp.owner(Owners.of(scenarios, scenario, line.name()));
    double cost =
        scenarios.probability(scenario)
            * scenarios.horizon().probability(n)
            * penalty(limit.line(), n);
    int overload =
        overloads.computeIfAbsent(
            new LineAtNode(limit.line(), n),
            key -> lp.addColumn("overload", n, 0, Double.POSITIVE_INFINITY, cost));
    String kind =
        (limit.forward() ? "flow" : "backflow")
            + (limit.outage() < 0
                ? ""
                : "_after_" + balance.system.contingencies().get(limit.outage()).name());
    lp.addRow(kind, n, Double.NEGATIVE_INFINITY, flow.add(overload, -1), limitMw);
    return true;
  }

  /**
   * Returns the shift factors less their median over the line's island, which changes no flow as
   * the island is balanced. If most buses have one factor, as around a radial part, they drop out.
   */
  private double[] sparseFactors(LineLimit limit, Line line) {
    double[] factors = balance.grid.shiftFactors(limit.line(), limit.outage());
    int island = balance.grid.island(balance.grid.busIndex(line.source()));
    int[] buses =
        IntStream.range(0, factors.length)
            .filter(bus -> balance.grid.island(bus) == island)
            .toArray();
    double median =
        IntStream.of(buses).mapToDouble(bus -> factors[bus]).sorted().toArray()[buses.length / 2];
    for (int bus : buses) {
      factors[bus] = Math.abs(factors[bus] - median) < SAME_FACTOR ? 0 : factors[bus] - median;
    }
    return factors;
  }

  /** Gives each bus whose injection has several terms a column for their sum. */
  private List<Expr> addInjections(int n) {
    List<Expr> atBus = new ArrayList<>();
    for (int bus = 0; bus < balance.buses(); bus++) {
      Expr sum = balance.injection(bus, n);
      if (sum.size() > 1) {
        lp.owner(Owners.of(scenarios, scenario, balance.system.buses().get(bus).name()));
        int column =
            lp.addColumn("injection", n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        lp.addRow("injection", n, 0, sum.add(column, -1), 0);
        sum = Expr.of(column);
      }
      atBus.add(sum);
    }
    return atBus;
  }
}
