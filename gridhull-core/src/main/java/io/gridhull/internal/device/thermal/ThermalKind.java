package io.gridhull.internal.device.thermal;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.internal.unit.ChainProgram;
import io.gridhull.internal.unit.UnitData;
import io.gridhull.internal.unit.UnitProgram;
import io.gridhull.internal.unit.tree.TreeProgram;
import io.gridhull.model.Case;
import io.gridhull.model.CostCurve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.ThermalUnit;
import java.util.Optional;
import java.util.stream.Stream;

/** A thermal unit. */
public final class ThermalKind implements DeviceKind {
  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    return new ThermalDevice(lp, problem, member.position());
  }

  @Override
  public Optional<Block> recursion(Roster roster, Member member, Deadline deadline) {
    var data = new UnitData(roster.problem, member.position());
    if (!ChainProgram.covers(data) && !TreeProgram.covers(data)) {
      return Optional.empty();
    }
    UnitProgram program =
        ChainProgram.covers(data) ? new ChainProgram(data) : new TreeProgram(data);
    return Optional.of(
        new UnitBlock(data, program, roster.products, sizeMw(roster.problem, member)));
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    ThermalUnit unit = system.thermalUnits().get(member.position());
    double mostMw = Math.max(unit.maxMw(node), offMw(unit) + unit.nonSpinningMw(node));
    return new Extent(0, mostMw, unit.maxMw(node));
  }

  /** Returns the most that a unit puts out while it is off. */
  public static double offMw(ThermalUnit unit) {
    return Stream.concat(unit.startupTrajectoryMw().stream(), unit.shutdownTrajectoryMw().stream())
        .reduce(0.0, Math::max);
  }

  @Override
  public double sizeMw(Scenarios problem, Member member) {
    ThermalUnit unit = problem.cases().get(0).thermalUnits().get(member.position());
    return unit.curves().stream().mapToDouble(CostCurve::maxMw).max().orElseThrow();
  }
}
