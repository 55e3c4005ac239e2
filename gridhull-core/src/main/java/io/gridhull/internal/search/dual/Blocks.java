package io.gridhull.internal.search.dual;

import io.gridhull.internal.device.Block;
import io.gridhull.internal.device.DeviceKind;
import io.gridhull.internal.device.RowsBlock;
import io.gridhull.internal.formulation.Devices;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Measure;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Gives each block the quickest way to answer prices that knows all of it. */
public final class Blocks {
  private Blocks() {}

  /** Returns the blocks of a problem, in the order of its roster. */
  public static List<Block> of(Coupling coupling, Deadline deadline) {
    Roster roster = coupling.roster;
    List<Set<Measure>> used = counted(coupling);
    List<Block> blocks = new ArrayList<>();
    for (int b = 0; b < roster.blocks; b++) {
      Member member = roster.members.get(b);
      Set<Measure> counted = used.get(b);

      DeviceKind kind = Devices.kind(member);
      blocks.add(
          kind.recursion(roster, member, deadline)
              .filter(block -> counted.stream().allMatch(block::prices))
              .orElseGet(() -> new RowsBlock(kind, roster, member, counted, deadline)));
    }
    return blocks;
  }

  /** Returns, by device, the measures that rows may count of it singly. Cuts count statuses. */
  public static List<Set<Measure>> counted(Coupling coupling) {
    List<Set<Measure>> used = coupling.rules.measuresUsed();
    used.subList(0, coupling.system(0).thermalUnits().size())
        .forEach(own -> own.addAll(Set.of(Measure.ON, Measure.START)));
    return used;
  }
}
