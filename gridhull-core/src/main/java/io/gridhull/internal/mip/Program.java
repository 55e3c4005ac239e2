package io.gridhull.internal.mip;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.extended.RunFormulation;
import io.gridhull.internal.extended.graph.StateGraphDevice;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.Expr;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A problem written in one formulation, with the rows that have been added to it since. */
final class Program {
  private static final double NONZEROS_PER_ARC = 5;

  /** Cut rounds end after this many in a row that gain too little. */
  private static final int IDLE_ROUNDS = 2;

  final LinearProgram lp;
  final SystemModel system;
  final Cuts cuts;

  /** By position, the units that are written with on, start and stop. */
  final Map<Integer, ThermalDevice> compactUnits = new HashMap<>();

  /** Why units are not in the formulation asked for. */
  final List<String> notes = new ArrayList<>();

  private final Scenarios scenarios;
  private final UnitFormulation formulation;
  private final boolean byStateGraph;

  /** Writes each unit by itself, except that identical units share their runs, which is exact. */
  Program(LinearProgram lp, Scenarios scenarios, MipPlan plan) {
    this(
        lp,
        scenarios,
        plan,
        plan.formulation == UnitFormulation.EXTENDED && !usesStateGraphs(scenarios, plan)
            ? UnitClasses.identical(scenarios)
            : UnitClasses.singles(scenarios));
  }

  /** Writes each class of identical units once. */
  Program(LinearProgram lp, Scenarios scenarios, MipPlan plan, List<List<Integer>> classes) {
    this.lp = lp;
    this.scenarios = scenarios;
    formulation = plan.formulation;
    byStateGraph = usesStateGraphs(scenarios, plan);
    Footprint.check(
        formulation, classes.stream().mapToDouble(twins -> nonzeros(twins.get(0))).sum());

    int units = scenarios.cases().get(0).thermalUnits().size();
    List<Device> devices = new ArrayList<>(Collections.nCopies(units, Devices.MERGED));
    classes.forEach(members -> devices.set(members.get(0), addUnits(members)));
    system = new SystemModel(lp, scenarios, devices, plan.plants(), unused -> Expr.zero());
    boolean separates =
        formulation == UnitFormulation.STRONG || formulation == UnitFormulation.EXTENDED;
    cuts = new Cuts(lp, scenarios, separates ? compactUnits : Map.of());
  }

  private static boolean usesStateGraphs(Scenarios scenarios, MipPlan plan) {
    return plan.stateGraphs || !scenarios.horizon().isChain();
  }

  private double nonzeros(int unit) {
    if (formulation != UnitFormulation.EXTENDED || obstacle(unit).isPresent()) {
      return Footprint.compactNonzeros(scenarios, unit);
    }
    return byStateGraph
        ? NONZEROS_PER_ARC * StateGraphDevice.estimatedArcs(scenarios, unit)
        : (double) RunFormulation.nonzeros(scenarios, unit);
  }

  private Optional<String> obstacle(int unit) {
    return byStateGraph ? StateGraphDevice.obstacle(scenarios, unit) : Optional.empty();
  }

  private Device addUnits(List<Integer> twins) {
    if (formulation == UnitFormulation.EXTENDED) {
      Optional<String> obstacle = obstacle(twins.get(0));
      if (obstacle.isEmpty()) {
        return byStateGraph
            ? new StateGraphDevice(lp, scenarios, twins.get(0))
            : new RunFormulation(lp, scenarios, twins);
      }
      notes.add(obstacle.get() + ". That unit is written in the strong formulation.");
    }
    var device = new ThermalDevice(lp, scenarios, twins, formulation);
    twins.forEach(unit -> compactUnits.put(unit, device));
    return device;
  }

  /** Returns whether a solution can call for line limits or tangents. */
  boolean isLazy() {
    return system.rules.hasLazyRows() || hasQuadraticCost(scenarios);
  }

  static boolean hasQuadraticCost(Scenarios scenarios) {
    return scenarios.cases().stream()
        .flatMap(
            c ->
                Stream.concat(
                    c.thermalUnits().stream().flatMap(unit -> unit.curves().stream()),
                    c.combinedCyclePlants().stream()
                        .flatMap(plant -> plant.configurations().stream())
                        .flatMap(configuration -> configuration.curves().stream())))
        .anyMatch(curve -> curve.quadraticCoefficient() > 0);
  }

  /**
   * Solves the LP in rounds, each of which adds the line limits, tangents and cuts that its
   * solution breaks, and then drops the cuts that do not bind.
   *
   * @param tolerance the share of a step's cost that tangents may miss
   * @param leastGain the share of the bound by which cuts must raise it for their rounds to go on
   * @param bounds hears of each round's bound
   */
  LpOutcome solveRoot(
      double tolerance, double leastGain, Deadline deadline, DoubleConsumer bounds) {
    try (LpSolver solver = LpSolver.highs(lp)) {
      double previous = Double.NEGATIVE_INFINITY;
      int idle = 0;
      while (true) {
        LpOutcome outcome = solver.solveLp(deadline);
        bounds.accept(outcome.bound());
        if (!outcome.isOptimal()) {
          return outcome;
        }
        idle = outcome.bound() - previous <= leastGain * Math.abs(outcome.bound()) ? idle + 1 : 0;
        previous = outcome.bound();
        int added = system.tighten(outcome.values(), tolerance);
        if (added + (idle < IDLE_ROUNDS ? cuts.addViolated(outcome.values()) : 0) == 0) {
          cuts.keepBinding(outcome.duals());
          return outcome;
        }
      }
    }
  }

  /**
   * Dispatches a solution's rounded integers, again after adding any line limits and tangents
   * called for, at most so many times. The listener hears of the last optimum.
   */
  void redispatch(
      double[] values,
      double tolerance,
      int rounds,
      Deadline deadline,
      Consumer<double[]> listener) {
    int[] integers = lp.integerColumns();
    double[] lower = IntStream.of(integers).mapToDouble(lp::lower).toArray();
    double[] upper = IntStream.of(integers).mapToDouble(lp::upper).toArray();
    IntStream.of(integers)
        .forEach(j -> lp.setBounds(j, Math.rint(values[j]), Math.rint(values[j])));
    try (LpSolver solver = LpSolver.highs(lp)) {
      LpOutcome last = solver.solveLp(deadline);
      for (int round = 1;
          round < rounds && last.isOptimal() && system.tighten(last.values(), tolerance) > 0;
          round++) {
        LpOutcome next = solver.solveLp(deadline);
        if (!next.isOptimal()) {
          break;
        }
        last = next;
      }
      if (last.isOptimal()) {
        listener.accept(last.values());
      }
    } finally {
      IntStream.range(0, integers.length)
          .forEach(i -> lp.setBounds(integers[i], lower[i], upper[i]));
    }
  }
}
