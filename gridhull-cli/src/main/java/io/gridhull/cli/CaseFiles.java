package io.gridhull.cli;

import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The case files of one problem. */
final class CaseFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "CASE",
      description = "A case file; several are the scenarios of a two-stage problem.")
  List<Path> files = List.of();

  /** Reads the problem, and prints its warnings. */
  Scenarios read(Terminal terminal) {
    Scenarios problem = CaseReader.read(files);
    terminal.warn(Outcome.warningsOf(problem));
    terminal.warn(new Verifier(problem).warnings());
    return problem;
  }
}
