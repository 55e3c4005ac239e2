package io.gridhull.internal.extended.graph;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.ReserveColumns;
import io.gridhull.internal.extended.graph.StateGraph.Arc;
import io.gridhull.internal.extended.graph.StateGraph.State;
import io.gridhull.internal.feature.Trait;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.model.Horizon;
import io.gridhull.model.Quantity;
import io.gridhull.model.ReserveType;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.ThermalUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * The convex hull of a thermal unit as a flow: the linear programs (20), on a horizon, and (29), on
 * a tree, of Guan, Pan and Zhou, "Polynomial Time Algorithms and Extended Formulations for Unit
 * Commitment Problems".
 *
 * <pre>
 * state[n, s] = the flow on the arcs into s at n
 * state[n, s] = the flow on the arcs out of s into c        for each child c of n
 * on[n] = sum of state[n, s] over the on-states,   output[n] = sum of state[n, s] × output(s)
 * reserve[n] ≤ sum over the arcs of flow × the room that the arc leaves
 * </pre>
 *
 * <p>Costs are charged per state and arc, since the cost of the summed output would make the
 * optimum fractional. Only the status is integer: a mixture of dispatches is a dispatch.
 */
public final class StateGraphDevice implements Device {
  /** A larger graph would take gigabytes, and no solver would finish it. */
  private static final double MOST_ARCS = 5e6;

  private static final Set<Trait> HANDLED =
      EnumSet.of(Trait.FUEL, Trait.VARIABLE_COST, Trait.NON_SPINNING, Trait.RESPONSE_TIME);

  private final LinearProgram lp;
  private final Horizon horizon;
  private final ThermalUnit unit;
  private final StateGraph graph;
  private final ReserveColumns reserves;
  private final int[] on;
  private final int[] output;
  private final Expr[] starts;
  private final Expr[] fuel;

  /** Adds the unit at a position in the case's list, which has no {@link #obstacle}. */
  public StateGraphDevice(LinearProgram lp, Scenarios scenarios, int position) {
    obstacle(scenarios, position)
        .ifPresent(
            reason -> {
              throw new IllegalArgumentException(reason);
            });
    this.lp = lp;
    horizon = scenarios.horizon();
    var data = new UnitData(scenarios, position);
    unit = data.unit(0);
    graph = new StateGraph(unit, horizon, new OutputLevels(unit, horizon));
    reserves = new ReserveColumns(scenarios.cases().get(0), data.timedOffers(0));
    on = new int[horizon.nodes()];
    output = new int[on.length];
    starts = new Expr[on.length];
    fuel = new Expr[on.length];
    lp.owner(unit.name());
    List<Map<State, Integer>> states = new ArrayList<>();
    for (int n = 0; n < on.length; n++) {
      states.add(
          addNode(n, n == 0 ? Map.of(graph.source(), Expr.ONE) : states.get(horizon.parent(n))));
      double weight = horizon.probability(n);
      lp.addCost(fuel[n], weight * data.fuelling(0).pricePerMmbtu().at(n));
      lp.addCost(Expr.of(output[n]), weight * unit.variableCostPerMw().at(n));
      reserves.addStandby(lp, n, Expr.of(Expr.ONE).add(on[n], -1), unit.nonSpinningMw(n), weight);
    }
  }

  /** Returns why a unit has no finite state graph of a useful size, if it has none. */
  public static Optional<String> obstacle(Scenarios scenarios, int position) {
    var data = new UnitData(scenarios, position);
    ThermalUnit unit = data.unit(0);
    Optional<Trait> unknown = data.traits().stream().filter(t -> !HANDLED.contains(t)).findFirst();
    String reason;
    if (unknown.isPresent()) {
      reason = "it has " + unknown.get().words();
    } else if (data.scenarios() > 1) {
      reason = "several scenario files share its commitment";
    } else if (unit.curves().stream().anyMatch(curve -> curve.quadraticCoefficient() > 0)) {
      reason = "its cost is quadratic";
    } else if (data.hasBindingReserveLimit()) {
      reason = "it has a reserve limit";
    } else if (estimatedArcs(scenarios, position) > MOST_ARCS) {
      reason = "its ramps and limits give more than %.0f million arcs".formatted(MOST_ARCS / 1e6);
    } else {
      return Optional.empty();
    }
    return Optional.of(
        "Thermal unit \"%s\" has no state graph, because %s".formatted(unit.name(), reason));
  }

  /** Returns about how many columns a unit takes; infinity if it has too many outputs to count. */
  public static double estimatedArcs(Scenarios scenarios, int position) {
    ThermalUnit unit = scenarios.cases().get(0).thermalUnits().get(position);
    var levels = new OutputLevels(unit, scenarios.horizon());
    return levels.size() > OutputLevels.MOST
        ? Double.POSITIVE_INFINITY
        : new StateGraph(unit, scenarios.horizon(), levels).estimatedArcs();
  }

  /** Adds the arcs into a node, and returns the columns of its states. */
  private Map<State, Integer> addNode(int n, Map<State, Integer> before) {
    double weight = horizon.probability(n);
    on[n] = lp.addInteger("on", n, 0, 1, 0);
    output[n] = lp.addColumn("output", n, 0, unit.maxMw(n), 0);
    reserves.add(lp, n, on[n], unit.maxMw(n) - unit.minMw(n), weight);
    Expr spinning = reserves.total(ReserveType.SPINNING, n);
    Expr upward = reserves.upward(n);
    Expr downward = reserves.total(ReserveType.REGULATION_DOWN, n);
    boolean spins = spinning.size() > 0;
    Map<State, Expr> inflows = new LinkedHashMap<>();
    starts[n] = Expr.zero();
    fuel[n] = Expr.zero();
    boolean hasPast = n > 0 || !unit.initialStatus().isFree();
    int from = 0;
    for (Map.Entry<State, Integer> origin : before.entrySet()) {
      Expr outflow = Expr.of(origin.getValue(), -1);
      for (Arc arc : graph.arcs(origin.getKey(), n, spins)) {
        State to = arc.to();
        String kind = "arc%d_%d".formatted(from, outflow.size());
        int flow = lp.addColumn(kind, n, 0, 1, weight * arc.switchCost());
        outflow.add(flow, 1);
        starts[n].add(flow, hasPast && to.isOn() && !origin.getKey().isOn() ? 1 : 0);
        fuel[n].add(flow, arc.startFuel());
        inflows.computeIfAbsent(to, unused -> Expr.zero()).add(flow, 1);
        spinning.add(flow, -room(Math.min(arc.topMw(), to.spinningCeilingMw()) - to.outputMw()));
        upward.add(flow, -room(arc.topMw() - to.outputMw()));
        downward.add(flow, -room(to.outputMw() - arc.floorMw()));
      }
      lp.addRow("leave" + from++, n, 0, outflow, 0);
    }
    lp.requireAtMost("spinning_room", n, spinning, 0);
    lp.requireAtMost("upward_room", n, upward, 0);
    lp.requireAtMost("downward_room", n, downward, 0);
    return addStates(n, inflows);
  }

  private static double room(double mw) {
    return mw > OutputLevels.SAME_MW ? mw : 0;
  }

  private Map<State, Integer> addStates(int n, Map<State, Expr> inflows) {
    Map<State, Integer> columns = new LinkedHashMap<>();
    Expr status = Expr.of(on[n], -1);
    Expr total = Expr.of(output[n], -1);
    inflows.forEach(
        (state, inflow) -> {
          double cost = state.isOn() ? unit.curve(n).costAt(state.outputMw()) : 0;
          int column =
              lp.addColumn("state" + columns.size(), n, 0, 1, horizon.probability(n) * cost);
          lp.addRow("enter" + columns.size(), n, 0, inflow.add(column, -1), 0);
          columns.put(state, column);
          status.add(column, state.isOn() ? 1 : 0);
          total.add(column, state.outputMw());
          fuel[n].add(column, state.isOn() ? unit.curve(n).fuelMmbtuAt(state.outputMw()) : 0);
        });
    lp.addRow("status", n, 0, status, 0);
    lp.addRow("total_output", n, 0, total, 0);
    return columns;
  }

  @Override
  public Expr injection(int scenario, int node) {
    return Expr.of(output[node]);
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    return Expr.of(reserves.column(product, node));
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return Expr.of(on[node], unit.maxMw(node));
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    return switch (measure) {
      case ON -> Expr.of(on[node]);
      case START -> starts[node].copy();
      case FUEL -> fuel[node].copy();
      default -> Device.super.measure(measure, scenario, node);
    };
  }

  @Override
  public int[] integerColumns() {
    return on.clone();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    for (int n = 0; n < on.length; n++) {
      values[on[n]] = schedules.get(0).isOn(unit.name(), n) ? 1 : 0;
    }
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    double[] status = Arrays.stream(on).mapToDouble(c -> values[c] > 0.5 ? 1 : 0).toArray();
    double[] mw = new double[on.length];
    Arrays.setAll(
        mw, n -> status[n] * Math.max(unit.minMw(n), Math.min(unit.maxMw(n), values[output[n]])));
    Schedule.Builder schedule = schedules.get(0);
    schedule.set(Quantity.IS_ON, unit.name(), Series.of(status));
    schedule.set(Quantity.OUTPUT_MW, unit.name(), Series.of(mw));
    reserves.write(unit.name(), n -> status[n] > 0, values, schedule);
  }
}
