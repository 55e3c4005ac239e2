package io.gridhull.internal.cuts;

import io.gridhull.internal.network.Grid;
import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.CombinedCyclePlant;
import io.gridhull.model.Configuration;
import io.gridhull.model.Link;
import io.gridhull.model.PriceSensitiveLoad;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.StorageUnit;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.Predicate;

/**
 * The thermal units of one island, and the range in which the power balance keeps their total
 * output, whatever the island's other devices do and whatever load it may shed.
 */
final class Fleet {
  private final List<UnitView> units = new ArrayList<>();
  private final double[] leastMw;
  private final double[] mostMw;

  /** Returns the fleet of each island that has one. */
  static List<Fleet> of(Case system) {
    Grid grid = Grid.of(system);
    var fleets = new ArrayList<Fleet>();
    for (int i = 0; i < grid.islands(); i++) {
      int island = i;
      fleets.add(new Fleet(system, bus -> grid.island(grid.busIndex(bus)) == island));
    }
    return fleets.stream().filter(fleet -> !fleet.units.isEmpty()).toList();
  }

  private Fleet(Case system, Predicate<String> inIsland) {
    // Initial states differ by unit, so all count their periods from the root.
    var periods = new Periods(system.horizon(), false);
    for (int g = 0; g < system.thermalUnits().size(); g++) {
      ThermalUnit unit = system.thermalUnits().get(g);
      if (inIsland.test(unit.bus())) {
        units.add(new UnitView(g, CutLimits.of(system, unit), periods, 0, 0));
      }
    }
    leastMw = new double[system.horizon().nodes()];
    mostMw = new double[leastMw.length];
    for (Bus bus : system.buses()) {
      if (inIsland.test(bus.name())) {
        IntToDoubleFunction load = bus.loadMw()::at;
        addDemand(
            n ->
                Double.isFinite(system.sheddingPenalty().at(n))
                    ? Math.min(0, load.applyAsDouble(n))
                    : load.applyAsDouble(n),
            load);
      }
    }
    for (PriceSensitiveLoad load : system.priceSensitiveLoads()) {
      if (inIsland.test(load.bus())) {
        addDemand(n -> 0, load.demandMw()::at);
      }
    }
    for (ProfiledUnit unit : system.profiledUnits()) {
      if (inIsland.test(unit.bus())) {
        addDemand(n -> -unit.maxMw().at(n), n -> -unit.minMw().at(n));
      }
    }
    for (StorageUnit unit : system.storageUnits()) {
      if (inIsland.test(unit.bus())) {
        addDemand(n -> -unit.maxDischargeMw().at(n), unit.maxChargeMw()::at);
      }
    }
    for (Link link : system.links()) {
      IntToDoubleFunction share = link.efficiency()::at;
      IntToDoubleFunction back = link.maxReverseFlowMw()::at;
      if (inIsland.test(link.source())) {
        addDemand(
            n -> link.minFlowMw().at(n) - share.applyAsDouble(n) * back.applyAsDouble(n),
            link.maxFlowMw()::at);
      }
      if (inIsland.test(link.target())) {
        addDemand(
            n -> -share.applyAsDouble(n) * link.maxFlowMw().at(n),
            n -> back.applyAsDouble(n) - share.applyAsDouble(n) * link.minFlowMw().at(n));
      }
    }
    for (CombinedCyclePlant plant : system.combinedCyclePlants()) {
      if (inIsland.test(plant.bus())) {
        addDemand(n -> -capacityMw(plant, n), n -> 0);
      }
    }
  }

  private static double capacityMw(CombinedCyclePlant plant, int node) {
    double most = 0;
    for (Configuration configuration : plant.configurations()) {
      most = Math.max(most, configuration.curve(node).maxMw());
    }
    return most;
  }

  private void addDemand(IntToDoubleFunction least, IntToDoubleFunction most) {
    for (int n = 0; n < leastMw.length; n++) {
      leastMw[n] += least.applyAsDouble(n);
      mostMw[n] += most.applyAsDouble(n);
    }
  }

  List<UnitView> units() {
    return units;
  }

  Periods periods() {
    return units.get(0).periods();
  }

  double leastMw(int period) {
    return leastMw[periods().node(period)];
  }

  double mostMw(int period) {
    return mostMw[periods().node(period)];
  }
}
