package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.pricing.Pricing;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A solve and then its prices, within one time limit. The schedule never depends on them. */
public final class PricedSolve {
  /** The search leaves the rest of a time limit to the prices. */
  private static final double SEARCH_SHARE = 0.75;

  /** A schedule that was cut short is still worth pricing, so pricing gets this long at least. */
  private static final double LEAST_SECONDS = 0.5;

  /** The share of its time after which pricing stops improving, and settles at what it has. */
  private static final double IMPROVING_SHARE = 0.8;

  /** How long pricing may overrun its time, or a cancellation, before it is left behind. */
  private static final double GRACE_SECONDS = 0.75;

  static final String NO_PRICES = "There are no prices: pricing ";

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
    refuseMarket(problem);
    Settings ofSearch = settings.withLimitSeconds(SEARCH_SHARE * settings.limitSeconds());
    Outcome outcome = Solve.run(problem, ofSearch, start, checkpoints, monitor);
    return price(
        outcome,
        rule,
        settings.withLimitSeconds(Math.max(0, settings.limitSeconds() - outcome.seconds())),
        monitor);
  }

  private static void refuseMarket(Scenarios problem) {
    if (problem.cases().get(0).marketPrice().isPresent()) {
      throw new InputException(
          "The case sells at given market prices, so there are none to find; ask for no prices.");
    }
  }

  /** Prices an outcome's schedules, if it has any, in the place of any prices that it has. */
  public static Outcome price(
      Outcome outcome, PricingRule rule, Settings settings, Monitor monitor) {
    refuseMarket(outcome.problem());
    Audit audit = outcome.audit();
    if (audit == null) {
      return outcome;
    }
    return priced(
        outcome,
        deadline ->
            WindowPrices.suit(outcome.problem(), settings)
                ? WindowPrices.of(
                    rule,
                    outcome.problem(),
                    outcome.schedules(),
                    audit,
                    settings.threads(),
                    deadline)
                : Pricing.of(
                    rule,
                    outcome.problem(),
                    outcome.schedules(),
                    audit,
                    settings.threads(),
                    deadline),
        Math.max(LEAST_SECONDS, settings.limitSeconds()),
        monitor);
  }

  /** Adds the prices to an outcome, or else a warning that says why there are none. */
  static Outcome priced(
      Outcome outcome,
      Function<Deadline, SolutionPrices> pricing,
      double seconds,
      Monitor monitor) {
    var cancelled = new AtomicBoolean();
    var deadline = new Deadline(IMPROVING_SHARE * seconds, cancelled::get);
    double[] endSeconds = {seconds};
    BooleanSupplier giveUp =
        () -> {
          double now = deadline.elapsedSeconds();
          if (monitor.wantsEnd() && now > LEAST_SECONDS) {
            cancelled.set(true);
            endSeconds[0] = Math.min(endSeconds[0], now);
          }
          return now > endSeconds[0] + GRACE_SECONDS;
        };
    var attempt = Attempt.start(() -> pricing.apply(deadline));
    Optional<String> failure;
    try {
      failure =
          attempt.await(giveUp)
              ? attempt.failure()
              : Optional.of("had found none when the run ended; allow it more time.");
    } finally {
      cancelled.set(true);
    }
    if (failure.isPresent()) {
      return outcome.withPrices(null, List.of(NO_PRICES + failure.get()));
    }
    SolutionPrices prices = attempt.result();
    return outcome.withPrices(prices, prices.notes());
  }
}
