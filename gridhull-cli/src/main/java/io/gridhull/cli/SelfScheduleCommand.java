package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.Solve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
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
      description = "For devices that need a MIP: stop this close to the best profit (default: 0).")
  double gap;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop with the best schedule so far (default: none).")
  double limitSeconds = Double.POSITIVE_INFINITY;

  @Override
  public Integer call() throws IOException {
    Settings settings = SearchOptions.settings(gap, limitSeconds);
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
    Audit audit = outcome.audit();
    int status = audit == null ? run.explain(outcome) : ExitStatus.OK;
    output.write(
        outcome, audit == null ? List.of() : ProfitSummary.of(outcome, audit), cases.get(0));
    return status;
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
