package io.gridhull.internal.device;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.Member;
import io.gridhull.internal.system.Roster;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.Optional;

/** All that the searches know of one kind of device. */
public interface DeviceKind {
  /**
   * Bounds that every schedule keeps at a node.
   *
   * @param leastMw on the injection less the downward reserve
   * @param mostMw on the injection plus the upward reserve
   * @param capacityMw on what counts towards capacity reserve
   */
  record Extent(double leastMw, double mostMw, double capacityMw) {}

  /** Adds a device's columns and rows to a program. */
  Device rows(LinearProgram lp, Scenarios problem, Member member);

  /** Returns a way to answer prices that is quicker than the rows, if one covers the device. */
  default Optional<Block> recursion(Roster roster, Member member, Deadline deadline) {
    return Optional.empty();
  }

  /** Returns the decisions of a device that is no block. */
  default List<Lever> levers(Case system, Member member) {
    return List.of();
  }

  /** Returns the bounds at the device's first bus. */
  Extent extent(Case system, Member member, int node);

  /** Returns the MW that one switch stands for. */
  default double sizeMw(Scenarios problem, Member member) {
    Extent first = extent(problem.cases().get(Math.max(0, member.scenario())), member, 0);
    return Math.max(first.mostMw(), -first.leastMw());
  }
}
