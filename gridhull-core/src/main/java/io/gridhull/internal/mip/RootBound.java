package io.gridhull.internal.mip;

import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.LpOutcome;
import io.gridhull.internal.lp.LpOutcome.Status;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Scenarios;
import java.util.List;

/**
 * The LP bound of a formulation, with every line limit, tangent and cut that raises it.
 *
 * @param dollars infinite if even the LP is infeasible, and minus infinity if no LP was finished
 * @param converged false if the rounds were cut short; the bound is still valid
 * @param size of the program at the end
 * @param notes why units are not in the formulation asked for
 */
public record RootBound(
    double dollars, boolean converged, LinearProgram.Size size, List<String> notes) {
  /** The share of the bound that tangents may miss, and that a round of cuts must gain. */
  private static final double PRECISION = 1e-8;

  /**
   * Solves the relaxation of the plan's formulation.
   *
   * @throws io.gridhull.InputException if the formulation cannot fit in memory
   */
  public static RootBound of(Scenarios scenarios, MipPlan plan, Deadline deadline) {
    var program = new Program(new LinearProgram(), scenarios, plan);
    double[] best = {Double.NEGATIVE_INFINITY};
    LpOutcome last =
        program.solveRoot(
            PRECISION, PRECISION, deadline, bound -> best[0] = Math.max(best[0], bound));
    boolean converged = last.isOptimal() || last.status() == Status.INFEASIBLE;
    return new RootBound(best[0], converged, program.lp.size(), program.notes);
  }
}
