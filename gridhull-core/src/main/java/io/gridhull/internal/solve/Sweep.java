package io.gridhull.internal.solve;

import io.gridhull.Method;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.List;
import java.util.function.IntConsumer;

/**
 * A first schedule for a long horizon, from dives in rolling windows. One dive over all of it would
 * price every step again for each status that it fixes, in time that grows with the square of the
 * length. The sweep proves nothing, so the search still finds the bound.
 */
final class Sweep {
  private static final double KEPT_HOURS = 32;
  private static final double LOOKAHEAD_HOURS = 24;

  /** On fine steps, a window keeps and sees fewer hours. */
  private static final int MOST_STEPS = 48;

  /** The share of the gap that the windows aim for; the rest is for their edges and the bound. */
  private static final double GAP_SHARE = 0.5;

  /** The share of the time limit by which the sweep should end. */
  private static final double TIME_SHARE = 0.7;

  private Sweep() {}

  /** Offers a schedule, unless time runs out or the early windows leave a later one with none. */
  static void offer(
      Scenarios problem, int threads, Incumbent incumbent, Deadline deadline, IntConsumer swept) {
    Horizon horizon = problem.horizon();
    var layout =
        new WindowLayout(
            Math.min(MOST_STEPS, WindowLayout.covering(KEPT_HOURS, horizon)),
            Math.min(MOST_STEPS, WindowLayout.covering(LOOKAHEAD_HOURS, horizon)),
            1,
            true);
    var settings =
        new Settings(
            Math.min(0.5, GAP_SHARE * incumbent.targetGap()),
            Double.POSITIVE_INFINITY,
            threads,
            Method.AUTO,
            null,
            null,
            Double.POSITIVE_INFINITY,
            0);
    Scenarios settled = CyclicLevels.settle(problem, deadline);
    Roller roller =
        new Roller(settled, layout, new WindowSolver(settings, 1, false), deadline)
            .with(
                Checkpoints.NONE,
                (window, end, gap) -> swept.accept(end),
                TIME_SHARE * deadline.remainingSeconds());
    if (roller.roll(List.of()).isEmpty()) {
      incumbent.offer(CyclicLevels.restore(problem, settled, roller.rolled.kept.schedules()));
    }
  }
}
