package io.gridhull.internal.solve;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.pricing.Pricing;
import io.gridhull.internal.rolling.KeptSteps;
import io.gridhull.internal.rolling.Window;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.search.prices.HullPrices;
import io.gridhull.internal.system.RowKey;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Horizon;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Prices a long schedule window by window, and settles the whole of it at those prices. */
final class WindowPrices {
  /** Up to so many steps, a schedule is priced whole even if it was solved in windows. */
  private static final int WHOLE_STEPS = 120;

  /**
   * The hours of a window, and those on either side which it sees so that its edges do not count.
   */
  private static final double OWN_HOURS = 48;

  private static final double FIXED_MARGIN_HOURS = 6;
  private static final double HULL_MARGIN_HOURS = 12;
  private static final int MOST_STEPS = 96;

  private WindowPrices() {}

  static boolean suit(Scenarios problem, Settings settings) {
    return problem.horizon().steps() > WHOLE_STEPS
        && problem.horizon().isChain()
        && WindowLayout.of(problem, settings).isPresent();
  }

  static SolutionPrices of(
      PricingRule rule,
      Scenarios problem,
      List<Schedule> schedules,
      Audit audit,
      int threads,
      Deadline deadline) {
    Horizon horizon = problem.horizon();
    int steps = horizon.steps();
    var kept = new KeptSteps(CyclicLevels.settle(problem, schedules));
    kept.keep(kept.pack(schedules, audit, 0, steps), 0, steps);
    int own = Math.min(MOST_STEPS, WindowLayout.covering(OWN_HOURS, horizon));
    int margin =
        Math.min(
            MOST_STEPS / 2,
            WindowLayout.covering(
                rule == PricingRule.FIXED ? FIXED_MARGIN_HOURS : HULL_MARGIN_HOURS, horizon));
    List<Callable<Map<RowKey, Double>>> tasks =
        IntStream.iterate(0, from -> from < steps, from -> from + own)
            .<Callable<Map<RowKey, Double>>>mapToObj(
                from ->
                    () -> {
                      int first = Math.min(from, kept.nextClearStep(Math.max(0, from - margin)));
                      Window window =
                          Window.between(
                              kept,
                              first,
                              kept.nextClearStep(from + own + margin),
                              (double) own / steps);
                      HullPrices prices =
                          Pricing.find(
                              rule, window.problem(), window.schedules(new byte[0]), 1, deadline);
                      if (deadline.hasPassed()) {
                        throw new InputException(
                            "it had not reached the last window when the run ended; allow it more time.");
                      }
                      Map<RowKey, Double> found = new HashMap<>();
                      Multipliers.add(
                          found,
                          prices.rows().stream()
                              .collect(
                                  Collectors.toMap(
                                      priced -> priced.row().key, HullPrices.RowPrice::dual)),
                          window,
                          problem,
                          first,
                          from,
                          Math.min(steps, from + own));
                      return found;
                    })
            .toList();
    Map<RowKey, Double> all = new HashMap<>();
    Parallel.run(threads, tasks, () -> false)
        .forEach(
            found ->
                found.orElseThrow().forEach((key, value) -> all.merge(key, value, Double::sum)));
    return Pricing.at(all, rule, problem, schedules, audit, threads);
  }
}
