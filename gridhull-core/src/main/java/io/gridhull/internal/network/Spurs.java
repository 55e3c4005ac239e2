package io.gridhull.internal.network;

import io.gridhull.model.Case;
import io.gridhull.model.Link;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Finds the lines of a case that one thermal unit alone can overload. */
final class Spurs {
  /** Keeps the search cheap, since each line and outage of a spur costs a solve. */
  private static final int MOST_BUSES = 24;

  private final Case system;
  private final Grid grid;
  private final PowerFlow flow;
  private final int[] devicesAt;
  private final List<List<Integer>> outagesByLine = new ArrayList<>();

  private Spurs(Case system, Grid grid) {
    this.system = system;
    this.grid = grid;
    flow = grid.powerFlow();
    devicesAt = new int[system.buses().size()];
    system.thermalUnits().forEach(device -> devicesAt[grid.busIndex(device.bus())]++);
    system.profiledUnits().forEach(device -> devicesAt[grid.busIndex(device.bus())]++);
    system.combinedCyclePlants().forEach(device -> devicesAt[grid.busIndex(device.bus())]++);
    system.storageUnits().forEach(device -> devicesAt[grid.busIndex(device.bus())]++);
    system.priceSensitiveLoads().forEach(device -> devicesAt[grid.busIndex(device.bus())]++);
    for (Link link : system.links()) {
      devicesAt[grid.busIndex(link.source())]++;
      devicesAt[grid.busIndex(link.target())]++;
    }
    system.lines().forEach(line -> outagesByLine.add(new ArrayList<>()));
    for (int k = 0; k < flow.topology.outageLines.length; k++) {
      for (int line : flow.topology.outageLines[k]) {
        outagesByLine.get(line).add(k);
      }
    }
  }

  static List<SpurLine> worthFolding(Case system) {
    Grid grid = Grid.of(system);
    if (!grid.hasLimits()) {
      return List.of();
    }
    var spurs = new Spurs(system, grid);
    return system.thermalUnits().stream().flatMap(unit -> spurs.linesOf(unit).stream()).toList();
  }

  private List<SpurLine> linesOf(ThermalUnit unit) {
    int[] spur =
        flow.connectivity.spursAround(grid.busIndex(unit.bus()), MOST_BUSES).stream()
            .filter(buses -> Arrays.stream(buses).map(bus -> devicesAt[bus]).sum() == 1)
            .reduce(new int[0], (smaller, larger) -> larger);
    int[] lines =
        Arrays.stream(spur)
            .flatMap(bus -> Arrays.stream(flow.connectivity.linesAt(bus)))
            .distinct()
            .toArray();
    if (Arrays.stream(lines).noneMatch(grid::isLimited) || !isPlain(unit, lines)) {
      return List.of();
    }
    int[] states = states(lines);
    return Arrays.stream(lines)
        .filter(grid::isLimited)
        .mapToObj(line -> new SpurLine(system, grid, line, unit, spur, states))
        .filter(SpurLine::isWorthFolding)
        .toList();
  }

  /**
   * A cost curve cannot hold a hard limit, nor the overload of a trajectory, and a phase shift
   * would move its kinks.
   */
  private boolean isPlain(ThermalUnit unit, int[] lines) {
    return unit.startupTrajectoryMw().isEmpty()
        && unit.shutdownTrajectoryMw().isEmpty()
        && Arrays.stream(lines)
            .mapToObj(system.lines()::get)
            .noneMatch(
                line ->
                    line.phaseShiftMw() != 0
                        || line.overloadPenalty().anyMatch(Double::isInfinite));
  }

  /** Outages elsewhere leave a spur's flows as they are, so one of them stands for all. */
  private int[] states(int[] lines) {
    List<Integer> inside =
        Arrays.stream(lines)
            .boxed()
            .flatMap(l -> outagesByLine.get(l).stream())
            .distinct()
            .toList();
    OutageFactors outages = flow.outageFactors();
    IntStream elsewhere =
        IntStream.range(0, system.contingencies().size())
            .filter(k -> outages.isStudied(k) && !inside.contains(k))
            .limit(1);
    return IntStream.concat(
            IntStream.concat(IntStream.of(Grid.INTACT), elsewhere),
            inside.stream().mapToInt(Integer::intValue).filter(outages::isStudied))
        .toArray();
  }
}
