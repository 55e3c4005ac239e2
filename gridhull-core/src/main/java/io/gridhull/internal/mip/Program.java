package io.gridhull.internal.mip;

import io.gridhull.internal.formulation.Device;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.formulation.Formulation;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.formulation.ThermalDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.Outcome;
import io.gridhull.internal.lp.Solver;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** A problem written in one formulation, with the rows that have been added to it since. */
final class Program {
  final LinearProgram lp;
  final SystemModel system;
  private final Scenarios scenarios;

  Program(LinearProgram lp, Scenarios scenarios, Formulation formulation) {
    this.lp = lp;
    this.scenarios = scenarios;
    List<Device> devices = new ArrayList<>();
    for (int g = 0; g < scenarios.cases().get(0).thermalUnits().size(); g++) {
      devices.add(new ThermalDevice(lp, scenarios, List.of(g), formulation));
    }
    devices.addAll(Devices.besidesThermal(lp, scenarios));
    system = new SystemModel(lp, scenarios, devices);
  }

  /** Returns whether the LP's solutions can call for more rows. */
  boolean isLazy() {
    return system.hasLineLimits()
        || scenarios.cases().stream()
            .flatMap(c -> c.thermalUnits().stream())
            .flatMap(unit -> unit.curves().stream())
            .anyMatch(curve -> curve.quadraticCoefficient() > 0);
  }

  /**
   * Solves the LP, adds the lines and tangents that it calls for, and repeats until there are none.
   */
  Outcome converge(
      Solver solver, double tolerance, Deadline deadline, Consumer<Outcome> eachOptimum) {
    while (true) {
      Outcome outcome = solver.solveLp(deadline);
      if (!outcome.isOptimal()) {
        return outcome;
      }
      eachOptimum.accept(outcome);
      if (system.tighten(outcome.values(), tolerance) == 0) {
        return outcome;
      }
    }
  }

  /** Runs some LP solves with every integer column fixed at its rounded value. */
  void withIntegersAt(double[] values, Consumer<Solver> solves) {
    int[] integers = lp.integerColumns();
    double[] lower = IntStream.of(integers).mapToDouble(lp::lower).toArray();
    double[] upper = IntStream.of(integers).mapToDouble(lp::upper).toArray();
    IntStream.of(integers)
        .forEach(j -> lp.setBounds(j, Math.rint(values[j]), Math.rint(values[j])));
    try (Solver solver = Solver.highs(lp)) {
      solves.accept(solver);
    } finally {
      IntStream.range(0, integers.length)
          .forEach(i -> lp.setBounds(integers[i], lower[i], upper[i]));
    }
  }
}
