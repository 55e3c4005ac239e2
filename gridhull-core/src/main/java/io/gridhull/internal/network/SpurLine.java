package io.gridhull.internal.network;

import io.gridhull.model.Bus;
import io.gridhull.model.Case;
import io.gridhull.model.Line;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A line in a part of the network that hangs on the rest by one bus and holds one thermal unit and
 * no other device. In each state its flow depends only on that unit's output P and the loads there:
 *
 * <pre>flow = share × P - Σ shift[bus] × (load[bus] - shed[bus])</pre>
 */
final class SpurLine {
  /** An excess up to this is rounding. */
  private static final double ROUNDING_MW = 1e-7;

  /** A shift factor up to this is rounding. */
  private static final double ROUNDING = 1e-10;

  /** The flow in one state, in the direction in which the unit drives it. */
  private static final class State {
    final int outage;
    final double share;
    final double[] shift;

    State(int outage, double[] shiftByBus, int unitBus, int[] spur) {
      this.outage = outage;
      double sign = shiftByBus[unitBus] < 0 ? -1 : 1;
      share = sign * shiftByBus[unitBus];
      shift = Arrays.stream(spur).mapToDouble(bus -> sign * shiftByBus[bus]).toArray();
    }
  }

  private final Case system;
  private final Grid grid;
  private final int index;
  private final ThermalUnit unit;
  private final List<Bus> buses;
  private final List<State> states = new ArrayList<>();

  /**
   * Finds the line's flows.
   *
   * @param outages {@link Grid#INTACT} and enough outages to give every flow that the spur can have
   */
  SpurLine(Case system, Grid grid, int index, ThermalUnit unit, int[] spur, int[] outages) {
    this.system = system;
    this.grid = grid;
    this.index = index;
    this.unit = unit;
    buses = Arrays.stream(spur).mapToObj(system.buses()::get).toList();
    for (int outage : outages) {
      states.add(
          new State(outage, grid.shiftFactors(index, outage), grid.busIndex(unit.bus()), spur));
    }
  }

  Line line() {
    return system.lines().get(index);
  }

  ThermalUnit unit() {
    return unit;
  }

  /**
   * Returns whether the unit can overload the line, and the overload with no load shed is a cost of
   * running that is never above the true one. That takes a line within its limits while the unit is
   * off, and no overload that shedding would relieve.
   */
  boolean isWorthFolding() {
    boolean binds = false;
    for (int n = 0; n < system.horizon().nodes(); n++) {
      if (excessMw(n, 0) > ROUNDING_MW || sheddingRelieves(n)) {
        return false;
      }
      binds |= excessMw(n, unit.maxMw(n)) > ROUNDING_MW;
    }
    return binds;
  }

  private boolean sheddingRelieves(int node) {
    return Double.isFinite(system.sheddingPenalty().at(node))
        && states.stream()
            .filter(state -> state.share > ROUNDING)
            .anyMatch(
                state ->
                    IntStream.range(0, buses.size())
                        .anyMatch(
                            b -> state.shift[b] < -ROUNDING && buses.get(b).loadMw().at(node) > 0));
  }

  /** Returns the worst excess if no load is shed. */
  double excessMw(int node, double outputMw) {
    return excessMw(node, outputMw, new double[buses.size()]);
  }

  private double excessMw(int node, double outputMw, double[] shedMw) {
    double worst = 0;
    for (State state : states) {
      double flowMw = state.share * outputMw - drawnMw(state, node);
      for (int b = 0; b < shedMw.length; b++) {
        flowMw += state.shift[b] * shedMw[b];
      }
      worst = Math.max(worst, Math.abs(flowMw) - grid.limitMw(index, state.outage, node));
    }
    return worst;
  }

  private double drawnMw(State state, int node) {
    double mw = 0;
    for (int b = 0; b < buses.size(); b++) {
      mw += state.shift[b] * buses.get(b).loadMw().at(node);
    }
    return mw;
  }

  /** Returns the outputs at which {@link #excessMw} gets steeper, by walking along its envelope. */
  List<Double> kinksMw(int node) {
    List<Double> kinks = new ArrayList<>();
    double slope = 0;
    double offset = 0;
    while (true) {
      double nextMw = Double.POSITIVE_INFINITY;
      double nextSlope = 0;
      double nextOffset = 0;
      for (State state : states) {
        double stateOffset = -drawnMw(state, node) - grid.limitMw(index, state.outage, node);
        double crossingMw = (offset - stateOffset) / (state.share - slope);
        if (state.share > slope + ROUNDING && crossingMw < nextMw) {
          nextMw = crossingMw;
          nextSlope = state.share;
          nextOffset = stateOffset;
        }
      }
      if (nextMw == Double.POSITIVE_INFINITY) {
        return kinks;
      }
      kinks.add(nextMw);
      slope = nextSlope;
      offset = nextOffset;
    }
  }

  /** Returns whether load that a schedule sheds changes the line's overload. */
  boolean isMispriced(Schedule schedule) {
    for (int n = 0; n < system.horizon().nodes(); n++) {
      double outputMw = schedule.get(Quantity.OUTPUT_MW, unit.name()).at(n);
      double[] shedMw = new double[buses.size()];
      for (int b = 0; b < shedMw.length; b++) {
        shedMw[b] = schedule.get(Quantity.LOAD_SHED_MW, buses.get(b).name()).at(n);
      }
      if (excessMw(n, outputMw, shedMw) > excessMw(n, outputMw) + ROUNDING_MW) {
        return true;
      }
    }
    return false;
  }
}
