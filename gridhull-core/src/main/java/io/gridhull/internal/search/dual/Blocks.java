package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.RowsBlock;
import io.gridhull.internal.device.plant.PlantBlock;
import io.gridhull.internal.device.storage.StorageDevice;
import io.gridhull.internal.device.thermal.ThermalDevice;
import io.gridhull.internal.device.thermal.UnitBlock;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitProgram;
import io.gridhull.internal.unit.tree.TreeProgram;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Gives each device the fastest kind of block that is exact for it. */
public final class Blocks {
  private Blocks() {}

  /** Returns the blocks of a problem: its thermal units first, in order. */
  public static List<Block> of(Coupling coupling, Deadline deadline) {
    Scenarios problem = coupling.problem;
    List<Block> blocks = new ArrayList<>();
    for (int g = 0; g < problem.cases().get(0).thermalUnits().size(); g++) {
      blocks.add(thermal(coupling, g, deadline));
    }
    for (int p = 0; p < problem.cases().get(0).combinedCyclePlants().size(); p++) {
      blocks.add(PlantBlock.of(coupling, p, deadline));
    }
    for (int s = 0; s < problem.cases().size(); s++) {
      for (StorageUnit unit : problem.cases().get(s).storageUnits()) {
        blocks.add(storage(coupling, s, unit, deadline));
      }
    }
    return blocks;
  }

  private static Block thermal(Coupling coupling, int index, Deadline deadline) {
    var data = new UnitData(coupling.problem, index);
    int[] buses =
        IntStream.range(0, data.scenarios())
            .map(s -> coupling.grids.get(s).busIndex(data.unit(s).bus()))
            .toArray();
    double sizeMw =
        data.unit(0).curves().stream().mapToDouble(CostCurve::maxMw).max().orElseThrow();
    if (ChainProgram.covers(data) || TreeProgram.covers(data)) {
      UnitProgram program =
          ChainProgram.covers(data) ? new ChainProgram(data) : new TreeProgram(data);
      return new UnitBlock(data, program, coupling.products, buses, sizeMw);
    }
    return new RowsBlock(
        lp -> new ThermalDevice(lp, coupling.problem, index), coupling, buses, sizeMw, deadline);
  }

  private static Block storage(
      Coupling coupling, int scenario, StorageUnit unit, Deadline deadline) {
    int[] buses = new int[coupling.grids.size()];
    buses[scenario] = coupling.grids.get(scenario).busIndex(unit.bus());
    double sizeMw = Math.max(unit.maxChargeMw().at(0), unit.maxDischargeMw().at(0));
    return new RowsBlock(
        lp -> new StorageDevice(lp, coupling.problem, scenario, unit),
        coupling,
        buses,
        sizeMw,
        deadline);
  }
}
