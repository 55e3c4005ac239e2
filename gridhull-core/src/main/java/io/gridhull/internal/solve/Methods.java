package io.gridhull.internal.solve;

import io.gridhull.internal.formulation.Formulation;
import io.gridhull.internal.lp.Backend;
import io.gridhull.internal.mip.MipPlan;
import io.gridhull.internal.mip.MipSearch;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Scenarios;

/** Hands a problem to the search, in the search's own terms. */
final class Methods {
  private Methods() {}

  static void run(Scenarios problem, Settings settings, Incumbent incumbent, Deadline deadline) {
    if (deadline.hasPassed()) {
      return;
    }
    var formulation = settings.formulation();
    var solver = settings.solver();
    var plan = new MipPlan().threads(settings.threads());
    if (formulation != null) {
      plan.formulation(Formulation.valueOf(formulation.name()));
    }
    if (solver != null) {
      plan.solver(Backend.valueOf(solver.name()));
    }
    MipSearch.solve(problem, plan, incumbent, deadline);
  }
}
