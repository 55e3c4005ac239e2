package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.PricingRule;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.results.Figures;
import io.gridhull.internal.solve.CheckpointFolder;
import io.gridhull.internal.solve.Checkpoints;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.PricedSolve;
import io.gridhull.internal.solve.SequentialOutcome;
import io.gridhull.internal.solve.Settings;
import io.gridhull.internal.solve.WindowLayout;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import io.gridhull.model.Schedule;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "solve",
    description = {
      "Find the cheapest schedule, with a proven bound.",
      "Ctrl-C or the time limit writes the best schedule so far."
    })
@SuppressWarnings("NullAway.Init")
final class SolveCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin CaseFiles cases;
  @Mixin SolutionOutput output;
  @Mixin SearchOptions search;
  @Mixin ForesightOption foresight;

  @Option(names = "--verbose", description = "Log each stage of the search, and why it was chosen.")
  boolean verbose;

  @Option(
      names = "--prices",
      paramLabel = "RULE",
      description = "Also find prices and settle each unit: fixed or convex-hull.")
  @Nullable PricingRule pricing;

  @Option(
      names = "--warm-start",
      paramLabel = "SOLUTION",
      description = "Begin from an earlier schedule, repaired if the case has changed.")
  @Nullable Path warmStart;

  @Option(
      names = "--sequential",
      description = "Clear energy first and reserve after it, and say what that costs.")
  boolean sequential;

  @Option(
      names = "--master",
      paramLabel = "URL",
      description = "Solve the pieces on Apache Spark, as in local[2] or spark://host:7077.")
  @Nullable String master;

  private record Input(Scenarios problem, List<Schedule> start) {}

  @Override
  public Integer call() throws IOException {
    var terminal = Terminal.of(spec);
    Settings asked = search.settings();
    Settings settings =
        asked.withPieces(
            asked.pieces(), master == null ? System.getProperty("spark.master") : master);
    checkSequential();
    output.check(cases.inputs(), warmStart);
    var run = new TimedRun(spec, settings);
    Optional<Input> input = run.read(this::read);
    if (input.isEmpty()) {
      return ExitStatus.NO_SCHEDULE;
    }
    Scenarios problem = input.get().problem();
    foresight.check(problem);
    List<String> early = Outcome.warningsOf(problem);
    terminal.warn(early);
    int pieces = WindowLayout.of(problem, settings).map(WindowLayout::pieces).orElse(1);
    if (pieces < settings.pieces() || (pieces == 1 && master != null)) {
      terminal.warn(
          List.of(
              "The horizon is solved in "
                  + Figures.count(pieces, "piece")
                  + (pieces == 1 ? ", on this machine" : "")
                  + "; more need a longer one, or a shorter --window."));
    }
    terminal.note("Solving " + Figures.describe(problem));

    Optional<CheckpointFolder> checkpoints = checkpoints(problem, settings);
    Settings timed = run.leaving(output.writingSeconds(problem, pricing != null), settings);
    Outcome outcome;
    List<String> remarks = new ArrayList<>();
    try (var display = run.display().logging(verbose)) {
      if (sequential) {
        var cleared = SequentialOutcome.solve(problem, timed, display);
        outcome = cleared.outcome();
        remarks.addAll(List.of("", cleared.verdict()));
      } else {
        Checkpoints kept = checkpoints.isPresent() ? checkpoints.get() : Checkpoints.NONE;
        outcome = PricedSolve.run(pricing, problem, timed, input.get().start(), kept, display);
      }
    }
    terminal.warn(outcome.warnings().subList(early.size(), outcome.warnings().size()));

    Audit audit = outcome.audit();
    if (audit == null) {
      int status = run.explain(outcome);
      checkpoints
          .map(CheckpointFolder::folder)
          .filter(Files::isDirectory)
          .ifPresent(kept -> terminal.note("The same command resumes from the windows in " + kept));
      output.write(outcome, List.of(), cases.files.get(0));
      return status;
    }
    remarks.addAll(0, Summary.of(outcome, audit, settings.gap()));
    remarks.addAll(PriceSummary.of(outcome));
    output.write(outcome, remarks, cases.files.get(0));
    if (checkpoints.isPresent()) {
      checkpoints.get().clear();
    }
    foresight.report(outcome, settings, run.deadline(), output);
    return ExitStatus.OK;
  }

  private void checkSequential() {
    for (String other :
        List.of(
            "--window",
            "--pieces",
            "--master",
            "--warm-start",
            "--prices",
            "--perfect-information")) {
      if (sequential && spec.commandLine().getParseResult().hasMatchedOption(other)) {
        throw new InputException("--sequential does not go with " + other + "; leave one out.");
      }
    }
  }

  private Input read() {
    Scenarios problem = cases.read();
    return new Input(
        problem, warmStart == null ? List.of() : SolutionReader.open(warmStart).readStart(problem));
  }

  /** Resuming needs a place for the windows, and cases that can be read again to compare. */
  private Optional<CheckpointFolder> checkpoints(Scenarios problem, Settings settings)
      throws IOException {
    Path file = output.file;
    return sequential
            || WindowLayout.of(problem, settings).isEmpty()
            || file == null
            || (Files.exists(file) && !Files.isRegularFile(file))
            || !cases.files.stream()
                .allMatch(each -> Files.isRegularFile(each) || Files.isDirectory(each))
        ? Optional.empty()
        : Optional.of(new CheckpointFolder(file, problem, settings));
  }
}
