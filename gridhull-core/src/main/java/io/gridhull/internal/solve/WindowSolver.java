package io.gridhull.internal.solve;

import io.gridhull.Status;
import io.gridhull.internal.io.Milestone;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.system.RowKey;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * Solves one window.
 *
 * @param effort 0 to reach the settings' gap by their method, or else the fixed effort of a dive
 * @param insists whether a window for which a dive finds nothing is searched in full
 */
record WindowSolver(Settings settings, int effort, boolean insists) implements Serializable {
  /** A window that a dive has failed is hard, so the full search settles for this gap. */
  private static final double RESCUE_GAP = 0.03;

  /** A window's outcome, with the best multipliers that its search met. */
  record Part(Outcome outcome, Map<RowKey, Double> multipliers) {
    double regretPerStep() {
      return Math.min(Math.abs(outcome.cost()), outcome.cost() - outcome.bound())
          / outcome.problem().horizon().steps();
    }
  }

  WindowSolver withThreads(int threads) {
    return new WindowSolver(settings.withThreads(threads), effort, insists);
  }

  /** Once it holds a schedule, it stops after its share of the time. */
  Part solve(Scenarios window, List<Schedule> start, double shareSeconds, Deadline deadline) {
    if (effort > 0) {
      Solve dive =
          Solve.ofWindow(
              window,
              settings.withLimitSeconds(Math.min(shareSeconds, deadline.remainingSeconds())),
              deadline::hasPassed);
      Outcome outcome = dive.dive(start, effort);
      if (outcome.status() != Status.UNKNOWN || !insists) {
        return new Part(outcome, dive.multipliers());
      }
    }
    var share = new Deadline(shareSeconds, () -> false);
    Solve solve =
        Solve.ofWindow(
            window,
            settings
                .withGap(effort > 0 ? Math.max(RESCUE_GAP, settings.gap()) : settings.gap())
                .withLimitSeconds(deadline.remainingSeconds()),
            new Monitor() {
              private boolean hasSchedule;

              @Override
              public void improved(Milestone milestone) {
                hasSchedule = Double.isFinite(milestone.cost());
              }

              @Override
              public boolean isCancelled() {
                return deadline.hasPassed() || (hasSchedule && share.hasPassed());
              }
            });
    return new Part(solve.await(start), Map.of());
  }
}
