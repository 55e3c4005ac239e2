package io.gridhull.internal.device.storage;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.Device;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.storage.StoreData;
import io.gridhull.internal.storage.StoreProgram;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.StorageUnit;
import java.util.Optional;

/** A storage unit. */
public final class StorageKind implements DeviceKind {
  @Override
  public Device rows(LinearProgram lp, Scenarios problem, Member member) {
    Case system = problem.cases().get(member.scenario());
    return new StorageDevice(
        lp, problem, member.scenario(), system.storageUnits().get(member.position()));
  }

  @Override
  public Optional<Block> recursion(Roster roster, Member member, Deadline deadline) {
    StorageUnit unit = roster.system(member.scenario()).storageUnits().get(member.position());
    return Optional.of(new StoreData(roster.problem, member.scenario(), unit))
        .filter(StoreProgram::covers)
        .map(data -> new StoreBlock(data, roster, sizeMw(roster.problem, member), deadline));
  }

  @Override
  public Extent extent(Case system, Member member, int node) {
    StorageUnit unit = system.storageUnits().get(member.position());
    return new Extent(-unit.maxChargeMw().at(node), unit.maxDischargeMw().at(node), 0);
  }
}
