package io.gridhull.internal.extended.graph;

import static io.gridhull.internal.extended.graph.OutputLevels.SAME_MW;

import io.gridhull.internal.unit.tree.Ages;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * The states of a unit and the arcs between them, after (18) and (27) of Guan, Pan and Zhou. Unlike
 * there, the source is the initial state and an arc carries the cost of its switch.
 */
final class StateGraph {
  private static final double NONE = Double.POSITIVE_INFINITY;

  private final ThermalUnit unit;
  private final Horizon horizon;
  private final OutputLevels levels;
  private final Ages on;
  private final Ages off;

  /**
   * A unit at one node.
   *
   * @param age as {@link Ages} counts it
   * @param spinningCeilingMw the most that output plus spinning reserve may be; only a child whose
   *     cap is no lower may stop
   */
  record State(boolean isOn, int age, double outputMw, double spinningCeilingMw) {}

  /**
   * A way into a state.
   *
   * @param startFuel the MMBtu of its start
   * @param topMw the most that output plus upward reserve may be
   * @param floorMw the least that output less downward reserve may be
   */
  record Arc(State to, double switchCost, double startFuel, double topMw, double floorMw) {}

  StateGraph(ThermalUnit unit, Horizon horizon, OutputLevels levels) {
    this.unit = unit;
    this.horizon = horizon;
    this.levels = levels;
    on = Ages.on(unit, horizon.steps());
    off = Ages.off(unit, horizon.steps());
  }

  /** Returns about how many arcs there are at all nodes together. */
  double estimatedArcs() {
    return horizon.nodes() * ((double) on.history() * levels.rampPairs(unit) + off.history());
  }

  /** Returns the state before the root. A free status counts as off. */
  State source() {
    boolean isOn = unit.initialStatus().isOn();
    return new State(isOn, (isOn ? on : off).history(), unit.initialMw(), 0);
  }

  /**
   * Returns the arcs from a state at a node's parent to the states at the node.
   *
   * @param spins whether the unit may hold spinning reserve at the node
   */
  List<Arc> arcs(State from, int node, boolean spins) {
    List<Arc> arcs = new ArrayList<>();
    double switchCost = (from.isOn ? on : off).switchCost(from.age, horizon.step(node));
    if (unit.fixedStatus(node) != FixedStatus.ON) {
      if (!from.isOn) {
        arcs.add(new Arc(new State(false, off.next(from.age), 0, 0), 0, 0, 0, 0));
      } else if (switchCost < NONE && mayStop(from, node)) {
        arcs.add(new Arc(new State(false, 0, 0, 0), switchCost, 0, 0, 0));
      }
    }
    if (unit.fixedStatus(node) != FixedStatus.OFF) {
      var runs = new Runs(node, ceilings(node, spins), arcs);
      if (from.isOn) {
        double mw = from.outputMw;
        runs.add(on.next(from.age), 0, 0, mw + unit.rampUpMw(), mw - unit.rampDownMw());
      } else if (node == 0 && unit.initialStatus().isFree()) {
        runs.add(on.history(), 0, 0, NONE, 0);
      } else if (switchCost < NONE) {
        runs.add(
            0,
            switchCost,
            off.switchFuel(from.age, horizon.step(node)),
            unit.startCapMw().at(node),
            0);
      }
    }
    return arcs;
  }

  private boolean mayStop(State from, int node) {
    return from.outputMw <= unit.stopCapMw().at(node) + SAME_MW
        && Math.max(from.outputMw, from.spinningCeilingMw)
            <= unit.stopCapWithSpinningMw().at(node) + SAME_MW;
  }

  /** Returns the ceilings worth choosing between; a single 0 if spinning reserve is not held. */
  private List<Double> ceilings(int node, boolean spins) {
    if (!spins) {
      return List.of(0.0);
    }
    DoubleStream caps =
        IntStream.range(0, horizon.childCount(node))
            .mapToDouble(k -> unit.stopCapWithSpinningMw().at(horizon.child(node, k)))
            .filter(cap -> cap < unit.maxMw(node));
    return DoubleStream.concat(caps, DoubleStream.of(unit.maxMw(node))).distinct().boxed().toList();
  }

  /** Collects the arcs into a node's on-states. */
  private final class Runs {
    private final int node;
    private final List<Double> ceilings;
    private final List<Arc> arcs;

    Runs(int node, List<Double> ceilings, List<Arc> arcs) {
      this.node = node;
      this.ceilings = ceilings;
      this.arcs = arcs;
    }

    void add(int age, double switchCost, double startFuel, double topMw, double floorMw) {
      double top = Math.min(topMw, unit.maxMw(node));
      double floor = Math.max(floorMw, unit.minMw(node));
      for (double output : levels.between(floor, top)) {
        for (double ceiling : ceilings) {
          if (ceilings.size() == 1 || output <= ceiling + SAME_MW) {
            arcs.add(
                new Arc(new State(true, age, output, ceiling), switchCost, startFuel, top, floor));
          }
        }
      }
    }
  }
}
