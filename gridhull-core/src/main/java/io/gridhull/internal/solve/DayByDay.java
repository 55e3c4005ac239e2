package io.gridhull.internal.solve;

import io.gridhull.PricingRule;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import java.util.List;

/** Commits a day at a time, with the next day in sight, and prices the result. */
public final class DayByDay {
  private static final double DAY_HOURS = 24;

  /** Up to so many units, each day is solved to the gap; beyond, at the effort of a long solve. */
  private static final int FEW_UNITS = 15;

  private DayByDay() {}

  /** A window in the settings takes the place of the day. */
  public static Outcome solve(Scenarios problem, Settings settings, Monitor monitor) {
    if (Double.isFinite(settings.windowHours())) {
      return PricedSolve.run(
          PricingRule.FIXED, problem, settings, List.of(), Checkpoints.NONE, monitor);
    }
    Horizon horizon = problem.horizon();
    int day = WindowLayout.covering(DAY_HOURS, horizon);
    WindowLayout layout = WindowLayout.automatic(problem, settings, day);
    boolean isSmall = problem.cases().get(0).thermalUnits().size() <= FEW_UNITS;
    Outcome outcome =
        new LongSolve(
                problem,
                settings,
                new WindowLayout(day, layout.lookaheadSteps(), layout.pieces(), !isSmall),
                Checkpoints.NONE,
                monitor)
            .withoutProof()
            .solve(List.of());
    double hours = day * horizon.stepMinutes() / 60;
    var inWindows =
        new Settings(
            settings.gap(),
            Math.max(0, settings.limitSeconds() - outcome.seconds()),
            settings.threads(),
            settings.method(),
            null,
            null,
            hours,
            hours);
    return PricedSolve.price(outcome, PricingRule.FIXED, inWindows, monitor);
  }
}
