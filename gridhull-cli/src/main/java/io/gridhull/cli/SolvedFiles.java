package io.gridhull.cli;

import io.gridhull.internal.io.solution.Solution;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Audit;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.internal.verify.Violation;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** The case files of one problem, and then a solution of it. */
@SuppressWarnings("NullAway.Init")
final class SolvedFiles {
  @Spec(Spec.Target.MIXEE)
  CommandSpec spec;

  @Parameters(
      paramLabel = "FILE",
      description = "The solution, after its case or each scenario's unless it records them.")
  List<Path> all = List.of();

  @Mixin CaseOptions options;

  /**
   * A solution, and what the verifier makes of it.
   *
   * @param faults a sentence for each broken rule and each false figure
   * @param warnings of reading the cases and the solution
   */
  record Checked(Solution solution, Audit audit, List<String> faults, List<String> warnings) {
    static Checked of(Scenarios problem, SolutionReader reader) {
      Solution solution = reader.read(problem);
      var verifier = new Verifier(problem, solution.toleranceMw());
      Audit audit = verifier.check(solution.schedules());
      return new Checked(
          solution,
          audit,
          Stream.concat(
                  audit.violations().stream().map(Violation::message),
                  solution.untrueClaims(audit).stream())
              .toList(),
          Stream.of(Outcome.warningsOf(problem), verifier.warnings(), solution.warnings())
              .flatMap(List::stream)
              .toList());
    }
  }

  /** Returns the cases that are given, or else those that the solution records. */
  List<Path> cases(SolutionReader reader) {
    List<Path> cases = all.size() > 1 ? all.subList(0, all.size() - 1) : reader.recordedCases();
    if (cases.isEmpty()) {
      throw usage();
    }
    return cases;
  }

  /** Returns every file that is read. */
  List<Path> inputs(SolutionReader reader) {
    return Stream.concat(options.inputs(cases(reader)).stream(), Stream.of(solution())).toList();
  }

  /** Reads the cases as the solution records, unless the options say otherwise. */
  Scenarios read(SolutionReader reader) {
    return options.areGiven() ? options.read(cases(reader)) : reader.cases(cases(reader));
  }

  private ParameterException usage() {
    return new ParameterException(spec.commandLine(), "Give a case, and then its solution.");
  }

  Path solution() {
    if (all.isEmpty()) {
      throw usage();
    }
    return all.get(all.size() - 1);
  }
}
