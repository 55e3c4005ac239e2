package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.Solution;
import io.gridhull.internal.io.SolutionReader;
import io.gridhull.internal.io.SolutionSummary;
import io.gridhull.internal.report.Solved;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    customSynopsis = "gridhull report [-o OUT.html] [--csv DIR] CASE... SOLUTION",
    description = "Turn a solution into a report with charts, or into CSV tables.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The case, or each scenario's, and then the solution.")
  List<Path> files = List.of();

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.html",
      description = "The report (default without --csv: the solution's name with .html).")
  @Nullable Path page;

  @Mixin ReportOptions outputs;

  @Override
  public Integer call() throws IOException {
    if (files.size() < 2) {
      throw new ParameterException(spec.commandLine(), "Give a case, and then its solution.");
    }
    if (page != null && outputs.page != null) {
      throw new ParameterException(spec.commandLine(), "-o and --report are alike; give one.");
    }
    Path file = files.get(files.size() - 1);
    if (page != null) {
      outputs.page = page;
    } else if (!outputs.areGiven()) {
      String name = String.valueOf(file.getFileName());
      outputs.page = file.resolveSibling(name.replaceFirst("(\\.json)?(\\.gz)?$", ".html"));
    }
    var reader = SolutionReader.open(file);
    outputs.check(files, null);
    Scenarios problem = reader.cases(files.subList(0, files.size() - 1));
    Solution solution = reader.read(problem);
    var verifier = new Verifier(problem, solution.toleranceMw());
    Audit audit = verifier.check(solution.schedules());
    checkBelongs(file, solution, audit);

    SolutionSummary stated =
        solution
            .summary()
            .orElse(
                new SolutionSummary(
                    "feasible", audit.cost(), Double.NaN, Double.NaN, Double.NaN, List.of()));
    List<String> warnings =
        Stream.of(
                Outcome.warningsOf(problem),
                verifier.warnings(),
                stated.warnings(),
                solution.warnings())
            .flatMap(List::stream)
            .distinct()
            .toList();
    var terminal = Terminal.of(spec);
    terminal.warn(warnings);
    var summary =
        new SolutionSummary(
            stated.status(),
            audit.cost(),
            stated.bound(),
            stated.gap(),
            stated.seconds(),
            warnings);
    outputs.write(
        new Solved(
            problem,
            solution.schedules(),
            audit,
            summary,
            reader.history(),
            reader.prices(problem).orElse(null)),
        terminal);
    return ExitStatus.OK;
  }

  /** Another case may have the same names; its solution then breaks a rule or misstates a cost. */
  private static void checkBelongs(Path file, Solution solution, Audit audit) {
    List<String> faults =
        Stream.concat(
                audit.violations().stream().map(Violation::message),
                solution.untrueClaims(audit).stream())
            .toList();
    if (!faults.isEmpty()) {
      throw new InputException(
          """
          %s belongs to another case, or one of the two has changed:
            %s
          Give the case that was solved. "gridhull verify" lists every difference."""
              .formatted(file, Terminal.safe(faults.get(0))));
    }
  }
}
