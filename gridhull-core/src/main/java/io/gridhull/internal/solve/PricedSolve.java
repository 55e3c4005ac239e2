package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.pricing.Pricing;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/** A solve and then its prices, within one time limit. */
public final class PricedSolve {
  /** The search leaves the rest of a time limit to the prices. */
  private static final double SEARCH_SHARE = 0.75;

  /** A schedule that was cut short is still worth pricing, so pricing gets this long at least. */
  private static final double LEAST_SECONDS = 1;

  private PricedSolve() {}

  /** Like {@link Solve#run}; with a rule, any schedule that it finds is priced. */
  public static Outcome run(
      @Nullable PricingRule rule,
      Scenarios problem,
      Settings settings,
      List<Schedule> start,
      Checkpoints checkpoints,
      Monitor monitor) {
    if (rule == null) {
      return Solve.run(problem, settings, start, checkpoints, monitor);
    }
    if (problem.cases().get(0).marketPrice().isPresent()) {
      throw new InputException(
          "The case sells at given market prices, so there are none to find; ask for no prices.");
    }
    Settings ofSearch = settings.withLimitSeconds(SEARCH_SHARE * settings.limitSeconds());
    Outcome outcome = Solve.run(problem, ofSearch, start, checkpoints, monitor);
    Audit audit = outcome.audit();
    if (audit == null) {
      return outcome;
    }
    var cancelled = new AtomicBoolean();
    var deadline =
        new Deadline(
            Math.max(LEAST_SECONDS, settings.limitSeconds() - outcome.seconds()), cancelled::get);
    BooleanSupplier poll =
        () -> {
          if (deadline.elapsedSeconds() > LEAST_SECONDS
              && (monitor.isCancelled() || Thread.currentThread().isInterrupted())) {
            cancelled.set(true);
          }
          return false;
        };
    List<Schedule> schedules = outcome.schedules();
    return outcome.withPrices(
        Attempt.await(
                () -> Pricing.of(rule, problem, schedules, audit, settings.threads(), deadline),
                poll)
            .orElseThrow());
  }
}
