package io.gridhull.cli;

import io.gridhull.internal.solve.Outcome;
import io.gridhull.internal.verify.Verifier;
import io.gridhull.model.Scenarios;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The case files of one problem. */
@SuppressWarnings("NullAway.Init")
final class CaseFiles {
  @Parameters(
      arity = "1..*",
      paramLabel = "CASE",
      description = "A case in any format; several are the scenarios of a two-stage problem.")
  List<Path> files = List.of();

  @Mixin CaseOptions options;

  /** Returns every file that is read. */
  List<Path> inputs() {
    return options.inputs(files);
  }

  Scenarios read() {
    return options.read(files);
  }

  /** Reads the problem, and prints its warnings. */
  Scenarios read(Terminal terminal) {
    Scenarios problem = read();
    terminal.warn(Outcome.warningsOf(problem));
    terminal.warn(new Verifier(problem).warnings());
    return problem;
  }
}
