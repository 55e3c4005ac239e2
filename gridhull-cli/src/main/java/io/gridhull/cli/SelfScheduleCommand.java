package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.Method;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.Solve;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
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

  @Mixin PriceOptions prices;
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
    var terminal = Terminal.of(spec);
    var settings =
        new Settings(
            gap,
            limitSeconds,
            Runtime.getRuntime().availableProcessors(),
            Method.AUTO,
            null,
            null,
            Double.POSITIVE_INFINITY,
            0);
    output.check(prices.inputs(cases));
    BooleanSupplier interrupted = Interruption.watch();
    var deadline = new Deadline(limitSeconds, interrupted);
    Scenarios problem = readMarket();
    Outcome outcome;
    try (var display = new ProgressDisplay(terminal, deadline, interrupted)) {
      settings = settings.withLimitSeconds(deadline.remainingSeconds());
      outcome = Solve.run(problem, settings, List.of(), Checkpoints.NONE, display);
    }
    terminal.warn(outcome.warnings());
    Audit audit = outcome.audit();
    if (audit == null) {
      int status = SolveCommand.explain(outcome, interrupted.getAsBoolean(), terminal);
      output.write(outcome, List.of());
      return status;
    }
    output.write(outcome, ProfitSummary.of(outcome, audit));
    return ExitStatus.OK;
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
