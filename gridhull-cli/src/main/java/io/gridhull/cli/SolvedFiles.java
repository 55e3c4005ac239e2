package io.gridhull.cli;

import io.gridhull.Result;
import io.gridhull.internal.io.solution.SolutionReader;
import io.gridhull.internal.solve.CheckedSolution;
import io.gridhull.internal.solve.ResultAccess;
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

  /** Returns what {@link Gridhull#readResult} does, from a file that is open already. */
  Result result(SolutionReader reader) {
    return ResultAccess.of(CheckedSolution.outcome(read(reader), reader, solution()));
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
