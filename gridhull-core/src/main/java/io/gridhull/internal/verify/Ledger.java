package io.gridhull.internal.verify;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The costs and the derived series of one scenario's schedule. */
@SuppressWarnings(
    "EnumOrdinal") // Sums by kind are a plain array, as every unit and node adds to them.
public final class Ledger {
  private static final double[] NONE = {0};

  private final Case system;
  private final Grid grid;
  private final Map<Derived, Map<String, double[]>> series = new EnumMap<>(Derived.class);
  private final Map<List<String>, double[]> turbineStatus = new HashMap<>();
  private final double[] costByKind = new double[CostKind.values().length];
  private final double[] costByNode;
  private double[][] injectionMw = new double[0][];

  Ledger(Case system, Grid grid) {
    this.system = system;
    this.grid = grid;
    costByNode = new double[system.horizon().nodes()];
  }

  /** Returns one value for each node, or the single value 0. */
  public synchronized Series get(Derived what, String name) {
    if ((what == Derived.FLOW_MW || what == Derived.NET_INJECTION_MW)
        && !series.containsKey(what)) {
      deriveNetwork();
    }
    return Series.of(series.getOrDefault(what, Map.of()).getOrDefault(name, NONE));
  }

  /** Most schedules are only priced, so these large tables wait until they are asked for. */
  private void deriveNetwork() {
    double[][] flowMw = Arrays.stream(injectionMw).map(grid::flows).toArray(double[][]::new);
    for (int line = 0; line < system.lines().size(); line++) {
      put(Derived.FLOW_MW, system.lines().get(line).name(), column(flowMw, line));
    }
    for (int bus = 0; bus < system.buses().size(); bus++) {
      put(Derived.NET_INJECTION_MW, system.buses().get(bus).name(), column(injectionMw, bus));
    }
  }

  private static double[] column(double[][] byNode, int index) {
    double[] column = new double[Math.max(1, byNode.length)];
    for (int n = 0; n < byNode.length; n++) {
      column[n] = byNode[n][index];
    }
    return column;
  }

  /** Returns 1 where a plant's turbine runs and 0 where it does not. */
  public Series turbineIsOn(String plant, String turbine) {
    return Series.of(turbineStatus.getOrDefault(List.of(plant, turbine), NONE));
  }

  /** Returns one part of this scenario's cost, expected over its tree. */
  public double cost(CostKind kind) {
    return costByKind[kind.ordinal()];
  }

  /** Returns all that is paid at a node, not weighted by its probability. */
  public double nodeCost(int node) {
    return costByNode[node];
  }

  /** Returns a generator's expected cost of production, starts, stops and reserve. */
  public double generatorCost(String name) {
    Horizon horizon = system.horizon();
    double cost = 0;
    for (Derived part :
        List.of(
            Derived.PRODUCTION_COST,
            Derived.STARTUP_COST,
            Derived.SHUTDOWN_COST,
            Derived.RESERVE_COST)) {
      Series paid = get(part, name);
      for (int n = 0; n < horizon.nodes(); n++) {
        cost += horizon.probability(n) * paid.at(n);
      }
    }
    return cost;
  }

  void put(Derived what, String name, double[] values) {
    series.computeIfAbsent(what, unused -> new HashMap<>()).put(name, values);
  }

  /** Returns a series to write to, which is 0 at first. */
  double[] open(Derived what, String name) {
    return series
        .computeIfAbsent(what, unused -> new HashMap<>())
        .computeIfAbsent(name, unused -> new double[costByNode.length]);
  }

  void putTurbine(String plant, String turbine, double[] status) {
    turbineStatus.put(List.of(plant, turbine), status);
  }

  void putInjections(double[][] injectionMw) {
    this.injectionMw = injectionMw;
  }

  /** Adds to the objective, and returns the amount. */
  double pay(CostKind kind, int node, double amount) {
    costByNode[node] += amount;
    costByKind[kind.ordinal()] += system.horizon().probability(node) * amount;
    return amount;
  }
}
