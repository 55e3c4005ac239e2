package io.gridhull.cli;

import io.gridhull.internal.io.Solution;
import io.gridhull.internal.io.SolutionReader;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    customSynopsis = "gridhull verify [OPTIONS] CASE... SOLUTION",
    description = "Check a solution against every rule of its case, and work out its cost.")
@SuppressWarnings("NullAway.Init")
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The case, or each scenario's, and then the solution.")
  List<Path> files = List.of();

  @Mixin PriceOptions prices;

  @Override
  public Integer call() {
    if (files.size() < 2) {
      throw new ParameterException(spec.commandLine(), "Give a case, and then its solution.");
    }
    var terminal = Terminal.of(spec);
    var reader = SolutionReader.open(files.get(files.size() - 1));
    List<Path> cases = files.subList(0, files.size() - 1);
    Scenarios problem = prices.areGiven() ? prices.read(cases) : reader.cases(cases);
    terminal.warn(Outcome.warningsOf(problem));
    Solution solution = reader.read(problem);
    terminal.warn(solution.warnings());
    var verifier = new Verifier(problem, solution.toleranceMw());
    terminal.warn(verifier.warnings());

    Audit audit = verifier.check(solution.schedules());
    List<String> untrue = solution.untrueClaims(audit);
    audit.violations().stream().map(Violation::message).forEach(terminal::print);
    untrue.forEach(terminal::print);
    int faults = audit.violations().size() + untrue.size();
    terminal.print(
        faults == 0
            ? "Valid: the schedule meets every rule."
            : Terminal.format("Not valid: %,d violation%s.", faults, faults == 1 ? "" : "s"));
    Summary.costs(problem, audit).forEach(terminal::print);
    Alarms.of(problem, solution.schedules(), audit).forEach(terminal::print);
    return faults == 0 ? ExitStatus.OK : ExitStatus.VIOLATION;
  }
}
