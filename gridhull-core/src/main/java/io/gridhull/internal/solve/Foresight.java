package io.gridhull.internal.solve;

import io.gridhull.internal.rolling.Branches;
import io.gridhull.internal.run.Deadline;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.Optional;

/**
 * The expected cost if the whole future were known at the start: each path from the root to a leaf
 * of each case is solved alone (Birge and Louveaux, "Introduction to stochastic programming", call
 * this wait-and-see). What the uncertain problem costs more is the value of perfect information.
 *
 * @param cost of the schedules found
 * @param bound that no schedules are below; minus infinity if none is proven
 */
public record Foresight(double cost, double bound) {

  /** Returns nothing if some path has no schedule by the deadline. */
  public static Optional<Foresight> of(Scenarios problem, Settings settings, Deadline deadline) {
    Horizon tree = problem.horizon();
    double cost = 0;
    double bound = 0;
    for (int s = 0; s < problem.cases().size(); s++) {
      for (int leaf = 0; leaf < tree.nodes(); leaf++) {
        if (tree.childCount(leaf) > 0) {
          continue;
        }
        Outcome alone =
            Solve.run(
                Scenarios.of(Branches.to(problem, s, leaf)),
                settings.withLimitSeconds(deadline.remainingSeconds()),
                List.of(),
                Checkpoints.NONE,
                deadline::hasPassed);
        if (alone.schedules().isEmpty()) {
          return Optional.empty();
        }
        double probability = problem.probability(s) * tree.probability(leaf);
        cost += probability * alone.cost();
        bound += probability * alone.bound();
      }
    }
    return Optional.of(new Foresight(cost, bound));
  }
}
