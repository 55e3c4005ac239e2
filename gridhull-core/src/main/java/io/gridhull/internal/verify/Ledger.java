package io.gridhull.internal.verify;

import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Constraint;
import io.gridhull.model.Fuel;
import io.gridhull.model.Horizon;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The costs and the derived series of one scenario's schedule. */
@SuppressWarnings(
    "EnumOrdinal") // Sums by kind are a plain array, as every unit and node adds to them.
public final class Ledger {
  private static final double[] NONE = {0};

  private final Case system;
  private final Flows flows;
  private final Map<String, Map<String, Double>> emissionRates = new HashMap<>();
  private final Map<Derived, Map<String, double[]>> series = new EnumMap<>(Derived.class);
  private final Map<List<String>, double[]> turbineStatus = new HashMap<>();
  private final double[] costByKind = new double[CostKind.values().length];
  private final double[] costByNode;
  private double[][] injectionMw = new double[0][];

  Ledger(Case system, Flows flows) {
    this.system = system;
    this.flows = flows;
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
    double[][] flowMw = Arrays.stream(injectionMw).map(flows::intact).toArray(double[][]::new);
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

  /** Returns the tonnes of a pollutant that a thermal unit or plant emits. */
  public Series emissions(String pollutant, String generator) {
    double rate = emissionRates.getOrDefault(generator, Map.of()).getOrDefault(pollutant, 0.0);
    double[] mmbtu =
        series.getOrDefault(Derived.FUEL_MMBTU, Map.of()).getOrDefault(generator, NONE);
    return Series.of(Arrays.stream(mmbtu).map(fuel -> rate * fuel).toArray());
  }

  /** Returns the pollutants that have an emission rate, in the case's order. */
  public static List<String> pollutants(Case system) {
    return Stream.of(
            system.fuels().stream().map(Fuel::emissionsPerMmbtu),
            system.thermalUnits().stream().map(ThermalUnit::emissionsPerMmbtu),
            system.combinedCyclePlants().stream().map(CombinedCyclePlant::emissionsPerMmbtu))
        .flatMap(rates -> rates)
        .flatMap(rates -> rates.keySet().stream())
        .distinct()
        .toList();
  }

  /** Returns the nodes at which a constraint's periods end, in order. */
  public static int[] periodEnds(Constraint rule, Horizon horizon) {
    int[] edges = rule.period().edges(horizon);
    return IntStream.range(0, horizon.nodes())
        .filter(n -> Arrays.binarySearch(edges, horizon.step(n) + 1) >= 0)
        .toArray();
  }

  /** Returns a constraint's value or violation at each of its {@link #periodEnds}. */
  public Series byPeriod(Derived what, Constraint rule) {
    return Series.of(
        Arrays.stream(periodEnds(rule, system.horizon()))
            .mapToDouble(get(what, rule.name())::at)
            .toArray());
  }

  void putEmissionRates(String generator, Map<String, Double> rates) {
    emissionRates.put(generator, rates);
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

  public Case system() {
    return system;
  }
}
