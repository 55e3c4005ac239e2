package io.gridhull.internal.search;

import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.market.MarketSearch;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.network.LineFolding;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.SearchSettings.Method;
import io.gridhull.internal.system.RowKey;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Chooses a method, and runs it on the problem with its single-unit lines folded. */
public final class Search {
  private Search() {}

  /**
   * Searches until the incumbent is settled or time is up. It may hold a schedule to start from.
   */
  public static void solve(
      Scenarios problem, SearchSettings settings, Incumbent incumbent, Deadline deadline) {
    if (problem.cases().get(0).marketPrice().isPresent() && settings.method() != Method.MIP) {
      MarketSearch.solve(problem, settings.mipPlan(UnitFormulation.TIGHT), incumbent, deadline);
      return;
    }
    LineFolding folding = LineFolding.of(problem);
    while (true) {
      if (decomposes(settings)) {
        Decomposition.solve(folding.folded(), settings, incumbent, deadline);
      } else {
        Scenarios folded = folding.folded();
        incumbent.stage(
            "MIP",
            "it was asked for",
            () ->
                MipSearch.solve(
                    folded, settings.mipPlan(UnitFormulation.TIGHT), incumbent, deadline));
      }
      if (incumbent.isSettled() || deadline.hasPassed() || folding.lines().isEmpty()) {
        return;
      }
      // A folded line understates some schedule's cost, and so keeps the gap open.
      Set<String> mispriced = incumbent.schedules().map(folding::mispriced).orElse(Set.of());
      folding = folding.without(mispriced.isEmpty() ? folding.lines() : mispriced);
    }
  }

  /** Returns whether the horizon is so long that the search should be handed a first schedule. */
  public static boolean wantsSweep(Scenarios problem, SearchSettings settings) {
    return decomposes(settings)
        && problem.cases().get(0).marketPrice().isEmpty()
        && Strategy.isLong(problem);
  }

  /**
   * Looks for a good schedule, and may leave the gap open. Returns the multipliers of the
   * relaxation, or none.
   *
   * @param effort 1 for a dive, and one more for each turn of improving its schedule
   */
  public static Map<RowKey, Double> dive(
      Scenarios problem, int threads, int effort, Incumbent incumbent, Deadline deadline) {
    return Decomposition.dive(
        LineFolding.of(problem).folded(), threads, effort, incumbent, deadline);
  }

  /**
   * Offers the best dispatch of the units and plants that some schedules commit. The incumbent's
   * bound is then one for that commitment alone.
   */
  public static void redispatch(
      Scenarios problem, List<Schedule> committed, Incumbent incumbent, Deadline deadline) {
    Decomposition.redispatch(problem, committed, incumbent, deadline);
  }

  private static boolean decomposes(SearchSettings settings) {
    boolean choseMip = settings.formulation() != null || settings.solver() != null;
    return switch (settings.method()) {
      case MIP -> false;
      case DECOMPOSITION -> true;
      case AUTO -> !choseMip;
    };
  }
}
