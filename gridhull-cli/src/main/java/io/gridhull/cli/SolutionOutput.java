package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.AtomicFile;
import io.gridhull.internal.report.Solved;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where a solution and its summary go. */
@SuppressWarnings("NullAway.Init")
final class SolutionOutput {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Option(
      names = {"-o", "--output"},
      paramLabel = "OUT.json",
      description = "The solution file (default: standard output, unless that is a terminal).")
  @Nullable Path file;

  @Mixin ReportOptions reports;

  /** Refuses, before any work, a file that cannot be written or that is one of the cases. */
  void check(List<Path> cases) throws IOException {
    if (file != null) {
      checkDestination(file, cases);
    }
    reports.check(cases, file);
  }

  static void checkDestination(Path destination, List<Path> inputs) throws IOException {
    for (Path input : inputs) {
      if (Files.exists(destination)
          && Files.exists(input)
          && Files.isSameFile(destination, input)) {
        throw new InputException(destination + " is also an input; write to another file.");
      }
    }
    AtomicFile.checkWritable(destination);
  }

  /** Writes the solution and prints the summary. An outcome with no schedule replaces no file. */
  void write(Outcome outcome, List<String> summary) throws IOException {
    var terminal = Terminal.of(spec);
    boolean scheduled = !outcome.schedules().isEmpty();
    if (file == null && Terminal.outputIsInteractive()) {
      summary.forEach(terminal::print);
      if (scheduled) {
        terminal.note("Add -o OUT.json to keep the schedule.");
      }
    } else if (file == null) {
      outcome.solution().writeTo(spec.commandLine().getOut());
      spec.commandLine().getOut().flush();
      summary.forEach(terminal::note);
    } else if (scheduled || !Files.isRegularFile(file) || Files.size(file) == 0) {
      outcome.solution().write(file);
      summary.forEach(terminal::print);
      terminal.note("Wrote " + file);
    } else {
      terminal.note(file + " is left as it was.");
    }
    writeReports(outcome, terminal);
  }

  private void writeReports(Outcome outcome, Terminal terminal) {
    Audit audit = outcome.audit();
    if (audit != null) {
      reports.write(
          new Solved(
              outcome.problem(),
              outcome.schedules(),
              audit,
              outcome.summary(),
              outcome.history(),
              outcome.prices()),
          terminal);
    } else if (reports.areGiven()) {
      terminal.note("Without a schedule, no report or table is written.");
    }
  }
}
