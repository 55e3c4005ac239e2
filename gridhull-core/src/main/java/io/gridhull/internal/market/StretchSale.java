package io.gridhull.internal.market;

import io.gridhull.internal.formulation.SystemModel;
import io.gridhull.internal.lp.LinearProgram;
import io.gridhull.internal.lp.Stretches;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Any part on a long chain, by its rows, a few days at a time. */
final class StretchSale implements Sale {
  private static final double STRETCH_HOURS = 96;
  private static final double AHEAD_HOURS = 24;

  /** A horizon of fewer stretches is solved as a whole. */
  private static final int FEWEST_STRETCHES = 4;

  private final Scenarios alone;
  private final Incumbent best;
  private final int threads;
  private final LinearProgram lp = new LinearProgram();
  private @Nullable SystemModel system;
  private @Nullable Stretches stretches;

  StretchSale(Scenarios alone, Incumbent best, int threads) {
    this.threads = threads;
    this.alone = alone;
    this.best = best;
  }

  static boolean suits(Horizon horizon) {
    return horizon.isChain() && horizon.steps() >= FEWEST_STRETCHES * steps(STRETCH_HOURS, horizon);
  }

  private static int steps(double hours, Horizon horizon) {
    return (int) Math.max(hours / 2, Math.ceil(hours * 60 / horizon.stepMinutes()));
  }

  @Override
  public void improve(double gap, Deadline deadline) {
    if (system == null || stretches == null) {
      system = new SystemModel(lp, alone, List.of());
      Horizon horizon = alone.horizon();
      stretches =
          new Stretches(
              lp, horizon.steps(), steps(STRETCH_HOURS, horizon), steps(AHEAD_HOURS, horizon));
      if (stretches.seesEveryRow()) {
        stretches.sweep(threads, deadline);
      }
      report(system, stretches);
    }
    if (stretches.hasSolution() && lp.integerColumns().length > 0 && !Sale.isWithin(gap, best)) {
      List<Integer> order = stretches.worstFirst();
      for (int k : order) {
        double cost = lp.objectiveAt(stretches.values());
        if (deadline.hasPassed() || Sale.isWithin(0.99 * gap, stretches.bound(), cost)) {
          break;
        }
        stretches.tighten(k, gap * Math.abs(cost) / (4 * order.size()), deadline);
      }
      report(system, stretches);
    }
  }

  private void report(SystemModel model, Stretches found) {
    if (found.hasSolution()) {
      best.offer(model.schedules(found.values()));
    }
    best.raiseBound(found.bound());
  }
}
