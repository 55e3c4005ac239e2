package io.gridhull.internal.formulation;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.network.Grid;
import io.gridhull.model.Case;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The power balance of each island in one scenario, with load shedding.
 *
 * <p>Where no line has a limit it does not matter which bus sheds, so an island has one column for
 * it, shared out in proportion to load.
 */
final class Balance {
  final Case system;
  final Grid grid;
  private final int scenario;
  private final List<List<Device>> devicesAtBus = new ArrayList<>();

  /** By node, then zone: a zone is a bus if lines have limits, and otherwise an island. */
  private final int[][] shed;

  private final double[][] sheddableMw;

  Balance(LinearProgram lp, Scenarios scenarios, int scenario, List<Device> devices) {
    this.scenario = scenario;
    system = scenarios.cases().get(scenario);
    grid = Grid.of(system);
    system.buses().forEach(bus -> devicesAtBus.add(new ArrayList<>()));
    int nodes = system.horizon().nodes();
    for (Device device : devices) {
      if (device.isIn(scenario)) {
        devicesAtBus.get(grid.busIndex(device.bus(scenario))).add(device);
      }
    }
    shed = new int[nodes][grid.hasLimits() ? buses() : grid.islands()];
    sheddableMw = new double[nodes][shed[0].length];
    for (int n = 0; n < nodes; n++) {
      addNode(lp, scenarios, n);
    }
  }

  private void addNode(LinearProgram lp, Scenarios scenarios, int n) {
    Expr[] surplus = new Expr[grid.islands()];
    Arrays.setAll(surplus, island -> Expr.zero());
    for (int bus = 0; bus < buses(); bus++) {
      sheddableMw[n][zone(bus)] += Math.max(0, loadMw(bus, n));
      surplus[grid.island(bus)].add(devicesLessLoad(bus, n), 1);
    }
    double weight = scenarios.probability(scenario) * system.horizon().probability(n);
    double penalty = system.sheddingPenalty().at(n);
    for (int zone = 0; zone < shed[n].length; zone++) {
      shed[n][zone] = Expr.ZERO;
      if (Double.isFinite(penalty) && sheddableMw[n][zone] > 0) {
        lp.owner(
            Owners.of(
                scenarios,
                scenario,
                grid.hasLimits() ? system.buses().get(zone).name() : islandName(zone)));
        shed[n][zone] = lp.addColumn("shed", n, 0, sheddableMw[n][zone], weight * penalty);
        surplus[grid.hasLimits() ? grid.island(zone) : zone].add(shed[n][zone], 1);
      }
    }
    for (int island = 0; island < surplus.length; island++) {
      lp.owner(Owners.of(scenarios, scenario, islandName(island)));
      lp.addRow("balance", n, 0, surplus[island], 0);
    }
  }

  private String islandName(int island) {
    return grid.islands() == 1 ? "system" : "island" + (island + 1);
  }

  private int zone(int bus) {
    return grid.hasLimits() ? bus : grid.island(bus);
  }

  int buses() {
    return system.buses().size();
  }

  private double loadMw(int bus, int node) {
    return system.buses().get(bus).loadMw().at(node);
  }

  private Expr devicesLessLoad(int bus, int node) {
    Expr sum = Expr.of(Expr.ONE, -loadMw(bus, node));
    devicesAtBus.get(bus).forEach(device -> sum.add(device.injection(scenario, node), 1));
    return sum;
  }

  /** Returns a bus's share of its zone's shedding. */
  private double share(int bus, int node) {
    return loadMw(bus, node) > 0 ? loadMw(bus, node) / sheddableMw[node][zone(bus)] : 0;
  }

  /** Returns what a bus puts into the network. */
  Expr injection(int bus, int node) {
    return devicesLessLoad(bus, node).add(shed[node][zone(bus)], share(bus, node));
  }

  void write(double[] values, Schedule.Builder schedule) {
    for (int bus = 0; bus < buses(); bus++) {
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
