package io.gridhull.internal.solve;

import io.gridhull.Method;
import io.gridhull.internal.device.UnitFormulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.search.SearchSettings;
import io.gridhull.model.Scenarios;
import java.util.function.IntConsumer;

/** Hands a problem to the search, in the search's own terms. */
final class Methods {
  private Methods() {}

  /** Runs the search; {@code swept} hears of the steps that a {@link Sweep} has scheduled. */
  static void run(
      Scenarios problem,
      Settings settings,
      Incumbent incumbent,
      Deadline deadline,
      IntConsumer swept) {
    if (deadline.hasPassed()) {
      return;
    }
    SearchSettings search = of(settings);
    if (Search.wantsSweep(problem, search) && incumbent.schedules().isEmpty()) {
      Sweep.offer(problem, settings.threads(), incumbent, deadline, swept);
    }
    Search.solve(problem, search, incumbent, deadline);
  }

  static boolean decomposes(Settings settings) {
    return settings.method() == Method.DECOMPOSITION
        || (settings.method() == Method.AUTO
            && settings.formulation() == null
            && settings.solver() == null);
  }

  private static SearchSettings of(Settings settings) {
    var formulation = settings.formulation();
    var solver = settings.solver();
    return new SearchSettings(
        SearchSettings.Method.valueOf(settings.method().name()),
        formulation == null ? null : UnitFormulation.valueOf(formulation.name()),
        solver == null ? null : Backend.valueOf(solver.name()),
        settings.threads());
  }
}
