package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.Status;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.io.SolutionReader;
import io.gridhull.internal.run.Deadline;
import io.gridhull.internal.solve.Attempt;
import io.gridhull.internal.solve.CheckpointFolder;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.solve.SequentialOutcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Case;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = {
      "Find the cheapest schedule, with a proven bound.",
      "Ctrl-C or the time limit writes the best schedule so far."
    })
@SuppressWarnings("NullAway.Init")
final class SolveCommand implements Callable<Integer> {
  /** A cautious rate of writing, to leave time for a large solution within the limit. */
  private static final double VALUES_PER_SECOND = 3e6;

  @Spec CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "CASE",
      description = "A case file; several are the scenarios of a two-stage problem.")
  List<Path> cases;

  @Mixin SolutionOutput output;
  @Mixin SearchOptions search;
  @Mixin PricingOption pricing;
  @Mixin ForesightOption foresight;

  @Option(
      names = "--warm-start",
      paramLabel = "SOLUTION",
      description = "Begin from an earlier schedule, repaired if the case has changed.")
  @Nullable Path warmStart;

  @Option(
      names = "--sequential",
      description = "Clear energy first and reserve after it, and say what that costs.")
  boolean sequential;

  private record Input(Scenarios problem, List<Schedule> start) {}

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    Settings settings = search.settings();
    if (sequential && (search.windowHours != null || warmStart != null)) {
      throw new InputException(
          "--sequential takes neither --window nor --warm-start; leave one out.");
    }
    if (sequential && pricing.rule != null) {
      throw new InputException(
          "--prices needs energy and reserve cleared together; leave out --sequential.");
    }
    output.check(cases);
    BooleanSupplier interrupted = Interruption.watch();
    double startupSeconds = (System.nanoTime() - Main.startNanos(spec)) / 1e9;
    var deadline = new Deadline(settings.limitSeconds() - startupSeconds, interrupted);

    Optional<Input> input =
        Attempt.await(this::read, () -> deadline.hasPassed() && deadline.elapsedSeconds() > 0.5);
    if (input.isEmpty()) {
      terminal.error("No schedule: the run ended while the case was being read.");
      return ExitStatus.NO_SCHEDULE;
    }
    Scenarios problem = input.get().problem();
    foresight.check(problem);
    List<String> early = Outcome.warningsOf(problem);
    terminal.warn(early);
    terminal.note("Solving " + Summary.describe(problem));

    Optional<CheckpointFolder> checkpoints = checkpoints(settings);
    Settings timed =
        settings.withLimitSeconds(
            Math.max(0, deadline.remainingSeconds() - writingSeconds(problem)));
    Outcome outcome;
    List<String> remarks = new ArrayList<>();
    try (var display = new ProgressDisplay(terminal, deadline, interrupted)) {
      if (sequential) {
        var cleared = SequentialOutcome.solve(problem, timed, display);
        outcome = cleared.outcome();
        remarks.addAll(List.of("", cleared.verdict()));
      } else {
        Checkpoints kept = checkpoints.isPresent() ? checkpoints.get() : Checkpoints.NONE;
        outcome = PricedSolve.run(pricing.rule, problem, timed, input.get().start(), kept, display);
      }
    }
    terminal.warn(outcome.warnings().subList(early.size(), outcome.warnings().size()));

    Audit audit = outcome.audit();
    if (audit == null) {
      int status = explain(outcome, interrupted.getAsBoolean(), terminal);
      checkpoints
          .map(CheckpointFolder::folder)
          .filter(Files::isDirectory)
          .ifPresent(kept -> terminal.note("The same command resumes from the windows in " + kept));
      output.write(outcome, List.of());
      return status;
    }
    remarks.addAll(0, Summary.of(outcome, audit, settings.gap()));
    remarks.addAll(PricingOption.summary(outcome));
    output.write(outcome, remarks);
    if (checkpoints.isPresent()) {
      checkpoints.get().clear();
    }
    foresight.report(outcome, settings, deadline, output);
    return ExitStatus.OK;
  }

  private Input read() {
    Scenarios problem = CaseReader.read(cases);
    return new Input(
        problem, warmStart == null ? List.of() : SolutionReader.open(warmStart).readStart(problem));
  }

  /** Resuming needs a place for the windows, and cases that can be read again to compare. */
  private Optional<CheckpointFolder> checkpoints(Settings settings) throws IOException {
    Path file = output.file;
    return search.windowHours == null
            || file == null
            || (Files.exists(file) && !Files.isRegularFile(file))
            || !cases.stream().allMatch(Files::isRegularFile)
        ? Optional.empty()
        : Optional.of(new CheckpointFolder(file, cases, settings));
  }

  private double writingSeconds(Scenarios problem) {
    Case system = problem.cases().get(0);
    double series =
        10.0 * system.thermalUnits().size() + 2 * system.buses().size() + 2 * system.lines().size();
    // A table repeats each value with its name and step, and the report holds another copy.
    int copies = output.reports.areGiven() ? 4 : 1;
    return copies * series * problem.horizon().nodes() * problem.cases().size() / VALUES_PER_SECOND;
  }

  /** Says why there is no schedule, and returns the exit status. */
  static int explain(Outcome outcome, boolean interrupted, Terminal terminal) {
    boolean infeasible = outcome.status() == Status.INFEASIBLE;
    List<String> lines = new ArrayList<>();
    if (infeasible) {
      lines.add("Infeasible: no schedule meets all of the rules.");
    } else if (interrupted) {
      lines.add("No schedule was found before the interruption.");
    } else if (outcome.reasons().isEmpty()) {
      lines.add("No schedule was found within the time limit; raise --time-limit.");
    } else {
      lines.add("No schedule was found.");
    }
    outcome.reasons().forEach(reason -> lines.add("  " + Terminal.safe(reason)));
    terminal.error(String.join("\n", lines));
    return infeasible ? ExitStatus.INFEASIBLE : ExitStatus.NO_SCHEDULE;
  }
}
