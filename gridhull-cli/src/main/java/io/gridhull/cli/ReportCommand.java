package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.io.solution.SolutionSummary;
import io.gridhull.internal.report.Solved;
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
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    customSynopsis = "gridhull report [-o OUT.html] [--csv DIR] [CASE...] SOLUTION",
    description = "Turn a solution into a report with charts, or into CSV tables.")
@SuppressWarnings("NullAway.Init")
final class ReportCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin SolvedFiles files;

  @Option(
      names = {"-o", "--output", "--report"},
      paramLabel = "OUT.html",
      description = "The report (default without --csv: the solution's name with .html).")
  @Nullable Path page;

  @Option(names = "--csv", paramLabel = "DIR", description = Reports.FOLDER_HELP)
  @Nullable Path folder;

  @Override
  public Integer call() throws IOException {
    Path file = files.solution();
    var reports =
        page == null && folder == null
            ? new Reports(file.resolveSibling(Destinations.stem(file) + ".html"), null)
            : new Reports(page, folder);
    var reader = SolutionReader.open(file);
    reports.check(files.inputs(reader), null);
    Scenarios problem = files.read(reader);
    var checked = SolvedFiles.Checked.of(problem, reader);
    // Another case may have the same names; its solution then breaks a rule or misstates a cost.
    if (!checked.faults().isEmpty()) {
      throw new InputException(
          """
          %s belongs to another case, or one of the two has changed:
            %s
          Give the case that was solved. "gridhull verify" lists every difference."""
              .formatted(file, Terminal.safe(checked.faults().get(0))));
    }
    SolutionSummary summary = summary(checked);
    var terminal = Terminal.of(spec);
    terminal.warn(summary.warnings());
    var solved =
        new Solved(
            problem,
            checked.solution().schedules(),
            checked.audit(),
            summary,
            reader.history(),
            reader.prices(problem).orElse(null));
    reports.write(solved, files.cases(reader).get(0), terminal);
    return ExitStatus.OK;
  }

  /** Returns the file's summary, if it has one, with the true cost and all warnings. */
  private static SolutionSummary summary(SolvedFiles.Checked checked) {
    double cost = checked.audit().cost();
    SolutionSummary stated =
        checked
            .solution()
            .summary()
            .orElse(
                new SolutionSummary(
                    "feasible", cost, Double.NaN, Double.NaN, Double.NaN, List.of()));
    List<String> warnings =
        Stream.concat(checked.warnings().stream(), stated.warnings().stream()).distinct().toList();
    return new SolutionSummary(
        stated.status(), cost, stated.bound(), stated.gap(), stated.seconds(), warnings);
  }
}
