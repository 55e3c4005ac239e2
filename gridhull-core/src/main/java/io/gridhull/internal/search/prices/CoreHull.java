package io.gridhull.internal.search.prices;

import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.core.CoreLoop;
import io.gridhull.internal.search.dual.Ascent;
import io.gridhull.internal.search.dual.Lagrangian;
import io.gridhull.internal.search.master.PriceLoop;
import io.gridhull.internal.search.master.Relaxation;
import java.util.List;

/**
 * Finds convex-hull prices in the core LP, which suits more rows than a master of plans alone. Only
 * the blocks that the LP splits need their hulls, and those become means of plans.
 */
final class CoreHull {
  private static final int RUNS = 3;
  private static final int ROUNDS_PER_RUN = 40;
  private static final double FIRST_STEP = 0.03;

  /**
   * The shares of the objective to which it converges: first with perturbed costs, then without.
   */
  private static final double ROUGH = 1e-5;

  private static final double EXACT = 1e-8;

  private CoreHull() {}

  /**
   * Leaves the best prices as the centers of the rows. Returns whether they are exact: the LP's
   * solution is a mean of schedules, and its cost meets their bound.
   */
  static boolean converge(Lagrangian lagrangian, double typicalPrice, Deadline deadline) {
    var ascent = new Ascent(lagrangian, typicalPrice, deadline);
    for (int run = 0; run < RUNS; run++) {
      if (!ascent.run(ROUNDS_PER_RUN, FIRST_STEP / Math.pow(3, run), unused -> {})) {
        return false;
      }
    }
    var core =
        new CoreLoop(
            lagrangian,
            ascent.centerOnBest(),
            b -> List.of(ascent.latest(b), ascent.mean(b)),
            deadline);
    var relaxation = new Relaxation(core);
    for (double share : new double[] {ROUGH, EXACT}) {
      core.perturb(share == ROUGH);
      do {
        if (!relaxation.solve(
            PriceLoop.Scope.ALL, share * core.scale(), Double.POSITIVE_INFINITY, unused -> {})) {
          return false;
        }
      } while (core.holdSplitBlocksAsMeans() > 0);
    }
    return core.cost() - core.value() <= 10 * EXACT * core.scale();
  }
}
