package io.gridhull.cli;

import io.gridhull.internal.io.solution.SolutionWriter;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.solve.ResultAccess;
import io.gridhull.internal.verify.Audit;
import io.gridhull.model.Scenarios;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a solution, its summary, its report and its tables go. */
@SuppressWarnings("NullAway.Init")
final class SolutionOutput {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.json",
      description = "The solution file (default: standard output, unless that is a terminal).")
  @Nullable Path file;

  @Option(names = "--report", paramLabel = "OUT.html", description = Reports.PAGE_HELP)
  @Nullable Path page;

  @Option(names = "--csv", paramLabel = "DIR", description = Reports.FOLDER_HELP)
  @Nullable Path folder;

  private Reports reports() {
    return new Reports(page, folder);
  }

  /**
   * Refuses, before any work, a file that cannot be written or that is one of the inputs.
   *
   * @param earlier a solution that is read, which only the new solution may replace
   */
  void check(List<Path> inputs, @Nullable Path earlier) throws IOException {
    Destinations.check(file, inputs);
    reports().check(Stream.concat(inputs.stream(), Stream.ofNullable(earlier)).toList(), file);
  }

  /** Returns the time to leave, within a time limit, for writing all that was asked for. */
  double writingSeconds(Scenarios problem, boolean priced) {
    var time = new WritingTime(problem, priced);
    return (file == null && Terminal.outputIsInteractive() ? 0 : time.solutionSeconds(file))
        + (page == null ? 0 : time.reportSeconds())
        + (folder == null ? 0 : time.tablesSeconds());
  }

  /** Prints lines on standard output, or on standard error if the solution takes that. */
  void print(List<String> summary) {
    var terminal = Terminal.of(spec);
    summary.forEach(
        file == null && !Terminal.outputIsInteractive() ? terminal::note : terminal::print);
  }

  /** Writes the solution and prints the summary. An outcome with no schedule replaces no file. */
  void write(Outcome outcome, List<String> summary, Path caseFile) throws IOException {
    write(outcome, outcome::solution, ResultAccess.of(outcome)::writeReport, summary, caseFile);
  }

  /** Does the same with a solution file and a report that hold more. */
  void write(
      Outcome outcome,
      Supplier<SolutionWriter> solution,
      BiConsumer<Path, String> report,
      List<String> summary,
      Path caseFile)
      throws IOException {
    var terminal = Terminal.of(spec);
    Audit audit = outcome.audit();
    if (file == null && Terminal.outputIsInteractive()) {
      print(summary);
      if (audit != null) {
        terminal.note("Add -o OUT.json to keep the schedule.");
      }
    } else if (audit == null && file != null && Files.isRegularFile(file) && Files.size(file) > 0) {
      terminal.note(file + " is left as it was.");
    } else {
      Destinations.write(file, spec, out -> solution.get().writeTo(out, file));
      print(summary);
      if (file != null) {
        terminal.note("Wrote " + file);
      }
    }
    if (audit != null) {
      reports().write(ResultAccess.of(outcome), report, caseFile, terminal);
    } else if (reports().areWanted()) {
      terminal.note("Without a schedule, no report or table is written.");
    }
  }
}
