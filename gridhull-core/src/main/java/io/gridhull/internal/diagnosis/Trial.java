package io.gridhull.internal.diagnosis;

import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpSolver;
import io.gridhull.internal.lp.MipOptions;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The hard rules of a problem as a MIP without costs. Line limits are soft, so none enters. */
final class Trial {
  final LinearProgram lp = new LinearProgram();
  final SystemModel model;

  Trial(Scenarios scenarios) {
    this(scenarios, unused -> List.of());
  }

  /** Also adds some devices of the caller's own. */
  Trial(Scenarios scenarios, Function<LinearProgram, List<? extends Device>> extra) {
    List<Device> devices = new ArrayList<>();
    for (int g = 0; g < scenarios.cases().get(0).thermalUnits().size(); g++) {
      devices.add(new ThermalDevice(lp, scenarios, g));
    }
    devices.addAll(Devices.besidesThermal(lp, scenarios));
    devices.addAll(extra.apply(lp));
    model = new SystemModel(lp, scenarios, devices);
    IntStream.range(0, lp.columns()).forEach(column -> lp.setCost(column, 0));
    lp.setOffset(0);
  }

  LpOutcome solve(Deadline deadline) {
    try (LpSolver solver = LpSolver.highs(lp)) {
      return solver.solveMip(new MipOptions().gap(1e-4), deadline);
    }
  }
}
