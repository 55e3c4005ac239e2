package io.gridhull.internal.device.plant;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.Owners;
import io.gridhull.internal.device.plant.PlantRamps.Direction;
import io.gridhull.internal.device.thermal.Commitment;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.plant.PlantGraph;
import io.gridhull.internal.plant.PlantGraph.Arc;
import io.gridhull.internal.system.Measure;
import io.gridhull.model.CostCurve;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Quantity;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import io.gridhull.model.Turbine;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A combined-cycle plant: one walk on its transition graph, and a dispatch in each scenario. */
public final class PlantDevice implements Device {
  private final PlantGraph graph;
  private final PlantWalk walk;
  private final int nodes;

  /** By turbine, for those with tight rows. */
  private final Map<Integer, Commitment> commitments = new TreeMap<>();

  private final List<PlantDispatch> dispatches = new ArrayList<>();
  private final int[] integers;

  /** Adds the plant's columns, rows and costs. */
  public PlantDevice(LinearProgram lp, PlantGraph graph, PlantFormulation formulation) {
    this.graph = graph;
    nodes = graph.horizon().nodes();
    int first = lp.columns();
    lp.owner(graph.name());
    walk = new PlantWalk(lp, graph, !formulation.hasTightTurbines());
    for (int i = 0; i < graph.turbines().size(); i++) {
      lp.owner(graph.name() + "." + graph.turbines().get(i).name());
      if (formulation.hasTightTurbines() || !PlantSwitching.describes(graph.turbines().get(i))) {
        commitments.put(i, commit(i));
      } else {
        new PlantSwitching(walk, i, /* toOn= */ true).add();
        new PlantSwitching(walk, i, /* toOn= */ false).add();
      }
    }
    integers = IntStream.range(first, lp.columns()).filter(lp::isInteger).toArray();
    for (int s = 0; s < graph.scenarios(); s++) {
      lp.owner(Owners.of(graph.problem(), s, graph.name()));
      dispatches.add(new PlantDispatch(walk, s));
      addRamps(dispatches.get(s), formulation);
      for (int n = 0; n < nodes && graph.plant(s).fuel().isPresent(); n++) {
        double weight = graph.problem().probability(s) * graph.horizon().probability(n);
        lp.addCost(fuel(s, n), weight * graph.fuelling(s).pricePerMmbtu().at(n));
      }
    }
  }

  /**
   * Ties the walk to a turbine's on, start and stop, whose minimum times are rows (17) and (32) of
   * Fan, Pan and Guan. No two configurations run the same turbines, so whole statuses make the walk
   * whole.
   */
  private Commitment commit(int index) {
    Turbine turbine = graph.turbines().get(index);
    var rules =
        new Commitment.Rules(
            turbine.minUpSteps(),
            turbine.minDownSteps(),
            turbine.initialStatus(),
            turbine.startupCost(),
            turbine.shutdownCost(),
            n -> turbine.isOut(n) ? FixedStatus.OFF : FixedStatus.FREE,
            n -> true,
            n -> true,
            turbine::isOut,
            IntStream.range(0, graph.scenarios()).anyMatch(s -> graph.fuelling(s).mayPay()));
    var commitment = new Commitment(walk.lp, graph.horizon(), rules, 1);
    for (int n = 0; n < nodes; n++) {
      Expr starts = walk.passes(index, /* wasOn= */ false, /* isOn= */ true, n);
      walk.lp.require("runs", n, 0, walk.runs(index, n).add(commitment.on(n), -1), 0);
      walk.lp.require("starts", n, 0, starts.add(commitment.start(n), -1), 0);
    }
    return commitment;
  }

  private void addRamps(PlantDispatch dispatch, PlantFormulation formulation) {
    for (int n = 0; n < nodes; n++) {
      for (Direction direction : Direction.values()) {
        var ramps = new PlantRamps(dispatch, n, direction);
        ramps.addCaps();
        if (formulation.hasTightRamps()) {
          ramps.addFamilies();
        } else {
          ramps.addBigM();
        }
      }
    }
  }

  private Expr fuel(int scenario, int node) {
    Expr burnt = dispatches.get(scenario).fuel(node);
    commitments.values().forEach(turbine -> burnt.add(turbine.startFuel(node), 1));
    return burnt;
  }

  @Override
  public Expr measure(Measure measure, int scenario, int node) {
    return switch (measure) {
      case ON -> Expr.of(Expr.ONE).add(walk.in(0, node), -1);
      case START -> walk.starts(node);
      case FUEL -> fuel(scenario, node);
      default -> Device.super.measure(measure, scenario, node);
    };
  }

  @Override
  public Expr injection(int scenario, int node) {
    return dispatches.get(scenario).output(node);
  }

  @Override
  public Expr reserve(int scenario, String product, int node) {
    return Expr.of(dispatches.get(scenario).reserves.column(product, node));
  }

  @Override
  public Expr capacity(int scenario, int node) {
    return dispatches.get(scenario).capacity(node);
  }

  @Override
  public int[] integerColumns() {
    return integers.clone();
  }

  @Override
  public int[] statusColumns() {
    return commitments.size() == graph.turbines().size()
        ? commitments.values().stream().flatMapToInt(Commitment::statusColumns).toArray()
        : integerColumns();
  }

  @Override
  public void readIntegers(List<Schedule> schedules, double[] values) {
    Arrays.stream(integers).forEach(column -> values[column] = 0);
    IntUnaryOperator chosen = n -> graph.configurationIn(schedules.get(0), n);
    commitments.forEach(
        (turbine, statuses) ->
            statuses.count(n -> graph.runs(chosen.applyAsInt(n), turbine), values));
    for (int n = 0; n < nodes; n++) {
      for (Arc arc : graph.leaving(chosen.applyAsInt(graph.horizon().parent(n)))) {
        if (arc.to() == chosen.applyAsInt(n) && walk.takes(arc, n) != Expr.ZERO) {
          values[walk.takes(arc, n)] = 1;
        }
      }
    }
  }

  @Override
  public int refine(double[] values, double tolerance) {
    walk.lp.owner(graph.name());
    return dispatches.stream().mapToInt(dispatch -> dispatch.refine(values, tolerance)).sum();
  }

  @Override
  public void write(double[] values, List<Schedule.Builder> schedules) {
    int[] chosen = IntStream.range(0, nodes).map(n -> walk.configurationAt(n, values)).toArray();
    Series configurations = Series.of(Arrays.stream(chosen).asDoubleStream().toArray());
    for (PlantDispatch x : dispatches) {
      double[] outputMw = new double[nodes];
      for (int n = 0; n < nodes; n++) {
        CostCurve curve = graph.curve(x.scenario, chosen[n], n);
        outputMw[n] = Math.max(curve.minMw(), Math.min(curve.maxMw(), x.output(n).valueAt(values)));
      }
      Schedule.Builder schedule = schedules.get(x.scenario);
      schedule.set(Quantity.CONFIGURATION, graph.name(), configurations);
      schedule.set(Quantity.OUTPUT_MW, graph.name(), Series.of(outputMw));
      x.reserves.write(graph.name(), n -> chosen[n] != 0, values, schedule);
    }
  }

  /** Returns the columns of the turbines' statuses, by turbine and then node. */
  int[] turbineColumns() {
    return commitments.values().stream()
        .flatMapToInt(each -> IntStream.range(0, nodes).map(each::on))
        .toArray();
  }
}
