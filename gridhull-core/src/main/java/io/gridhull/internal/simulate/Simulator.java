package io.gridhull.internal.simulate;

import static java.util.Objects.requireNonNull;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.Status;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.Text;
import io.gridhull.internal.io.cases.CaseFormat;
import io.gridhull.internal.io.cases.CaseQuery;
import io.gridhull.internal.io.cases.Patch;
import io.gridhull.internal.io.draft.DraftObject;
import io.gridhull.internal.io.draft.Trees;
import io.gridhull.internal.io.json.Json;
import io.gridhull.internal.io.solution.SolutionPrices;
import io.gridhull.internal.io.ucjl.CaseWriter;
import io.gridhull.internal.pricing.Pricing;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.rolling.Span;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Attempt;
import io.gridhull.internal.solve.CyclicLevels;
import io.gridhull.internal.solve.DayByDay;
import io.gridhull.internal.solve.Monitor;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.Solve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Wording;
import io.gridhull.model.Case;
import io.gridhull.model.Horizon;
import io.gridhull.model.Reserve;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import io.gridhull.model.Series;
import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Commits each day on a forecast, and dispatches on what really happens.
 *
 * @param samples the draws of forced outages to run besides; may be 0
 */
public record Simulator(DispatchRules rules, int samples, long seed) {
  /** What real time pays for each MWh of load and of reserve that the case does not let it miss. */
  private static final double SHEDDING_PER_MWH = 10_000;

  private static final double SHORTFALL_PER_MWH = 1000;

  private static final int MOST_SAMPLES = 1_000_000;

  public Simulator {
    if (samples < 0 || samples > MOST_SAMPLES) {
      throw new InputException(
          "The number of samples is %d; use 0 to %d.".formatted(samples, MOST_SAMPLES));
    }
  }

  /**
   * Reads what really happened: the case with a patch, or else its format's real-time series, or
   * else the forecast. The penalties that real time needs are a further patch, so that a solution
   * records them.
   */
  public static Case readActual(CaseQuery forecast, @Nullable Patch patch) {
    CaseQuery query =
        patch != null
            ? forecast.withPatch(patch)
            : CaseFormat.hasRealTime(forecast.files().get(0)) ? forecast.inRealTime() : forecast;
    Case system = CaseReader.read(query).cases().get(0);
    Case eased = withPenalties(system);
    if (eased.equals(system)) {
      return system;
    }
    Json.Members written = CaseWriter.document(eased);
    var changes = new DraftObject(0);
    String balance = "Power balance penalty ($/MW)";
    changes
        .child("Parameters")
        .put(balance, requireNonNull(Trees.object(written, "Parameters").find(balance)));
    for (Reserve product : system.reserves()) {
      String key = "Shortfall penalty ($/MW)";
      changes
          .child("Reserves")
          .child(product.name())
          .put(
              key,
              requireNonNull(
                  Trees.object(Trees.object(written, "Reserves"), product.name()).find(key)));
    }
    Case patched;
    try {
      patched =
          CaseReader.read(query.withPatch(new Patch(forecast.files().get(0), changes.json())))
              .cases()
              .get(0);
    } catch (InputException e) {
      return eased;
    } // The file has a layout that these keys do not fit.
    return patched.equals(eased) ? patched.toBuilder().warnings(eased.warnings()).build() : eased;
  }

  private static Case withPenalties(Case system) {
    Span span = Span.of(system.horizon(), 0, system.horizon().steps());
    BiFunction<Series, Double, Series> soft =
        (penalty, perMwh) -> {
          double perStep = perMwh * system.horizon().stepMinutes() / 60;
          return !penalty.anyMatch(Double::isInfinite)
              ? penalty
              : penalty.size() == 1
                  ? Series.of(perStep)
                  : span.series(t -> Double.isFinite(penalty.at(t)) ? penalty.at(t) : perStep);
        };
    if (!system.horizon().isChain() || system.marketPrice().isPresent()) {
      return system;
    }
    Case eased =
        system.toBuilder()
            .sheddingPenalty(soft.apply(system.sheddingPenalty(), SHEDDING_PER_MWH))
            .reserves(
                Span.each(
                    system.reserves(),
                    product ->
                        product.toBuilder()
                            .shortfallPenalty(
                                soft.apply(product.shortfallPenalty(), SHORTFALL_PER_MWH))
                            .build()))
            .build();
    String warning =
        "Real time cannot hold to a hard balance or reserve, so there it pays %s for each MWh shed and %s for each MWh of reserve short; give the case penalties to choose others."
            .formatted(Figures.number(SHEDDING_PER_MWH), Figures.number(SHORTFALL_PER_MWH));
    return eased.equals(system)
        ? system
        : eased.toBuilder()
            .warnings(Stream.concat(system.warnings().stream(), Stream.of(warning)).toList())
            .build();
  }

  /** Returns how many steps of real time make one of the forecast. */
  private static int ratio(Case forecast, Case actual) {
    if (!forecast.horizon().isChain()
        || !actual.horizon().isChain()
        || forecast.marketPrice().isPresent()
        || actual.marketPrice().isPresent()) {
      throw new InputException(
          "A simulation needs a system with one forecast; remove the scenario tree or the market.");
    }
    Horizon ahead = forecast.horizon();
    Horizon real = actual.horizon();
    int ratio = real.steps() / ahead.steps();
    if (real.steps() != ratio * ahead.steps()
        || Math.abs(ratio * real.stepMinutes() - ahead.stepMinutes()) > 1e-9
        || !real.start()
            .map(ZonedDateTime::toInstant)
            .equals(ahead.start().map(ZonedDateTime::toInstant))) {
      throw new InputException(
          "The actual values have %d steps of %s minutes, and the forecast %d of %s; give both the same start and length, and an actual step that divides the forecast's."
              .formatted(
                  real.steps(),
                  Text.number(real.stepMinutes()),
                  ahead.steps(),
                  Text.number(ahead.stepMinutes())));
    }
    return ratio;
  }

  public Simulated run(Case forecast, Case happened, Settings settings, Monitor monitor) {
    int ratio = ratio(forecast, happened);
    var deadline = new Deadline(settings.limitSeconds(), monitor::wantsEnd);
    var problem = Scenarios.of(withPenalties(happened));
    Outcome ahead =
        DayByDay.solve(
            Scenarios.of(forecast),
            settings.withLimitSeconds(settings.limitSeconds() / 2),
            monitor);
    List<String> warnings = new ArrayList<>(ahead.warnings());
    warnings.removeIf(warning -> warning.contains("window by window"));
    if (ahead.audit() == null || ahead.prices() == null) {
      List<String> reasons =
          Stream.concat(
                  Stream.of(
                      ahead.audit() == null
                          ? "The day-ahead run has no schedule."
                          : "The day-ahead run has no prices."),
                  ahead.reasons().stream())
              .toList();
      return new Simulated(
          ahead,
          Outcome.blank(problem, warnings, deadline.elapsedSeconds())
              .withoutSchedule(
                  ahead.audit() == null ? ahead.status() : Status.UNKNOWN,
                  Double.NEGATIVE_INFINITY,
                  reasons),
          Map.of(),
          null);
    }
    var orders = new Orders(ahead.solved().cases.get(0), ratio);
    Scenarios settled = CyclicLevels.settle(problem, ahead.schedules());
    var realTime = new RealTime(settled.cases().get(0), orders, rules, Breakdowns.NONE);
    Optional<Schedule> found = dispatch(realTime, problem.horizon(), monitor, deadline);
    if (found.isEmpty()) {
      String reason =
          (deadline.hasPassed()
                  ? "The run ended in real time, at %s."
                  : "Real time has no schedule at %s, even with hindsight; give the hard limits penalties.")
              .formatted(
                  Wording.when(
                      problem, 0, Math.min(realTime.reached, problem.horizon().steps() - 1)));
      return new Simulated(
          ahead,
          Outcome.blank(problem, warnings, deadline.elapsedSeconds())
              .withoutSchedule(Status.UNKNOWN, Double.NEGATIVE_INFINITY, List.of(reason)),
          Map.of(),
          null);
    }
    if (realTime.departures > 0) {
      warnings.add(
          "Real time had to leave the day-ahead commitment in %s."
              .formatted(Figures.count(realTime.departures, "interval")));
    }
    if (realTime.revisions > 0) {
      warnings.add(
          "In %s, real time had no schedule without hindsight; give it more --foresight."
              .formatted(Figures.count(realTime.revisions, "interval")));
    }
    List<Schedule> schedules = CyclicLevels.restore(problem, settled, List.of(found.get()));
    Audit audit = Solve.mustPass(new Verifier(problem), schedules);
    SolutionPrices prices =
        Pricing.at(
            realTime.multipliers, PricingRule.FIXED, problem, schedules, audit, settings.threads());
    Sampling.Estimates estimates =
        samples == 0
            ? null
            : Sampling.run(
                settled.cases().get(0), orders, rules, samples, seed, settings, monitor, deadline);
    warnings.addAll(estimates == null ? List.of() : estimates.warnings());
    Outcome actual =
        Outcome.blank(problem, warnings, deadline.elapsedSeconds())
            .withSchedules(Status.FEASIBLE, schedules, audit, Double.NEGATIVE_INFINITY)
            .withPrices(prices, List.of());
    return new Simulated(
        ahead,
        actual,
        TwoSettlement.of(ahead.solved().cases.get(0), actual.solved().cases.get(0)),
        estimates);
  }

  /** The dispatch runs on a thread of its own, so that only the caller's talks to the monitor. */
  private static Optional<Schedule> dispatch(
      RealTime realTime, Horizon horizon, Monitor monitor, Deadline deadline) {
    var reached = new AtomicInteger();
    int[] shown = {0};
    var watched =
        new Deadline(
            deadline.remainingSeconds(),
            () -> {
              if (reached.get() > shown[0]) {
                shown[0] = reached.get();
                monitor.reached(
                    "real time, " + Wording.reach(horizon, shown[0]),
                    (double) shown[0] / horizon.steps());
              }
              return deadline.hasPassed();
            });
    return Attempt.within(watched, own -> realTime.run(own, reached::set))
        .flatMap(schedule -> schedule);
  }
}
