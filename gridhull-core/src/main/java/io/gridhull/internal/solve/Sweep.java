package io.gridhull.internal.solve;

import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.run.Incumbent;
import io.gridhull.internal.search.Search;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;

/**
 * A first schedule for a long horizon, from dives in rolling windows. One dive over all of it would
 * price every step again for each status that it fixes, in time that grows with the square of the
 * length. The sweep proves nothing, so the search still finds the bound.
 */
final class Sweep {
  private static final int KEPT_STEPS = 32;
  private static final int LOOKAHEAD_STEPS = 24;

  /** The share of the gap that the windows aim for; the rest is for their edges and the bound. */
  private static final double GAP_SHARE = 0.5;

  /** The share of the time limit by which the sweep should end. */
  private static final double TIME_SHARE = 0.7;

  private Sweep() {}

  /** Offers a schedule, unless time runs out or the early windows leave a later one with none. */
  static void offer(
      Scenarios problem, int threads, Incumbent incumbent, Deadline deadline, IntConsumer swept) {
    var kept = new KeptSteps(problem);
    for (int left = problem.horizon().steps(); left > 0; ) {
      int seen = Math.min(left, KEPT_STEPS + LOOKAHEAD_STEPS);
      int keeping = seen == left ? seen : KEPT_STEPS;
      // Twice its even share, as a window hurries long before its limit.
      double seconds = Math.min(1, 2.0 * keeping / left) * TIME_SHARE * deadline.remainingSeconds();
      double gap = GAP_SHARE * incumbent.targetGap();
      Optional<List<Schedule>> schedules =
          kept.next(seen)
              .flatMap(
                  window -> dive(window, threads, gap, new Deadline(seconds, deadline::hasPassed)));
      if (schedules.isEmpty()) {
        return;
      }
      kept.keep(kept.pack(schedules.get(), keeping), keeping);
      left -= keeping;
      swept.accept(kept.steps());
    }
    incumbent.offer(kept.schedules());
  }

  private static Optional<List<Schedule>> dive(
      Scenarios window, int threads, double gap, Deadline deadline) {
    var verifier = new Verifier(window);
    var best = new Incumbent(verifier::appraise, gap, (bound, cost) -> {});
    Search.dive(window, threads, best, deadline);
    return best.schedules()
        .map(
            found -> {
              List<Schedule> trimmed = SpareReserve.release(window, found);
              return verifier.appraise(trimmed) <= best.cost() + 1e-6 ? trimmed : found;
            });
  }
}
