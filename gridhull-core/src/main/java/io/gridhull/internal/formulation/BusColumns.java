package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.network.Grid;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.system.SystemRow;
import io.gridhull.internal.system.SystemRows;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * What the buses of one scenario put into the network, with load shedding.
 *
 * <p>Where no row tells buses apart it does not matter which one sheds, so an island has one column
 * for it, shared out in proportion to load.
 */
final class BusColumns {
  /** Shift factors that differ by less are the same but for rounding. */
  private static final double SAME_FACTOR = 1e-11;

  private final LinearProgram lp;
  private final Roster roster;
  private final int scenario;
  private final Case system;
  private final Grid grid;
  private final boolean byBus;

  /** By bus: what each device there injects, by node. */
  private final List<List<IntFunction<Expr>>> terminals = new ArrayList<>();

  /** By node, then zone: a zone is a bus if buses differ, and otherwise an island. */
  private final int[][] shed;

  private final double[][] sheddableMw;

  /** By node, then bus; made when a node gets its first flow. */
  private final Map<Integer, List<Expr>> injections = new HashMap<>();

  BusColumns(LinearProgram lp, SystemRows rules, int scenario, List<Device> devices) {
    this.lp = lp;
    this.scenario = scenario;
    roster = rules.roster;
    system = roster.system(scenario);
    grid = roster.grids.get(scenario);
    byBus = rules.busesDiffer(scenario);
    system.buses().forEach(bus -> terminals.add(new ArrayList<>()));
    for (int d : roster.devicesIn(scenario)) {
      Device device = devices.get(d);
      terminals.get(roster.bus(d, scenario)).add(n -> device.injection(scenario, n));
      if (roster.farBus(d, scenario) != Roster.NOWHERE) {
        terminals
            .get(roster.farBus(d, scenario))
            .add(n -> device.measure(Measure.ARRIVAL, scenario, n));
      }
    }
    shed = new int[roster.nodes][byBus ? terminals.size() : grid.islands()];
    sheddableMw = new double[roster.nodes][shed[0].length];
    for (int n = 0; n < roster.nodes; n++) {
      addShedding(n);
    }
  }

  private void addShedding(int n) {
    for (int bus = 0; bus < terminals.size(); bus++) {
      sheddableMw[n][zone(bus)] += Math.max(0, loadMw(bus, n));
    }
    double cost = roster.weight(scenario * roster.nodes + n) * system.sheddingPenalty().at(n);
    for (int zone = 0; zone < shed[n].length; zone++) {
      shed[n][zone] = Expr.ZERO;
      if (Double.isFinite(cost) && sheddableMw[n][zone] > 0) {
        String island = grid.islands() == 1 ? "system" : "island" + (zone + 1);
        lp.owner(
            Owners.of(roster.problem, scenario, byBus ? system.buses().get(zone).name() : island));
        shed[n][zone] = lp.addColumn("shed", n, 0, sheddableMw[n][zone], cost);
      }
    }
  }

  private int zone(int bus) {
    return byBus ? bus : grid.island(bus);
  }

  private double loadMw(int bus, int node) {
    return system.buses().get(bus).loadMw().at(node);
  }

  /** Returns a bus's share of its zone's shedding. */
  private double share(int bus, int node) {
    return loadMw(bus, node) > 0 ? loadMw(bus, node) / sheddableMw[node][zone(bus)] : 0;
  }

  /** Returns all the load that is shed at a node. */
  Expr shedding(int node) {
    Expr sum = Expr.zero();
    IntStream.of(shed[node]).forEach(column -> sum.add(column, 1));
    return sum;
  }

  private Expr injection(int bus, int node) {
    Expr sum = Expr.of(Expr.ONE, -loadMw(bus, node));
    terminals.get(bus).forEach(terminal -> sum.add(terminal.apply(node), 1));
    return sum.add(shed[node][zone(bus)], share(bus, node));
  }

  double[] injectionMw(int node, double[] values) {
    return IntStream.range(0, terminals.size())
        .mapToDouble(bus -> injection(bus, node).valueAt(values))
        .toArray();
  }

  /** Adds a term to a row's sum. A flow has at most one column for each bus. */
  void add(SystemRow.Injection term, Expr sum) {
    int node = term.slot() % roster.nodes;
    boolean flows = term.flow() != null;
    double[] factors = flows ? sparse(term.byBus()) : term.byBus();
    List<Expr> atBus = flows ? injections.computeIfAbsent(node, this::addInjections) : List.of();
    for (int bus = 0; bus < factors.length; bus++) {
      if (factors[bus] != 0) {
        sum.add(flows ? atBus.get(bus) : injection(bus, node), term.weight() * factors[bus]);
      }
    }
  }

  /**
   * Returns shift factors less their median over each island, which changes no flow as the islands
   * are balanced. If most buses have one factor, as around a radial part, they drop out.
   */
  private double[] sparse(double[] shared) {
    double[] factors = shared.clone();
    IntStream.range(0, shared.length)
        .filter(bus -> shared[bus] != 0)
        .map(grid::island)
        .distinct()
        .forEach(
            island -> {
              int[] buses =
                  IntStream.range(0, shared.length)
                      .filter(bus -> grid.island(bus) == island)
                      .toArray();
              double median =
                  IntStream.of(buses)
                      .mapToDouble(bus -> shared[bus])
                      .sorted()
                      .toArray()[buses.length / 2];
              for (int bus : buses) {
                factors[bus] =
                    Math.abs(shared[bus] - median) < SAME_FACTOR ? 0 : shared[bus] - median;
              }
            });
    return factors;
  }

  /** Gives each bus whose injection has several terms a column for their sum. */
  private List<Expr> addInjections(int n) {
    List<Expr> atBus = new ArrayList<>();
    for (int bus = 0; bus < terminals.size(); bus++) {
      Expr sum = injection(bus, n);
      if (sum.size() > 1) {
        lp.owner(Owners.of(roster.problem, scenario, system.buses().get(bus).name()));
        int column =
            lp.addColumn("injection", n, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, 0);
        lp.addRow("injection", n, 0, sum.add(column, -1), 0);
        sum = Expr.of(column);
      }
      atBus.add(sum);
    }
    return atBus;
  }

  void write(double[] values, Schedule.Builder schedule) {
    for (int bus = 0; bus < terminals.size(); bus++) {
      double[] shedMw = new double[shed.length];
      for (int n = 0; n < shed.length; n++) {
        shedMw[n] = share(bus, n) * Math.max(0, Expr.valueOf(shed[n][zone(bus)], values));
      }
      if (Arrays.stream(shedMw).anyMatch(mw -> mw > 0)) {
        schedule.set(Quantity.LOAD_SHED_MW, system.buses().get(bus).name(), Series.of(shedMw));
      }
    }
  }
}
