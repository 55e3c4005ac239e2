package io.gridhull.cli;

import io.gridhull.InputException;
import io.gridhull.internal.io.CaseReader;
import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Parameters;

/** The input of the commands that study formulations. */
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

  /** Returns a time limit, once it is checked. */
  static double timeLimit(double seconds) {
    if (!(seconds > 0)) {
      throw new InputException("--time-limit is " + seconds + "; use more than 0 seconds.");
    }
    return seconds;
  }
}
