package io.gridhull.internal.search;

import io.gridhull.internal.mip.IdenticalUnits;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.fragments.TreeSearch;
import io.gridhull.internal.system.Member;
import io.gridhull.model.FixedStatus;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.stream.Stream;

/** Chooses the stages of the decomposition from a problem's features and size, and says why. */
final class Strategy {
  /** The way to a bound and a first schedule. */
  enum Route {
    /** One LP with every device's rows. */
    LINEAR,
    /** A master that mixes whole plans. */
    PLANS,
    /** The core LP as master. */
    CORE,
    /** Ascent with no master, and dispatch fragment by fragment. */
    FRAGMENTS,
    /** None: the MIP does everything. */
    MIP
  }

  record Choice(Route route, String why) {}

  private Strategy() {}

  static Choice route(Lagrangian lagrangian) {
    int rows = lagrangian.coupling.rows.size();
    int blocks = lagrangian.blocks.size();
    String size = "%d rows tie %d blocks".formatted(rows, blocks);
    if (switches(lagrangian) == 0) {
      return new Choice(Route.LINEAR, "there is no whole-number decision");
    }
    if (!lagrangian.coupling.problem.horizon().isChain() && rows >= Tuning.TREE_ROWS) {
      return TreeSearch.isQuickToPrice(lagrangian)
          ? new Choice(Route.FRAGMENTS, size + " on a tree")
          : new Choice(Route.MIP, "too many devices on a tree have no recursion");
    }
    boolean many = rows >= Tuning.CORE_ROWS || rows > Tuning.ROWS_PER_BLOCK * blocks;

    return new Choice(many ? Route.CORE : Route.PLANS, size);
  }

  /** Returns the multiple of the usual work after which mixing plans gives way to the core LP. */
  static double patienceWithPlans(Lagrangian lagrangian) {
    long plants =
        lagrangian.coupling.roster.members.stream()
            .filter(member -> member.kind() == Member.Kind.PLANT)
            .count();
    return 1 + Tuning.PLAN_WORK_PER_PLANT * plants;
  }

  private static long switches(Lagrangian lagrangian) {
    return lagrangian.blocks.stream()
        .flatMap(block -> Stream.of(block.forced()))
        .filter(FixedStatus.FREE::equals)
        .count();
  }

  /** Returns whether branching by prices is worth a try before the MIP. */
  static boolean branches(Lagrangian lagrangian, Route route, double gap) {
    boolean mayEndIt = route == Route.PLANS && gap >= Tuning.FINEST_BY_PRICES;
    return switches(lagrangian) > (mayEndIt ? Tuning.VERY_FEW_SWITCHES : Tuning.FEW_SWITCHES);
  }

  static boolean isLong(Scenarios problem) {
    Horizon horizon = problem.horizon();
    return horizon.isChain() && horizon.steps() * horizon.stepMinutes() / 60 > Tuning.LONG_HOURS;
  }

  static boolean countsByClass(Scenarios problem) {
    return IdenticalUnits.redundancy(problem) >= Tuning.REDUNDANT;
  }
}
