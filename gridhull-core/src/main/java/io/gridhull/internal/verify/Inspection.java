package io.gridhull.internal.verify;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The state of one scenario's check: what the devices add up to, and what is wrong so far. */
final class Inspection {
  /** The tolerance grows by this share of the amounts compared. */
  private static final double RELATIVE_TOLERANCE = 1e-8;

  final Case system;
  final Horizon horizon;
  final int nodes;
  final Grid grid;
  final Flows flows;
  final Schedule schedule;
  final Ledger ledger;
  final List<Violation> violations = new ArrayList<>();

  /** By node, then bus. */
  final double[][] injectionMw;

  /** By island, then node: all that is drawn, which the balance is measured against. */
  final double[][] demandMw;

  /** By product, then node. */
  final double[][] heldMw;

  /** By node: the maximum output of what is committed, plus profiled output. */
  final double[] capacityMw;

  /** The reserve of each generator. */
  final Map<String, Holdings> holdings = new LinkedHashMap<>();

  private double @Nullable [][] flowMw;
  private final Map<String, Integer> lineIndex = new HashMap<>();
  private final Scenarios scenarios;
  private final int scenario;
  private final double toleranceMw;

  Inspection(Scenarios scenarios, int scenario, Grid grid, Schedule schedule, double toleranceMw) {
    this.scenarios = scenarios;
    this.scenario = scenario;
    this.grid = grid;
    this.schedule = schedule;
    this.toleranceMw = toleranceMw;
    system = scenarios.cases().get(scenario);
    horizon = system.horizon();
    nodes = horizon.nodes();
    flows = new Flows(system, grid);
    ledger = new Ledger(system, flows);
    injectionMw = new double[nodes][system.buses().size()];
    demandMw = new double[grid.islands()][nodes];
    heldMw = new double[system.reserves().size()][nodes];
    capacityMw = new double[nodes];
  }

  /** Returns the intact flows by node and line, once every injection is in. */
  double[][] flowMw() {
    if (flowMw == null) {
      flowMw = Arrays.stream(injectionMw).map(flows::intact).toArray(double[][]::new);
    }
    return flowMw;
  }

  /** Returns the intact flow on a line, or the flow on a link less that in reverse. */
  double[] branchMw(String name) {
    if (lineIndex.isEmpty()) {
      system.lines().forEach(line -> lineIndex.put(line.name(), lineIndex.size()));
    }
    Integer line = lineIndex.get(name);
    if (line != null) {
      return Arrays.stream(flowMw()).mapToDouble(mw -> mw[line]).toArray();
    }
    double[] mw = checked(schedule.get(Quantity.LINK_FLOW_MW, name));
    double[] reverseMw = checked(schedule.get(Quantity.LINK_REVERSE_FLOW_MW, name));
    Arrays.setAll(mw, n -> mw[n] - reverseMw[n]);
    return mw;
  }

  /** Like {@link #read}, for a series whose faults have been reported. */
  double[] checked(Series series) {
    double[] values = new double[nodes];
    if (series.size() == 1 || series.size() == nodes) {
      Arrays.setAll(values, n -> Double.isFinite(series.at(n)) ? series.at(n) : 0);
    }
    return values;
  }

  double[] read(Quantity quantity, Subject subject) {
    return read(schedule.get(quantity, subject.name()), subject);
  }

  /** Returns a value for each node, with 0 in place of those that it reports as unusable. */
  double[] read(Series series, Subject subject) {
    double[] values = new double[nodes];
    if (series.size() != 1 && series.size() != nodes) {
      report(Rule.SERIES_LENGTH, subject, 0, series.size(), nodes);
      return values;
    }
    for (int n = 0; n < nodes; n++) {
      if (Double.isFinite(series.at(n))) {
        values[n] = series.at(n);
      } else {
        report(Rule.FINITE_NUMBER, subject, n, series.at(n), 0);
      }
    }
    return values;
  }

  static boolean isZero(Series series) {
    return series.size() == 1 && series.at(0) == 0;
  }

  /** Returns whether a value is above a limit by more than the tolerance, or cannot be compared. */
  boolean exceeds(double value, double limit) {
    return !(value <= limit)
        && !(value - limit <= toleranceMw + RELATIVE_TOLERANCE * Math.abs(limit));
  }

  void atMost(Rule rule, Subject subject, int node, double value, double limit) {
    if (exceeds(value, limit)) {
      report(rule, subject, node, value, limit);
    }
  }

  void atLeast(Rule rule, Subject subject, int node, double value, double limit) {
    if (exceeds(-value, -limit)) {
      report(rule, subject, node, value, limit);
    }
  }

  void report(Rule rule, Subject subject, int node, double value, double limit) {
    violations.add(new Violation(rule, subject, scenarios, scenario, node, value, limit));
  }

  /** Feeds a generator's output into its bus, or sells it. */
  void generate(String generator, String bus, double[] outputMw) {
    if (system.marketPrice().isEmpty()) {
      supply(bus, outputMw);
      return;
    }
    Series price = system.marketPrice().get();
    for (int n = 0; n < nodes; n++) {
      earn(generator, n, price.at(n) * outputMw[n]);
    }
  }

  void earn(String generator, int node, double revenue) {
    ledger.open(Derived.MARKET_REVENUE, generator)[node] += revenue;
    ledger.pay(CostKind.MARKET_REVENUE, node, -revenue);
  }

  /** Feeds power into a bus, or sells it. */
  void supply(String bus, double[] mw) {
    exchange(bus, mw, 1);
  }

  /** Draws power from a bus, or buys it. */
  void draw(String bus, double[] mw) {
    exchange(bus, mw, -1);
  }

  private void exchange(String bus, double[] mw, int sign) {
    if (system.marketPrice().isPresent()) {
      Series price = system.marketPrice().get();
      for (int n = 0; n < nodes; n++) {
        ledger.pay(CostKind.MARKET_REVENUE, n, -sign * price.at(n) * mw[n]);
      }
      return;
    }
    int index = grid.busIndex(bus);
    double[] demand = demandMw[grid.island(index)];
    for (int n = 0; n < nodes; n++) {
      injectionMw[n][index] += sign * mw[n];
      demand[n] += sign < 0 ? mw[n] : 0;
    }
  }
}
