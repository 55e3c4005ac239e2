package io.gridhull.internal.device.flexible;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.Lever;
import io.gridhull.internal.device.LeverDevice;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Case;
import io.gridhull.model.ProfiledUnit;
import io.gridhull.model.Quantity;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** A profiled unit: an output between two series. One that offers reserve is a block. */
public final class ProfiledKind implements DeviceKind {
  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    Case system = problem.cases().get(member.scenario());
    var output = new LeverDevice(lp, problem, member, levers(system, member));
    return unit(system, member).reserveOffers().isEmpty()
        ? output
        : new ProfiledDevice(lp, problem, member, output);
  }

  static ProfiledUnit unit(Case system, Member member) {
    return system.profiledUnits().get(member.position());
  }

  @Override
  public Optional<Block> recursion(Roster roster, Member member, Deadline deadline) {
    return Optional.of(new ProfiledBlock(roster, member));
  }

  @Override
  public List<Lever> levers(Case system, Member member) {
    ProfiledUnit unit = unit(system, member);
    return List.of(
        new Lever(
            Quantity.OUTPUT_MW,
            "output",
            unit.minMw(),
            unit.maxMw(),
            unit.costPerMw()::at,
            Map.of(Measure.OUTPUT, n -> 1, Measure.CAPACITY, n -> 1)));
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    ProfiledUnit unit = unit(system, member);
    return new Extent(unit.minMw().at(node), unit.maxMw().at(node), unit.maxMw().at(node));
  }
}
