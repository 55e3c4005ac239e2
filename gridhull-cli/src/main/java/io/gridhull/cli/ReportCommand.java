package io.gridhull.cli;

import io.gridhull.PricingRule;
import io.gridhull.Result;
import io.gridhull.SolveOptions;
import io.gridhull.internal.io.solution.SolutionReader;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "report",
    customSynopsis = "gridhull report [-o OUT.html] [--csv DIR] [--prices RULE] [CASE...] SOLUTION",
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

  @Option(
      names = "--prices",
      paramLabel = "RULE",
      description = "Price the schedule first, without solving again: fixed or convex-hull.")
  @Nullable PricingRule pricing;

  @Override
  public Integer call() throws IOException {
    Path file = files.solution();
    var reports =
        page == null && folder == null
            ? new Reports(file.resolveSibling(Destinations.stem(file) + ".html"), null)
            : new Reports(page, folder);
    var reader = SolutionReader.open(file);
    reports.check(files.inputs(reader), null);
    Result result = files.result(reader);
    if (pricing != null) {
      result =
          result.priced(pricing, SolveOptions.builder().cancelWhen(Interruption.watch()).build());
    }
    var terminal = Terminal.of(spec);
    terminal.warn(result.warnings());
    reports.write(result, files.cases(reader).get(0), terminal);
    return ExitStatus.OK;
  }
}
