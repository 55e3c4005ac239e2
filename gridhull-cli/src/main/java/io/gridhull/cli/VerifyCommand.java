package io.gridhull.cli;

import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.results.Alarms;
import io.gridhull.internal.solve.CheckedSolution;
import io.gridhull.model.Scenarios;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    customSynopsis = "gridhull verify [OPTIONS] [CASE...] SOLUTION",
    description = "Check a solution against every rule of its case, and work out its cost.")
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Mixin SolvedFiles files;

  @Override
  public Integer call() {
    var terminal = Terminal.of(spec);
    var reader = SolutionReader.open(files.solution());
    Scenarios problem = files.read(reader);
    var checked = CheckedSolution.of(problem, reader);
    terminal.warn(checked.warnings());
    checked.faults().forEach(terminal::print);
    int faults = checked.faults().size();
    terminal.print(
        faults == 0
            ? "Valid: the schedule meets every rule."
            : Terminal.format("Not valid: %,d violation%s.", faults, faults == 1 ? "" : "s"));
    Summary.costs(problem, checked.audit()).forEach(terminal::print);
    Alarms.lines(problem, checked.solution().schedules(), checked.audit()).forEach(terminal::print);
    return faults == 0 ? ExitStatus.OK : ExitStatus.VIOLATION;
  }
}
