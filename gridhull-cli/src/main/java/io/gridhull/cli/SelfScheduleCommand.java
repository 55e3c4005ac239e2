package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.results.Valuation;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.Solve;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "self-schedule",
    description = "Find the most profitable schedule of plants that sell at given prices.")
@SuppressWarnings("NullAway.Init")
final class SelfScheduleCommand implements Callable<Integer> {
  /** The comparison is not worth the time that the last digits can take. */
  private static final double FORESIGHT_GAP = 5e-4;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "CASE",
      description = "The plants; several files are price scenarios that share one commitment.")
  List<Path> cases;

  @Mixin CaseOptions prices;
  @Mixin SolutionOutput output;

  @Option(
      names = "--gap",
      paramLabel = "FRACTION",
      description = "Stop once the profit is proven this close to the best (default: 0).")
  double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop with the best schedule so far (default: none).")
  double limitSeconds = Double.POSITIVE_INFINITY;

  @Option(
      names = "--window",
      paramLabel = "HOURS",
      description = "Decide this many hours at a time, and compare with perfect foresight.")
  @Nullable Double windowHours;

  @Option(
      names = "--lookahead",
      paramLabel = "HOURS",
      description = "How far each window sees past its end (default: one more window).")
  @Nullable Double lookaheadHours;

  @Override
  public Integer call() throws IOException {
    var options = new SearchOptions();
    options.gap = gap;
    options.limitSeconds = limitSeconds;
    options.windowHours = windowHours;
    options.lookaheadHours = lookaheadHours;
    Settings settings = options.settings();
    output.check(prices.inputs(cases), null);
    var run = new TimedRun(spec, settings);
    Optional<Scenarios> problem = run.read(this::readMarket);
    if (problem.isEmpty()) {
      return ExitStatus.NO_SCHEDULE;
    }
    Settings timed = run.leaving(output.writingSeconds(problem.get(), false), settings);
    Outcome outcome;
    try (var display = run.display()) {
      outcome = Solve.run(problem.get(), timed, List.of(), Checkpoints.NONE, display);
    }
    Terminal.of(spec).warn(outcome.warnings());
    if (outcome.audit() == null) {
      int status = run.explain(outcome);
      output.write(outcome, List.of(), cases.get(0));
      return status;
    }
    var valuation = new Valuation(outcome.solved());
    Terminal.of(spec).warn(valuation.warnings());
    output.write(outcome, ProfitSummary.of(outcome, valuation), cases.get(0));
    if (windowHours != null) {
      compare(outcome, run);
    }
    return ExitStatus.OK;
  }

  private void compare(Outcome limited, TimedRun run) {
    Settings whole =
        run.leaving(0, SearchOptions.settings(Math.max(gap, FORESIGHT_GAP), limitSeconds));
    Outcome perfect;
    try (var display = run.display()) {
      perfect = Solve.run(limited.problem(), whole, limited.schedules(), Checkpoints.NONE, display);
    }
    if (perfect.audit() == null || !Double.isFinite(perfect.bound())) {
      Terminal.of(spec)
          .warn(
              List.of(
                  "The profit with perfect foresight is unknown, as the run ended first; raise --time-limit."));
    } else {
      output.print(ProfitSummary.foresight(limited, perfect));
    }
  }

  /** A case with no prices is read as a power system, so its faults may only say that. */
  private Scenarios readMarket() {
    var noPrices =
        new InputException(
            cases.get(0) + " has no prices; add a \"Market\" section or give --price-file.");
    Scenarios problem;
    try {
      problem = prices.read(cases);
    } catch (InputException fault) {
      throw String.valueOf(fault.getMessage()).contains("\"Buses\" is missing") ? noPrices : fault;
    }
    if (problem.cases().get(0).marketPrice().isEmpty()) {
      throw noPrices;
    }
    return problem;
  }
}
